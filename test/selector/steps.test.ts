import { describe, expect, test } from 'vitest';
import { ParseError, parseHtml, parseJson } from '../../src/index.js';

const url = 'https://shop.example/list/';
const attribute = (text) => text.replaceAll('&', '&amp;').replaceAll('"', '&quot;');

describe('groups', () => {
  const markup = (html, selector) =>
    parseHtml(html)
      .findAll(selector)
      .map((group) => group.innerHtml);

  test.each([
    ['split-after(hr)', ['<hr>1', '<hr>2'], []],
    ['split-before(hr)', ['0<hr>', '1<hr>'], []],
    ['split-between(hr)', ['1'], []],
    ['split-all(hr)', ['0', '1', '2'], ['012']],
    ['before(hr)', ['0'], []],
    ['after(hr)', ['1<hr>2'], []],
    ['before-weak(hr)', ['0'], ['']],
    ['except-children(hr)', ['012'], ['012']],
    ['between(hr; hr)', [''], []],
    ['between(hr:first; hr:last)', ['1'], []],
    ['between(hr:last; hr:first)', [], []],
  ])(':%s with and without a separator', (step, withIt, without) => {
    expect(markup('<div class=m>0<hr>1<hr>2</div>', `.m:${step}`)).toEqual(withIt);
    expect(markup('<div class=m>012</div>', `.m:${step}`)).toEqual(without);
  });

  test.each([
    ['<div><hr><hr></div>', 'div:split-all(hr)', ['', '', '']],
    ['<div>a<b><hr></b><hr>c</div>', 'div:split-all(/* > hr)', ['a<b><hr></b>', 'c']],
    ['<div>a<b><hr></b><hr>c</div>', 'div:before(hr)', ['a<b><hr></b>']],
    ['<div>a<b><hr></b><hr>c</div>', 'div:except-children(hr)', ['a<b><hr></b>c']],
    ['<div>a<b>x<i><hr>y</i></b><hr>c</div>', 'div:without-subnodes(hr)', ['a<b>x<i>y</i></b>c']],
    ['<div><b>x<i>y</i><u>z</u></b></div>', 'div:without-subnodes(i):without-subnodes(u) > b', ['x']],
    ['<div>a<br>b<hr>c<br>d</div>', 'div:split-all(hr):split-all(br)', ['a', 'b', 'c', 'd']],
    ['<dl><dt>a<dd>1<dd>2<dt>b<dd>3</dl>', 'dt:heading-content', ['<dd>1</dd><dd>2</dd>', '<dd>3</dd>']],
    ['<h2>a</h2>1<h3>b</h3>2<h1>c</h1>3', 'h2:heading-content', ['1<h3>b</h3>2']],
    ['<p>a</p><i>x</i><p>b</p>', 'p:merge', ['<p>a</p><p>b</p>']],
    ['<p>a</p>', 'i:merge', []],
    ['<p>a<</p><p>b</p>', 'p:to-upper:merge', ['A&lt;B']],
    ['<script>a<b</script>', 'script:split-all(hr)', ['a<b']],
  ])('in %s, %s', (html, selector, expected) => {
    expect(markup(html, selector)).toEqual(expected);
  });

  const page = parseHtml(
    '<div><b>1</b>one<i>2</i><hr>between<b>3</b><u><a href=x>4</a></u><hr><i>5</i></div><p>6</p>',
    { url },
  );

  test.each([
    ['div:split-all(hr) > :first-child', '1 3 5'],
    ['div:split-all(hr) > :last-child', '2 4 5'],
    ['div:split-all(hr) > :nth-child(2)', '2 4'],
    ['div:split-all(hr) > :only-of-type', '1 2 3 4 5'],
    ['div:split-all(hr) > b ~ *', '2 4'],
    ['div:split-all(hr) > i + *', ''],
    ['div:split-all(hr) + *', ''],
    ['div:split-all(hr) a:closest(u) ~ *', ''],
    ['div:split-all(hr) :is(i ~ *)', ''],
    ['div:split-before(hr) > hr:following-text', ''],
    ['div:split-after(hr) > hr:following-text', 'between'],
    ['div:split-all(hr) > b:previous-text', 'between'],
    ['div:split-all(hr) > b:preceding-sibling(*)', ''],
    ['div:split-all(hr):has(a) > b', '3'],
    ['div:split-all(hr):has(> b + i) > b', '1'],
    ['div:split-all(hr):not(:has(b))', '5'],
    ['div:split-all(hr):contains(between) a:link-url', `${url}x`],
    ['div:split-all(hr):first-child:last', '5'],
    ['div:has(/:split-all(hr):text-is(5)) + p', '6'],
    ['div:split-all(hr):select-parent + p', '6'],
    ['div:without-subnodes(a):has(u:empty):has(a)', ''],
    ['div:without-subnodes(a):has(u:empty) > b', '1 3'],
    [':either(p; b):merge > :first-child', '6'],
  ])('members have only each other: %s gives %j', (selector, expected) => {
    expect(page.getValues(selector).join(' ')).toBe(expected);
  });

  test("a group is an element between the page's own nodes", () => {
    const group = page.getNode('div:split-all(hr)');
    expect(group.outerHtml).toBe('<fizzler-node-group><b>1</b>one<i>2</i></fizzler-node-group>');
    expect(group.parent).toBe(page.getNode('div'));
    expect(group.findSingle('b')).toBe(page.getNode('b'));
    expect(group.children[0].parent).toBe(page.getNode('div'));
    expect(group.getValues('> b ~ *')).toEqual(['2']);
    expect(group.matches('fizzler-node-group:has(i)')).toBe(true);
  });

  test('groups that overlap give each node once', () => {
    expect(
      parseHtml('<h2>a</h2><p>1</p><h3>b</h3><div><p>2</p></div>').getValues(':header:heading-content p'),
    ).toEqual(['1', '2']);
  });
});

describe('steps', () => {
  test.each([
    ['<p>a&nbsp;\n b</p>', "p:contains('a b')", ['a b']],
    ['<p>a<b> </b>b</p>', "p:contains('a  b'):contains(' b'):contains('a ')", ['a b']],
    ['<p>1+1 [x]</p><p>11 x</p>', "p:contains('1+1 [')", ['1+1 [x]']],
    ['<p>ÉCOLE</p>', 'p:icontains(école):not(:contains(école))', ['ÉCOLE']],
    ['<p>a\nb</p>', "p:matches('^b$'):matches('a.b')", ['a b']],
    ["<p>it's \\</p>", String.raw`p:contains('it\'s \\')`, ["it's \\"]],
    ['<p>a: b: c</p><p>none</p>', "p:text-between( ':' ; ':' )", ['b']],
    ['<p>a:</p><p>b:c</p>', "p:text-after(':')", ['c']],
    ['<p>x12</p><p>y</p>', String.raw`p:capture('\d+')`, ['12']],
    ['<p>a,,b, </p>', "p:split-text(',')", ['a', 'b']],
    ['<div>a\nb<br>c<p>d</p></div>', 'div:split-text-lines', ['a b', 'c', 'd']],
    ['<pre>a\n\n b</pre><script>c\nd</script>', ':is(pre, script):split-text-lines', ['a', 'b', 'c', 'd']],
    ['<p><b>a</b><i>b</i> c</p>', ':is(b, i):following-text', ['c']],
    [
      '<p><b>a</b><!-- -->$<!-- -->12<i>x</i></p>',
      "b:following-text, i:previous-text, p:first-after-text('$12')",
      ['$12', '$12', 'x'],
    ],
    ['<script>a = 1;\nb = "x  y"</script>', `script:capture('^b = "(.*)"')`, ['x  y']],
    [
      '<script>c = c || {}</script><script>c = {n: 2}</script><script>c = d</script>',
      "script:json-token('c =') > n",
      ['2'],
    ],
    ['<p class=x>1<p>2<p class=y>3', 'p:not(:either(.x; .y))', ['2']],
    ['<p>1<p>2<p>3', 'p:take-while(:lt(2)):skip-until(:eq(1))', ['2']],
    ['<p>a <b>x</b></p>', 'b:previous-text:select-parent > b', ['x']],
    [
      '<a itemprop="url sameAs" href=/u>x</a><b itemprop=url>text</b><meta NAME=URL content=c><data itemprop=url value=v></data>',
      ':property(url)',
      ['https://shop.example/u', 'text', 'c', 'v'],
    ],
    ['<p>100% %C3%A9+%E9 %41</p>', 'p:uri-unescape', ['100% é+%E9 A']],
    ['<p>A</p><p></p><p>B</p>', "p:to-lower:join-text('')", ['ab']],
    ['<p>a</p>', "i:join-text(',')", []],
    ['<p>a</p><b>b</b>', 'b:to-upper, p:to-upper, b', ['B', 'A', 'b']],
    ['<table><tr><td colspan=2px>a<td>b<tr><td>c<td>d</table>', 'tr:nth-cell(1)', ['a', 'd']],
    ['<table><tr><td>a</table>', 'tr:nth-cell(1)', []],
    [
      '<h1>a</h1><h3>x</h3><div><h2>b</h2></div><h4>c</h4><p>t</p><h2>d</h2>',
      'p:heading-hierarchy',
      ['a', 'b', 'c'],
    ],
    ['<p>t</p><h1>a</h1><h2>b</h2>', 'p:heading-hierarchy, h2:heading-hierarchy', ['a']],
    ['<h1>a</h1><h2>b</h2>t', 'h2:heading-content:heading-hierarchy', ['a', 'b']],
    ['<h1>a</h1><p>t</p>', 'p:to-upper:heading-hierarchy', ['a']],
    ['<p>t</p>', 'p:select-ancestor(9)', []],
    ['<template><p>1</p><template><p>2</p></template></template>', 'p, :has(p)', []],
    [
      '<template><p>1</p><template><p>2</p></template></template>',
      'template:template-content template:template-content > p:is(p:first)',
      ['2'],
    ],
    [
      '<a href=//shop.example/x>1</a><a href=//notshop.example>2</a><a href=//a.SHOP.example>3</a>',
      'a:link-has-host(Shop.example)',
      ['1', '3'],
    ],
    [
      '<a href=/é/1>1</a><a href=//other.example/é>2</a><a href=mailto:x>3</a>',
      "a:link-has-path('/é'), a:link-is-internal",
      ['1'],
    ],
    ['<a href="x#top&$method=DELETE">1</a>', 'a:link-url', [`${url}x#top`]],
    ['<a href="?a=1&q=x%3Dy=z">1</a><a href=?b>2</a>', 'a:link-parameter(q)', ['x=y=z']],
    ['<i title="<b>1</b><b>2</b>"></i><i></i>', 'i:reparse-attr-html(TITLE) > b', ['1', '2']],
    ['<i title="<b>1<b>2</b></b>"></i>', 'i:reparse-html-attr(title) > b', ['12']],
    ['<i title="<p><b>1</b></p><p></p>"></i>', 'i:reparse-html-attr(title) > b', []],
    ['<i title="<p><b>1</b></p>"></i>', 'i:reparse-html-attr(title):has(> b)', ['1']],
    ['<p><!--<b>1</b>--><!-- --><!--<b>2</b>--></p>', 'p:reparse-comment b', ['1', '2']],
    ['<div>x = [1] <p>x = [2]</p></div>', ":json-token('x =') > item", ['1', '2']],
  ])('in %j, %s', (html, selector, expected) => {
    expect(parseHtml(html, { url }).getValues(selector)).toEqual(expected);
  });

  test('a fallback that is not needed cannot fail', () => {
    expect(parseHtml('<b>1</b><i>{</i>').getValue(':either(b; i:reparse-json)')).toBe('1');
  });

  test('a broken literal is an error even beside a good one', () => {
    expect(() =>
      parseHtml('<script>c = [1]</script><script>c = [1 2]</script>').findAll("script:json-token('c =')"),
    ).toThrow(ParseError);
  });

  test('link filters work on a page without a URL', () => {
    expect(
      parseHtml('<a href=/p?q=1>a</a><a href=https://x.test/p>b</a>').getValues(
        "a:link-has-path('/p'):link-parameter(q)",
      ),
    ).toEqual(['1']);
  });

  test('a query is written and read in the encoding of its page', () => {
    const page = parseHtml('<a href="/да?q=да✓#да">', { url, encoding: 'windows-1251' });
    expect(page.getLinkUrl('a').href).toBe(
      'https://shop.example/%D0%B4%D0%B0?q=%E4%E0%26%2310003%3B#%D0%B4%D0%B0',
    );
    expect(page.getValue('a:link-parameter(q)')).toBe('да&#10003;');
  });

  test.each(['p:reparse-json', 'p:json-attr(title)', "p:json-attr-token(title, '{')"])(
    '%s throws on malformed input',
    (selector) => {
      expect(() => parseHtml('<p title="{x y">{x y</p>').findAll(selector)).toThrow(ParseError);
    },
  );
});

describe('across documents', () => {
  const inner = `<ul><li data-x="${attribute(JSON.stringify({ href: '../p/7', tags: 'a, b' }))}"><a href="next">n</a></ul>`;

  test('JSON inside an attribute inside HTML inside JSON, and a text step on its string', () => {
    const root = parseJson(JSON.stringify({ html: inner }), { url });
    expect(root.getValues("html:reparse-html li:json-attr(data-x) > tags:split-text(','):to-upper")).toEqual([
      'A',
      'B',
    ]);
    expect(root.getNode('html:reparse-html').getNode('li:json-attr(data-x)').getLinkUrl('href').href).toBe(
      'https://shop.example/p/7',
    );
  });

  test("a link in reparsed HTML resolves against the page's base", () => {
    const page = parseHtml(`<base href=/base/><p title="${attribute(`<base href=/other/>${inner}`)}">`, {
      url,
    });
    expect(page.getLinkUrl('p:reparse-html-attr(title) a').href).toBe('https://shop.example/base/next');
  });

  test('an embedded document is parsed once', () => {
    const page = parseHtml('<script>x = {a: 1}</script>');
    expect(page.getNode("script:json-token('x =') > a").parent).toBe(
      page.getNode("script:json-token('x =')"),
    );
  });

  test('text steps feed embedded documents, and groups and slices work on JSON', () => {
    const page = parseHtml('<a href="?d=%7B%22l%22%3A%5B1%2Cnull%2C2%2C3%5D%7D">');
    expect(
      page.getValues(
        "a:link-parameter(d):reparse-json > l:split-all([json-kind=null]):last > item:join-text('+')",
      ),
    ).toEqual(['2+3']);
  });
});
