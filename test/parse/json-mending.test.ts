import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ParseError, parseHtml, parseJson } from '../../src/index.js';

describe('a repeated key', () => {
  test.each([
    ['{"a": 1, "a": 2}', '> a', ['2']],
    ['{"a": 1, "b": 2, "\\u0061": 3}', '> *', ['3', '2']],
    ['{"a": {"x": 1}, "a": {"y": 2}}', 'a > *', ['2']],
    ['{"a": 1, "b": {"a": 2}, "a": 3}', 'a', ['3', '2']],
    ['[{"a": 1}, {"a": 2}]', 'a', ['1', '2']],
    ['{"a": 1, "A": 2, "@a": 3}', 'a', ['1', '2', '3']],
    ['{1: "x", "1": "y"}', '> *', ['y']],
    ['{a: 1, a() {}, ...b, ...c}', '> *', ['a() {}', '...b', '...c']],
    [`{a: 1, b: JSON.parse('{"a": 2, "a": 3}')}`, 'a', ['1', '3']],
    [`{a: 1, b: JSON.parse('{"a": '), a: 2}`, 'a', ['2']],
  ])('in %s, %s gives its last value', (source, selector, values) => {
    expect(parseJson(source).getValues(selector)).toEqual(values);
  });

  test('leaves the nodes that JSON.parse would', () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('1', '""', '"x\\n"', 'null', 'true'),
        fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items}]`),
        fc
          .array(fc.tuple(fc.constantFrom('a', 'b', 'c'), tie('value')), { maxLength: 4 })
          .map((members) => `{${members.map(([key, member]) => `"${key}":${member}`)}}`),
      ),
    }));
    const agrees = (text) => {
      expect(parseJson(text).outerHtml).toBe(parseJson(JSON.stringify(JSON.parse(text))).outerHtml);
    };
    fc.assert(fc.property(value, agrees), { seed: 4, numRuns: 1000 });
  });
});

test.each(['{"price": 8,50}', '{price: 1,299.5, n: 1}', '{a: 1, [b]}'])('%s is malformed', (source) => {
  expect(() => parseJson(source)).toThrow(ParseError);
});

describe('JSON-LD', () => {
  const pageWith = (text) => parseHtml(`<script type="application/ld+json">${text}</script>`);

  test.each([
    ['{"a": 1}}', [{ a: 1 }]],
    ['<!-- [{"a": 1}] }\n]; -->', [[{ a: 1 }]]],
    ['{"a": 1}{"b": 2}', [{ a: 1 }, { b: 2 }]],
    ['{"a": 1},\n[2]; /* c */ {"b": 3},', [{ a: 1 }, [2], { b: 3 }]],
    ['{"a": [, 1,, 2],, "b": 3,}', [{ a: [1, 2], b: 3 }]],
    ['{"date": 2024-05-01, "sku": 007}', [{ date: '2024-05-01', sku: '007' }]],
    ['{"a": &quot;x&quot;, "u": "?a=1&copy=2"}', [{ a: 'x', u: '?a=1&copy=2' }]],
  ])('%s is mended', (text, values) => {
    expect(
      pageWith(text)
        .findAll(':ldjson')
        .map((root) => root.getJson()),
    ).toEqual(values);
  });

  test.each([
    [String.raw`AC\DC`, String.raw`AC\DC`],
    [String.raw`C:\users\video\1 \ 50\%`, String.raw`C:\users\video\1 \ 50\%`],
    [String.raw`\"AC\DC\" caf\u00e9`, String.raw`"AC\DC" café`],
    [String.raw`it\'s\na \x26 b`, "it's\na & b"],
    [String.raw`a\\d\n`, 'a\\d\n'],
    ['a\\\nb', 'a\\\nb'],
  ])('the string "%s" keeps every character', (source, value) => {
    expect(pageWith(`{"a": "${source}"}`).getJson(':ldjson > a')).toBe(value);
  });

  test.each([
    '{"price": 8,50}',
    '{"price": 1,299.00, "n": 1}',
    '{"price": 8, 50}',
    '{"name": Hat, red}',
    '{"name": "Hat "-" red"}',
    '{"name": "a 12" pizza"}',
    '8,50',
    String.raw`{"path": "C:\new\dir"}`,
    String.raw`{"path": "C:\x64"}`,
    String.raw`{"path": "C:\", "n": "x"}`,
    '{"a": {"b": 1}}, "c": 2}',
    '{"offers": [{"p": 1}]}, {"p": 2}]}',
    '{"a": 1}}, {"b": 2}',
    '{"a": 1} {"b": ',
    '{"a": {"b": 1}',
    '{"a": 1} /* c',
  ])('%s has no single reading, and is reported', (text) => {
    const page = pageWith(text);
    expect(page.findAll(':ldjson')).toEqual([]);
    expect(page.explain(':ldjson').hints.join()).toContain('skipped block 1 of 1');
  });

  test('a block with too many values is reported', () => {
    expect(() => pageWith('{}'.repeat(10_001)).getValue(':ldjson')).toThrow('over 10000 values');
  });

  test('the fault is shown where it is, inside a wrapper too', () => {
    expect(() => pageWith('<!--\n{"price": 8,50}\n-->').getValue(':ldjson')).toThrow('line 2, column 15');
  });
});
