import { describe, expect, test } from 'vitest';
import { parseHtml } from '../../../src/index.js';
import { hintsOf, jsonLd, jsonOf, script } from '../../helpers/page-data.js';

const itemsOf = (html) => jsonOf(html, ':structured-data');
const PRODUCT = { '@type': 'Product', name: 'Owl', offers: { '@type': 'Offer', price: '1.250' } };

describe.each([
  ['JSON-LD', jsonLd(PRODUCT)],
  [
    'microdata',
    `<div itemscope itemtype="https://schema.org/Product"><h1 itemprop=name> Owl </h1>
    <p itemprop=offers itemscope itemtype="http://schema.org/Offer"><b itemprop=price content=1.250>1,25 €</b></div>`,
  ],
  [
    'RDFa Lite',
    `<div vocab="https://schema.org/" typeof=Product><h1 property=name>Owl</h1>
    <p property=offers typeof=Offer><b property=price content=1.250>1,25 €</b></div>`,
  ],
])('%s', (_, html) => {
  test('has the one shape', () => {
    expect(itemsOf(html)).toEqual([PRODUCT]);
    expect(jsonOf(html, ':structured-data(Offer)')).toEqual([PRODUCT.offers]);
  });

  test('has numbers that a program wrote', () => {
    const price = { selector: ':structured-data(Product) offers price', type: 'number' };
    expect(parseHtml(`<html lang=de>${html}`).extract({ price })).toEqual({ price: 1.25 });
  });

  test('names its types in a hint', () => {
    expect(hintsOf(html, ':structured-data(Recipe)')).toContain('are: Product, Offer.');
  });
});

describe.each([
  '<p itemscope><b itemprop=value>',
  '<p vocab=https://schema.org/ typeof=Offer><b property=value>',
])('the text of an element in %s', (start) => {
  test.each([
    ['1.299', { type: 'number' }, 1299],
    ['ab 1.299', { type: 'number', regex: '[\\d.]+' }, 1299],
    ['18<sup>50</sup> €', { type: 'number' }, 18.5],
    ['<span hidden>0012</span>12', { type: 'number' }, 12],
    ['03.04.2024', { type: 'date' }, '2024-04-03'],
  ])('is read as the page shows it: %s', (markup, options, value) => {
    const page = parseHtml(`<html lang=de>${start}${markup}</b>`);
    expect(page.extract({ value: { selector: ':structured-data > value', ...options } })).toEqual({ value });
  });
});

test.each([
  ['Product', 'Product', true],
  ['product', 'Product', true],
  ['Product', 'http://schema.org/Product', true],
  ['Product', 'schema:Product', true],
  ['Product', ['Thing', 'https://schema.org/Product'], true],
  ['Product', 'http://purl.org/goodrelations/v1#Product', true],
  [`'https://schema.org/Product'`, 'Product', true],
  [`'https://schema.org/Product'`, 'https://b.test/Product', false],
  ['Product', 'ProductGroup', false],
  ['Product', 'IndividualProduct', false],
])('the type %s and the @type %j: %s', (wanted, type, isFound) => {
  expect(jsonOf(jsonLd({ '@type': type }), `:structured-data(${wanted})`)).toHaveLength(isFound ? 1 : 0);
});

describe('JSON-LD', () => {
  const ada = { '@type': 'Person', '@id': '#ada', name: 'Ada' };

  test('lists and graphs are flattened', () => {
    const html = jsonLd([
      { '@context': 'https://schema.org', '@graph': [{ a: 1 }, { '@graph': { b: 2 } }] },
      { c: 3 },
    ]);
    expect(itemsOf(html)).toEqual([{ a: 1 }, { b: 2 }, { c: 3 }]);
  });

  test('a bare reference leads to its item, in any block and by any spelling of the URL', () => {
    const html =
      jsonLd({ author: [{ '@id': 'https://a.test/dir/page#ada' }, { '@id': '#bob' }] }) + jsonLd(ada);
    expect(itemsOf(html)).toEqual([{ author: [ada, { '@id': '#bob' }] }, ada]);
    expect(jsonOf(html, ':structured-data(Person)')).toEqual([ada]);
  });

  test('a cycle ends in the reference as it was written', () => {
    const html = jsonLd([
      { '@id': '#a', b: { '@id': '#b' } },
      { '@id': '#b', a: { '@id': '#a' } },
    ]);
    expect(itemsOf(html)[0]).toEqual({ '@id': '#a', b: { '@id': '#b', a: { '@id': '#a' } } });
  });

  test('descriptions of one id are merged, and are found from either script', () => {
    const html = jsonLd(ada) + jsonLd({ '@id': '#ada', name: 'Ada', age: 36 });
    expect(itemsOf(html)).toEqual([{ ...ada, age: 36 }]);
    expect(jsonOf(html, 'script:last:structured-data')).toEqual([{ ...ada, age: 36 }]);
  });

  test('descriptions that contradict each other stay apart', () => {
    const items = [
      { ...ada, tags: [{ n: 1 }] },
      { ...ada, tags: [{ n: 2 }] },
    ];
    expect(itemsOf(jsonLd(items))).toEqual(items);
  });

  test('an item that is merged with a part of itself is still listed', () => {
    expect(itemsOf(jsonLd({ '@id': '#ada', me: ada }))).toEqual([{ ...ada, me: { '@id': '#ada' } }]);
  });

  test('the name of a blank node holds in its own block', () => {
    const html = jsonLd({ a: { '@id': '_:b' } }) + jsonLd({ '@id': '_:b', n: 1 });
    expect(itemsOf(html)[0]).toEqual({ a: { '@id': '_:b' } });
  });

  test('a broken block is skipped and reported', () => {
    const html = script('{"a":', 'type=application/ld+json') + jsonLd(ada);
    expect(itemsOf(html)).toEqual([ada]);
    expect(hintsOf(html, ':structured-data')).toContain('skipped a JSON-LD block');
  });
});

describe('microdata', () => {
  test.each([
    ['<meta itemprop=a content=" x ">', ' x '],
    ['<meta itemprop=a>', ''],
    ['<a itemprop=a href=b>x</a>', 'https://a.test/dir/b'],
    ['<a itemprop=a>x</a>', ''],
    ['<link itemprop=a href="https://schema.org/InStock">', 'https://schema.org/InStock'],
    ['<img itemprop=a src=/b alt=x>', 'https://a.test/b'],
    ['<video itemprop=a src=/b>x</video>', 'https://a.test/b'],
    ['<object itemprop=a data=/b>x</object>', 'https://a.test/b'],
    ['<data itemprop=a value=5>x</data>', '5'],
    ['<meter itemprop=a value=5>x</meter>', '5'],
    ['<time itemprop=a datetime=PT5M>x</time>', 'PT5M'],
    ['<time itemprop=a>2024</time>', '2024'],
    ['<p itemprop=a>x <b>y</b></p>', 'x y'],
    ['<i itemprop=a>1</i><i itemprop="a a">2</i><i itemprop=a>3</i>', ['1', '2', '3']],
  ])('%s gives %j', (html, a) => {
    expect(itemsOf(`<div itemscope>${html}</div>`)).toEqual([{ a }]);
  });

  test.each([
    ['several names', '<div itemscope><i itemprop="a b">1</i></div>', [{ a: '1', b: '1' }]],
    [
      'a property in a property',
      '<div itemscope><p itemprop=a>1<i itemprop=b>2</i></div>',
      [{ a: '12', b: '2' }],
    ],
    [
      'types and an id',
      '<div itemscope itemtype="https://schema.org/A https://b.test/B" itemid=#x></div>',
      [{ '@type': ['A', 'https://b.test/B'], '@id': 'https://a.test/dir/page#x' }],
    ],
    [
      'a scope that is no property',
      '<div itemscope><p itemscope><i itemprop=a>1</i></div>',
      [{}, { a: '1' }],
    ],
    [
      'itemref, in the order of the page and once',
      '<i id=x itemprop=a>1</i><div itemscope itemref="z y x none"><i id=y itemprop=a>2</i></div><p id=z><i itemprop=a>3</i>',
      [{ a: ['1', '2', '3'] }],
    ],
    [
      'an item that two refer to',
      '<div itemscope itemref=x></div><div itemscope itemref=x></div><p id=x itemprop=a itemscope><i itemprop=b>1</i>',
      [{ a: { b: '1' } }, { a: { b: '1' } }],
    ],
    [
      'a reference to an ancestor',
      '<div id=x><p itemscope itemref=x><i itemprop=a>1</i></div>',
      [{ a: '1' }],
    ],
    [
      'a loop',
      '<p itemscope itemref=x><p id=x itemprop=a itemscope itemref=y><p id=y itemprop=b itemscope itemref=x>',
      [{ a: { b: { a: undefined } } }],
    ],
  ])('%s', (_, html, expected) => {
    expect(itemsOf(html)).toEqual(expected);
  });

  test('a selector that starts inside an item finds what is there', () => {
    const html = '<div itemscope><p itemprop=a itemscope><i itemprop=b>1</i></div><div itemscope></div>';
    expect(jsonOf(html, 'p:structured-data')).toEqual([{ b: '1' }]);
    expect(jsonOf(html, 'div:first:structured-data')).toEqual([{ a: { b: '1' } }]);
  });
});

test.each([
  [
    'links, times and several names',
    '<p typeof=schema:A resource=#a><a property="u v" href=/b rel=nofollow>x</a><time property=t datetime=2024>y</time>',
    [
      {
        '@type': 'A',
        '@id': 'https://a.test/dir/page#a',
        u: 'https://a.test/b',
        v: 'https://a.test/b',
        t: '2024',
      },
    ],
  ],
  [
    'prefixes, which end with their element',
    '<p prefix="s: http://schema.org/" typeof=s:A><i property="s:n dc:t">1</i><p typeof=s:B>',
    [{ '@type': 'A', n: '1', 'dc:t': '1' }, { '@type': 's:B' }],
  ],
  [
    'a reference',
    '<p typeof=A><i property=by resource=_:b></i><p typeof=B resource=_:b>',
    [
      { '@type': 'A', by: { '@type': 'B', '@id': '_:b' } },
      { '@type': 'B', '@id': '_:b' },
    ],
  ],
  ['properties of the page', '<body vocab="http://schema.org"><h1 property=name>x</h1>', [{ name: 'x' }]],
  [
    'a link whose text is the property',
    '<p typeof=v:Crumb><a rel=v:url property=v:title href=/b>x</a>',
    [{ '@type': 'v:Crumb', 'v:url': { '@id': 'https://a.test/b' }, 'v:title': 'x' }],
  ],
  [
    'properties of a related thing',
    '<p typeof=A><b rel=schema:author><i property=name>x</i></b>',
    [{ '@type': 'A', author: { name: 'x' } }],
  ],
  [
    'another subject',
    '<p typeof=A><i about=_:b property=n>x</i>',
    [{ '@type': 'A' }, { '@id': '_:b', n: 'x' }],
  ],
  ['no subject', '<p property=name>x', []],
])('RDFa with %s', (_, html, expected) => {
  expect(itemsOf(html)).toEqual(expected);
});

test('Open Graph and Twitter tags are one more item, which has no type', () => {
  const html = `<meta property=og:type content=Product><meta property=og:image content=a><meta name=og:image content=b>
    <meta name=twitter:card content=summary><meta name=description content=x>${jsonLd(PRODUCT)}`;
  expect(itemsOf(html)).toEqual([
    PRODUCT,
    { 'og:type': 'Product', 'og:image': ['a', 'b'], 'twitter:card': 'summary' },
  ]);
  expect(jsonOf(html, ':structured-data(Product)')).toEqual([PRODUCT]);
});

test('a page without items says so', () => {
  expect(hintsOf('<p>', ':structured-data')).toBe('The page has no item with a type.');
});
