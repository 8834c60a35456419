import { expect, test } from 'vitest';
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
  [
    { a: { type: 'time' } },
    'one of string, number, date, boolean, url, image, html, markdown, json, table, pairs',
  ],
  [{ a: { type: 'date', accounting: true } }, 'both type \'date\' and "accounting"'],
  [{ a: { type: 'image', attribute: 'src' } }, 'both type \'image\' and "attribute"'],
  [{ a: { fields: {}, now: '2024-05-01' } }, 'both "fields" and "now"'],
  [{ a: { type: 'date', now: 'May 1' } }, 'an ISO 8601 date'],
  [{ a: { type: 'date', now: new Date(Number.NaN) } }, 'an ISO 8601 date'],
  [{ a: { type: 'date', now: 1714573800 } }, 'milliseconds since 1970'],
  [{ a: { type: 'table', columns: { B: { tpye: 'url' } } } }, 'for the field a.B'],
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

test.each([
  ['<p data-a=false>', { attribute: 'data-a' }, false],
  ['<p aria-checked=" FALSE ">', { attribute: 'aria-checked' }, false],
  ['<p data-a=0>', { attribute: 'data-a' }, false],
  ['<p data-a=true>', { attribute: 'data-a' }, true],
  ['<p data-a>', { attribute: 'data-a' }, true],
  ['<p tabindex=0>', { attribute: 'tabindex' }, true],
  ['<p data-a=false>', { selector: 'p:find-attribute(data-a)' }, false],
  ['<p itemprop=a content="https://schema.org/False">', {}, false],
  ['<p>false', {}, false],
  ['<p>No', {}, true],
  ['<p>stock: false', { regex: 'stock: (\\w+)' }, false],
  ['<p>stock: false', { regex: 'false' }, true],
  ['<p data-j=\'{"a":"false"}\'>', { selector: 'p:json-attr(data-j) > a' }, false],
  ['<p>&lt;a>false&lt;/a>', { selector: 'p:reparse-xml a' }, false],
  ['<p>&lt;a>0&lt;/a>', { selector: 'p:reparse-xml a' }, false],
  ['<p>&lt;a/>', { selector: 'p:reparse-xml a' }, true],
  ['<p hidden>Sold out', { visible: true }, false],
])('in %s, the boolean %j is %j', (html, field, value) => {
  expect(parseHtml(html).extract({ a: { selector: 'p', type: 'boolean', ...field } }).a).toBe(value);
});

const sheet = parseHtml(
  `<img src=blank.gif data-src=owl.jpg><dl><dt>Weight:<dd>330 g</dl>
  <table><tr><th>Name<th>Seen<th>Price<th>Tame<tr><td><a href=/owl>Owl</a><td>1 May 2024<td>$18<sup>50</sup><td>No</table>
  <p hidden>$1 on 2020-01-01<p><b>$2<i hidden> was $3</i></b> <u>2024-05-01<i hidden> or 2023-01-01</i></u>`,
  { url: 'https://shop.example/' },
);

test.each([
  [{ selector: 'img', type: 'image' }, 'https://shop.example/owl.jpg'],
  [{ selector: 'dl', type: 'pairs' }, { Weight: '330 g' }],
  [{ type: 'table' }, [{ Name: 'Owl', Seen: '1 May 2024', Price: '$1850', Tame: 'No' }]],
  [
    { type: 'table', header: false },
    [
      ['Name', 'Seen', 'Price', 'Tame'],
      ['Owl', '1 May 2024', '$1850', 'No'],
    ],
  ],
  [
    {
      type: 'table',
      columns: { Seen: { type: 'date' }, Price: { type: 'number' }, Tame: { type: 'boolean' } },
    },
    [{ Seen: '2024-05-01', Price: 18.5, Tame: false }],
  ],
  [{ selector: 'p', visible: true }, '$2 2024-05-01'],
  [{ selector: 'p', visible: true, type: 'number', regex: '\\$\\d' }, 2],
  [{ selector: 'p', visible: true, type: 'date' }, '2024-05-01'],
  [{ each: 'p', visible: true, fields: { a: { selector: 'b', type: 'number' } } }, [{ a: 2 }]],
])('the field %j gives %j', (field, value) => {
  expect(sheet.extract({ field })).toEqual({ field: value });
});

test("a column's failure names the table's field, the row and the header", () => {
  const schema = { rows: { type: 'table', columns: { Name: { type: 'number' } } } };
  expect(thrownBy(() => sheet.extract(schema)).path).toBe('rows[0].Name');
});

test.each([
  ['a selector', (schema) => Object.assign(schema, { a: 'u' }), { a: 'N', b: 'Owl' }],
  ['an option', (schema) => Object.assign(schema.b, { attribute: 'href' }), { a: 'x', b: '/1' }],
  ['a regex', (schema) => Object.assign(schema.b, { regex: /^./ }), { a: 'x', b: 'O' }],
  ['the flags of a regex', (schema) => Object.assign(schema.b, { regex: /[a-z\d/]+/ }), { a: 'x', b: 'wl' }],
  ['a transform', (schema) => Object.assign(schema.b, { transform: () => 1 }), { a: 'x', b: 1 }],
  ['a new field', (schema) => Object.assign(schema, { c: 'u' }), { a: 'x', b: 'Owl', c: 'N' }],
  ['a removed field', (schema) => delete schema.b, { a: 'x' }],
  ['the order', (schema) => delete schema.a && Object.assign(schema, { a: 'i' }), { b: 'Owl', a: 'x' }],
])('a schema that is changed between two calls, in %s, has its new meaning', (_, change, record) => {
  const item = page.getNode('.item');
  const written = () => ({ a: 'i', b: { selector: 'a', regex: /[a-z\d/]+/i } });
  const schema = written();
  expect(item.extract(schema)).toEqual({ a: 'x', b: 'Owl' });
  change(schema);
  expect(Object.entries(item.extract(schema))).toEqual(Object.entries(record));
  expect(item.extract(written())).toEqual({ a: 'x', b: 'Owl' });
});

test('a schema is checked again once it has been changed', () => {
  const schema = { a: { selector: 'h1' } };
  page.extract(schema);
  schema.a.atribute = 'id';
  expect(() => page.extract(schema)).toThrow('Unknown option "atribute"');
});

test('a Date in a schema may be changed between two calls', () => {
  const post = parseHtml('<p>yesterday');
  const now = new Date('2024-05-02T12:00:00Z');
  const schema = { day: { selector: 'p', type: 'date', now } };
  expect(post.extract(schema).day).toMatch(/^2024-05-01/);
  now.setUTCFullYear(2020);
  expect(post.extract(schema).day).toMatch(/^2020-05-01/);
});
