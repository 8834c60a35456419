// Learns a field that holds a list of texts or numbers.

import { rawText } from '../../dom/text.js';
import { COST } from '../costs.js';
import { givesBack, type Scalar } from '../equality.js';
import type { Lesson, Sample } from '../lesson.js';
import { fieldOf, type Learned, readsText } from '../reading.js';
import { best, type Candidate, cluesOf, MOST_PROPOSERS, propose } from './candidates.js';
import { type Miss, noSelector, placesOf } from './failures.js';
import { extentCost } from './items.js';
import { allMatches, UNREADABLE, valueAt } from './trial.js';

type List = readonly (Scalar | null)[];

/** So many times, the item that stopped the best candidate proposes candidates of its own. */
const MOST_RETRIES = 3;
const NOT_BLANK = ":matches('\\S')";

function itemsOf({ scope, value, path }: Sample<List>): (Sample<Scalar> | null)[] {
  return value.map((item, index) =>
    item === null ? null : { scope, value: item, path: `${path}[${index}]` },
  );
}

export function learnList(lesson: Lesson<List>): Learned {
  const { samples, others } = lesson;
  const clues = cluesOf(lesson);
  const hasGaps = samples.some(({ value }) => value.includes(null));
  const items = samples.map(itemsOf);
  const closest: { passed: number; miss?: Miss; item?: Sample<Scalar> | null } = { passed: -1 };

  const judge = (candidate: Candidate) => {
    if (candidate.selector === '') return null;
    const { options } = candidate;
    const hasBlanks = ({ scope }: Sample) =>
      allMatches(scope, candidate.selector).some((match) => rawText(match).trim() === '');
    const skipsBlanks = !hasGaps && readsText(options) && samples.some(hasBlanks);
    const selector = candidate.selector + (skipsBlanks ? NOT_BLANK : '');
    const lists = [];
    let [cost, passed] = [0, 0];
    for (const [index, sample] of samples.entries()) {
      const { scope, value } = sample;
      const matches = allMatches(scope, selector);
      const read = (at: number) => valueAt(matches[at] ?? null, options);
      const at = value.findIndex((item, at) => at >= matches.length || !givesBack(read(at), item));
      passed += at < 0 ? value.length : at;
      if (at >= 0 || (value.length === 0 && matches.length > 0)) {
        if (passed <= closest.passed) return null;
        const item = items[index]?.[at];
        const result = item ? read(at) : matches.map((_, at) => read(at));
        Object.assign(closest, { passed, item, miss: { sample: item ?? sample, selector, result } });
        return null;
      }
      cost = Math.max(cost, extentCost(matches, value.length, 'values'));
      lists.push(matches);
    }
    const results = [...lists, ...others.map((scope) => allMatches(scope, selector))]
      .flat()
      .map((match) => valueAt(match, options));
    if (results.includes(UNREADABLE)) cost += COST.unreadable;
    const optional = results.includes(null);
    cost += (skipsBlanks ? COST.trimmed : 0) + (optional && !hasGaps ? COST.moreItems : 0);
    return { selector, cost, optional };
  };

  let proposers = items
    .map((list) => list.filter((item) => item !== null))
    .flatMap((list) => list.filter((_, index) => index === 0 || index === list.length - 1))
    .slice(0, MOST_PROPOSERS);
  for (let retries = 0; retries <= MOST_RETRIES; retries++) {
    const proposals = proposers.map((item) =>
      propose(placesOf(item, lesson, true), item.scope, clues, 'item'),
    );
    const [winner] = best(proposals, judge);
    if (winner) return fieldOf('each', winner.selector, winner.options, winner.optional);
    if (!closest.item || proposers.includes(closest.item)) break;
    proposers = [closest.item];
  }
  throw noSelector(lesson, closest.miss);
}
