import { expect, test } from 'vitest';
import { parseHtml } from '../../../src/index.js';
import { expectFaithful, expectMarkdown } from '../../helpers/markdown.js';

test.each([
  ['<b>a</b> <strong>b</strong>, <i>c</i>, <em>d</em>, <del>e</del>', '**a b**, *c*, *d*, ~~e~~'],
  ['<b><i>a</i></b>', '***a***'],
  ['<b>a <i>b</i> c</b>', '**a *b* c**'],
  ['<b>a <i>b</b> c</i>', '**a *b*** *c*'],
  ['<b>a <b>b</b></b><b>c</b>', '**a bc**'],
  ['a<b> b </b>c', 'a **b** c'],
  ['a<b> </b><i></i>b', 'a b'],
  ['un<i>believ</i>able', 'un*believ*able'],
  ['(<b>a</b>), <b>"b".</b>', '(**a**), **"b".**'],
  ['<b>Note:</b>read this', '**Note**:read this'],
  ['a<i>(b)</i>c', 'a(*b*)c'],
  ['a<b>.</b>b', 'a.b'],
  ['これは<b>重要</b>です', 'これは**重要**です'],
  ['これは<b>「重要」</b>です', 'これは「**重要**」です'],
  ['<b>注意：</b>内容', '**注意**：内容'],
  ['<b><p>a</p><p>b</p></b>', '**a**\n\n**b**'],
  ['<b style="font-weight:normal"><p>a <b>b</b></p></b>', 'a **b**'],
  ['<b>a<br></b>b', '**a**  \nb'],
])('emphasis: %s', expectFaithful);

test.each([
  ['<code>a *b* &lt;c></code>', '`a *b* <c>`'],
  ['<code>a`b</code>', '``a`b``'],
  ['<code>`a</code>', '`` `a ``'],
  ['<kbd>Ctrl</kbd>+<kbd>C</kbd>', '`Ctrl`+`C`'],
  ['<code>a</code><code>b</code>', '`ab`'],
  ['<code>a <b>b</b></code>', '`a b`'],
  ['<code><a href=x>a</a></code>', '[`a`](https://a.test/dir/x)'],
])('code: %s', expectFaithful);

test.each([
  ['<a href="../x?a=1&b=2#c">a</a>', '[a](https://a.test/x?a=1&b=2#c)'],
  ['<a href="/a b">a</a>', '[a](https://a.test/a%20b)'],
  ['<a href="/Owl_(bird)">a</a>', '[a](https://a.test/Owl_(bird))'],
  ['<a href="/a)">a</a>', '[a](https://a.test/a\\))'],
  ['<a href="/#$method=DELETE">a</a>', '[a](https://a.test/)'],
  ['<a href="mailto:a@b.test">a</a>', '[a](mailto:a@b.test)'],
  ['<a href=/>[1]</a>', '[\\[1\\]](https://a.test/)'],
  ['a<a href=/> <b>b</b> </a>c', 'a [**b**](https://a.test/) c'],
  ['Wow!<a href=/>a</a>', 'Wow\\![a](https://a.test/)'],
  ['<a href=/>https://a.test/a_b</a>', '[https://a.test/a_b](https://a.test/)'],
  ['<a href=/><h2>a</h2><p>b</p></a>', '## [a](https://a.test/)\n\n[b](https://a.test/)'],
  ['<a name=top>a</a><a href=/></a>', 'a'],
  ['<a href="javascript:a()">a</a>', 'a'],
  ['<a href=" JAVA&#10;script:a()">a</a>', 'a'],
  ['<a href="data:text/html,a">a</a> <a href="file:///a">b</a> <a href="vbscript:a">c</a>', 'a b c'],
])('links: %s', expectFaithful);

test.each([
  ['<img src=a.jpg alt=" An\n [owl] ">', '![An \\[owl\\]](https://a.test/dir/a.jpg)'],
  ['<a href=/><img src=/a.jpg></a>', '[![](https://a.test/a.jpg)](https://a.test/)'],
  ['<img src="data:image/gif;base64,R0lG" data-src=/a.jpg>', '![](https://a.test/a.jpg)'],
  ['<img src=/s.jpg srcset="/s.jpg 1x, /l.jpg 2x">', '![](https://a.test/l.jpg)'],
  ['<picture><source srcset=/a.webp><img src=/a.jpg></picture>', '![](https://a.test/a.webp)'],
  ['<img class=lazy src=/blank.gif><noscript><img src=/a.jpg></noscript>', '![](https://a.test/a.jpg)'],
  ['<base href=//b.test/><img src=a.jpg>', '![](https://b.test/a.jpg)'],
  ['a<img src=/count width=1 height=1>', 'a'],
  ['a<img src="javascript:a()"><img alt=b>', 'a'],
])('images: %s', expectMarkdown);

test.each([
  ['<a href="../a b">a</a>', '[a](../a%20b)'],
  ['<img src=a.jpg>', '![](a.jpg)'],
  ['<a href="a#$method=DELETE">a</a>', '[a](a#)'],
  ['<a href="&nbsp;javascript:a()">a</a>', 'a'],
])('without a page URL, a relative link stays relative: %s', (html, expected) => {
  expect(parseHtml(html).getMarkdown()).toBe(expected);
});

test.each([
  ['*a* _b_ ~c~ `d`', '\\*a\\* \\_b\\_ \\~c\\~ \\`d\\`'],
  ['2 * 3 &lt; snake_case & C:\\dir [1]', '2 * 3 < snake_case & C:\\dir [1]'],
  ['&lt;script>a&lt;/script>', '\\<script>a\\</script>'],
  ['&amp;copy;', '\\&copy;'],
  ['[a](javascript:b)', '\\[a](javascript:b)'],
  ['[a]: /b', '\\[a]: /b'],
  ['<span>[a]</span><span>(b)</span>', '\\[a](b)'],
  ['http://b.test www.b.test a@b.com', 'http\\://b.test www\\.b.test a\\@b.com'],
  ['# a', '\\# a'],
  ['#1', '#1'],
  ['> a', '\\> a'],
  ['- a', '\\- a'],
  ['1984. A year', '1984\\. A year'],
  ['1.5 kg', '1.5 kg'],
  ['a<br>===', 'a  \n\\==='],
  ['a|b<br>-|-', 'a|b  \n\\-|-'],
])('text stays text, and is escaped only where it must be: %s', expectFaithful);

test('a long base URL in very many links is refused', () => {
  const html = `<base href="https://a.test/${'a'.repeat(1000)}/">${'<a href=b>c</a>'.repeat(1000)}`;
  expect(() => parseHtml(html, { limits: { maxBytes: 100_000 } }).getMarkdown()).toThrow(
    /The Markdown of the page's links/,
  );
});
