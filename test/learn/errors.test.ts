import { describe, expect, test } from 'vitest';
import { ExtractionError, learnSchema } from '../../src/index.js';
import { learn, page } from '../helpers/learning.js';

const HTML =
  '<h1>Barn owl</h1><p class=price>$1,299.00<p>Added <time>May 3, 2024</time> <a href=/more>More</a>';

function failureOf(examples) {
  try {
    return learn(examples);
  } catch (error) {
    expect(error).toBeInstanceOf(ExtractionError);
    return error;
  }
}

test.each([
  [{ title: 'Barn owls' }, 'title', '"Barn owls"', 'Barn owl'],
  [{ price: 1298 }, 'price', '1298', '$1,299.00'],
  [{ price: '299' }, 'price', '"299"', '$1,299.00'],
  [{ added: '2024-05-04' }, 'added', '"2024-05-04"', 'May 3, 2024'],
  [{ link: 'https://shop.example/mare' }, 'link', '"https://shop.example/mare"', '/more'],
  [{ tags: ['Barn owl', 'Mare'] }, 'tags[1]', '"Mare"', 'More'],
  [{ bird: { name: 'barn owl' } }, 'bird.name', '"barn owl"', 'Barn owl'],
  [{ birds: [{ name: 'Born owl' }] }, 'birds[0].name', '"Born owl"', 'Barn owl'],
])('%j is not on the page, and the error quotes the nearest text', (record, path, value, nearest) => {
  expect(failureOf([[HTML, record]])).toMatchObject({
    path,
    url: 'https://shop.example/birds/',
    message: `Cannot learn the field ${path} from page 1 at https://shop.example/birds/
  The value ${value} is not on the page.
  The nearest text is "${nearest}".`,
  });
});

test('examples that no one selector gives name the page on which the closest fails', () => {
  const examples = [
    ['<h1>Owl</h1><p>Shy', { title: 'Owl' }],
    ['<h1>Hen</h1><p>Loud', { title: 'Loud' }],
  ];
  expect(
    failureOf(examples).message,
  ).toBe(`Cannot learn the field title from page 2 at https://shop.example/birds/
  No one selector gives "Loud" here and fits the rest of the examples.
  The closest, \`h1\`, gives "Hen".
  The nearest text is "Loud".`);
});

test.each([
  [[[HTML, { note: null }]], 'It is null in every example.'],
  [[[HTML, { tags: [] }]], 'The list is empty in every example.'],
  [[[HTML, { sold: false }]], 'It is false in every example'],
  [[[HTML, { sold: true }]], 'Name the field after what the page shows'],
  [[['', { title: 'Owl' }]], 'There is no text there.'],
  [[['<ul><li>a<li>b</ul>', { tags: ['b', 'a'] }]], 'The closest, `li`, gives "a".'],
  [
    [['<ul><li>a<li>b</ul>', { rows: [{ name: 'b' }, { name: 'a' }] }]],
    'No one selector gives [a record, a record]',
  ],
  [
    [
      [HTML, { title: 'Barn owl' }],
      [HTML, { title: null }],
    ],
    'The closest, `h1`, gives "Barn owl".',
  ],
  [
    [
      [HTML, { tags: ['More'] }],
      [HTML, { tags: [] }],
    ],
    'gives ["More"].',
  ],
])('examples that teach nothing are an error: %#', (examples, message) => {
  expect(failureOf(examples).message).toContain(message);
});

describe('bad input is a TypeError', () => {
  const owl = page(HTML);
  const circular = { name: 'Barn owl' };
  circular.self = circular;
  const withRecords = (...records) => records.map((record) => ({ page: owl, record }));

  test.each([
    [undefined, 'needs a list of at least one example'],
    [[], 'needs a list of at least one example'],
    [[null], 'examples[0].page must be a node'],
    [[{ page: HTML, record: { title: 'Barn owl' } }], 'examples[0].page must be a node'],
    [withRecords(['Barn owl']), 'examples[0].record must be an object'],
    [withRecords({}), 'examples[0].record has no fields'],
    [withRecords({ title: ' ' }), 'examples[0].record.title is blank'],
    [withRecords({ price: Number.NaN }), 'record.price must be a string, a finite number'],
    [withRecords({ added: new Date(0) }), 'Write a date or a URL as a string'],
    [withRecords(circular), 'nests at most 16 deep'],
    [withRecords({ price: 1299 }, { price: '1,299' }), 'is a number in one place and a string in another'],
    [withRecords({ tags: ['More'] }, { tags: null }), 'Write [] instead'],
    [withRecords({ tags: [['More']] }), 'must hold strings, numbers or records'],
  ])('%#', (examples, message) => {
    expect(() => learnSchema(examples)).toThrow(TypeError);
    expect(() => learnSchema(examples)).toThrow(message);
  });

  test('for an unknown option', () => {
    expect(() => learnSchema(withRecords({ title: 'Barn owl' }), { from: 'json' })).toThrow(/from.*markup/);
  });
});
