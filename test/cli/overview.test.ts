import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { overviewOf } from '../../src/cli/overview/overview.js';
import { parseHtml, parseJson, parseXml } from '../../src/index.js';
import { nodeOf } from '../../src/page/html-node.js';
import { fileWith, run } from '../helpers/command.js';
import { read } from '../helpers/manual.js';
import { ROOT, serve } from '../helpers/sandbox.js';
import { typed } from '../helpers/server.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const partOf = (page, name) =>
  overviewOf(nodeOf(page))
    .filter(({ part }) => part === name)
    .map(({ selector, count, summary }) => `${selector} | ${count > 1 ? `${count} × ` : ''}${summary}`);

const CARDS = times(
  4,
  (n) => `<div class="p-2 css-1x9k2a product ${n % 2 ? 'odd' : 'even'}"><h3>Owl ${n}</h3><p>$${n}</p></div>`,
);

test.each([
  [
    'Title',
    '<title>Barn owl | Shop</title><h1>Logo</h1><h2 class=name>Barn owl</h2>',
    'title | Barn owl | Shop',
    'h2.name | Barn owl',
  ],
  ['Title', '<svg><title>Icon</title></svg><h1>Owl</h1>', 'h1 | Owl'],
  [
    'Repeated blocks',
    `<nav><ul>${times(9, (n) => `<li>Department ${n}`)}</ul></nav><main>${CARDS}</main>`,
    '.product | 4 × Owl 0 $0',
    'li | 9 × Department 0',
  ],
  [
    'Repeated blocks',
    `<select>${times(9, (n) => `<option>${n}`)}</select><table>${times(9, (n) => `<tr><td>${n}<td>a`)}</table>`,
  ],
  [
    'Tables',
    '<table><tr><td><table id=sizes><tr><th>Owl<th>Size<tr><td>Barn<td>35</table></table>',
    '#sizes | 1 row: Owl | Size',
  ],
  ['Tables', '<table><tr><td>Only layout</table>'],
  [
    'Tables',
    `<table>${times(9, (n) => `<tr><td>${n}.<td>^<td>Story<tr><td colspan=2><td>${n} points`)}</table>`,
  ],
  [
    'Repeated blocks',
    times(
      2,
      (row) =>
        `<div class=row>${times(3, (n) => `<div class=col-4><p class=card>Owl ${row}${n}</div>`)}</div>`,
    ),
    '.card | 6 × Owl 00',
  ],
  [
    'Repeated blocks',
    times(3, (n) => `<a class=flex data-testid=owl>Owl ${n}</a>`),
    'a[data-testid=owl] | 3 × Owl 0',
  ],
  ['Next page', '<a href=?page=2>›</a><a href=?page=9>»</a>', 'a:text-is("›") | ?page=2'],
  ['Next page', '<a href=/about>More</a><a href=/owls>»</a>'],
  ['Labelled values', '<table><tr><td>Colour<td>White<tr><td>Size<td>35</table>', 'table | Colour | Size'],
  ['Labelled values', '<dl class=facts><dt>Colour<dd>White<dt>Size<dd>35</dl>', 'dl.facts | Colour | Size'],
  [
    'Forms',
    '<form><input type=hidden name=a></form><form id=login method=post action=/in?x><input name=user><input type=hidden name=t></form>',
    '#login | user and 1 hidden → POST /in',
  ],
  [
    'Forms',
    '<form action="javascript:go()"><input name=a></form><form action=mailto:a@b.test><input name=b></form><form method=dialog><input name=c></form>',
  ],
  ['Forms', '<div id=form><form><input name=q></form></div>', 'form:eq(0) | q → GET this page'],
  ['Next page', '<a href=/2>Next&nbsp;»</a>', 'a:text-is("Next »") | /2'],
  ['Next page', '<a href=/1>1</a><a rel="next nofollow" href=/2>2</a>', 'a[rel~=next] | /2'],
  ['Next page', '<li class=pager-next><a href=/2>›</a>', '.pager-next > a | /2'],
  ['Next page', '<a href=/2>Weiter »</a>', 'a:text-is("Weiter »") | /2'],
  ['Next page', '<a href=/2 aria-label="Next page">›</a>', 'a[aria-label="Next page"] | /2'],
  ['Next page', '<a class=next href=#>›</a><a class=slide-next href=/2>›</a><a href=/3>Next of kin</a>'],
  [
    'Structured data',
    `<meta property=og:title content=Owl><p itemscope itemtype=https://schema.org/Offer><b itemprop=price>1</b></p>
      <script type=application/ld+json>{"@type": ["Product", "Thing"], "name": "Owl", "sku": 1}</script>`,
    ':structured-data(Product) | { name, sku }',
    ':structured-data(Offer) | { price }',
    ':structured-data:has(> [key^="og:"]) | { og:title }',
  ],
  [
    'Page state',
    '<h1>Owl</h1><script>window.__A__ = {page: {bird: {name: "Owl", reviews: [{by: "a"}, {by: "b"}]}}}</script>',
    ':page-state | { page }',
    ':page-state bird | { name, reviews }',
    ':page-state reviews > item | 2 × { by }',
  ],
  ['Text', 'Only words', '/ | Only words'],
])('%s of %s', (part, html, ...expected) => {
  expect(partOf(parseHtml(html), part)).toEqual(expected);
});

test('JSON and XML have lists too', () => {
  const json = parseJson('{"total": 2, "owls": [{"name": "Barn"}, {"name": "Tawny"}], "page": {"next": 2}}');
  expect(partOf(json, 'Members')).toEqual(['> total | 2', '> owls | 2 items', '> page | { next }']);
  expect(partOf(json, 'Repeated blocks')).toEqual(['owls > item | 2 × name: Barn']);
  const feed = parseXml(`<feed>${times(3, (n) => `<entry><name>Owl ${n}</name></entry>`)}</feed>`);
  expect(partOf(feed, 'Repeated blocks')).toEqual(['entry | 3 × Owl 0']);
});

test('members with one name have a selector each', () => {
  expect(partOf(parseJson('{"@id": 1, "id": 2}'), 'Members')).toEqual(['> id:eq(0) | 1', '> id:eq(1) | 2']);
});

test.each([
  ['application/json', '{"next": "/2", "owl": "a"}', '> next'],
  ['application/json', '{"@odata.nextLink": "/2", "owl": "a"}', '> odatanextlink'],
  ['application/json', '{"_links": {"next": {"href": "/2"}}, "owl": "a"}', '> _links > next > href'],
  ['application/json', '{"all": [{"next": "/9"}], "next_page_url": "/2", "owl": "a"}', '> next_page_url'],
  ['application/xml', '<rss><atom:link rel="next" href="/2"/><owl>a</owl></rss>', 'atom|link[rel~=next]'],
])('the next page of %s %s is followed by --next', async (type, body, selector) => {
  const site = await serve({ '/': typed(type, body), '/2': '<owl>b</owl>' });
  expect((await run(site.url)).stdout).toContain(`Next page (--next)\n  ${selector} `);
  expect((await run(site.url, 'owl', '--next', selector)).stdout).toBe('a\nb\n');
});

test('a next page may be in the Link header', async () => {
  const site = await serve({ '/': typed('application/json', '[]', { link: '</2>; rel=next' }) });
  expect((await run(site.url)).stdout).toContain('Next page (--next)\n  {header: "link"}');
});

test('it can be had as records', async () => {
  expect((await run(fileWith('<h1>Owl</h1>'), '--format', 'csv')).stdout).toBe(
    'part,selector,count,summary\nTitle,h1,1,Owl\n',
  );
});

test('on real pages, each selector finds what its line says', () => {
  const folder = 'node_modules/htmlparser-benchmark/files';
  const names = readdirSync(join(ROOT, folder)).filter((_, index) => index % 8 === 0);
  for (const name of names) {
    const page = parseHtml(read(`${folder}/${name}`));
    const entries = overviewOf(nodeOf(page));
    expect(entries.length).toBeGreaterThan(1);
    for (const { part, selector, count } of entries.filter((entry) => entry.part !== 'Next page')) {
      expect(page.findAll(selector), `${name} ${part} ${selector}`).toHaveLength(count);
      expect(selector, 'fits in single quotes').not.toContain("'");
    }
  }
});
