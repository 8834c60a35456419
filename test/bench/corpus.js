import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REAL_PAGES } from '../helpers/pages.js';

/** The paths of the HTML files in the folder `BENCH_PAGES`, at any depth, or else of the 258 real pages. */
export function pagePaths() {
  const dir = process.env.BENCH_PAGES ?? REAL_PAGES;
  const names = readdirSync(dir, { recursive: true }).filter((name) => /\.html?$/.test(name));
  if (names.length === 0) throw new Error(`There are no HTML files in ${dir}.`);
  return names.sort().map((name) => join(dir, name));
}

export const readPages = () => pagePaths().map((path) => readFileSync(path));

export const TABLE_ROWS = 40_000;

/** One table of about 6 MB. */
export function largeTable() {
  const row = (_, id) =>
    `<tr class="row"><td>${id}</td><td><a href="/products/${id}">Product ${id}</a></td><td class="price">€${(id * 1.25).toFixed(2)}</td><td>In stock</td><td>2024-03-01</td></tr>\n`;
  const rows = Array.from({ length: TABLE_ROWS }, row).join('');
  return Buffer.from(`<!DOCTYPE html><meta charset="utf-8"><table><tbody>${rows}</tbody></table>`);
}
