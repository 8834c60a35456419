import { expect, test } from 'vitest';
import { parseHtml, parseXml } from '../../src/index.js';

const feed = parseXml(
  `<?xml version="1.0"?>
  <!DOCTYPE rss [ <!ENTITY secret SYSTEM "file:///etc/passwd"> <!ENTITY lol "lol"> ]>
  <rss xmlns:media="http://search.yahoo.com/mrss/"><channel><item>
    <title>Tom & Jerry &eacute; &amp; &#65; &secret; &lol;</title>
    <link>/a?x=1&copy=2</link>
    <pubDate>Monday</pubDate>
    <description>one <![CDATA[<b>two</b> &amp;]]> three</description>
    <media:thumbnail URL="t.jpg?a&amp;b" URL="second"/><!-- note -->
  </item></channel></rss>`,
  { url: 'https://news.test/feed' },
);

test.each([
  ['title', 'Tom & Jerry é & A &secret; &lol;'],
  ['link', '/a?x=1&copy=2'],
  ['pubDate', 'Monday'],
  ['pubdate', 'Monday'],
  ['description', 'one <b>two</b> &amp; three'],
  ['description:reparse-html > b', 'two'],
  ['media\\:thumbnail:find-attribute(url)', 't.jpg?a&b'],
  ['media|thumbnail:find-attribute(URL)', 't.jpg?a&b'],
  ['*|thumbnail[url]:find-attribute(url)', 't.jpg?a&b'],
  ['item > media|*:find-attribute(url)', 't.jpg?a&b'],
  ['item > |*:last:previous-text, |pubdate', 'Monday'],
  [':root > channel > item > :nth-child(3)', 'Monday'],
])('%s reads %s', (selector, value) => {
  expect(feed.getValue(selector)).toBe(value);
});

test('a link comes from the text, or from href as in Atom', () => {
  expect(feed.getLinkUrl('link').href).toBe('https://news.test/a?x=1&copy=2');
  expect(parseXml('<link href="https://a.test/"/>').getLinkUrl('link').href).toBe('https://a.test/');
});

test('names keep their case, and the doctype leaves no text', () => {
  expect(feed.getNode('pubdate').tagName).toBe('pubDate');
  expect(feed.getText()).toMatch(/^Tom/);
});

test.each([
  ['<a><b>1<c>2</A><d/></x>3', '<a><b>1<c>2</c></b></a><d></d>3'],
  ['<a t="&lt;&nbsp;">&nbsp;\r\n<br></br><!--c--></a>', '<a t="&lt;&#160;">&#160;\n<br></br><!--c--></a>'],
  ['<a>I <3 you<![CDATA[<3]]></a><b/>', '<a>I &lt;3 you&lt;3</a><b></b>'],
  ['<a>cut <b x="1', '<a>cut </a>'],
])('%j is read leniently', (xml, markup) => {
  expect(parseXml(xml).outerHtml).toBe(markup);
});

test('elements give lines, unless they stand in running text', () => {
  expect(parseXml('<r><a>1</a><b>2</b><p>x <i>y</i>z</p></r>').getText()).toBe('1\n2\nx yz');
});

const BASED = `<feed xml:base="/a/"><link id="top" href="1"/>
  <entry xml:base="b/"><link id="nested" href="2"/><link id="own" xml:base="c/" href="3"/><id>4</id>
    <content xml:base="https://cdn.test/d/">&lt;a href="5">x&lt;/a>&lt;img src="6.jpg"></content>
    <inner>&lt;x xml:base="e/" href="7"/></inner><data>{"url": "8"}</data>
    <enclosure url="9.mp3"/><media:content url="10.jpg"><media:title>t</media:title></media:content>
  </entry><link id="after" href="11"/><link id="script" xml:base="javascript:x" href="12"/></feed>`;

test.each([
  ['#top', 'https://news.test/a/1'],
  ['#nested', 'https://news.test/a/b/2'],
  ['#own', 'https://news.test/a/b/c/3'],
  ['id', 'https://news.test/a/b/4'],
  ['#nested:find-attribute(href)', 'https://news.test/a/b/2'],
  ['content:reparse-html a', 'https://cdn.test/d/5'],
  ['content:reparse-html img:outer-html:reparse-html img', 'https://cdn.test/d/6.jpg'],
  ['inner:reparse-xml x', 'https://news.test/a/b/e/7'],
  ['data:reparse-json url', 'https://news.test/a/b/8'],
  ['enclosure', 'https://news.test/a/b/9.mp3'],
  ['media|content', 'https://news.test/a/b/10.jpg'],
  ['#after', 'https://news.test/a/11'],
  ['#script', 'https://news.test/a/12'],
])('under xml:base, the link of %s is %s', (selector, href) => {
  expect(parseXml(BASED, { url: 'https://news.test/feed' }).getLinkUrl(selector).href).toBe(href);
});

test.each(['http://[', `/${'x'.repeat(9000)}/`])(
  'a link under an unusable xml:base is an error: %#',
  (base) => {
    const page = parseXml(`<a xml:base="${base}" href="1"/>`, { url: 'https://news.test/' });
    expect(() => page.getLinkUrl('a')).toThrow('its xml:base is no usable URL');
  },
);

test('HTML ignores xml:base, as a browser does', () => {
  const page = parseHtml('<a xml:base=/x/ href=1>', { url: 'https://news.test/' });
  expect(page.getLinkUrl('a').href).toBe('https://news.test/1');
});
