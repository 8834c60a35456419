// From places to fields worth trying, and from those to the best that pass.

import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { remembered } from '../../dom/walk.js';
import { COST, type Costed, cheapest } from '../costs.js';
import { describeJson } from '../describe/json.js';
import type { Clues } from '../describe/label-text.js';
import { describeMarkup, type Role } from '../describe/markup.js';
import { resembling } from '../describe/names.js';
import { gist } from '../equality.js';
import type { Lesson, Scope } from '../lesson.js';
import type { Place } from '../locate/places.js';
import type { ReadOptions } from '../reading.js';
import { situated } from './situation.js';

export interface Candidate extends Costed {
  readonly selector: string;
  readonly options: ReadOptions;
}

/** Candidates by a key that is the same on every page. */
export type Proposals = ReadonlyMap<string, Candidate>;

/** So many examples propose candidates. All of them judge. */
export const MOST_PROPOSERS = 4;
const MOST_PLACES = 40;
/** So many candidates of each round are run at most. */
const MOST_TRIALS = 1500;
/** The names of steps and attributes, which resemble a field's name only by chance. */
const SYNTAX = /:[a-z-]+|\[[\w-]+[*^$]?=/g;

export function cluesOf({ name, samples, data }: Lesson): Clues {
  const values = samples.filter(({ value }) => value !== null).map(({ value }) => JSON.stringify(value));
  return { data, resembles: resembling(name), varies: new Set(values).size > 1 };
}

/** The cheapest way to each field that might read one of the places. */
export function propose(places: readonly Place[], scope: Scope, clues: Clues, role: Role): Proposals {
  const inMarkup = (as: Role) => remembered((node: Node) => describeMarkup(node, scope, clues, as));
  const [asValue, asLabel] = [inMarkup(role), inMarkup('label')];
  const describe = ({ node, source, steps }: Place) => {
    if (node.kind === Kind.Json) return describeJson(node, source, scope, clues, role);
    return steps.startsWith(':following-text') ? asLabel(node) : asValue(node);
  };
  const isRelated = (text: string) => clues.resembles(text) && clues.resembles(text.replace(SYNTAX, ''));

  const proposals = new Map<string, Candidate>();
  for (const place of cheapest(situated(places), MOST_PLACES)) {
    const { steps, options } = place;
    const suffix = steps + JSON.stringify(options);
    const hasRelatedReading = isRelated(`${options.attribute ?? ''} ${options.regex ?? ''} ${steps}`);
    for (const { selector, cost: own, label } of describe(place)) {
      // Of the labels in one text, only the value's own is sure to be there with it.
      if (label && options.regex && !gist(options.regex).includes(gist(label))) continue;
      const cost = place.cost + own + (hasRelatedReading || isRelated(selector) ? 0 : COST.unrelated);
      const key = selector + suffix;
      if (cost >= (proposals.get(key)?.cost ?? Infinity)) continue;
      proposals.set(key, { selector: (selector || (steps && ':scope')) + steps, options, cost });
    }
  }
  return proposals;
}

/** Two rounds of candidates: those that every example proposes, which rest on template alone, then the rest. */
function* rounds(proposals: readonly Proposals[]): Generator<Candidate[]> {
  const [first = [], ...rest] = proposals;
  const shared = new Map<string, Candidate>();
  for (const [key, candidate] of first) {
    const cost = rest.reduce((sum, other) => sum + (other.get(key)?.cost ?? Infinity), candidate.cost);
    if (cost < Infinity) shared.set(key, { ...candidate, cost: cost / proposals.length });
  }
  yield cheapest([...shared.values()], MOST_TRIALS);
  const all = new Map(proposals.flatMap((proposal) => [...proposal]));
  for (const key of shared.keys()) all.delete(key);
  yield cheapest([...all.values()], MOST_TRIALS);
}

/**
 * The best few candidates, by their own cost and what `judge` adds to it. That gives `null` for one that fails.
 * Since it can only add, the search ends at the first candidate that costs too much by itself.
 */
export function best<Verdict extends Costed>(
  proposals: readonly Proposals[],
  judge: (candidate: Candidate) => Verdict | null,
  count = 1,
): (Candidate & Verdict)[] {
  let passed: (Candidate & Verdict)[] = [];
  for (const round of rounds(proposals)) {
    for (const candidate of round) {
      if (candidate.cost >= (passed[count - 1]?.cost ?? Infinity)) break;
      const verdict = judge(candidate);
      if (!verdict) continue;
      passed = cheapest(
        [...passed, { ...candidate, ...verdict, cost: candidate.cost + verdict.cost }],
        count,
      );
    }
    if (passed.some(({ cost }) => cost < COST.passingName)) break;
  }
  return passed;
}
