import type { Node } from '../../dom/node.js';
import { NONE } from '../../dom/storage.js';
import { View } from '../../dom/views.js';

const byRow = (a: Node, b: Node) => a.row - b.row;

/**
 * Puts the nodes of each document in document order, without duplicates. Documents, and made nodes,
 * stay in the order in which they first appear.
 */
export function inDocumentOrder(nodes: readonly Node[]): readonly Node[] {
  if (isAscending(nodes)) return nodes;
  const { tree } = nodes[0] as Node;
  if (nodes.every((node) => node.tree === tree && !(node instanceof View))) {
    return nodes.toSorted(byRow).filter((node, at, sorted) => at === 0 || node !== sorted[at - 1]);
  }
  const runs = new Map<object, Node[]>();
  for (const node of distinct(nodes)) {
    const owner = node.row === NONE ? node.original : node.tree;
    const run = runs.get(owner);
    if (run) run.push(node);
    else runs.set(owner, [node]);
  }
  return [...runs.values()].flatMap((run) => run.sort(byRow));
}

/** Drops the nodes that are listed already, also as seen from another group. */
export function distinct(nodes: readonly Node[]): Node[] {
  const seen = new Set<Node>();
  return nodes.filter(({ original }) => !seen.has(original) && seen.add(original));
}

function isAscending(nodes: readonly Node[]): boolean {
  let previous: Node | undefined;
  for (const node of nodes) {
    if (previous && (node.tree !== previous.tree || node.row <= previous.row || previous.row === NONE)) {
      return false;
    }
    previous = node;
  }
  return true;
}
