// Structured data copies the text of elements into JSON. A number is still read as its element shows it.

import type { Node, Tree } from './node.js';
import { Kind } from './storage.js';

const elementsByRow = new WeakMap<Tree, ReadonlyMap<number, Node>>();

export function noteCopies(tree: Tree, elements: ReadonlyMap<number, Node>): void {
  if (elements.size > 0) elementsByRow.set(tree, elements);
}

/** The element whose text a JSON string is, or else the node itself. */
export function copiedFrom(node: Node): Node {
  const { original } = node;
  const { tree, row } = (original.kind === Kind.Text && original.parent) || original;
  return elementsByRow.get(tree)?.get(row) ?? node;
}
