import { expect, test } from 'vitest';
import { z } from 'zod';
import { ExtractionError, ParseError, parseHtml } from '../../src/index.js';
import { thrownBy } from '../helpers/errors.js';

const page = parseHtml(`<li data-j='{"a":1}'><b>Owl</b><i>$12</i><u>x</u><li data-j='{'>Advert
  <li data-j='{"a":3}'><b>Hen</b><i>$10 to $20</i><li data-j='{"a":4}'><b>Jay</b><i>$0</i><u>y</u><u>long</u>`);
const schema = { name: 'b', price: { selector: 'i', type: 'number' } };

function tolerantly(fields, options = {}) {
  const failures = [];
  const onError = (error, index) => failures.push({ error, index });
  return { records: page.extractAll('li', fields, { ...options, onError }), failures };
}

test('each match gives a record, and no match gives none', () => {
  expect(page.extractAll('li:has(u)', { name: 'b' })).toEqual([{ name: 'Owl' }, { name: 'Jay' }]);
  expect(page.extractAll('dd', schema)).toEqual([]);
});

test('without onError, the first failed item throws', () => {
  const error = thrownBy(() => page.extractAll('li', schema));
  expect(error).toBeInstanceOf(ExtractionError);
  expect(error).toMatchObject({ path: '[1].name', index: 1 });
});

test('with onError, a failed item costs only itself', () => {
  const { records, failures } = tolerantly(schema);
  expect(records).toEqual([
    { name: 'Owl', price: 12 },
    { name: 'Jay', price: 0 },
  ]);
  expect(failures).toMatchObject([
    { index: 1, error: { index: 1, path: '[1].name' } },
    { index: 2, error: { index: 2, path: '[2].price' } },
  ]);
});

test.each([
  ['broken JSON', ':scope:json-attr(data-j) > a', ParseError],
  ['a transform that throws', { attribute: 'data-j', transform: (text) => JSON.parse(text) }, SyntaxError],
])('%s fails one item, and is the cause', (_, field, kind) => {
  const { records, failures } = tolerantly({ field });
  expect(records).toHaveLength(3);
  expect(failures).toMatchObject([{ index: 1, error: { code: 'extraction', cause: expect.any(kind) } }]);
});

test('what onError throws ends the call', () => {
  const onError = () => {
    throw new RangeError('Enough');
  };
  expect(() => page.extractAll('li', schema, { onError })).toThrow(RangeError);
});

test("a validator's output is the record, and its refusal names the field", () => {
  const validate = z.object({ name: z.string().toUpperCase(), price: z.number().positive() });
  const { records, failures } = tolerantly(schema, { validate });
  expect(records).toEqual([{ name: 'OWL', price: 12 }]);
  expect(failures[2].error).toBeInstanceOf(ExtractionError);
  expect(failures[2].error).toMatchObject({ path: '[3].price', cause: [{ code: 'too_small' }] });
  expect(failures[2].error.message).toContain('Validation refuses [3].price: Too small');
});

test('a validator may be a function, and its paths may hold objects and indexes', () => {
  const issues = [{ message: 'No', path: [{ key: 'tags' }, 1] }];
  const validate = Object.assign(() => {}, { '~standard': { validate: () => ({ issues }) } });
  expect(thrownBy(() => page.extractAll('li', {}, { validate })).path).toBe('[0].tags[1]');
});

test.each([
  [schema, { validate: z.any().refine(async () => true) }, 'gave a promise'],
  [schema, { validate: { '~standard': { validate: () => Promise.reject(new Error()) } } }, 'gave a promise'],
  [schema, { validate: () => true }, 'must be a Standard Schema'],
  [schema, { onErorr() {} }, 'Did you mean onError?'],
  [{ a: 5 }, {}, 'The field a must be'],
])("the caller's mistake is a TypeError, and no failed item: %#", (fields, options, message) => {
  const error = thrownBy(() => tolerantly(fields, options));
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toContain(message);
});
