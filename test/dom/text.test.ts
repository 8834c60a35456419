import { expect, test } from 'vitest';
import { parseHtml, parseJson } from '../../src/index.js';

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
  ['a<svg><style>s</style><text>b</text></svg>', 'ab'],
  ['<span hidden>a</span><span style="display:none">b</span>', 'ab'],
])('%j reads %j', (html, text) => {
  expect(parseHtml(html).getText()).toBe(text);
});

test.each([
  ['<script> a  b </script>', 'script', 'a  b'],
  ['<template><p>a</p><p>b</p></template>', 'template', 'a\nb'],
  ['<p><noscript><b>a</b></noscript>', 'noscript', 'a'],
  ['<pre><code> a\n b</code></pre>', 'code', ' a\n b'],
  ['<pre>a  b<hr></pre>', 'pre:before(hr)', 'a  b'],
])('in %j, the node %s reads %j', (html, selector, text) => {
  expect(parseHtml(html).getNode(selector).getText()).toBe(text);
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
