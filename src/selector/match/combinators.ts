import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { View } from '../../dom/views.js';
import { scanChildren, scanElements, walk } from '../../dom/walk.js';
import { inDocumentOrder } from './order.js';
import type { Combinator, Filter, Run, Stage } from './types.js';

/** Each moves from a whole list and keeps what passes the filter, visiting no node twice. */
export const COMBINATORS: Record<Combinator, (filter: Filter) => Stage> = {
  ' ': (filter) => (nodes, run, limit) =>
    nodes.some((node) => node instanceof View)
      ? descendantsOfViews(nodes, filter, run)
      : descendants(inDocumentOrder(nodes), filter, run, limit),

  '>':
    ({ key, test }) =>
    (nodes, run) => {
      const found: Node[] = [];
      const collect = (child: Node) => {
        if (test(child, run)) found.push(child);
        return false;
      };
      for (const node of nodes) {
        const wrapper = loneWrapper(node);
        scanChildren(wrapper && !test(wrapper, run) ? wrapper : node, key, collect);
      }
      return inDocumentOrder(found);
    },

  '+':
    ({ test }) =>
    (nodes, run) => {
      const found: Node[] = [];
      for (const { nextElement } of nodes) if (nextElement && test(nextElement, run)) found.push(nextElement);
      return inDocumentOrder(found);
    },

  '~':
    ({ test }) =>
    (nodes, run, limit) => {
      const found: Node[] = [];
      const wanted = nodes.length === 1 ? limit : Number.POSITIVE_INFINITY;
      const finished = new Set<Node | null>();
      for (const node of inDocumentOrder(nodes)) {
        // The earliest of some siblings leads to all that the others do.
        if (!node.nextSibling || finished.has(node.parent)) continue;
        finished.add(node.parent);
        for (let later = node.nextElement; later && found.length < wanted; later = later.nextElement) {
          if (test(later, run)) found.push(later);
        }
      }
      return inDocumentOrder(found);
    },
};

/** The only top-level element of reparsed HTML, which `>` looks through if it does not match. */
export function loneWrapper(node: Node): Node | null {
  if (node.kind !== Kind.Fragment || node.row !== 0 || !node.tree.host) return null;
  const first = node.firstElement;
  return first?.nextElement ? null : first;
}

function descendants(nodes: readonly Node[], { key, test }: Filter, run: Run, limit: number): Node[] {
  const found: Node[] = [];
  const collect = (element: Node) => test(element, run) && found.push(element) >= limit;
  let outer: Node | undefined;
  let outerEnd = 0;
  for (const node of nodes) {
    if (node.tree === outer?.tree && node.row < outerEnd) continue;
    outer = node;
    outerEnd = node.tree.storage.end(node.row);
    if (scanElements(node.tree, node.row + 1, outerEnd, key, collect)) break;
  }
  return found;
}

function descendantsOfViews(nodes: readonly Node[], { test }: Filter, run: Run): readonly Node[] {
  const found: Node[] = [];
  // Groups can overlap and nest, so the same content may be reached many times.
  const entered = new Set<Node>();
  for (const node of nodes) {
    walk(node, (descendant) => {
      if (!descendant.isElement) return false;
      if (test(descendant, run)) found.push(descendant);
      if (entered.has(descendant.original)) return false;
      entered.add(descendant.original);
      return true;
    });
  }
  return inDocumentOrder(found);
}
