import type { Node } from '../../dom/node.js';
import { View } from '../../dom/views.js';
import { Attribute } from './attributes.js';
import { outlineOf } from './outline.js';

/**
 * Sorts nodes into XPath's document order, without duplicates. An element is followed by its attributes, then
 * by what was made from it, and then by its children. Documents keep the order in which they first appear.
 */
export function ordered(nodes: readonly Node[]): readonly Node[] {
  if (nodes.length < 2) return nodes;
  const { tree } = nodes[0] as Node;
  if (nodes.every((node) => node.tree === tree && !(ownerOf(node) instanceof View))) {
    return sorted(nodes, (a, b) => ownerOf(a).row - ownerOf(b).row || rankOf(a) - rankOf(b));
  }
  const keyOf = keys();
  const keyed = nodes.map((node) => ({ node, key: keyOf(ownerOf(node)) }));
  return sorted(keyed, (a, b) => compareKeys(a.key, b.key) || rankOf(a.node) - rankOf(b.node)).map(
    ({ node }) => node,
  );
}

function sorted<Item>(items: readonly Item[], compare: (a: Item, b: Item) => number): readonly Item[] {
  const follows = (item: Item, index: number, all: readonly Item[]) =>
    index === 0 || compare(all[index - 1] as Item, item) < 0;
  return items.every(follows) ? items : items.toSorted(compare).filter(follows);
}

function ownerOf(node: Node): Node {
  return node instanceof Attribute ? node.from : node;
}

function rankOf(node: Node): number {
  return node instanceof Attribute ? node.rank : Number.MIN_SAFE_INTEGER;
}

/** Gives each node the numbers that lead to it: its document and row, and each group and place on the way. */
function keys(): (node: Node) => number[] {
  const serials = new Map<object, number>();
  const serial = (owner: object) => serials.get(owner) ?? serials.set(owner, serials.size).size - 1;
  return (start) => {
    const key: number[] = [];
    for (let node: Node | null = start; node; ) {
      const outline = outlineOf(node);
      key.unshift(serial(outline), outline.place(node));
      node = outline.node(0).parent;
    }
    return key;
  };
}

function compareKeys(a: readonly number[], b: readonly number[]): number {
  const index = a.findIndex((part, at) => part !== b[at]);
  return index < 0 || index === b.length ? a.length - b.length : (a[index] as number) - (b[index] as number);
}
