import { expect, test } from 'vitest';
import { expectFaithful, expectMarkdown, parse } from '../../helpers/markdown.js';

test.each([
  ['<p>a\n  b</p><div>c</div>d', 'a b\n\nc\n\nd'],
  ['a<br>b<br><br>c<br>', 'a  \nb\n\nc'],
  ['a<hr>b', 'a\n\n---\n\nb'],
  ['<h1>a</h1><h6>b <i>c</i></h6>', '# a\n\n###### b *c*'],
  ['<h2>a<br>b<div>c</div></h2>', '## a b c'],
  ['<h2>Issue #</h2>', '## Issue \\#'],
  ['<h2> </h2>a', 'a'],
  ['<div style="display:flex"><span>a</span><span>b</span></div>', 'a\n\nb'],
  ['<div style="white-space:pre-line">a\nb</div>', 'a  \nb'],
  ['<dl><dt>a<dd>b</dl>', 'a\n\nb'],
  ['a<script>b</script><style>c</style><!--d--><template>e</template>', 'a'],
])('paragraphs and headings: %s', expectFaithful);

test.each([
  ['<ul><li>a<li>b</ul>', '- a\n- b'],
  ['<ol><li>a<li>b</ol>', '1. a\n2. b'],
  ['<ol start=9><li>a<li>b<br>c</ol>', '9. a\n10. b  \n    c'],
  ['<ol start=0><li>a</ol>', '0. a'],
  ['<ol><li>a<li value=7>b<li>c</ol>', '1. a\n\n7) b\n8) c'],
  ['<ol reversed><li>a<li>b</ol>', '2. a\n\n1) b'],
  ['<ol><li>a<li><li>c</ol>', '1. a\n\n3) c'],
  ['<ul><li>a<ol><li>b<ul><li>c</ul></ol><li>d</ul>', '- a\n  1. b\n     - c\n- d'],
  ['<ul><li>a<ol start=2><li>b</ol></ul>', '- a\n\n  2. b'],
  ['<ul><li>a</li><ul><li>b</ul></ul>', '- a\n  - b'],
  ['<ul><li><p>a<p>b<li>c</ul>', '- a\n\n  b\n- c'],
  ['<ul><li>a</ul><ul><li>b</ul>', '- a\n\n+ b'],
  ['<ul><li><h3>a</h3>b</ul>', '- ### a\n\n  b'],
  ['<ul><li><hr></ul>', '- ***'],
  ['<li>a<li>b', '- a\n- b'],
])('lists: %s', expectFaithful);

test.each([
  ['<blockquote><p>a<p>b</blockquote>c', '> a\n>\n> b\n\nc'],
  ['<blockquote>a<blockquote>b</blockquote></blockquote>', '> a\n>\n> > b'],
  ['<blockquote>a</blockquote><blockquote>b</blockquote>', '> a\n\n> b'],
  ['<blockquote><ul><li>a<li>b</ul></blockquote>', '> - a\n> - b'],
  ['<blockquote></blockquote>a', 'a'],
])('quotes: %s', expectFaithful);

test.each([
  ['<pre>a\n\n  *b* &lt;c>\n</pre>', '```\na\n\n  *b* <c>\n```'],
  ['<pre>```\na</pre>', '````\n```\na\n````'],
  ['<pre><span>a</span><br><span>b</span></pre>', '```\na\nb\n```'],
  ['<ul><li><pre>a\n\nb</pre></ul>', '- ```\n  a\n\n  b\n  ```'],
  ['<blockquote><pre>a&#13;b</pre></blockquote>', '> ```\n> a\n> b\n> ```'],
])('code: %s', expectFaithful);

test.each([
  ['<pre><code class="hljs language-c++">a</code></pre>', 'c++'],
  ['<pre class="prettyprint lang-js">a</pre>', 'js'],
  ['<pre data-language=rust>a</pre>', 'rust'],
  ['<pre class="brush: php; gutter: false">a</pre>', 'php'],
  ['<pre class="sourceCode haskell">a</pre>', 'haskell'],
  ['<div class="highlight highlight-source-shell"><pre>a</pre></div>', 'shell'],
  ['<div class="highlight-python"><div class=highlight><pre>a</pre></div></div>', 'python'],
  ['<pre class=language-none>a</pre>', ''],
  ['<pre data-lang="a`\n&lt;b>">a</pre>', ''],
  ['<article class=lang-en><pre>a</pre></article>', ''],
])('the language of %s is "%s"', (html, language) => {
  expectMarkdown(html, `\`\`\`${language}\na\n\`\`\``);
});

test.each(['<blockquote>', '<ul><li>', '<b><div>', '<table><tr><td>'])(
  'deep nesting of %s keeps every word, at a bounded cost for each',
  (tags) => {
    const markdown = parse(`${tags}owl `.repeat(2400)).getMarkdown();
    expect(markdown.match(/owl/g)).toHaveLength(2400);
    expect(markdown.length).toBeLessThan(2400 * 80);
  },
);
