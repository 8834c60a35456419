// From a stretch of text to the elements and steps that give it, or give it with something around it.

import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { COST, type Costed } from '../costs.js';
import { namesOf, tagOf } from '../describe/compounds.js';
import type { Scope } from '../lesson.js';
import { pageText, type Stretch } from '../page-text.js';

export interface Holder extends Costed {
  readonly node: Node;
  readonly steps: string;
  /** Whether the value may be cut out of its text. Otherwise it must be all of it. */
  readonly mayCut: boolean;
}

const MOST_WRAPPERS = 4;
/** A value is not cut out of a text that is longer than it by more than this. */
const MOST_SURPLUS = 1000;

function elementBeside(text: Node, side: 'previousSibling' | 'nextSibling'): Node | null {
  let node = text[side];
  while (node && !node.isElement) node = node[side];
  return node;
}

/** A step that leaves out the elements around a stretch. There is none if bare text stands there too. */
function withoutSurplus(element: Node, [first, last]: Stretch, data: ReadonlySet<string>): string | null {
  const text = pageText(element.tree);
  const names = new Set<string>();
  for (const [end, side] of [
    [first, 'previousSibling'],
    [last, 'nextSibling'],
  ] as const) {
    for (let inner: Node | null = end; inner && inner !== element; inner = inner.parent) {
      for (let other = inner[side]; other; other = other[side]) {
        if (text.lengthOf(other) === 0) continue;
        if (!other.isElement) return null;
        const [name] = namesOf(other, data);
        names.add(name && name.cost < COST.passingName ? name.selector : tagOf(other));
        if (names.size > 3) return null;
      }
    }
  }
  return names.size === 0 ? null : `:without-subnodes(${[...names].join(', ')})`;
}

export function holdersOf(
  stretch: Stretch,
  scope: Scope,
  data: ReadonlySet<string>,
  isTyped: boolean,
): Holder[] {
  const [first, last] = stretch;
  const { storage } = first.tree;
  const text = pageText(first.tree);
  let element = first.parent;
  while (element && storage.end(element.row) <= last.row) element = element.parent;
  if (!element) return [];
  if (element.kind === Kind.Json)
    return first === last ? [{ node: element, steps: '', mayCut: true, cost: 0 }] : [];

  const found: Holder[] = [];
  const own = text.lengthOf(first) + (first === last ? 0 : text.lengthOf(last));
  const length = text.lengthOf(element);
  const isShort = first !== last || length <= own + MOST_SURPLUS;
  let aroundLink = 0;
  let node: Node | null = element;
  for (let level = 0; node && isShort && level < MOST_WRAPPERS && scope.holds(node); level++) {
    const surplus = text.lengthOf(node) - length;
    if (surplus > MOST_SURPLUS) break;
    const cost = (/^h\d$/.test(node.name) ? 0 : aroundLink) + (surplus > 0 ? COST.step : 0);
    // A number may go on in the next element, and the other steps may need the element around.
    if (surplus === 0 || (isTyped && surplus < 20))
      found.push({ node, steps: '', mayCut: surplus === 0 && level < 2, cost });
    const steps = withoutSurplus(node, stretch, data);
    if (steps) found.push({ node, steps, mayCut: false, cost: COST.trimmed + COST.step + level * COST.step });
    if (node.name === 'a') aroundLink = COST.aroundLink;
    node = node.parentElement;
  }
  if (first.parent !== element || last.parent !== element || !element.firstElement) return found;

  const [before, after] = [elementBeside(first, 'previousSibling'), elementBeside(last, 'nextSibling')];
  if (before && scope.holds(before))
    found.push({ node: before, steps: ':following-text', mayCut: true, cost: COST.textBeside });
  if (after && scope.holds(after))
    found.push({ node: after, steps: ':previous-text', mayCut: false, cost: COST.textBeside + COST.step });
  if (isShort) found.push({ node: element, steps: ':first-level-text', mayCut: true, cost: COST.trimmed });
  return found;
}
