// Judges whether the matches of a selector are the list that an example begins.

import { headingRank } from '../../dom/headings.js';
import type { Node } from '../../dom/node.js';
import { Kind, NONE } from '../../dom/storage.js';
import { COST } from '../costs.js';
import { classesOf } from '../describe/compounds.js';
import { nameCost } from '../describe/names.js';

/** An example with more items than this is likely to be the whole list. */
const FIRST_FEW = 3;
const MOST_COMPARED = 200;
const NO_DATA: ReadonlySet<string> = new Set();

function kindsOf(node: Node): string[] {
  return classesOf(node).filter((name) => nameCost(name, NO_DATA) <= COST.vagueName);
}

function isAlike(a: Node, b: Node): boolean {
  if (a.name !== b.name) return false;
  if (a.attribute('class') === b.attribute('class')) return true;
  const [ours, theirs] = [kindsOf(a), kindsOf(b)];
  return ours.length === 0 || ours.some((name) => theirs.includes(name));
}

/** Whether two nodes have the same kind of place in the page: they are alike, and so are their ancestors. */
function isPeer(item: Node, other: Node): boolean {
  const isNamed = kindsOf(item).length > 0;
  let [a, b]: (Node | null)[] = [item, other];
  for (; a && b && a !== b; a = a.parent, b = b.parent) {
    if (!isAlike(a, b)) return false;
    // Plain items under another heading are another list.
    const heading = b !== other && b.previousElement;
    if (!isNamed && heading && headingRank(heading) > 0 && a.parent === b.parent) return false;
  }
  return a === b;
}

/** The stored node that a match stands for. */
function storedOf(node: Node): Node {
  if (node.row !== NONE) return node;
  return (node.kind === Kind.Group && node.firstElement?.original) || node.parent || node;
}

/** Whether the page goes on, after the last match, with another item of that kind. */
function stopsShort(first: Node, last: Node): boolean {
  let [start, end]: (Node | null)[] = [first, last];
  for (let level = 0; level < 3 && start && end && (level === 0 || start !== end); level++) {
    const next = end.nextElement;
    if (next && isAlike(end, next) && start.parent === end.parent) return true;
    [start, end] = [start.parent, end.parent];
  }
  return false;
}

/** Whether an element closes between the example's last item and the next match, as the end of a list does. */
function endsBlock(matches: readonly Node[], given: number): boolean {
  const [before, last, next] = matches.slice(Math.max(given - 2, 0), given + 1).map(storedOf);
  if (given < 2 || !before || !last || !next || before.tree !== next.tree) return false;
  const { storage } = last.tree;
  let block: Node | null = before;
  while (block && storage.end(block.row) <= last.row) block = block.parent;
  return block !== null && storage.end(block.row) <= next.row;
}

/** What it costs that a selector matches these nodes, when the example gives the first `given` of them. */
export function extentCost(matches: readonly Node[], given: number, kind: 'values' | 'rows'): number {
  const [first, last] = [matches[0], matches.at(-1)];
  const isLong = given > FIRST_FEW;
  if (!first || !last || (isLong && matches.length === given)) return 0;
  const models = matches.slice(0, Math.min(given, FIRST_FEW)).map(storedOf);
  const extra = matches.slice(given, given + MOST_COMPARED).concat(matches.length > given ? [last] : []);
  const isStrange = extra.some((node) => !models.some((model) => isPeer(model, storedOf(node))));
  // The rows of a grid close after every few cards, so that says nothing about a listing.
  const isClosed = kind === 'values' && endsBlock(matches, given);
  if (isLong && (isStrange || isClosed)) return COST.pastTheEnd;
  if (isStrange) return COST.strangeItems;
  const isShort = last.row !== NONE && stopsShort(first, last);
  return (isLong || isClosed ? COST.moreItems : 0) + (isShort ? COST.fewerItems : 0);
}
