import type { Node } from '../../dom/node.js';
import { Group, Piece } from '../../dom/views.js';
import { Candidates, countBefore } from './candidates.js';
import { countWhile, type NodeSet, slice } from './node-sets.js';
import { attributeFinder, nodeSieve, type Sieve } from './node-tests.js';
import { outlineOf } from './outline.js';
import type { Axis, NodeTest } from './syntax.js';

/** The nodes on an axis from one context, in document order. */
export type Reach = (context: Node) => NodeSet;

type Walk = (context: Node, candidates: Candidates, sieve: Sieve) => NodeSet;

const WALKS: Record<Exclude<Axis, 'attribute' | 'namespace'>, Walk> = {
  self: (node, _, { test }) => (test(node) ? [node] : []),
  parent: ({ parent }, _, { test }) => (parent && test(parent) ? [parent] : []),
  child: (node, candidates) => candidates.children(node),
  descendant: (node, candidates) => subtree(node, candidates, 1),
  'descendant-or-self': (node, candidates) => subtree(node, candidates, 0),
  ancestor: (node, candidates) => candidates.lineage(node.parent),
  'ancestor-or-self': (node, candidates) => candidates.lineage(node),
  'following-sibling': (node, candidates) => siblings(node, candidates, true),
  'preceding-sibling': (node, candidates) => siblings(node, candidates, false),
  following,
  preceding,
};

/** Whether positions on the axis count backwards through the document. */
export function isReverse(axis: Axis): boolean {
  return axis.startsWith('ancestor') || axis.startsWith('preceding');
}

/** Compiles an axis with its node test, and a `condition` that each node must meet as well. */
export function reachOf(axis: Axis, test: NodeTest, condition: Sieve['test'] | null): Reach {
  if (axis === 'attribute' || axis === 'namespace') {
    const find = attributeFinder(axis, test);
    return condition ? (node) => find(node).filter(condition) : find;
  }
  const plain = nodeSieve(test);
  const sieve: Sieve = condition
    ? { key: plain.key, test: (node) => plain.test(node) && condition(node), costly: true }
    : plain;
  const candidates = new Candidates(sieve);
  const walk = WALKS[axis];
  return (node) => walk(node, candidates, sieve);
}

function subtree(node: Node, candidates: Candidates, skipped: number): NodeSet {
  const outline = outlineOf(node);
  const place = outline.place(node);
  return candidates.within(outline, place + skipped, outline.end(place));
}

function siblings(node: Node, candidates: Candidates, later: boolean): NodeSet {
  if (!node.parent || node instanceof Group || node instanceof Piece) return [];
  const outline = outlineOf(node);
  const all = candidates.children(node.parent);
  const split = countBefore(all, outline, outline.place(node) + Number(later));
  return later ? slice(all, split, all.length) : slice(all, 0, split);
}

/** An attribute, like any piece of text, stands between its element and the content of that. */
function anchorOf(node: Node): Node {
  return (node instanceof Piece && node.parent) || node;
}

function following(node: Node, candidates: Candidates): NodeSet {
  const anchor = anchorOf(node);
  const outline = outlineOf(anchor);
  const place = outline.place(anchor);
  return candidates.within(
    outline,
    anchor === node ? outline.end(place) : place + 1,
    outline.end(outline.top(anchor)),
  );
}

/** All that starts before the node but its ancestors, which are stepped over by counting them. */
function preceding(node: Node, candidates: Candidates): NodeSet {
  const anchor = anchorOf(node);
  const outline = outlineOf(anchor);
  const earlier = candidates.within(outline, outline.top(anchor), outline.place(anchor));
  if (earlier.length === 0) return [];
  const lineage = candidates.lineage(anchor.parent);
  // A group's ancestors are no part of it.
  const outside = outline.tree ? 0 : candidates.lineage(outline.node(0).parent).length;
  const ancestors = slice(lineage, outside, lineage.length);
  const othersBefore = (ancestor: Node, depth: number) =>
    countBefore(earlier, outline, outline.place(ancestor)) - depth;
  return {
    length: earlier.length - ancestors.length,
    at: (index) =>
      earlier.at(index + countWhile(ancestors, (ancestor, depth) => othersBefore(ancestor, depth) <= index)),
  };
}
