import { describe, expect, test } from 'vitest';
import { LimitError, parseHtml, parseJson, parseXml, SelectorError } from '../src/index.js';
import { compile } from '../src/selector/query.js';
import { thrownBy } from './helpers/errors.js';

const formatting = Array.from({ length: 3000 }, (_, index) => `<b id=${index}>`).join('');

test.each([
  ['a million divs', 'maxDepth', () => parseHtml('<div>'.repeat(1e6))],
  ['a million templates', 'maxDepth', () => parseHtml('<template>'.repeat(1e6))],
  ['a million brackets', 'maxDepth', () => parseJson('['.repeat(1e6))],
  ['a million XML elements', 'maxDepth', () => parseXml('<a>'.repeat(1e6))],
  [
    'deep JSON in a script',
    'maxDepth',
    () =>
      parseHtml('<script>x=[[[[[1]]]]]</script>', { limits: { maxDepth: 4 } }).findAll(
        'script:json-token(x=)',
      ),
  ],
  ['a large string', 'maxBytes', () => parseHtml('é'.repeat(6), { limits: { maxBytes: 11 } })],
  ['many bytes', 'maxBytes', () => parseJson(Buffer.alloc(12), { limits: { maxBytes: 11 } })],
  ['formatting tags that multiply', 'maxBytes', () => parseHtml(`<p>${formatting}${'<p>x'.repeat(1e5)}`)],
  [
    'spans that multiply',
    'maxTableCells',
    () =>
      parseHtml(`<table><tr>${'<td colspan=1000 rowspan=0>'.repeat(1000)}${'<tr>'.repeat(60000)}`).getTable(),
  ],
  [
    'a header that multiplies',
    'maxBytes',
    () =>
      parseHtml(`<table><tr><th colspan=100>${'x'.repeat(100)}<th>y`, {
        limits: { maxBytes: 999 },
      }).getTable(),
  ],
  [
    'a table past a low limit',
    'maxTableCells',
    () => parseHtml('<table><tr><td>1<td>2', { limits: { maxTableCells: 1 } }).getTable(),
  ],
])('%s is refused by %s', (_, limit, action) => {
  const error = thrownBy(action);
  expect(error).toBeInstanceOf(LimitError);
  expect(error).toMatchObject({ code: 'limit', limit, message: expect.stringContaining(`limits.${limit}`) });
});

test('input right at a limit is read', () => {
  expect(parseJson('[[[]]]', { limits: { maxDepth: 3, maxBytes: 6 } }).getJson()).toEqual([[[]]]);
  expect(() => parseJson('[[[]]]', { limits: { maxDepth: 2 } })).toThrow(LimitError);
  expect(parseHtml('<p>x', { limits: { maxDepth: 3, maxBytes: undefined } }).getText()).toBe('x');
  expect(() => parseHtml('<p>x', { limits: { maxDepth: 2 } })).toThrow(LimitError);
});

test('a selector nests 64 deep, and no deeper', () => {
  const nested = (depth) => `${':is('.repeat(depth)}p${')'.repeat(depth)}`;
  expect(parseHtml('<p>').findAll(nested(64))).toHaveLength(1);
  expect(() => compile(nested(65))).toThrow(SelectorError);
  expect(() => compile('a '.repeat(1001))).toThrow('at most 1000 steps');
  expect(parseHtml('<p>é’').findAll(`:icontains('${'a '.repeat(2048)}')`)).toEqual([]);
  expect(() => compile(`:contains(${'a'.repeat(4097)})`)).toThrow('at most 4096 characters');
});

test('the cache of compiled selectors is bounded', () => {
  const first = compile('#first');
  expect(compile('#first')).toBe(first);
  for (let index = 0; index < 1000; index++) compile(`#n${index}`);
  expect(compile('#first')).not.toBe(first);
});

describe('at depth 9,000', () => {
  const depth = 9000;

  test('every method works on HTML', () => {
    const markup = `${'<div>'.repeat(depth)}<a href="/x">1,299</a><img src="/i"><table><tbody><tr><th>A</th></tr><tr><td>b</td></tr></tbody></table>${'</div>'.repeat(depth)}`;
    const page = parseHtml(`<html lang=en>${markup}`, { url: 'https://a.test/' });
    const top = page.getNode('div');
    expect([top.outerHtml, top.innerHtml.length, top.getText(), top.textContent]).toEqual([
      markup,
      markup.length - 11,
      '1,299\nA\nb',
      '1,299Ab',
    ]);
    expect([top.getLinkUrl('a').pathname, top.getImageUrl('img').pathname, top.getTable()]).toEqual([
      '/x',
      '/i',
      [{ A: 'b' }],
    ]);
    expect(page.extract({ n: { selector: 'a', type: 'number' } })).toEqual({ n: 1299 });
    expect(page.findAll('div:has(a):contains(299):lang(en):nth-child(1):not(p div)')).toHaveLength(depth);
    expect(page.findAll('div:split-all(/* > hr) a')).toHaveLength(1);
    expect(page.getValue('body:without-subnodes(table):has(a):merge')).toBe('1,299');
    expect(page.getNode('a').matches('body div > a:closest(body) a')).toBe(true);
    expect(page.explain('body > a').hints).toEqual([expect.stringContaining('descendant')]);
  });

  test('every method works on JSON and XML', () => {
    const json = parseJson(`${'['.repeat(depth)}7${']'.repeat(depth)}`);
    let value = json.getJson();
    for (let level = 0; level < depth; level++) [value] = value;
    expect([value, json.getText(), json.findAll('item').length]).toEqual([7, '7', depth]);
    const xml = `${'<a>'.repeat(depth)}x${'</a>'.repeat(depth)}`;
    expect([parseXml(xml).outerHtml, parseXml(xml).getText()]).toEqual([xml, 'x']);
  });
});
