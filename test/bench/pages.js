import { parseHtml } from 'shaman-ts';
import { delegatedWhile } from '../helpers/delegation.js';
import { realPages } from '../helpers/pages.js';
import { forEachLibrary, LIBRARIES, SELECTORS } from './libraries.js';
import { check, inNewProcess, interleave, report } from './measure.js';

/** Each page is parsed anew and queried once, so building indexes counts, and no answer is ever reused. */
export async function pages() {
  const all = realPages();
  const megabytes = all.reduce((sum, { html }) => sum + Buffer.byteLength(html), 0) / 1e6;
  const counts = {};
  const contender = (name) => async () => {
    const { parse, count } = await LIBRARIES[name]();
    const figures = { parse: 0, select: 0 };
    counts[name] = all.flatMap(({ html }) => {
      const started = performance.now();
      const page = parse(html);
      const parsed = performance.now();
      const found = SELECTORS.map((selector) => count(page, selector));
      figures.select += performance.now() - parsed;
      figures.parse += parsed - started;
      return found;
    });
    return { ...figures, both: figures.parse + figures.select, speed: megabytes / (figures.parse / 1000) };
  };
  const results = await interleave(forEachLibrary(contender), 7);
  report(`Parse ${all.length} pages, ${megabytes.toFixed(1)} MB (MB/s)`, results, 'speed', {
    higherIsBetter: true,
  });
  report('Ten selectors on each fresh page (ms)', results, 'select');
  report('Parse and those selectors (ms)', results, 'both');

  const differing = (name) =>
    counts[name].filter((count, index) => count !== counts['shaman-ts'][index]).length;
  const peers = Object.keys(LIBRARIES).slice(1);
  console.log(
    `Counts that differ from ours, of ${counts.cheerio.length}\n  ${peers.map((name) => `${name} ${differing(name)}`).join(', ')}`,
  );
  check(differing('cheerio') === 0, "Our results are not cheerio's, which has the standard's tree too.");
}

export async function memory() {
  const results = await interleave(
    forEachLibrary((name) => () => inNewProcess('child.js', 'memory', name)),
    1,
  );
  report('Memory held by the parsed pages (MB)', results, 'parsed');
  report('The same, after the ten selectors (MB)', results, 'queried');
}

export async function startup() {
  const contender = (name) => () => inNewProcess('child.js', 'startup', name);
  report(
    'Import and parse a string (ms)',
    await interleave({ 'shaman-ts': contender('shaman-ts'), cheerio: contender('cheerio') }, 11),
    'time',
  );
}

export function fallback() {
  const shares = realPages().map(({ html: source }) => {
    const doctype = /<!doctype[^>]*>/i.exec(source)?.[0].length ?? 0;
    return { length: source.length, doctype, delegated: delegatedWhile(() => parseHtml(source)) };
  });
  const total = (key) => shares.reduce((sum, share) => sum + share[key], 0);
  console.log(`Left to parse5's tokenizer
  ${((100 * total('delegated')) / total('length')).toFixed(2)}% of all characters
  ${shares.filter(({ delegated, doctype }) => delegated > doctype).length} pages hand over more than their doctype
  ${shares.filter(({ delegated, length }) => delegated === length).length} pages are handed over whole`);
}
