import { expect, test } from 'vitest';
import { LimitError, parseHtml } from '../../../src/index.js';
import { thrownBy } from '../../helpers/errors.js';
import {
  flightPage,
  hintsOf,
  jsonLd,
  nuxtPage,
  script,
  sveltePage,
  turboPage,
} from '../../helpers/page-data.js';

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const doubling = JSON.stringify([...times(40, (n) => [n + 1, n + 1]), 'x']);
const hex = (number) => number.toString(16);

test.each([
  ['Nuxt 3', nuxtPage(doubling)],
  ['turbo-stream', turboPage(doubling)],
  ['flight', flightPage(times(40, (n) => `${hex(n)}:["$${hex(n + 1)}","$${hex(n + 1)}"]\n`).join(''))],
  ['a function', sveltePage(`(function(a){${'a.x=[a.x,a.x];'.repeat(40)}return a}({x:1}))`)],
  ['an array of holes', script('window.__A__ = [Array(4000000000)]')],
  ['a sparse array', nuxtPage('[[-7,4000000000]]')],
  ['a long text', nuxtPage(JSON.stringify([times(9999, () => 1), 'x'.repeat(99_999)]))],
  ['doubling beside a cycle', nuxtPage(JSON.stringify([[0, 1], ...times(40, (n) => [n + 2, n + 2]), 'x']))],
  ['JSON-LD', jsonLd(times(40, (n) => ({ '@id': `#${n}`, a: times(2, () => ({ '@id': `#${n + 1}` })) })))],
  ['microdata', `<div itemscope>${'<div itemprop="a b" itemscope>'.repeat(40)}`],
  ['RDFa', `<div typeof=A>${'<div property="a b" typeof=A>'.repeat(40)}`],
  ['a long vocabulary', `<div vocab=${'v'.repeat(99_999)}>${'<br typeof=A>'.repeat(999)}`],
  ['a long prefix', `<div typeof=A prefix="p: ${'v'.repeat(99_999)}">${'<br property=p:a>'.repeat(999)}`],
  [
    'a long base',
    `<base href=https://a.test/${'v'.repeat(99_999)}/>${jsonLd(times(999, (n) => ({ '@id': `${n}`, n })))}`,
  ],
  ['nested text', `<div itemscope>${'<b itemprop=a>'.repeat(999)}${' '.repeat(99_999)}`],
  ['itemref', `${'<p itemscope itemref=x></p>'.repeat(2000)}<p id=x>${'<br>'.repeat(2000)}`],
])('%s that would expand without bound is refused', (_, html) => {
  const error = thrownBy(() => parseHtml(html).findAll(':page-state, :structured-data'));
  expect(error).toBeInstanceOf(LimitError);
  expect(error.limit).toBe('maxExpansion');
});

test.each([
  ['a literal', script(`window.__A__ = ${'['.repeat(1e5)}`)],
  ['a chain of values', nuxtPage(JSON.stringify([...times(20_000, (n) => [n + 1]), 1]))],
  ['a chain of references', flightPage(times(20_000, (n) => `${hex(n)}:"$${hex(n + 1)}"\n`).join(''))],
])('%s that is too deep is refused', (_, html) => {
  expect(thrownBy(() => parseHtml(html).findAll(':page-state')).limit).toBe('maxDepth');
});

test('a refusal does not get into the way of another selector or its error', () => {
  const page = parseHtml(`<p>${script('[1]', 'type=application/json')}</p>${nuxtPage(doubling)}`);
  expect(page.getValues('p:page-state item')).toEqual(['1']);
  expect(() => page.getValue('.price')).toThrow('No result');
});

test('a value that thousands share is at each place, up to the limit', () => {
  const brand = Object.fromEntries(times(50, (n) => [`key${n}`, 2]));
  const html = nuxtPage(JSON.stringify([times(2000, () => 1), brand, 'x']));
  expect(parseHtml(html).findAll(':page-state > item > key49')).toHaveLength(2000);
  expect(() => parseHtml(html, { limits: { maxExpansion: 1 } }).findAll(':page-state')).toThrow(LimitError);
});

test('records that all refer to each other are each written whole, with their near relations', () => {
  const posts = times(40, (n) => ({ title: 41 + n, related: 81 + n, author: 121 }));
  const related = times(40, (n) => [1, 7, 11].map((step) => 1 + ((n + step) % 40)));
  const titles = times(40, (n) => `Post ${n}`);
  const html = nuxtPage(
    JSON.stringify([times(40, (n) => n + 1), ...posts, ...titles, ...related, { name: 122 }, 'Ada']),
  );
  const page = parseHtml(html);
  expect(page.getValues(':page-state > item > title')).toEqual(titles);
  expect(page.getValues(':page-state > item:last > related > item > title')).toEqual([
    'Post 0',
    'Post 6',
    'Post 10',
  ]);
  expect(page.findAll(':page-state name').length).toBe(page.findAll(':page-state title').length);
  expect(page.explain(':page-state').hints).toEqual([expect.stringContaining('followed only 3 in a row')]);
});

test('JSON-LD items that all refer to each other keep their far references as written', () => {
  const knows = times(14, (n) => ({ '@id': `#${n}` }));
  const html = jsonLd(times(14, (n) => ({ '@id': `#${n}`, name: `N${n}`, knows })));
  expect(parseHtml(html).getValues(':structured-data:first > knows > item > name')).toHaveLength(13);
  expect(hintsOf(html, ':structured-data')).toContain('references are followed only');
});
