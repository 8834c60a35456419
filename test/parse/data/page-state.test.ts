import { describe, expect, test } from 'vitest';
import { parseHtml } from '../../../src/index.js';
import {
  flightPage,
  hintsOf,
  jsonOf,
  nuxtPage,
  script,
  stateOf,
  sveltePage,
  turboPage,
} from '../../helpers/page-data.js';

const json = (text, attributes = '') => script(text, `type="application/json" ${attributes}`);

const PAGES = [
  ['Next.js', json('{"props":{"recipe":{"title":"Soup","kg":1.250}}}', 'id=__NEXT_DATA__')],
  ['flight', flightPage('0:{"recipe":"$1"}\n1:{"title":"Soup","kg":1.250}\n')],
  ['Nuxt 2', script('window.__NUXT__=(function(a){return {recipe:{title:a,kg:1.250}}}("Soup"))')],
  ['Nuxt 3', nuxtPage('[{"recipe":1},{"title":2,"kg":3},"Soup","1.250"]')],
  ['SvelteKit', sveltePage('[{recipe:{title:"Soup",kg:1.250}}]')],
  ['React Router', turboPage('[{"_1":2},"recipe",{"_3":4,"_5":6},"title","Soup","kg",1.250]\n')],
  ['Angular', json('{&q;recipe&q;:{&q;title&q;:&q;Soup&q;,&q;kg&q;:1.250}}')],
  ['Redux', script('window.__PRELOADED_STATE__ = {"recipe":{"title":"Soup","kg":"1.250"}}')],
];

describe.each(PAGES)('a page of %s', (_, html) => {
  const page = parseHtml(`<html lang=de><h1>Suppe</h1>${html}`);

  test('answers the same selector', () => {
    expect(page.getValues(':page-state recipe > title')).toEqual(['Soup']);
    expect(page.getNode(':page-state')).toBe(page.getNode('script:page-state'));
  });

  test('has numbers that a program wrote', () => {
    expect(page.extract({ kg: { selector: ':page-state kg', type: 'number' } })).toEqual({ kg: 1.25 });
  });

  test('points to its state when a selector finds nothing', () => {
    expect(() => page.getValue('.price')).toThrow('try `:page-state`');
    expect(() => page.getNode('h1').getValue('b')).toThrow('try `:page-state`');
    expect(page.explain(':page-state titel').hints).toEqual([expect.stringMatching(/^Similar keys.*title/)]);
  });
});

test.each(['<p>', script('var a = {b: 1}'), json('{"a":')])('%s gets no hint about state', (html) => {
  expect(hintsOf(html, '.price')).not.toContain(':page-state');
  expect(hintsOf(html)).toContain('No script there has state');
});

test('pieces come in the order of their scripts, from at or below the node', () => {
  const html = `${json('[1]')}<div>${script('__a__ = [2]; __b__ = [3]')}${flightPage('0:[4]\n')}</div>${json('[5]')}`;
  expect(stateOf(html)).toEqual([[1], [2], [3], [4], [5]]);
  expect(jsonOf(html, 'div:page-state')).toEqual([[2], [3], [4]]);
  expect(jsonOf(html, '*:page-state')).toHaveLength(5);
  expect(parseHtml(html).getNode('script').getValues(':page-state > item')).toEqual(['1']);
});

test('a link in the state is resolved against the page', () => {
  const page = parseHtml(script('__a__ = {next: "/2"}'), { url: 'https://a.test/1' });
  expect(page.getValue(':page-state next:link-url')).toBe('https://a.test/2');
});

test('a broken piece is skipped and reported', () => {
  const html = json('{"a":') + script('window.__A__ = {a: [1}') + json('[1]');
  expect(stateOf(html)).toEqual([[1]]);
  expect(hintsOf(html)).toMatch(
    /\(JSON scripts\)\. Malformed JSON.*\(Global variables\)\. Malformed script/s,
  );
  expect(() => parseHtml(html).getValue(':page-state a')).toThrow('skipped a piece');
});

test.each([
  ['escapes', json('{&q;a&q;:&q;&l;b&g; &s; &a;q; \\&q;&q;}'), [{ a: `<b> ' &q; "` }]],
  ['plain transfer state', json('{"a":"&q; \\u003C"}', 'id=ng-state'), [{ a: '&q; <' }]],
  ['a comment', json('<!--{"a":"&amp;"}-->'), [{ a: '&amp;' }]],
  ["Hypernova's escapes", json('<!--{"a":"&gt; &amp;gt;"}-->', 'data-hypernova-key=A'), [{ a: '> &gt;' }]],
  ['another JSON type', script('[1]', 'type="application/vnd.api+json; charset=utf-8"'), [[1]]],
  ['JSON-LD', script('{"a":1}', 'type=application/ld+json'), []],
  ['an import map', script('{"imports":{}}', 'type=importmap'), []],
  ['no text', json(' '), []],
])('a JSON script with %s', (_, html, expected) => {
  expect(stateOf(html)).toEqual(expected);
});

test.each([
  ['window.__APOLLO_STATE__={"a":1};', [{ a: 1 }]],
  ['window["__A__"] = {a: 1}\nstart()', [{ a: 1 }]],
  ['window.__A__ = {a: 1}\n!function () {}()', [{ a: 1 }]],
  ['window.__A__ = JSON.parse (\n"[1]",\n)', [[1]]],
  ['var __A = [1], b = 2; self.__B__ ||= [3]', [[1], [3]]],
  ['window.__A__ = window.store = {a: 1}', [{ a: 1 }]],
  [`window.__A__ = JSON.parse('{"a":"it\\'s \\\\"x\\\\""}')`, [{ a: `it's "x"` }]],
  ['window.__A__ = JSON.parse(decodeURIComponent("%5B%22%C3%A9%22%5D"))', [['é']]],
  ['window.__A__ = JSON.parse(atob("WzFd"))', [[1]]],
  ['window.__A__ = "{\\"a\\":1}"', [{ a: 1 }]],
  ['window.__A__ = Object.freeze({a: BigInt("5"), b: new Date("2024-05-01")})', [{ a: 5, b: '2024-05-01' }]],
  ['window.__A__ = {}; window.__A__.b = {c: 1}; __A__["d-e"].f = 2', [{ b: { c: 1 } }, { 'd-e': { f: 2 } }]],
  [
    'window.__A__ = {a: 1 + 2, f() {}, b: g(), c: /}/, d: 4}',
    [{ a: '1 + 2', f: 'f() {}', b: 'g()', c: '/}/', d: 4 }],
  ],
  ['window.__A__ = {"__proto__": {a: 1}}', [JSON.parse('{"__proto__":{"a":1}}')]],
  ['window.__A__ = true; window.__B__ = "v1"; window.__C__ = function () {}; __D__ = __D__ || {}', []],
  ['// window.__A__ = [1]\nlog("window.__B__ = [2]"); a.__C__ = [3]; __D__ == [4]; b = [5]', []],
])('%s', (code, expected) => {
  expect(stateOf(script(code))).toEqual(expected);
  expect(hintsOf(script(code))).not.toContain('skipped');
});

test.each([
  '[1, 2].map(f)',
  '{a: 1} || other',
  'JSON.parse(text)',
  '((a) => [a])(1)',
  `JSON.parse('{"a":')`,
  'JSON.parse(atob("*"))',
])('the value %s is not guessed at', (value) => {
  expect(stateOf(script(`window.__A__ = ${value}`))).toEqual([]);
  expect(hintsOf(script(`window.__A__ = ${value}`))).toContain('skipped a piece');
});
