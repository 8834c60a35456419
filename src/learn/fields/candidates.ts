// From places to fields worth trying, and from those to the best that pass.

import { inherited } from '../../dom/inherited.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { isHidden } from '../../dom/visibility.js';
import { COST, type Costed, cheapest } from '../costs.js';
import type { Description } from '../describe/compounds.js';
import { describeJson } from '../describe/json.js';
import type { Clues } from '../describe/labels.js';
import { describeMarkup, type Role } from '../describe/markup.js';
import { resembling } from '../describe/names.js';
import type { Lesson, Scope } from '../lesson.js';
import type { Place } from '../locate/places.js';
import type { ReadOptions } from '../reading.js';

export interface Candidate extends Costed {
  readonly selector: string;
  readonly options: ReadOptions;
}

const MOST_PLACES = 40;
/** How many candidates of each round are run at most. */
const MOST_TRIALS = 1500;
const ASIDE =
  /(?:^|[\s_-])(?:nav|menu|(?:bread)?crumbs?|related|similar|recommend\w*|share|comments?|footer|modal|popup)(?:$|[\s_-])/i;

function isAside(node: Node): boolean {
  if (node.kind !== Kind.Html || /^(?:html|body|main|article)$/.test(node.name)) return false;
  return (
    /^(?:nav|aside|footer|select)$/.test(node.name) ||
    ASIDE.test(`${node.attribute('class')} ${node.attribute('id')}`)
  );
}

const asideAround = inherited<Node | null>(
  () => null,
  (above, node) => above ?? (isAside(node) ? node : null),
);

export function cluesOf({ name, samples, data }: Lesson): Clues {
  const varies =
    new Set(samples.filter(({ value }) => value !== null).map(({ value }) => JSON.stringify(value))).size > 1;
  return { data, resembles: resembling(name), varies };
}

function surroundingsCost(node: Node): number {
  if (node.kind === Kind.Json || /^(?:meta|link)$/.test(node.name)) return 0;
  return asideAround(node) || isHidden(node) ? COST.aside : 0;
}

/** The cheapest way to each field that might read one of the places, by a key that is the same on every page. */
export function propose(
  places: readonly Place[],
  scope: Scope,
  clues: Clues,
  role: Role,
): Map<string, Candidate> {
  const proposals = new Map<string, Candidate>();
  const described = new Map<Node, Map<string, Description[]>>();
  const placed = places.map((place) => ({ ...place, cost: place.cost + surroundingsCost(place.node) }));
  for (const { node, source, steps, options, cost } of cheapest(placed, MOST_PLACES)) {
    const own = steps.startsWith(':following-text') ? 'label' : role;
    const known = described.get(node) ?? new Map<string, Description[]>();
    const descriptions =
      known.get(own + source.selector) ??
      (node.kind === Kind.Json
        ? describeJson(node, source, scope, clues, own)
        : describeMarkup(node, scope, clues, own));
    described.set(node, known.set(own + source.selector, descriptions));
    const suffix = JSON.stringify(options);
    const isRelated = clues.resembles(`${options.attribute ?? ''} ${options.regex ?? ''} ${steps}`);
    for (const description of descriptions) {
      const selector = (description.selector || (steps && ':scope')) + steps;
      const total =
        cost + description.cost + (isRelated || clues.resembles(description.selector) ? 0 : COST.unrelated);
      const key = selector + suffix;
      if (total < (proposals.get(key)?.cost ?? Infinity))
        proposals.set(key, { selector, options, cost: total });
    }
  }
  return proposals;
}

/** Two rounds of candidates: those that every example proposes, which rest on template alone, then the rest. */
export function* rounds(proposals: readonly ReadonlyMap<string, Candidate>[]): Generator<Candidate[]> {
  const [first = new Map<string, Candidate>(), ...rest] = proposals;
  const shared = new Map<string, Candidate>();
  for (const [key, candidate] of first) {
    const cost = rest.reduce((sum, other) => sum + (other.get(key)?.cost ?? Infinity), candidate.cost);
    if (cost < Infinity) shared.set(key, { ...candidate, cost: cost / proposals.length });
  }
  yield cheapest([...shared.values()], MOST_TRIALS);
  const all = new Map(proposals.flatMap((proposal) => [...proposal]));
  yield cheapest(
    [...all].flatMap(([key, candidate]) => (shared.has(key) ? [] : [candidate])),
    MOST_TRIALS,
  );
}

/**
 * The best few candidates, by their own cost and what `judge` adds to it. That gives `null` for one that fails.
 * Since it can only add, the search ends at the first candidate that costs too much by itself.
 */
export function best<Verdict extends Costed>(
  proposals: readonly ReadonlyMap<string, Candidate>[],
  judge: (candidate: Candidate) => Verdict | null,
  count = 1,
): (Candidate & Verdict)[] {
  let passed: (Candidate & Verdict)[] = [];
  for (const round of rounds(proposals)) {
    for (const candidate of round) {
      if (candidate.cost >= (passed[count - 1]?.cost ?? Infinity)) break;
      const verdict = judge(candidate);
      if (verdict)
        passed = cheapest(
          [...passed, { ...candidate, ...verdict, cost: candidate.cost + verdict.cost }],
          count,
        );
    }
    if (passed.some(({ cost }) => cost < COST.passingName)) break;
  }
  return passed;
}
