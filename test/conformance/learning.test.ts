// The figures of docs/learning.md. Each test prints its own.

import { describe, expect, test } from 'vitest';
import { ExtractionError, learnSchema, parseHtml } from '../../src/index.js';
import { renamed, rewritten, squeezed, withBanners, without } from '../helpers/changes.js';
import { suiteFiles } from './files.js';

const SITES = [
  'auto-yahoo',
  'book-borders',
  'camera-beachaudio',
  'movie-yahoo',
  'nbaplayer-espn',
  'restaurant-fodors',
  'university-usnews',
];
const PAIRS = [
  [0, 1],
  [2, 3],
  [4, 5],
  [6, 7],
  [8, 9],
];
const same = (html) => html;

function orNull(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof ExtractionError) return null;
    throw error;
  }
}

function pagesOf(site) {
  const values = JSON.parse(suiteFiles(`swde/${site}`, '.json')[0][1]);
  return suiteFiles(`swde/${site}`, '.htm').map(([name, bytes]) => ({
    html: String(bytes),
    values: values[name],
  }));
}

/** Teaches each field of a site on each set of pages, and judges its value on every other page. */
function* verdicts(site, { sets = PAIRS, teach = same, read = same, drops = false }) {
  const pages = pagesOf(site);
  const taught = pages.map(({ html }) => parseHtml(teach(html)));
  const changed = pages.map(({ html }) => parseHtml(read(html)));
  for (const field of Object.keys(pages[0].values)) {
    const unseen = drops ? pages.map(({ html, values }) => parseHtml(without(html, values[field]))) : changed;
    for (const set of sets) {
      const examples = set.map((at) => ({
        page: taught[at],
        record: { [field]: pages[at].values[field][0] ?? null },
      }));
      const schema = orNull(() => learnSchema(examples));
      for (const [at, { values }] of pages.entries()) {
        if (set.includes(at)) continue;
        const value = schema && orNull(() => unseen[at].extract(schema)[field]);
        if (value === null) yield drops || values[field].length === 0 ? 'right' : 'missing';
        else yield values[field].map(squeezed).includes(squeezed(value)) ? 'right' : 'wrong';
      }
    }
  }
}

describe('SWDE', () => {
  test.for([
    ['taught on the first two pages', { sets: [[0, 1]] }, 97, 1],
    ['taught on each of five pairs', {}, 97, 1],
    ['taught on one page', { sets: PAIRS.map(([first]) => [first]) }, 97, 1],
    ['read with banners', { read: withBanners }, 97, 1],
    ['read without the row of the value', { drops: true }, 96, 4],
    ['with generated class names', { teach: renamed, read: renamed }, 96, 2],
    ['with those and banners', { teach: renamed, read: (html) => withBanners(renamed(html)) }, 92, 5],
    ['read after every class and id was renamed', { read: renamed }, 55, 1],
  ])('%s', ([name, method, leastRight, mostWrong]) => {
    const all = SITES.flatMap((site) => [...verdicts(site, method)]);
    const [right, wrong] = ['right', 'wrong'].map(
      (kind) => (100 * all.filter((one) => one === kind).length) / all.length,
    );
    console.log(`${name}: ${all.length} values, ${right.toFixed(1)}% right, ${wrong.toFixed(1)}% wrong`);
    expect(right).toBeGreaterThanOrEqual(leastRight);
    expect(wrong).toBeLessThanOrEqual(mostWrong);
  });
});

describe('a recipe page, taught from its markup, is read with another title, a row less and banners', () => {
  const titles = JSON.parse(suiteFiles('pages', '.json')[0][1]);
  /** Where each page has its ingredients. These are model-labelled. */
  const LINES = {
    'angular.html': '.recipe-page__ingredients__item',
    'microdata-1.html': '.ingredient',
    'microdata-2.html': 'li.ingredient',
    'microdata-3.html': 'ul.ingredients li',
    'next-flight-1.html': '[data-testid=ingredient-group] li',
    'next-flight-2.html': 'li.justify-between',
    'nuxt-2.html': 'li.ingredient',
    'nuxt-3.html': '.base-rich-text ul li',
    'sveltekit.html': 'li:has(p.amount)',
  };

  test.each(suiteFiles('pages', '.html'))('%s', (name, bytes) => {
    const page = parseHtml(bytes);
    const lines = page.getValues(LINES[name]);
    const schema = learnSchema([{ page, record: { title: titles[name], ingredients: lines } }], {
      from: 'markup',
    });
    const changed = withBanners(rewritten(String(bytes), titles[name], 'Pea soup', LINES[name]));
    expect(parseHtml(changed).extract(schema)).toEqual({ title: 'Pea soup', ingredients: lines.slice(1) });
  });
});
