import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseHtml } from '../../src/index.js';
import { nodeOf } from '../../src/page/html-node.js';
import { delegatedWhile } from '../helpers/delegation.js';
import { nestedSoup, tagSoup } from '../helpers/soup.js';
import { ourTree, stockTree } from '../helpers/trees.js';

describe("the tree equals stock parse5's", () => {
  test.each([false, true])('on random tag soup, with fragment %s', (fragment) => {
    const isSame = (html) => {
      expect(ourTree(html, fragment)).toBe(stockTree(html, fragment));
    };
    fc.assert(fc.property(tagSoup, isSame), { seed: 1, numRuns: 5000 });
    fc.assert(fc.property(nestedSoup, isSame), { seed: 1, numRuns: 1500 });
  });

  test.each([
    `<p ${Array.from({ length: 100 }, (_, index) => `a${index % 90}=${index}`).join(' ')}>x`,
    `<${'long-'.repeat(30)}>x</${'long-'.repeat(30)}>y`,
    `<script><!--<script>${'a > b;'.repeat(2000)}</script>--></script><p>after`,
    '<table>a<tr>b<td>c</table>',
    '<html a=1><body b=2><html a=3 c=4><body b=5 d=6>',
    '<p><template><b>x<template><i>y</template></template><frameset>',
    '<p hidden><frameset><frame></frameset> x ',
    '<body><b><b><b><b>x</b></b></b><p></b>y',
    '<body><p><b><b><b><b></b></p>x',
    '<body><table> </>x<tr> <1</table>',
    '<head></head><script>a</script> <p>b</body><!--c--> d</html><!--e-->f',
    '<body><ul><li>a<li><p>b<p>c<li>d</ul><table><tr><td>1<td>2<tr><th>3<tr></table>',
    '<body>a\r</x>\nb&am</x>p;',
    '<body>\u013cp\u013e<p a=\u0122b\u0120c>\u0100',
    '<body><p xaaaaaaaa=1 yaaaaaaaa=2 XAAAAAAAA=3>',
    `<body>${'<i a=1>x</i>'.repeat(30_000)}<table>y`,
  ])('on case %#', (html) => {
    expect(ourTree(html)).toBe(stockTree(html));
  });

  test.each([
    ['characters in a text', 32_768, (count) => `<body><p>${'x'.repeat(count)}</p>`],
    ['characters in an attribute', 32_768, (count) => `<body><p a="${'x'.repeat(count)}">`],
    ['nodes', 32_768, (count) => `<body>${'<br>'.repeat(count - 4)}`],
    ['names', 2049, (count) => Array.from({ length: count - 3 }, (_, id) => `<x${id}></x${id}>`).join('')],
  ])('when the %s outgrow 16 bits', (_, first, markup) => {
    for (const html of [markup(first - 1), markup(first)]) expect(ourTree(html)).toBe(stockTree(html));
  });
});

test.each([
  ['<p class=a id="b">x &amp; y<br/><!-- c --></p><script>a < b</script><title>&lt;</title>', 0],
  ['<!DOCTYPE html><p>x', '<!DOCTYPE html>'.length],
  ['<p>x<![endif]><p>y', '<![endif]>'.length],
  ['<p>x\0<p>y', '<p>x\0<p>y'.length],
])("the scanner leaves only the rare syntax of %j to parse5's tokenizer", (html, count) => {
  expect(delegatedWhile(() => parseHtml(html))).toBe(count);
});

test('scripting is off, so noscript holds elements and a pixel ends the head early', () => {
  const page = parseHtml(
    '<head><noscript><img src=p.gif></noscript><base href="https://a.test/d/"><title>T</title></head><a href=x>x</a>',
  );
  expect(page.getValue('body > title')).toBe('T');
  expect(page.getLinkUrl('a').href).toBe('https://a.test/d/x');
  expect(parseHtml('<p><noscript><b>x</b></noscript>').getValue('noscript > b')).toBe('x');
});

test('a control belongs to the form that was open, also after nodes were moved', () => {
  const page = parseHtml(
    '<body><div><form></div><p><input name=a><table>x<tr><td><select name=b></select></table>' +
      '<template><input name=c></template></form><input name=d>',
  );
  const { tree } = nodeOf(page);
  const owned = [...tree.html.formOwners].map(([control, form]) => [
    tree.node(control).attribute('name'),
    tree.node(form).name,
  ]);
  expect(Object.fromEntries(owned)).toEqual({ a: 'form', b: 'form' });
});

test('a fragment gets no html or body, and keeps a bare row', () => {
  expect(parseHtml('<tr><td>1', { fragment: true }).outerHtml).toBe('<tr><td>1</td></tr>');
});

test.each([
  [
    () => parseHtml('', { fragmnet: true }),
    'Unknown option "fragmnet" for parseHtml. Did you mean fragment?',
  ],
  [() => parseHtml('', { zzz: 1 }), 'It takes url, encoding, limits, fragment.'],
  [() => parseHtml('', { fragment: 'yes' }), 'The option "fragment" of parseHtml must be true or false.'],
  [() => parseHtml('', { url: '/relative' }), 'must be an absolute URL'],
  [() => parseHtml('', { limits: { maxDept: 1 } }), 'Did you mean maxDepth?'],
  [() => parseHtml('', 'https://a.test/'), 'must be an object'],
  [() => parseHtml(undefined), 'must be a string or bytes'],
])('a wrong argument is a TypeError: %#', (action, message) => {
  expect(action).toThrow(TypeError);
  expect(action).toThrow(message);
});
