// Learns a field that holds a list of texts or numbers.

import { COST } from '../costs.js';
import { givesBack, type Scalar } from '../equality.js';
import type { Lesson, Sample } from '../lesson.js';
import { fieldOf, type Learned } from '../reading.js';
import { best, cluesOf, propose } from './candidates.js';
import { type Miss, noSelector } from './failures.js';
import { extentCost } from './items.js';
import { allMatches, UNREADABLE, valueAt } from './trial.js';
import { MOST_PROPOSERS, placesOf } from './value.js';

export function learnList(lesson: Lesson<readonly (Scalar | null)[]>): Learned {
  const { samples, others } = lesson;
  const clues = cluesOf(lesson);
  const itemsOf = ({ scope, value, path }: (typeof samples)[number]) =>
    value.flatMap((item, index): Sample<Scalar>[] =>
      item === null ? [] : [{ scope, value: item, path: `${path}[${index}]` }],
    );
  const proposals = samples
    .map(itemsOf)
    .flatMap((items) => items.filter((_, index) => index === 0 || index === items.length - 1))
    .slice(0, MOST_PROPOSERS)
    .map((item) => propose(placesOf(item, lesson, true), item.scope, clues, 'item'));
  const hasGaps = samples.some(({ value }) => value.includes(null));
  const closest: { miss: Miss | null } = { miss: null };

  const [winner] = best(proposals, ({ selector, options }) => {
    if (selector === '') return null;
    let cost = 0;
    const results: unknown[][] = [];
    for (const [index, { scope, value }] of samples.entries()) {
      const matches = allMatches(scope, selector);
      const fits =
        value.length === 0
          ? matches.length === 0
          : value.every(
              (item, at) => at < matches.length && givesBack(valueAt(matches[at] ?? null, options), item),
            );
      if (!fits) {
        if (index > (closest.miss?.index ?? -1)) {
          closest.miss = {
            index,
            selector,
            result: matches.slice(0, 5).map((match) => valueAt(match, options)),
          };
        }
        return null;
      }
      cost = Math.max(cost, extentCost(matches, value.length));
      results.push(matches.map((match) => valueAt(match, options)));
    }
    for (const scope of others)
      results.push(allMatches(scope, selector).map((match) => valueAt(match, options)));
    if (results.some((list) => list.includes(UNREADABLE))) return null;
    const optional = results.some((list) => list.includes(null));
    return { cost: cost + (optional && !hasGaps ? COST.moreItems : 0), optional };
  });
  if (winner) return fieldOf('each', winner.selector, winner.options, winner.optional);
  // An item that is not on the page at all is the better thing to report.
  for (const item of samples.flatMap(itemsOf)) placesOf(item, lesson, true);
  throw noSelector(lesson, closest.miss);
}
