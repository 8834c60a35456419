import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gridOf } from '../../src/dom/grid.js';
import { parseHtml } from '../../src/index.js';
import { nodeOf } from '../../src/page/html-node.js';
import { realPages } from '../helpers/pages.js';
import { offlineTab } from './chromium.js';
import { show } from './show.js';

const tab = offlineTab();

/**
 * For each table that is laid out, its cells as `row column rows`, in the order of the markup. Every column
 * and row is given one size, so that a cell's box tells its place.
 */
function inChromium(size) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`
    table { table-layout: fixed !important; width: 1px !important; height: auto !important; direction: ltr !important }
    table, thead, tbody, tfoot, tr, td, th { border: 0 !important; padding: 0 !important; border-spacing: 0 !important }
    thead, tbody, tfoot, td, th { height: 0 !important; font-size: 0 !important; line-height: 0 !important; overflow: hidden }
    tr { height: ${size}px !important }
    caption, :is(td, th) > * { position: absolute !important }`);
  document.adoptedStyleSheets = [sheet];
  return [...document.querySelectorAll('table')].map((table) => {
    if (!table.checkVisibility({ visibilityProperty: true })) return null;
    for (const old of table.querySelectorAll(':scope > colgroup')) old.remove();
    const columns = table.insertBefore(document.createElement('colgroup'), table.firstChild);
    columns.append(Object.assign(document.createElement('col'), { span: 200, width: size }));
    const { left, top } = table.getBoundingClientRect();
    const cells = [...table.querySelectorAll(':scope > * > tr > :is(td, th)')];
    return cells.map((cell) => {
      const [box] = cell.getClientRects();
      return box
        ? [box.top - top, box.left - left, box.height].map((length) => Math.round(length / size)).join(' ')
        : '';
    });
  });
}

function inOurs(table) {
  const places = new Map();
  for (const [row, { cells }] of gridOf(nodeOf(table)).rows.entries()) {
    for (const cell of new Set(cells)) {
      const [top = row, column = cells.indexOf(cell)] = places.get(cell) ?? [];
      places.set(cell, [top, column, row - top + 1]);
    }
  }
  return table.findAll('> * > tr > :is(td, th)').map((cell) => places.get(nodeOf(cell))?.join(' ') ?? '');
}

async function compare(html) {
  await show(tab(), html);
  const theirs = await tab().evaluate(inChromium, 20);
  const tables = parseHtml(html).findAll('table:not(noscript *)');
  return tables.flatMap((table, index) =>
    theirs[index] ? [{ ours: inOurs(table), theirs: theirs[index] }] : [],
  );
}

test('random tables with spans and hidden parts have the grid that Chromium lays out', async () => {
  const hiding = fc.constantFrom('', '', '', '', ' hidden', ' style="display:none"');
  const element = (name, content, extra = fc.constant('')) =>
    fc
      .tuple(name, hiding, extra, content)
      .map(([tag, hidden, more, inside]) => `<${tag}${hidden}${more}>${inside}</${tag}>`);
  const some = (part) => fc.array(part, { minLength: 1, maxLength: 4 }).map((parts) => parts.join(''));
  // A cell spans one way only: where two cells overlap, their boxes do not say which of them has the place.
  const tables = [' rowspan=', ' colspan='].flatMap((span) => {
    const cell = element(
      fc.constantFrom('td', 'th'),
      fc.constant('x'),
      fc.constantFrom(1, 1, 0, 2, 3).map((count) => span + count),
    );
    const section = element(
      fc.constantFrom('thead', 'tbody', 'tfoot'),
      some(element(fc.constant('tr'), some(cell))),
    );
    return fc.sample(some(section), { seed: 1, numRuns: 250 });
  });
  const results = await compare(tables.map((rows) => `<table>${rows}</table>`).join(''));
  expect(results).toHaveLength(500);
  for (const [index, { ours, theirs }] of results.entries()) expect(ours, tables[index]).toEqual(theirs);
});

test('the tables of the real pages have the grid that Chromium lays out', async () => {
  const differing = [];
  let total = 0;
  for (const { name, html } of realPages().filter((page) => /<table/i.test(page.html))) {
    const results = await compare(html);
    total += results.length;
    if (results.some(({ ours, theirs }) => ours.join() !== theirs.join())) differing.push(name.slice(0, 8));
  }
  expect(total).toBe(362);
  expect(differing).toEqual([]);
});
