import { expect, test } from 'vitest';
import { ExtractionError, parseHtml, parseJson, parseXml } from '../../../src/index.js';
import { parse } from '../../helpers/markdown.js';

const page = parse(`<h2>A</h2><p>a <a href=/>b</a></p><h2>B</h2><ol><li><b>c</b></ol>
  <pre><code class=language-js>d\n e</code></pre><table><tbody><tr><td>1<td>2<tr><td>3<td>4</table>
  <script>x = '*'</script><template><i>f</i></template><div id=empty> </div>`);

test.each([
  ['h2', '## A'],
  ['a', '[b](https://a.test/)'],
  ['ol', '1. **c**'],
  ['li', '**c**'],
  ['code', '```js\nd\n e\n```'],
  ['tbody', '| 1 | 2 |\n| --- | --- |\n| 3 | 4 |'],
  ['td', '1'],
  ['script', "```\nx = '*'\n```"],
  ['template', '*f*'],
  ['h2:heading-content', 'a [b](https://a.test/)'],
])('the node %s is written with its own markup', (selector, expected) => {
  expect(page.getMarkdown(selector)).toBe(expected);
  expect(page.getNode(selector).getMarkdown()).toBe(expected);
});

test.each([
  ['nav', /No result for `nav`/],
  ['#empty', /has no text or image/],
])('nothing at %s is an error', (selector, message) => {
  expect(() => page.getMarkdown(selector)).toThrow(ExtractionError);
  expect(() => page.getMarkdown(selector)).toThrow(message);
});

test('the field type gives the same, and can be optional', () => {
  expect(
    page.extract({
      titles: { each: 'h2', type: 'markdown' },
      none: { selector: '#empty', type: 'markdown', optional: true },
    }),
  ).toEqual({ titles: ['## A', '## B'], none: null });
});

test.each([
  ['a<span hidden> b</span>', 'a b', 'a'],
  ['<ul><li style="display:none">a<li>b</ul>', '- a\n- b', '- b'],
  ['<ol><li hidden>a<li>b</ol>', '1. a\n2. b', '1. b'],
  ['a<img hidden src=/a.jpg>', 'a![](https://a.test/a.jpg)', 'a'],
  ['<p style="visibility:hidden">a <b style="visibility:visible">b</b>', 'a **b**', '**b**'],
  ['<details><summary>a</summary>b</details>', 'a\n\nb', 'a'],
  ['<pre>a<span hidden>b</span></pre>', '```\nab\n```', '```\na\n```'],
  [
    '<table><tr><th>A<th hidden>B<th>C<tr><td>1<td hidden>2<td>3</table>',
    '| A | B | C |\n| --- | --- | --- |\n| 1 | 2 | 3 |',
    '| A | C |\n| --- | --- |\n| 1 | 3 |',
  ],
])('hidden content stays unless only the visible is asked for: %s', (html, all, visible) => {
  const root = parse(html);
  expect([root.getMarkdown(), root.getMarkdown({ visible: true })]).toEqual([all, visible]);
  expect(root.extract({ it: { type: 'markdown', visible: true } }).it).toBe(visible);
});

test('with visible, a hidden match is passed over', () => {
  expect(parseHtml('<p hidden>a<p>b').getMarkdown('p', { visible: true })).toBe('b');
});

test('an unknown option is refused', () => {
  expect(() => page.getMarkdown('p', { visibel: true })).toThrow(/visibel/);
});

test('a JSON string is text, until it is parsed as HTML', () => {
  const json = parseJson('{"body": "<b>a</b>\\n# b", "list": [1, "*"]}');
  expect(json.getMarkdown('body')).toBe('\\<b>a\\</b>  \n\\# b');
  expect(json.getMarkdown('body:reparse-html')).toBe('**a** # b');
  expect(json.getMarkdown('list')).toBe('1\n\n\\*');
});

test("an XML element's name means nothing, but XHTML in a feed is HTML", () => {
  expect(parseXml('<item><h1>a</h1><b>c</b></item>').getMarkdown()).toBe('a\n\nc');
  const feed = parseXml(
    '<feed xml:base="https://b.test/"><div xmlns="http://www.w3.org/1999/xhtml"><h1>a</h1><a href="c">b</a></div></feed>',
  );
  expect(feed.getMarkdown()).toBe('# a\n\n[b](https://b.test/c)');
});
