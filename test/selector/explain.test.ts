import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { parseHtml, parseJson, parseXml } from '../../src/index.js';

const page =
  parseHtml(`<div class="item" id="first" data-price="9"><h2 class="product-title">Barn owl</h2><p><a href="/x" rel="next">more</a></p><hr><i>x</i></div>
  <table><tr><td>1</table><footer><span class=legal>c</span></footer><template><video></video></template>`);

test('each step has the text up to it and a count', () => {
  const explanation = page.explain('div.item > *:skip(1) a, video');
  expect(explanation.steps).toEqual([
    { selector: 'div', count: 1 },
    { selector: 'div.item', count: 1 },
    { selector: 'div.item > *', count: 4 },
    { selector: 'div.item > *:skip(1)', count: 3 },
    { selector: 'div.item > *:skip(1) a', count: 1 },
    { selector: 'video', count: 0 },
  ]);
});

test('it prints as a table, and is plain data', () => {
  const explanation = page.explain('h2');
  expect(explanation).toEqual({ steps: [{ selector: 'h2', count: 1 }], hints: [] });
  expect(inspect(explanation)).toBe('count  selector\n    1  h2');
  expect(String(explanation)).toBe(inspect(explanation));
});

test.each([
  ['.itme', 'Similar classes there: .item.'],
  ['.item .title', 'Similar classes there: .product-title.'],
  ['.item .zzz', 'The classes there are: .product-title.'],
  ['table .zzz', 'The elements there have no classes.'],
  ['#frist', 'Similar ids there: #first.'],
  ['[data-prize]', 'Similar attributes there: data-price.'],
  ['a[zzz]', 'The attributes there are: href, rel.'],
  ['a[rel=prev]', 'The values of rel there are: "next".'],
  ['fotter', 'Similar elements there: footer.'],
  ['p > zzz', 'The elements there are: a.'],
  ['hr > zzz', 'There is no element at all there, from <hr>.'],
  ['table > tr', '`table > tbody > tr`'],
  ['.item > a', '<a href="/x" rel="next"> is a descendant, not a child: its parent is <p>.'],
  ['h2 + hr', 'write `~` for the `+`'],
  ['.item .legal', 'elsewhere: <body> > <footer> > <span.legal>'],
  ['video', 'inside a template'],
  ['h2:text-is("Barn Owl")', 'The texts there are: "Barn owl".'],
  ['hr:contains(x)', 'no text'],
  ['a:find-attribute(herf)', 'Similar attributes there: href.'],
  ['a:json-attr-token(rel, x=)', 'The values there are: "next".'],
  ['a:link-url', 'pass the option url'],
  ['h2:link-url', 'no href or src'],
  [':ldjson', 'no script of type application/ld+json'],
  ['.item:before(a)', 'It looks at children only. The children there are: <h2.product-title>, <p>'],
  ['h2:eq(3)', 'It was given <h2.product-title>.'],
  ['.item:either(.title; .zzz)', 'Similar classes there: .product-title.'],
  ['.item:has(.title)', 'Similar classes there: .product-title.'],
])('%s is explained by %j, in the error too', (selector, hint) => {
  expect(page.explain(selector).hints.join('\n')).toContain(hint);
  expect(() => page.getValue(selector)).toThrow(hint);
});

test('a selector that names its own context is told about the slash', () => {
  expect(() => page.getNode('.item').getValue('.item h2')).toThrow('begin with `/`');
});

test('JSON keys and XML prefixes are offered', () => {
  const data = parseJson('{"product": {"unitPrice": 1, "name": "x"}}');
  expect(() => data.getValue('product > price')).toThrow('Similar keys there: unitprice.');
  expect(() => data.getValue('product > zzz')).toThrow('The keys there are: unitprice, name.');
  expect(() => data.getValue('product.name')).toThrow('write `a > b`');
  expect(() => parseHtml('<p id=form:field>').getValue('#form')).toThrow('#form\\:field');
  expect(() => parseXml('<a><dc:creator/></a>').getValue('creator')).toThrow('dc|creator');
});

test.each([
  [
    '<script id="__NEXT_DATA__" type="application/json">{"a": 1}</script>',
    'script#__NEXT_DATA__:reparse-json',
  ],
  ['<script>window.__STATE__ = {"a": 1}</script>', "script:json-token('window.__STATE__ =')"],
  ['<script type="application/ld+json">{"a": 1}</script>', 'script:ldjson'],
])('an empty shell with %s is told to try %s', (script, selector) => {
  const shell = parseHtml(`<div id=root></div>${script}`);
  expect(() => shell.getValue('.price')).toThrow(`try \`${selector}\``);
  expect(shell.getValue(`${selector} > a`)).toBe('1');
});

test('a shell without data says so', () => {
  expect(() =>
    parseHtml('<title>App</title><div id=root></div><script src=app.js></script>').getValue('h1'),
  ).toThrow('empty shell that scripts fill');
});

test('the message names the selector, the context, the page and the step', () => {
  const item = parseHtml('<div class=item><b class=titel>x</b></div>', { url: 'https://a.test/' }).getNode(
    '.item',
  );
  expect(() => item.getValue('b.title:to-upper')).toThrow(
    'No result for `b.title:to-upper` in <div.item> at https://a.test/\n  `b` finds 1, but `b.title` finds nothing.\n  Similar classes there: .titel.',
  );
});
