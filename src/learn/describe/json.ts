// Selectors for a member of JSON, from the keys that lead to it.

import type { Node } from '../../dom/node.js';
import { rawText } from '../../dom/text.js';
import { jsonKind } from '../../read/json-value.js';
import { COST, cheapest } from '../costs.js';
import { gist } from '../equality.js';
import type { Scope, Source } from '../lesson.js';
import { around, type Description, tagOf } from './compounds.js';
import type { Clues } from './label-text.js';
import type { Role } from './markup.js';
import { nameCost } from './names.js';
import { positionOf } from './paths.js';
import { stepString } from './syntax.js';

const MOST_LEVELS = 40;
/** Of a long path, this many of the last keys are tried alone. */
const LONGEST_TAIL = 4;
const MOST_PATHS = 12;
const MOST_MEMBERS = 20;
/** The items of a member that is an array, or else the member itself. */
const ONE_OR_MANY = ':either(> item; /[json-kind!=array])';
/** Keys whose value says what the object around them is. */
const KIND_KEY = /^(?:name|label|key|type|kind|title|propertyid|__typename|code|slug)$/;

/** The ways to pick an item of an array: by a member that labels it, by position, or not at all. */
function itemSteps(
  item: Node,
  next: Node | undefined,
  scope: Scope,
  clues: Clues,
  role: Role,
): Description[] {
  const any = { selector: 'item', cost: 0 };
  const position = positionOf(item, scope);
  if (!position || (role === 'item' && !next)) return [any];
  const labels = item.children
    .slice(0, MOST_MEMBERS)
    .filter((member) => member !== next && KIND_KEY.test(member.name) && jsonKind(member) === 'string')
    .map((member) => ({ member, text: rawText(member) }))
    .filter(({ text }) => /^\D{1,40}$/.test(text) && !clues.data.has(gist(text)))
    .map(({ member, text }) => ({
      selector: `item:has(> ${tagOf(member)}:text-is(${stepString(text)}))`,
      cost:
        clues.resembles(text) || clues.varies || next?.name === 'value' ? COST.step * 2 : COST.repeatedText,
    }));
  return [any, ...labels, { selector: `item${position}`, cost: COST.position }];
}

/** A key that is an id, as in `{ "Product:4821": {…} }`, is another on each page. */
function keySteps(member: Node, key: string, clues: Clues): Description[] {
  const isPassing = nameCost(key, clues.data) === COST.passingName || member.name.startsWith('node-');
  const named = { selector: tagOf(member), cost: isPassing ? COST.passingName : 0 };
  return isPassing ? [{ selector: '*', cost: COST.step }, named] : [named];
}

export function describeJson(
  node: Node,
  source: Source,
  scope: Scope,
  clues: Clues,
  role: Role,
): Description[] {
  // In structured data, any member may be one value on this page and an array on the next.
  const mayBeArray = source.selector.startsWith(':structured-data');
  const found: Description[] = [];
  const member = node.has('key') ? node : node.parent;
  const isEither =
    mayBeArray && member?.has('key') && (role === 'item' || (member !== node && !node.previousElement));
  /** The paths from `at` down to the node, each beginning with its combinator. */
  let tails: Description[] = [{ selector: isEither ? ONE_OR_MANY : '', cost: 0 }];
  let at = isEither ? member : node;
  let below: Node | undefined;
  for (let [level, keys] = [0, 0]; at && at !== source.root && level < MOST_LEVELS; level++) {
    const key = at.attribute('key');
    const steps = key === null ? itemSteps(at, below, scope, clues, role) : keySteps(at, key, clues);
    const paths = steps.flatMap(({ selector, cost }) => around(tails, selector, '', cost + COST.jsonLevel));
    // One key alone may turn up anywhere in another page's data.
    if (key !== null && steps.length === 1 && ++keys <= LONGEST_TAIL) {
      found.push(...around(paths, `${source.selector} `, '', keys === 1 ? COST.step * 3 : COST.step));
    }
    const isNested = mayBeArray && key !== null && at.parent !== source.root;
    const loose = isNested ? around(paths, ' ', '', -COST.level) : [];
    const skipping = key === null ? tails.filter(({ selector }) => /^ [^>]/.test(selector)) : [];
    tails = cheapest([...around(paths, ' > ', ''), ...loose, ...skipping], MOST_PATHS);
    [at, below] = [at.parent, at];
  }
  if (at === source.root) found.push(...around(tails, source.selector, ''));
  return found.map(({ selector, cost }) => ({ selector: selector.trim(), cost: cost + COST.name }));
}
