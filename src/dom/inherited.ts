import type { Node, Tree } from './node.js';
import { NONE } from './storage.js';
import { closest, remembered } from './walk.js';

/**
 * Makes a reader of a value that each node derives from its parent's, and a root from `start`. Every node is
 * derived at most once, so asking about all of a document takes linear time however deep it is.
 */
export function inherited<Value extends object | string | null>(
  start: (tree: Tree) => Value,
  derive: (above: Value, node: Node) => Value,
): (node: Node) => Value {
  const memory = remembered((tree: Tree) => new Array<Value | undefined>(tree.storage.size));
  return (node) => {
    const { tree, row: own } = storedAt(node) ?? node;
    const known = memory(tree);
    const pending: number[] = [];
    let row = own;
    for (; row !== NONE && known[row] === undefined; row = tree.storage.parent(row)) pending.push(row);
    let value = row === NONE ? start(tree) : (known[row] as Value);
    for (const below of pending.reverse()) {
      value = derive(value, tree.node(below));
      known[below] = value;
    }
    return value;
  };
}

/** The node itself or, for one that a selector made, the nearest node of a document that it came from. */
export function storedAt(node: Node): Node | null {
  return node.row === NONE ? closest(node, ({ row }) => row !== NONE) : node;
}
