// The ways down from an ancestor to an element.

import type { Node } from '../../dom/node.js';
import { remembered } from '../../dom/walk.js';
import { COST } from '../costs.js';
import type { Scope } from '../lesson.js';
import { type Description, tagOf } from './compounds.js';

/** A list repeats at one of this many levels above its value. */
const ITEM_REACH = 4;

/** For each child of a node, how many before it have its name. They are counted once, for lists may be long. */
const countsIn = remembered((parent: Node) => {
  const seen = new Map<string, number>();
  const before = new Map<Node, number>();
  for (const child of parent.children) {
    const count = seen.get(child.name) ?? 0;
    before.set(child.original, count);
    seen.set(child.name, count + 1);
  }
  return { before, total: seen };
});

/** The step that tells an element from its siblings of the same tag, or nothing if it has none. */
export function positionOf(node: Node, scope: Scope): string {
  if (!node.parent) return '';
  const { before, total } = countsIn(node.parent === scope.top ? scope.node : node.parent);
  const index = before.get(node);
  if (total.get(node.name) === 1) return '';
  return index ? `:nth-of-type(${index + 1})` : ':first-of-type';
}

/** The chains of children that lead down through `nodes`, the lowest first. That of an item leaves one position open. */
export function chains(nodes: readonly Node[], scope: Scope, isItem: boolean): Description[] {
  const positions = nodes.map((node) => positionOf(node, scope));
  const chain = (used: readonly string[], extra = 0): Description => ({
    selector: nodes
      .map((node, level) => tagOf(node) + used[level])
      .reverse()
      .join(' > '),
    cost: COST.innerTag + nodes.length * COST.step + used.filter(Boolean).length * COST.position + extra,
  });
  if (isItem) {
    const repeating = positions.slice(0, ITEM_REACH).flatMap((position, level) => (position ? [level] : []));
    const open = repeating.map((level) => chain(positions.with(level, '')));
    return positions[0] ? open : [...open, chain(positions)];
  }
  const [position] = positions;
  if (!position) return [chain(positions)];
  const isLast = nodes[0]?.nextElement?.name !== nodes[0]?.name;
  // Where a row lacks a part, the one after it moves up and is the last.
  const other = isLast ? ':last-of-type' : `${position}:not(:last-of-type)`;
  return [chain(positions), chain(positions.with(0, other), isLast ? COST.level : COST.step)];
}
