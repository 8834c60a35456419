import type { Node } from '../dom/node.js';
import type { LearnOptions } from '../page/finder.js';
import { checkOptions } from '../support/options.js';
import { COST } from './costs.js';
import { stepString } from './describe/syntax.js';
import { gist, givesBack, type Scalar, squeezed } from './equality.js';
import { best, type Candidate, cluesOf, propose } from './fields/candidates.js';
import { firstMatch, valueAt } from './fields/trial.js';
import { rivalsCost } from './fields/value.js';
import { LEARN_RULES } from './learn.js';
import { Scope } from './lesson.js';
import { locate, type Place } from './locate/places.js';

const MOST_SELECTORS = 5;
/** More are ranked than are listed, so that the list is not one selector in five spellings. */
const MOST_RANKED = 25;
/** An alternative that costs this much more than the best is none that a person would choose. */
const MOST_DEARER = 3;
const DATA_SOURCE = /^:(?:structured-data|page-state)(?:\(\w+\))?/g;
const GROUND = /[.#][\p{L}\p{N}_-]+|'.+?'|\[.+?\]|\b(?:h[1-6]|title|time|address)\b/gu;

/** Nobody cuts a value out of an attribute, such as a link's address, when the page shows it. */
function plainest(places: readonly Place[]): readonly Place[] {
  if (places.every(({ options }) => options.attribute)) return places;
  return places.filter(({ options }) => !(options.attribute && options.regex));
}

/** The same place with steps in place of options, as far as there are steps for them. */
function inSteps(place: Place): Place {
  const { attribute, regex, ...rest } = place.options;
  const isLink = rest.type === 'url' || rest.type === 'image';
  const steps = [
    place.steps,
    attribute === undefined ? '' : `:find-attribute(${stepString(attribute)})`,
    regex === undefined ? '' : `:capture(${stepString(regex)})`,
    rest.type === 'image' ? ':image-url' : '',
    rest.type === 'url' ? (attribute === undefined ? ':link-url' : ':make-absolute') : '',
  ];
  return { ...place, steps: steps.join(''), options: isLink ? {} : rest };
}

/** What a selector rests on: its source of data, or else its names, labels and telling tags. */
function groundsOf(selector: string): string[] {
  const path = selector.replace(/:(?:capture|find-attribute)\(.*/s, '');
  const source = path.match(DATA_SOURCE);
  const names = path.match(GROUND);
  // Two ancestors of the same bare tag are hardly two ways to it.
  return source ?? (names ? [...names, path.slice(path.lastIndexOf(' ') + 1)] : []);
}

/** The best, and those nearly as good that would outlast it, since they rest on something else. */
function alternatives([first, ...rest]: readonly Candidate[]): Candidate[] {
  if (!first) return [];
  const found = [first];
  const used = new Set(groundsOf(first.selector));
  const limit = Math.min(first.cost + MOST_DEARER, COST.doubtfulText);
  for (const candidate of rest.filter(({ cost }) => cost < limit)) {
    const grounds = groundsOf(candidate.selector);
    if (grounds.length === 0 || grounds.some((ground) => used.has(ground))) continue;
    found.push(candidate);
    for (const ground of grounds) used.add(ground);
  }
  return found;
}

/** The best selectors that lead from a node to a value. */
export function findSelectors(node: Node, value: Scalar, options: LearnOptions = {}): string[] {
  checkOptions('findSelectors', options, LEARN_RULES);
  if (typeof value === 'string' ? squeezed(value) === '' : !Number.isFinite(value)) {
    throw new TypeError('findSelectors needs a text that is not blank, or a finite number.');
  }
  const scope = new Scope(node, 0);
  const data = new Set([gist(String(value))]);
  const lesson = {
    name: '',
    samples: [{ scope, value, path: '' }],
    others: [],
    from: options.from ?? 'both',
    data,
  };
  const places = plainest(locate(value, scope, lesson)).map(inSteps);
  const proposals = propose(places, scope, cluesOf(lesson), 'value');
  const ranked = best(
    [proposals],
    (candidate) => {
      const match = firstMatch(scope, candidate.selector);
      return givesBack(valueAt(match, candidate.options), value)
        ? { cost: rivalsCost(scope, candidate) }
        : null;
    },
    MOST_RANKED,
  );
  return alternatives(ranked)
    .slice(0, MOST_SELECTORS)
    .map(({ selector }) => selector || ':scope');
}
