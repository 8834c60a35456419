import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ExtractionError, ParseError, parseHtml, parseJson } from '../../src/index.js';
import { thrownBy } from '../helpers/errors.js';

const inScript = (code) => parseHtml(`<script>${code}</script>`);

test('any JSON value survives', () => {
  const exact = (_, value) =>
    typeof value === 'number' && Math.abs(value) > 2 ** 53 && Math.abs(value) < 1e21 ? 0 : value;
  const survives = (value, indent) => {
    const text = JSON.stringify(value, exact, indent);
    expect(parseJson(text).getJson()).toEqual(JSON.parse(text));
  };
  fc.assert(fc.property(fc.jsonValue({ stringUnit: 'binary' }), fc.nat(2), survives), {
    seed: 2,
    numRuns: 1000,
  });
});

test.each([
  [
    String.raw`{$a:!0,nullable:!1,h:0x1F,f:.5,u:void 0,s:'it\'s \x41',l:[1,2,],}`,
    { $a: true, nullable: false, h: 31, f: 0.5, u: undefined, s: "it's A", l: [1, 2] },
  ],
  [
    '/* a */ {a: 1, // b\n b: +2, c: -Infinity, d: NaN, e: 5., f: -0x10, g: 1e3, h: 0b11, i: -0}',
    { a: 1, b: 2, c: -Infinity, d: Number.NaN, e: 5, f: -16, g: 1000, h: 3, i: -0 },
  ],
  ['[1,,2,,]', [1, undefined, 2, undefined]],
  ['[undefined, void(0), null]', [undefined, undefined, null]],
  [
    '{1: "a", 0x10: "b", 1e3: "c", é: "d", \\u0061b: "e", get: 1, null: 2}',
    { 1: 'a', 16: 'b', 1000: 'c', é: 'd', ab: 'e', get: 1, null: 2 },
  ],
  ['[`a\r\n"b" \\` $5`]', ['a\n"b" ` $5']],
  [
    String.raw`['\u{1F600}\101\0\8\v', "\'\\x", '"', 'a${'\\\n'}b', '${'\u2028'}\t']`,
    ['😀A\x008\v', "'\\x", '"', 'ab', '\u2028\t'],
  ],
  [String.raw`JSON.parse('{"a":"\\u00e9 \'x\'","n":[1]}')`, { a: "é 'x'", n: [1] }],
  ['{a: JSON.parse("[1]"), b: 2}', { a: [1], b: 2 }],
  ['{"a": 1, "a": 2, "": 3, "toString": 4}', { a: 2, '': 3, toString: 4 }],
  [
    '[9007199254740992, 9007199254740993, -9007199254740993, 0x20000000000001, 1e30]',
    [2 ** 53, '9007199254740993', '-9007199254740993', '9007199254740993', 1e30],
  ],
  ['\xa0"top"\u2028', 'top'],
])('%s is read as JavaScript reads it', (source, value) => {
  expect(parseJson(source).getJson()).toStrictEqual(value);
});

test.each([
  'function(a){return /[}]/.test("}")}',
  'function () { if (a) /}/.test(b); return a / 2 / [1, 2].length /* } */ }',
  "(a, b) => { return '}' }",
  'async x => x',
  'new Date(1, 2)',
  'variable',
  'nullable',
  '1 + 2',
  '"a" + b',
  '-x',
  '!1 === a',
  '[1, 2].map(f)',
  '{a: 1}[key]',
  'a ? {b: 1} : [2]',
  'a?.b ?? c.in / 2',
  'i++ / 2',
  'typeof a in b',
  '/,[/]\\//gi',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: a template in the input
  '`a${ {b: `}${c}`} },`',
  'JSON.parse(text)',
  'JSON.parse("{broken")',
  'JSON.parse("1", reviver)',
  'class extends Base { m() {} }',
  '010',
  'of',
  'async',
  'x * 1.',
])('the expression %s is kept as text, and the next member is read', (expression) => {
  const root = parseJson(`{f: ${expression} /* end */ , n: 2}`);
  expect(root.getJson()).toEqual({ f: expression, n: 2 });
  expect(root.getValue('> f', { attribute: 'json-kind' })).toBe('expression');
});

test('members without a colon are expressions too', () => {
  expect(parseJson('{a, b() { return 1 }, get c() {}, ...d, [e + 1]: 5, n: 2}').getJson()).toEqual({
    a: 'a',
    b: 'b() { return 1 }',
    c: 'get c() {}',
    '...': '...d',
    '[e + 1]': 5,
    n: 2,
  });
});

test.each([
  ['', 1, 1, 'Expected a JSON value but found the end of the text'],
  ['{\n  "a": 1\n  "b": 2\n}', 3, 3, 'Expected "," or "}"'],
  ['[1 2]', 1, 4, 'Expected "," or "]"'],
  ['[{} {}]', 1, 5, 'Expected "," or "]"'],
  ['[[1] [2]]', 1, 6, 'Expected "," or "]"'],
  ['[1 {}]', 1, 4, 'Expected "," or "]"'],
  ['{"a": "say "hi" now"}', 1, 13, 'Expected "," or "}"'],
  ['{"a": }', 1, 7, 'Expected a value'],
  ['{"a" 1}', 1, 6, 'Expected ":"'],
  ['{"a": 1,,}', 1, 9, 'Expected a key'],
  ['{"a": [1, 2}', 1, 12, 'Expected "," or "]"'],
  ['{"a": "x', 1, 7, 'A string is never closed'],
  ['["a\nb"]', 1, 4, 'raw line break'],
  ['["\\u12"]', 1, 2, 'malformed escape'],
  ['[1 /* x', 1, 4, 'A comment is never closed'],
  ['[f(1]', 1, 5, 'matching bracket'],
  ['[f(1', 1, 5, 'closing bracket'],
  ['[/a', 1, 4, 'regular expression'],
  ['[1] x', 1, 5, 'Expected the end of the text'],
  ['f(1)', 1, 1, 'Expected a JSON value'],
  ['1 + 2', 1, 3, 'Expected the end of the text'],
  ['JSON.parse("{")', 1, 1, 'in this call of JSON.parse'],
])('%j is a ParseError at line %i, column %i', (source, line, column, problem) => {
  const error = thrownBy(() => parseJson(source));
  expect(error).toBeInstanceOf(ParseError);
  expect(error).toMatchObject({ code: 'parse', line, column, message: expect.stringContaining(problem) });
});

describe('as nodes', () => {
  const root = parseJson(
    '{"@type":"T","2":"b","1":"a","":0,"A b-c_é":" x  y ","n":[9007199254740993,1.10,null,true]}',
  );

  test('members are named after their keys, in source order', () => {
    expect(root.tagName).toBe('json-root');
    expect(root.children.map((node) => node.tagName)).toEqual([
      'type',
      'node-2',
      'node-1',
      'obj',
      'ab-c_é',
      'n',
    ]);
    expect(root.getNode('TYPE').attributes).toEqual({ key: '@type', 'json-kind': 'string' });
    expect(root.getValue("[key='@type']")).toBe('T');
  });

  test('text is exact', () => {
    expect(root.getValue('ab-c_É')).toBe(' x  y ');
    expect(root.findAll('n > item').map((item) => item.getText())).toEqual([
      '9007199254740993',
      '1.10',
      '',
      'true',
    ]);
    expect(root.getValues('item', { attribute: 'json-kind' })).toEqual(['number', 'number', 'null', 'bool']);
  });

  test('__proto__ is a key like any other', () => {
    const value = parseJson('{"__proto__":{"polluted":1}}').getJson();
    expect(Object.keys(value)).toEqual(['__proto__']);
    expect(value.polluted).toBeUndefined();
  });

  test('a group of members is an object, and one of items an array', () => {
    const data = parseJson('{"o":{"a":1,"b":{"c":2,"d":3}},"l":[1,2,3]}');
    expect(data.getJson('o:without-subnodes(c)')).toEqual({ a: 1, b: { d: 3 } });
    expect(data.getJson('a:merge')).toEqual([1]);
    expect(data.getJson('item:skip(1):merge')).toEqual([2, 3]);
  });

  test('getJson on other nodes says how to parse them', () => {
    expect(() => inScript('[1]').getJson('script')).toThrow(':reparse-json');
    expect(() => parseHtml('<p>1').getJson('p:merge')).toThrow(ExtractionError);
  });
});

describe('after a token', () => {
  test.each([
    [
      'var c = {f:function(a){return /[}]/.test("}")}, u:"//a.test/x", n:2};',
      ":json-token('var c =') > n",
      ['2'],
    ],
    ['c = c || other; c = {n: 3}; )))', ":json-token('c =') > n", ['3']],
    ['c = 1 + 2; c = "x"; c = 5', "script:json-token('c =')", ['x']],
    ['c = {n: 4} || {}', "script:json-token('c =') > n", ['4']],
    ['other = 1', "script:json-token('c =')", []],
  ])('%s with %s', (code, selector, values) => {
    expect(inScript(code).getValues(selector)).toEqual(values);
  });

  test.each([
    'window.S=(function(a){return {n:a}}(7))',
    'window.S=1+2',
    'window.S=1 < 2',
    'window.S=5 /* c */ + 3',
    'window.S="a".length',
    'window.S=',
  ])('%s is a ParseError', (code) => {
    expect(() => inScript(code).findAll("script:json-token('window.S=')")).toThrow(ParseError);
  });

  test('the error is that of the try that got furthest', () => {
    const error = thrownBy(() => inScript('c = d;\nc = {a: 1 b: 2}').findAll("script:json-token('c =')"));
    expect(error).toMatchObject({ line: 2, column: 11 });
    expect(error.message).toContain('c = {a: 1 b: 2}\n            ^');
  });
});

describe('JSON-LD', () => {
  const block = (text, type = 'application/ld+json') => `<script type="${type}">${text}</script>`;

  test.each([
    ['{"n":"x &amp; &quot;y&quot;"}', 'x &amp; &quot;y&quot;'],
    ['{&quot;n&quot;:1}', '1'],
    ['<!-- {"n":2} -->', '2'],
    ['//<![CDATA[\n{"n":3}\n//]]>', '3'],
    ['/* <![CDATA[ */ {"n":4}; /* ]]> */', '4'],
    ['<![CDATA[{"n":"http://a/"}]]>', 'http://a/'],
    ['{"n":5};', '5'],
    ['{"n":"a\nb &amp;"}', 'a\nb &amp;'],
  ])('%j is read', (text, value) => {
    expect(parseHtml(block(text)).getValue(':ldjson > n')).toBe(value);
  });

  test('the type may have any case and parameters, and other scripts are left alone', () => {
    const page = parseHtml(
      block('{"n":1}', 'Application/LD+JSON; charset=utf-8') + block('{"n":2}', 'application/json'),
    );
    expect(page.getValues('script:ldjson > n')).toEqual(['1']);
    expect(page.getValues('head:ldjson > n')).toEqual(['1']);
  });

  test('a broken block is skipped, and reported', () => {
    const page = parseHtml(block('{"a": 1 "b"}') + block('{"n":1}'));
    expect(page.getValues('script:ldjson > n')).toEqual(['1']);
    expect(page.explain('script:ldjson > n').hints).toEqual([
      expect.stringContaining('skipped block 1 of 2'),
    ]);
    expect(() => page.getValue('script:ldjson > b')).toThrow(/skipped block 1 of 2.*line 1, column 9/);
  });
});
