// Selectors for a member of JSON, from the keys that lead to it.

import type { Node } from '../../dom/node.js';
import { rawText } from '../../dom/text.js';
import { jsonKind } from '../../read/json-value.js';
import { COST } from '../costs.js';
import { gist } from '../equality.js';
import type { Scope, Source } from '../lesson.js';
import { type Description, positionOf, tagOf } from './compounds.js';
import type { Clues } from './labels.js';
import type { Role } from './markup.js';
import { nameCost } from './names.js';
import { stepString } from './syntax.js';

const MOST_KEYS = 40;
/** Of a long path, this many of the last keys are tried alone. */
const LONGEST_TAIL = 4;
const MOST_PATHS = 12;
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
  const position = positionOf(item, scope);
  const labels = item.children
    .slice(0, 20)
    .filter((member) => member !== next && KIND_KEY.test(member.name) && jsonKind(member) === 'string')
    .map((member) => ({ member, text: rawText(member) }))
    .filter(({ text }) => /^\D{1,40}$/.test(text) && !clues.data.has(gist(text)))
    .map(({ member, text }) => ({
      selector: `item:has(> ${tagOf(member)}:text-is(${stepString(text)}))`,
      cost:
        clues.resembles(text) || clues.varies || next?.name === 'value' ? COST.step * 2 : COST.repeatedText,
    }));
  const placed =
    position && (role !== 'item' || next) ? [{ selector: `item${position}`, cost: COST.position }] : [];
  return [{ selector: 'item', cost: 0 }, ...(position ? labels : []), ...placed];
}

export function describeJson(
  node: Node,
  source: Source,
  scope: Scope,
  clues: Clues,
  role: Role,
): Description[] {
  const found: Description[] = [];
  const add = (combinator: string, { selector, cost }: Description) =>
    found.push({ selector: `${source.selector}${combinator}${selector}`.trim(), cost: cost + COST.name });
  let tails: Description[] = [{ selector: '', cost: 0 }];
  let below: Node | undefined;
  let keys = 0;
  let at: Node | null = node;
  for (; at && at !== source.root && keys < MOST_KEYS; below = at, at = at.parent) {
    const isItem = at.attribute('key') === null;
    const cost = isItem ? 0 : nameCost(at.attribute('key') ?? '', clues.data);
    const steps = isItem
      ? itemSteps(at, below, scope, clues, role)
      : cost === COST.passingName || /^node-/.test(at.name)
        ? [
            { selector: '*', cost: COST.step },
            { selector: tagOf(at), cost: COST.passingName },
          ]
        : [{ selector: tagOf(at), cost: 0 }];
    tails = steps
      .flatMap((step) =>
        tails.map((tail) => ({
          selector: tail.selector ? `${step.selector} > ${tail.selector}` : step.selector,
          cost: step.cost + tail.cost + COST.level,
        })),
      )
      .sort((a, b) => a.cost - b.cost)
      .slice(0, MOST_PATHS);
    if (!isItem) keys++;
    // One key alone may turn up anywhere in another page's data.
    const looseness = keys === 1 ? COST.step * 3 : COST.step;
    if (keys <= LONGEST_TAIL && keys > 0)
      for (const tail of tails) add(' ', { ...tail, cost: tail.cost + looseness });
  }
  if (at === source.root) for (const tail of tails) add(tail.selector ? ' > ' : '', tail);
  return found;
}
