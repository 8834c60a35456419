// From bytes to values. Each page is parsed anew for each job, so no index or answer is ever reused.

import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { largeTable, pagePaths, readPages, TABLE_ROWS } from './corpus.js';
import { forEachLibrary, LIBRARIES } from './libraries.js';
import {
  agreement,
  check,
  inFolder,
  inNewProcess,
  interleave,
  report,
  reportTime,
  timed,
} from './measure.js';

/** A small corpus is read several times a round, until about this many bytes have gone through. */
export const ROUND_BYTES = 20e6;

/** The libraries differ in which whitespace they keep between blocks, so it is left out of comparisons. */
const squeezed = (value) => JSON.stringify(value).replace(/\s|\\n/g, '');
const pieces = (text) => text.replace(/\s/g, '').split(/[.,]/);

/** `answers` turns what the job gives for a page into a list that the libraries should agree on. */
const job = (title, work, answers) => async () => {
  const pages = readPages();
  const bytes = pages.reduce((sum, page) => sum + page.length, 0);
  const passes = Math.ceil(ROUND_BYTES / bytes);
  const found = {};
  const contender = (name) => async () => {
    const library = await LIBRARIES[name]();
    const run = (page) => work(library, library.parse(page));
    found[name] ??= pages.flatMap((page, index) =>
      answers(run(page), library).map((one) => `${index} ${one}`),
    );
    globalThis.gc(); // Or it pays for the garbage of the contender before it.
    return timed(() => {
      for (const page of pages) run(page);
    }, passes);
  };
  const results = await interleave(forEachLibrary(contender), 5);
  reportTime(`${title}: ${pages.length} pages, ${(bytes / 1e6).toFixed(1)} MB`, results);
  agreement(found);
};

export const parse = job(
  'Parse',
  (_, page) => page,
  (page, { count }) => ['a[href]', 'img', 'li', 'script'].map((name) => `${name} ${count(page, name)}`),
);
export const selectors = job(
  'Ten selectors',
  (library, page) => library.selectors(page),
  (counts) => counts.map((count, index) => `${index} ${count}`),
);
export const links = job(
  'The text and absolute URL of every link',
  (library, page) => library.links(page),
  (all) => all.map(squeezed),
);
export const text = job("The page's readable text", (library, page) => library.text(page), pieces);
export const extract = job(
  'Three optional fields from every li',
  (library, page) => library.extract(page),
  (records) => records.map(squeezed),
);

export async function table() {
  const bytes = largeTable();
  const contender = (name) => async () => {
    const library = await LIBRARIES[name]();
    let page;
    globalThis.gc();
    const figures = timed(() => {
      page = library.parse(bytes);
    });
    check(library.count(page, 'tr') === TABLE_ROWS, `${name} has lost rows.`);
    return figures;
  };
  const title = `Parse a table of ${TABLE_ROWS} rows, ${(bytes.length / 1e6).toFixed(1)} MB`;
  reportTime(title, await interleave(forEachLibrary(contender), 5));
  await inFolder(async (dir) => {
    const path = join(dir, 'table.html');
    writeFileSync(path, bytes);
    const alone = forEachLibrary((name) => () => inNewProcess('child.js', 'table', name, path));
    const results = await interleave(alone, 3);
    reportTime('The same, as the first work of a process', results);
    report('What that adds to the peak memory of an empty process (MB)', results, 'added');
  });
}

export async function memory() {
  const results = await interleave(
    forEachLibrary((name) => () => inNewProcess('child.js', 'memory', name)),
    1,
  );
  report('Memory held by the parsed pages and their input bytes (MB)', results, 'parsed');
  report('The same, after the ten selectors (MB)', results, 'queried');
}

export async function cold() {
  const bySize = pagePaths().sort((a, b) => statSync(a).size - statSync(b).size);
  const path = bySize[bySize.length >> 1];
  const results = await interleave(
    forEachLibrary((name) => () => inNewProcess('child.js', 'cold', name, path)),
    11,
  );
  const kilobytes = (statSync(path).size / 1e3).toFixed(0);
  reportTime(`Import the library and read the links of a first page, ${kilobytes} kB`, results);
  report('The same, without the import (ms)', results, 'page');
}

export async function startup() {
  const contender = (name) => [name, () => inNewProcess('child.js', 'startup', name)];
  const results = await interleave(Object.fromEntries(['shaman-ts', 'cheerio'].map(contender)), 11);
  reportTime('Import the library and parse a short string', results);
}
