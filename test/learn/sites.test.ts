// The made-up sites of docs/learning.md. A known miss is listed with its reason.

import { describe, expect, test } from 'vitest';
import { ExtractionError, learnSchema, parseHtml } from '../../src/index.js';
import { DISHES, KITCHENS, recordOf } from '../helpers/recipe-cards.js';
import { TABLE_SITES } from '../helpers/table-sites.js';

const squeezed = (value) => JSON.stringify(value, (_, part) => part?.replace?.(/\s/g, '') ?? part);

function verdict(page, schema, field, expected) {
  let value = null;
  try {
    value = page.extract(schema)[field];
  } catch (error) {
    if (!(error instanceof ExtractionError)) throw error;
  }
  return squeezed(value) === squeezed(expected) ? 'right' : value === null ? 'missing' : 'wrong';
}

/** Teaches each field by itself on each set of pages, and counts its misses on the other pages. */
function missesOf(site, sets) {
  const pages = site.map(({ html, record }) => ({ page: parseHtml(html), record }));
  const misses = {};
  for (const field of Object.keys(site[0].record)) {
    for (const set of sets) {
      const examples = set.map((at) => ({
        page: pages[at].page,
        record: { [field]: pages[at].record[field] },
      }));
      const schema = learnSchema(examples, { from: 'markup' });
      for (const { page, record } of pages.filter((_, at) => !set.includes(at))) {
        const kind = verdict(page, schema, field, record[field]);
        if (kind !== 'right') misses[`${field} ${kind}`] = (misses[`${field} ${kind}`] ?? 0) + 1;
      }
    }
  }
  return misses;
}

describe('each of four recipes teaches the other three, on a site with', () => {
  const KNOWN = {
    // The example has the title twice, and the copy that looks better is another text elsewhere.
    'a card whose name is no heading': { 'title wrong': 4 },
    'a card whose name has only classes for looks': { 'title wrong': 4 },
    'a card with a small name': { 'title wrong': 4 },
    'a card with microdata under a headline': { 'title wrong': 4 },
    'a title with a word of the template': { 'title wrong': 4 },
    // The example lacks the badge, the teaser, the subheading or the blank that another page has.
    'a heading with a badge on some pages': { 'title wrong': 4 },
    'a heading with a subtitle in it': { 'title wrong': 3 },
    'a card after teasers for other cards': { 'title wrong': 3 },
    'a post whose groups have headings of the same rank': { 'ingredients wrong': 4 },
    'group names as items around a heading': { 'ingredients wrong': 4 },
    'rows of blocks with a button': { 'ingredients wrong': 4 },
    'line breaks between bold group names': { 'ingredients wrong': 4 },
    'an empty item at the end of some lists': { 'ingredients missing': 3 },
    // All the example's lines have a name that some lines of other pages lack.
    'classes that name each food and stripe the rows': { 'ingredients wrong': 3 },
    'a class only on lines with an amount': { 'ingredients wrong': 3 },
    'a link around the lines that a shop sells': { 'ingredients wrong': 3 },
    // A whole list of three is taken for the start of a longer one.
    'two lists of units in each group': { 'ingredients wrong': 3 },
    'a text area of lines': { 'ingredients wrong': 3 },
  };

  test.each(KITCHENS)('%s', (name, write) => {
    const site = DISHES.map((dish) => ({ html: write(dish), record: recordOf(dish) }));
    expect(missesOf(site, [[0], [1], [2], [3]])).toEqual(KNOWN[name] ?? {});
  });
});

describe('two pages in tables and fonts teach the other two, on a site of', () => {
  const KNOWN = {
    // Only a position leads to the value, and the last page lacks a part.
    'cars, in bullets': { 'fuel_economy missing': 1 },
    'books, with labels and values in two cells of lines': {
      'publisher wrong': 1,
      'publication_date missing': 1,
    },
    'universities, in a sentence': { 'website wrong': 1 },
    // Another page has a second value with the same name or label.
    'cameras, with a sale on some pages': { 'price wrong': 1 },
    'restaurants, in a card': { 'phone wrong': 1 },
    'universities, with two offices': { 'phone wrong': 1 },
    // The page writes dashes for no value.
    'players, with both measures under one label': { 'height wrong': 1 },
  };

  test.each(TABLE_SITES)('%s', (name, site) => {
    expect(missesOf(site, [[0, 1]])).toEqual(KNOWN[name] ?? {});
  });
});
