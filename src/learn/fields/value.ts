// Learns a field that holds one text or number.

import type { Node } from '../../dom/node.js';
import { COST } from '../costs.js';
import { givesBack, type Scalar } from '../equality.js';
import type { Lesson, Sample, Scope } from '../lesson.js';
import { fieldOf, type Learned } from '../reading.js';
import { best, type Candidate, cluesOf, MOST_PROPOSERS, propose } from './candidates.js';
import { type Miss, noSelector, placesOf } from './failures.js';
import { allMatches, firstMatch, UNREADABLE, valueAt } from './trial.js';

const MOST_RIVALS = 8;

/** What it costs that a selector matches more than the one node which is read. */
export function rivalsCost(scope: Scope, { selector, options }: Candidate): number {
  const [first, ...rest] = allMatches(scope, selector);
  if (!first || rest.length === 0) return 0;
  const value = valueAt(first, options);
  if (rest.length <= MOST_RIVALS && rest.every((node) => valueAt(node, options) === value))
    return COST.repeated;
  const areSiblings = rest.every(({ parent }) => parent !== null && parent === first.parent);
  return areSiblings ? COST.firstOfSiblings : COST.firstOfMany;
}

const isFigure = (value: unknown) =>
  typeof value === 'string' && /\d/.test(value) && !/\p{L}{4}/u.test(value);

/** Whether, in a row without an example, it reads another field's node, or a figure where the examples have words. */
function readsNeighbour({ samples, others, taken }: Lesson, { selector, options }: Candidate): boolean {
  const matchIn = (scope: Scope) => firstMatch(scope, selector);
  const isTaken = (match: Node | null) => match !== null && taken?.has(match) === true;
  const isShared = samples.some(({ scope }) => isTaken(matchIn(scope)));
  const hasFigures = samples.some(({ value }) => isFigure(value));
  return others
    .map(matchIn)
    .some((match) => (!isShared && isTaken(match)) || (!hasFigures && isFigure(valueAt(match, options))));
}

export function learnValue(lesson: Lesson<Scalar | null>): Learned {
  const { samples, others } = lesson;
  const clues = cluesOf(lesson);
  const proposals = samples
    .filter((sample): sample is Sample<Scalar> => sample.value !== null)
    .map((sample) => ({ scope: sample.scope, places: placesOf(sample, lesson) }))
    .slice(0, MOST_PROPOSERS)
    .map(({ scope, places }) => propose(places, scope, clues, 'value'));
  const closest: { passed: number; miss?: Miss } = { passed: -1 };

  const [winner] = best(proposals, (candidate) => {
    const { selector, options } = candidate;
    const read = (scope: Scope) => valueAt(firstMatch(scope, selector), options);
    const passed = samples.findIndex(({ scope, value }) => !givesBack(read(scope), value));
    const sample = samples[passed];
    if (sample) {
      if (passed > closest.passed)
        Object.assign(closest, { passed, miss: { sample, selector, result: read(sample.scope) } });
      return null;
    }
    const results = others.map(read);
    const absent = results.filter((result) => result === null).length;
    const scopes = [...samples.map(({ scope }) => scope), ...others].slice(0, MOST_RIVALS);
    const rivals = Math.max(...scopes.map((scope) => rivalsCost(scope, candidate)));
    const optional = absent > 0 || samples.some(({ value }) => value === null);
    const elsewhere =
      (absent && (COST.absent * absent) / others.length) +
      (results.includes(UNREADABLE) ? COST.unreadable : 0) +
      (readsNeighbour(lesson, candidate) ? COST.neighbour : 0);
    return { cost: rivals + elsewhere, optional };
  });
  if (winner) return fieldOf('selector', winner.selector, winner.options, winner.optional);
  throw noSelector(lesson, closest.miss);
}
