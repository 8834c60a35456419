import { expect, test } from 'vitest';
import { parseHtml, parseJson, parseXml } from '../../src/index.js';
import { AS_INNER_TEXT, UNLIKE_INNER_TEXT } from '../helpers/texts.js';

test.each([
  ['<div>a<br>b</div><ul><li>c<li><b>d</b><i>e</i></ul>', 'a\nb\nc\nde'],
  ['  a \n\t b&nbsp;&nbsp;c ', 'a b c'],
  ['hy&shy;phen', 'hyphen'],
  ['a <b> b </b> c', 'a b c'],
  ['a<br><br> <p> b </p><p></p>c', 'a\nb\nc'],
  ['<table><tr><td>a<td>b<tr><th>c<td> d</table>', 'a b\nc d'],
  ['x<pre>\n  a\n\n b&nbsp;<b> c</b>\n</pre>y', 'x\n  a\n\n b  c\ny'],
  ['<pre>a<br><br>b</pre>', 'a\n\nb'],
  ['<textarea>a  b</textarea>', 'a  b'],
  ['a<!-- c --><script>s</script><style>t</style><template>u</template><noscript>v</noscript>b', 'ab'],
  ['a<iframe><p>fallback</p></iframe>b', 'ab'],
  ['a<svg><style>s</style><text>b</text></svg>', 'a\nb'],
  ['<span hidden>a</span><span style="display:none">b</span>', 'ab'],
])('%j reads %j', (html, text) => {
  expect(parseHtml(html).getText()).toBe(text);
});

test.each([
  ['<script> a  b </script>', 'script', 'a  b'],
  ['<template><p>a</p><p>b</p></template>', 'template', 'a\nb'],
  ['<p><noscript><b>a</b></noscript>', 'noscript', 'a'],
  ['<pre><code> a\n b</code></pre>', 'code', ' a\n b'],
  ['<svg><title>a</title></svg>', 'title', 'a'],
  ['<video>a</video>', 'video', 'a'],
  ['<div style="white-space:pre-line"><b>a\nb</b></div>', 'b', 'a\nb'],
  ['<div style="display:flex"><b>a</b><b>b</b></div>', 'div', 'a\nb'],
  ['<pre>a  b<hr></pre>', 'pre:before(hr)', 'a  b'],
])('in %j, the node %s reads %j', (html, selector, text) => {
  expect(parseHtml(html).getNode(selector).getText()).toBe(text);
});

test.each([...AS_INNER_TEXT, ...UNLIKE_INNER_TEXT])('what shows of %j is %j', (html, text) => {
  expect(parseHtml(html).getValue('body', { visible: true })).toBe(text);
});

test.each(AS_INNER_TEXT)('as XHTML in a feed, %j reads as it does in HTML', (html) => {
  const body = parseHtml(html).getNode('body');
  const xhtml = body.innerHtml
    .replace(/<(br|img|input|hr|wbr)([^>]*)>/g, '<$1$2/>')
    .replace('<svg', '<svg xmlns="http://www.w3.org/2000/svg"')
    .replace('<math', '<math xmlns="http://www.w3.org/1998/Math/MathML"');
  const feed = parseXml(`<content><div xmlns="http://www.w3.org/1999/xhtml">${xhtml}</div></content>`);
  expect(feed.getText()).toBe(body.getText());
  expect(feed.getValue({ visible: true })).toBe(body.getValue({ visible: true }));
});

test.each([
  ['<c type="xhtml"><div><b>a</b><i>b</i><br/>c</div></c><b>d</b><i>e</i>', 'ab\nc\nd\ne'],
  [
    '<c xmlns:h="http://www.w3.org/1999/xhtml"><h:b>a</h:b><h:i>b<h:br/>c</h:i><h:style>s</h:style></c>',
    'ab\nc',
  ],
  [
    '<p xmlns="http://www.w3.org/1999/xhtml"><x xmlns=""><b>a</b><i>b</i></x><b>c</b><i>d</i></p>',
    'a\nb\ncd',
  ],
  ['<description>a<br/>b<p>c</p>d<em>e</em></description>', 'a\nb\nc\nde'],
])('the XML %j reads %j', (xml, text) => {
  expect(parseXml(xml).getText()).toBe(text);
});

test('the option visible passes over hidden matches, and says so if there are no others', () => {
  const page = parseHtml(
    '<p hidden id=a>1</p><p id=b>2<i hidden>0</i></p><div hidden><b>3</b></div><u><s hidden>4',
  );
  expect(page.getValue('p', { visible: true })).toBe('2');
  expect(page.getValues('p', { visible: true, attribute: 'id' })).toEqual(['b']);
  expect(page.getValue('#b', { visible: true, regex: /\d+/ })).toBe('2');
  expect(page.getValues('p', { visible: false })).toEqual(['1', '20']);
  expect(page.getNode('b').tryGetValue({ visible: true })).toBeNull();
  expect(() => page.getValue('b', { visible: true })).toThrow('Every match is hidden');
  expect(() => page.getValue('u', { visible: true })).toThrow('has no visible text');
});

test('the values of a JSON container are lines', () => {
  expect(parseJson('{"a": "x  y", "b": [1, 2]}').getText()).toBe('x  y\n1\n2');
});

test('raw text is as in the DOM, for small and large nodes', () => {
  for (const count of [1, 100]) {
    const page = parseHtml(
      `<p>before</p><div>${' a<!--c--><b>b</b><script>s</script>'.repeat(count)}</div><p>after</p>`,
    );
    expect(page.getNode('div').textContent).toBe(' abs'.repeat(count));
    expect(page.getNode('div:without-subnodes(script)').textContent).toBe(' ab'.repeat(count));
  }
});
