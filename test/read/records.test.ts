import { describe, expect, test } from 'vitest';
import { ExtractionError, parseHtml, parseJson, SelectorError } from '../../src/index.js';
import { thrownBy } from '../helpers/errors.js';

const page = parseHtml(
  `<h1>Shop</h1>
  <div class=item data-id=1 data-meta='{"a":[1]}'><a class=title href=/1>Owl</a><p class=byline>posted by Ada</p><b class=price>$1,299.00</b><i class=tag>x</i><i class=tag>y</i><u class=note>N<br></u></div>
  <div class=item data-id=2 hidden><a class=title href=/2>Hen</a><p class=byline>posted by Bob</p><b class=price>free</b></div>
  <script>{"s": "a  b"}</script>`,
  { url: 'https://shop.example/' },
);

test('a schema gives a record', () => {
  const shop = page.extract({
    heading: 'h1',
    items: {
      each: '.item',
      fields: {
        id: { attribute: 'data-id', type: 'number' },
        title: '.title',
        author: { selector: '.byline', regex: /posted by (.*)/ },
        price: { selector: '.price', type: 'number', optional: true },
        url: { selector: 'a', type: 'url' },
        note: { selector: '.note', optional: true, type: 'html' },
        tags: { each: '.tag', transform: (tag) => tag.toUpperCase() },
      },
    },
  });
  expect(shop).toEqual({
    heading: 'Shop',
    items: [
      {
        id: 1,
        title: 'Owl',
        author: 'Ada',
        price: 1299,
        url: 'https://shop.example/1',
        note: 'N<br>',
        tags: ['X', 'Y'],
      },
      {
        id: 2,
        title: 'Hen',
        author: 'Bob',
        price: null,
        url: 'https://shop.example/2',
        note: null,
        tags: [],
      },
    ],
  });
});

test.each([
  [{ selector: '.note', type: 'boolean' }, true],
  [{ selector: '.none', type: 'boolean' }, false],
  [{ each: '.item', attribute: 'hidden', type: 'boolean' }, [false, true]],
  [{ each: '.byline', regex: 'Ada', type: 'boolean' }, [true, false]],
  [{ selector: '.item', attribute: 'data-meta', type: 'json' }, { a: [1] }],
  [{ selector: 'script', type: 'json' }, { s: 'a  b' }],
  [{ selector: '.item:json-attr(data-meta) > a', type: 'json' }, [1]],
  [{ selector: '.item', attribute: 'data-id', type: 'url' }, 'https://shop.example/1'],
  [{ selector: '.item', fields: { t: 'a' }, transform: (item) => item.t }, 'Owl'],
  [{ selector: '.none', fields: { t: 'a' }, optional: true }, null],
  [{ fields: { t: 'h1' } }, { t: 'Shop' }],
  [{ each: '.price', type: 'number', optional: true }, [1299, null]],
  [{ selector: '.none', optional: true, transform: () => 'called' }, null],
])('the field %j gives %j', (field, value) => {
  expect(page.extract({ field })).toEqual({ field: value });
});

test('JSON values keep their type', () => {
  const data = parseJson(
    '{"n": 1.299, "e": 1e3, "no": false, "nil": null, "s": "7,50", "big": 9007199254740993}',
  );
  const read = (selector, type) => data.extract({ value: { selector, type } }).value;
  expect([read('n', 'number'), read('e', 'number'), read('s', 'number')]).toEqual([1.299, 1000, 7.5]);
  expect([read('no', 'boolean'), read('nil', 'boolean'), read('s', 'boolean')]).toEqual([false, false, true]);
  expect(() => read('big', 'number')).toThrow('too large to be exact');
});

test.each([
  [
    { items: { each: '.item', fields: { price: { selector: '.price', type: 'number' } } } },
    'items[1].price',
    '"free" holds no number',
  ],
  [{ a: { fields: { b: '.titel' } } }, 'a.b', 'Similar classes there: .item, .title'],
  [{ ids: { each: '.item', attribute: 'data-meta' } }, 'ids[1]', 'has no attribute data-meta'],
  [{ h: { selector: 'br', type: 'html' } }, 'h', '<br> is empty'],
  [{ j: { selector: 'h1', type: 'json', optional: true } }, 'j', 'Malformed JSON'],
])('a failure names its path: %#', (schema, path, reason) => {
  const error = thrownBy(() => page.extract(schema));
  expect(error).toBeInstanceOf(ExtractionError);
  expect(error.path).toBe(path);
  expect(error.message).toContain(path);
  expect(error.message).toContain(reason);
});

const cyclic = { self: {} };
cyclic.self.fields = cyclic;

test.each([
  [[], 'must be an object of fields'],
  [{ a: 5 }, 'The field a must be a selector or an object'],
  [
    { a: { each: '.none', fields: { b: { selecter: 'x' } } } },
    'Unknown option "selecter" for the field a.b. Did you mean selector?',
  ],
  [{ a: { type: 'date' } }, 'one of string, number, boolean, url, html, json'],
  [{ a: { selector: 'a', each: 'b' } }, 'both "each" and "selector"'],
  [{ a: { fields: {}, type: 'number' } }, 'both "fields" and "type"'],
  [{ a: { type: 'html', regex: 'x' } }, 'both type \'html\' and "regex"'],
  [{ a: { locale: 'de' } }, '"locale"'],
  [{ a: { type: 'number', locale: 'not a tag' } }, 'a language tag'],
  [{ a: { regex: '(' } }, 'In the field a: The option "regex" is malformed'],
  [cyclic, 'nests at most 64 deep'],
])('a malformed schema is refused: %#', (schema, message) => {
  expect(() => page.extract(schema)).toThrow(TypeError);
  expect(() => page.extract(schema)).toThrow(message);
});

test('nothing is read before the whole schema is checked', () => {
  const read = [];
  const schema = {
    a: { selector: 'h1', transform: (value) => read.push(value) },
    b: { each: '.none', fields: { c: 'a[' } },
  };
  expect(() => page.extract(schema)).toThrow(SelectorError);
  expect(() => page.extract(schema)).toThrow('In the field b.c');
  expect(read).toEqual([]);
});

describe('numbers', () => {
  const read = (text, options = {}, lang = '') =>
    parseHtml(`<div ${lang}><p>${text}`).extract({ n: { selector: 'p', type: 'number', ...options } }).n;

  test.each([
    ['$1,299.00', 1299],
    ['1.299,00 €', 1299],
    ['1 299 kr', 1299],
    ['1&#x202f;299,5', 1299.5],
    ["CHF 1'299.50", 1299.5],
    ['−5', -5],
    ['₹1,29,999', 129999],
    ['7,50', 7.5],
    ['1,234,567', 1234567],
    ['1.234.567', 1234567],
    ['0.299', 0.299],
    ['1234,567', 1234.567],
    ['-$5.25', -5.25],
    ['$-5', -5],
    ['–3 °C', -3],
    ['$.99', 0.99],
    ['Rs.500', 500],
    ['SKU-42', 42],
    ['Price - 42.', 42],
    ['19,- €', 19],
    ['1.5e3', 1500],
    ['0042', 42],
    ['-0', 0],
    ['١٢٫٥', 12.5],
    ['１，２３４，０００円', 1234000],
    ['४२', 42],
    ['৪২', 42],
    ['–$5', -5],
    ['Change: ‑5', -5],
    ['-kr 5', -5],
    ['- 5', -5],
    ['\u200e−\u200e$۵٫۵۰', -5.5],
    ['S/.500', 500],
  ])('%s is %d', (text, value) => {
    expect(read(text)).toBe(value);
  });

  test.each([
    ['1,299', { locale: 'en' }, 'lang=de', 1299],
    ['1,299', {}, 'lang=de', 1.299],
    ['1.299', {}, 'lang=pt_BR', 1299],
    ['1.299', {}, 'xml:lang=en', 1.299],
    ['7,50', { locale: 'en' }, '', 7.5],
  ])('%s with %j and %s is %d', (text, options, lang, value) => {
    expect(read(text, options, lang)).toBe(value);
  });

  test('metadata takes no decimal comma from the page', () => {
    const html = '<meta itemprop=r content=4.667><script type=application/ld+json>{"r": "4.667"}</script>';
    for (const field of [{ selector: 'meta', attribute: 'content' }, { selector: ':ldjson > r' }]) {
      const read = (lang) =>
        parseHtml(`<html lang=${lang}>${html}`).extract({ r: { ...field, type: 'number' } }).r;
      expect(read('en')).toBe(4.667);
      expect(() => read('de')).toThrow('set the option locale');
    }
  });

  test('the language is found from inside an embedded document', () => {
    const page = parseHtml('<html lang=de><script>{"p": "1.299"}</script>');
    expect(page.extract({ n: { selector: 'script:reparse-json > p', type: 'number' } }).n).toBe(1299);
  });

  test.each([
    ['1,299', 'set the option locale'],
    ['1.299', 'may be 1.299 or 1299'],
    ['3 for 10', 'more than one number'],
    ['1½', 'a fraction'],
    ['10-20', 'more than one number'],
    ['12 34', 'more than one number'],
    ['01.02.2024', 'not written as a number is'],
    ['12345678901234567890', 'too large'],
  ])('%s is an error, even in an optional field', (text, reason) => {
    expect(() => read(text, { optional: true }, 'lang="!"')).toThrow(reason);
  });
});
