import type { Node } from '../dom/node.js';
import type { LearnOptions } from '../page/finder.js';
import { checkOptions } from '../support/options.js';
import { stepString } from './describe/syntax.js';
import { gist, givesBack, type Scalar, squeezed } from './equality.js';
import { best, cluesOf, propose } from './fields/candidates.js';
import { firstMatch, valueAt } from './fields/trial.js';
import { rivalsCost } from './fields/value.js';
import { LEARN_RULES } from './learn.js';
import { Scope } from './lesson.js';
import { locate, type Place } from './locate/places.js';

const MOST_SELECTORS = 5;
/** More are ranked than are listed, so that the list is not one selector in five spellings. */
const MOST_RANKED = 25;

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

/** Leaves out each selector that only adds to a better one, or cuts the same text with another regex. */
function alternatives(selectors: readonly string[]): string[] {
  const bare = selectors.map((selector) => selector.replaceAll(' > ', ' ').replace(/:capture\(.*/s, ''));
  const addsTo = (longer: string, better: string) =>
    longer.endsWith(better) && (longer === better || /^\W/.test(better) || longer.endsWith(` ${better}`));
  return selectors.filter((_, at) => !bare.slice(0, at).some((better) => addsTo(bare[at] as string, better)));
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
  const proposals = propose(locate(value, scope, lesson).map(inSteps), scope, cluesOf(lesson), 'value');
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
  return alternatives(ranked.map(({ selector }) => selector || ':scope')).slice(0, MOST_SELECTORS);
}
