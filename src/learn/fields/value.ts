// Learns a field that holds one text or number.

import type { Node } from '../../dom/node.js';
import { COST } from '../costs.js';
import { givesBack, type Scalar } from '../equality.js';
import type { Lesson, Sample, Scope } from '../lesson.js';
import { locate, type Place } from '../locate/places.js';
import { fieldOf, type Learned } from '../reading.js';
import { best, type Candidate, cluesOf, propose } from './candidates.js';
import { failure, type Miss, noSelector, notFound } from './failures.js';
import { allMatches, firstMatch, UNREADABLE, valueAt } from './trial.js';

/** So many examples propose candidates. All of them judge. */
export const MOST_PROPOSERS = 4;
const MOST_RIVALS = 8;

/** What it costs that a selector matches more than the one node which is read. */
export function rivalsCost(scope: Scope, { selector, options }: Candidate): number {
  const [first, ...rest] = allMatches(scope, selector) as [Node?, ...Node[]];
  if (!first || rest.length === 0) return 0;
  const value = valueAt(first, options);
  const rivals = rest.slice(0, MOST_RIVALS).filter((node) => valueAt(node, options) !== value);
  if (rivals.length === 0 && rest.length <= MOST_RIVALS) return COST.repeated;
  return rest.every(({ parent }) => parent !== null && parent === first.parent)
    ? COST.firstOfSiblings
    : COST.firstOfMany;
}

export function placesOf(sample: Sample<Scalar>, lesson: Lesson, isItem = false): Place[] {
  const places = locate(sample.value, sample.scope, lesson, isItem);
  if (places.length === 0) throw notFound(sample, lesson);
  return places;
}

export function learnValue(lesson: Lesson<Scalar | null>): Learned {
  const { samples, others } = lesson;
  const clues = cluesOf(lesson);
  const proposals = samples
    .filter((sample): sample is Sample<Scalar> => sample.value !== null)
    .map((sample) => ({ scope: sample.scope, places: placesOf(sample, lesson) }))
    .slice(0, MOST_PROPOSERS)
    .map(({ scope, places }) => propose(places, scope, clues, 'value'));
  const closest: { miss: Miss | null; unreadable?: Candidate & { scope: Scope } } = { miss: null };

  const [winner] = best(proposals, (candidate) => {
    const { selector, options } = candidate;
    const read = (scope: Scope) => valueAt(firstMatch(scope, selector), options);
    for (const [index, { scope, value }] of samples.entries()) {
      const result = read(scope);
      if (givesBack(result, value)) continue;
      if (index > (closest.miss?.index ?? -1)) closest.miss = { index, selector, result };
      return null;
    }
    const results = others.map(read);
    const scope = others[results.indexOf(UNREADABLE)];
    if (scope) {
      closest.unreadable ??= { ...candidate, scope };
      return null;
    }
    // A regex must not pass for the better field by picking one end of a range.
    if (
      closest.unreadable &&
      options.regex &&
      !closest.unreadable.options.regex &&
      !/\p{L}{2}/u.test(options.regex)
    )
      return null;
    const absent = results.filter((result) => result === null).length;
    const scopes = [...samples.map(({ scope }) => scope), ...others.slice(0, MOST_RIVALS)];
    const rivals = Math.max(...scopes.map((scope) => rivalsCost(scope, candidate)));
    const optional = absent > 0 || samples.some(({ value }) => value === null);
    return { cost: rivals + (absent && (COST.absent * absent) / others.length), optional };
  });
  if (winner) return fieldOf('selector', winner.selector, winner.options, winner.optional);
  if (!closest.unreadable) throw noSelector(lesson, closest.miss);
  const { scope, selector, options } = closest.unreadable;
  const text = valueAt(firstMatch(scope, selector), { attribute: options.attribute });
  throw failure(
    { ...(samples[0] as Sample), scope },
    `\`${selector}\` gives the examples, but elsewhere it finds ${JSON.stringify(text)}, which is not one ${options.type}.\nGive the examples as text, to read it as text.`,
  );
}
