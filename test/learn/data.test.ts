import { describe, expect, test } from 'vitest';
import { learnSchema, parseJson, parseXml } from '../../src/index.js';
import { learn, taught } from '../helpers/learning.js';

const linked = (data) => `<script type=application/ld+json>${JSON.stringify(data)}</script>`;
const next = (pageProps) =>
  `<script id=__NEXT_DATA__ type=application/json>${JSON.stringify({ props: { pageProps } })}</script>`;
const DATA = { from: 'data' };

describe('the option from', () => {
  const html = `<h2 class=name>Owl</h2><p class=note>Shy${linked({ '@type': 'Product', name: 'Owl', sku: 'X-1' })}`;

  test.each([
    ['markup', '.name'],
    ['data', ':structured-data(Product) > name'],
  ])('keeps to the %s', (from, name) => {
    expect(learn([[html, { name: 'Owl' }]], { from })).toEqual({ name });
  });

  test('is both by default', () => {
    expect(learn([[html, { note: 'Shy', sku: 'X-1' }]])).toEqual({
      note: '.note',
      sku: ':structured-data(Product) > sku',
    });
  });

  test.each([
    ['markup', 'X-1', 'data'],
    ['data', 'Shy', 'markup'],
  ])('is named when the value is not in the %s', (from, value, other) => {
    expect(() => learn([[html, { value }]], { from })).toThrow(
      `It is in the ${other}, which the option from leaves out.`,
    );
  });
});

test('JSON-LD teaches microdata of the same type', () => {
  const example = linked({ '@type': 'Product', name: 'Owl', offers: { '@type': 'Offer', price: '12.50' } });
  const other = `<div itemscope itemtype=https://schema.org/Product><b itemprop=name>Hen</b>
    <p itemprop=offers itemscope><meta itemprop=price content=3></div>`;
  expect(taught([[example, { name: 'Owl', price: 12.5 }]], other, DATA)).toEqual({ name: 'Hen', price: 3 });
});

test('of two items with the same name, the one with more of the record is read', () => {
  const graph = (page, name, sku) =>
    linked({
      '@graph': [
        { '@type': 'WebPage', name: page },
        { '@type': 'Product', name, sku },
      ],
    });
  expect(
    taught([[graph('Owl', 'Owl', 'X-1'), { name: 'Owl', sku: 'X-1' }]], graph('Buy a hen', 'Hen', 'X-2')),
  ).toEqual({ name: 'Hen', sku: 'X-2' });
});

test('a member of structured data may be one value on one page and an array on another', () => {
  const one = [
    linked({ '@type': 'Recipe', author: { name: 'Ada' }, keywords: 'soup', review: { body: 'Good' } }),
    { author: 'Ada', tags: ['soup'], reviews: [{ text: 'Good' }] },
  ];
  const many = [
    linked({
      '@type': 'Recipe',
      author: [{ name: 'Bob' }],
      keywords: ['pie', 'jam'],
      review: [{ body: 'Dry' }, { body: 'Fine' }],
    }),
    { author: 'Bob', tags: ['pie', 'jam'], reviews: [{ text: 'Dry' }, { text: 'Fine' }] },
  ];
  expect(taught([one], many[0], DATA)).toEqual(many[1]);
  expect(taught([many], one[0], DATA)).toEqual(one[1]);
});

test("a page's state is read by its keys and labels, never by an id or a position", () => {
  const state = (id, name, sku, ...specs) =>
    next({
      site: { name: 'Shop' },
      bird: { name, specs: specs.map(([name, value]) => ({ name, value })) },
      cache: { [`Bird:${id}`]: { sku } },
    });
  const example = [
    state(4821, 'Owl', 'X-1', ['Size', 'big'], ['Mass', '2 kg']),
    { title: 'Owl', sku: 'X-1', weight: '2 kg' },
  ];
  expect(taught([example], state(9770, 'Hen', 'X-2', ['Mass', '1 kg']), DATA)).toEqual({
    title: 'Hen',
    sku: 'X-2',
    weight: '1 kg',
  });
});

test('a JSON document is a page too', () => {
  const page = parseJson('[{"name": "Owl", "size": {"span": 89}}, {"name": "Hen", "size": {}}]');
  expect(page.extract(learnSchema([{ page, record: { birds: [{ name: 'Owl', span: 89 }] } }]))).toEqual({
    birds: [
      { name: 'Owl', span: 89 },
      { name: 'Hen', span: null },
    ],
  });
});

test('and so is a feed', () => {
  const item = (title, id) =>
    `<item><title>${title}</title><link>https://a.example/${id}</link><dc:creator>Ada ${title}</dc:creator></item>`;
  const page = parseXml(
    `<rss><channel><title>Birds</title>${item('Owl', 1)}${item('Hen', 2)}</channel></rss>`,
  );
  const items = ['Owl', 'Hen'].map((title, at) => ({
    title,
    url: `https://a.example/${at + 1}`,
    by: `Ada ${title}`,
  }));
  expect(page.extract(learnSchema([{ page, record: { name: 'Birds', items: items.slice(0, 1) } }]))).toEqual({
    name: 'Birds',
    items,
  });
});
