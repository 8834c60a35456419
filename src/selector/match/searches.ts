// Searches that a query repeats from node after node. Each remembers what it saw, so the total stays linear.

import type { Node, Tree } from '../../dom/node.js';
import { scanElements, walk } from '../../dom/walk.js';
import type { Filter, Run, Test } from './types.js';

export type Link = (node: Node) => Node | null;

export const parentElement: Link = (node) => node.parentElement;
export const previousElement: Link = (node) => node.previousElement;
export const nextElement: Link = (node) => node.nextElement;

/** Finds the first node that passes the test, from `start` itself on along a chain of links. */
export function nearest(link: Link, test: Test): (start: Node | null, run: Run) => Node | null {
  const answers = () => new Map<Node, Node | null>();
  return (start, run) => {
    const known = run.memory(answers);
    const passed: Node[] = [];
    let node = start;
    while (node && !known.has(node) && !test(node, run)) {
      passed.push(node);
      node = link(node);
    }
    const found = node && known.has(node) ? (known.get(node) ?? null) : node;
    if (node) passed.push(node);
    for (const earlier of passed) known.set(earlier, found);
    return found;
  };
}

/**
 * What a search along a document found: nothing from `from` up to `to`.
 * At `to` there is a hit, or the search has ended.
 */
export class Stretch {
  private tree: Tree | null = null;
  private from = 0;
  private to = 0;
  /** Where the hit at `to` ends, or -1. */
  private hitEnd = -1;

  /** Whether a hit lies within a range. `search` gives the first one, and is asked only about new ground. */
  holds(
    tree: Tree,
    from: number,
    to: number,
    search: (from: number, to: number) => [number, number] | null,
  ): boolean {
    if (tree === this.tree && from >= this.from && from <= this.to) {
      if (this.hitEnd >= 0) return this.hitEnd <= to;
      if (to <= this.to) return false;
    }
    const hit = search(from, to);
    this.tree = tree;
    this.from = from;
    [this.to, this.hitEnd] = hit ?? [to, -1];
    return hit !== null;
  }
}

/** Tests whether any descendant element passes a filter. */
export function anyDescendant({ key, test }: Filter): Test {
  const stretch = () => new Stretch();
  const inRows: Test = ({ tree, row }, run) =>
    run.memory(stretch).holds(tree, row + 1, tree.storage.end(row), (from, to) => {
      const hit = scanElements(tree, from, to, key, (element) => test(element, run));
      return hit && [hit.row, hit.row + 1];
    });
  return (node, run) => {
    if (node.intact) return inRows(node, run);
    let found = false;
    walk(node, (child) => {
      found ||= child.isElement && (test(child, run) || (child.intact && inRows(child, run)));
      return !found && !child.intact;
    });
    return found;
  };
}
