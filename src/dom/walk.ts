import { firstFrom, type IndexKey } from './indexes.js';
import type { Node, Tree } from './node.js';
import type { Storage } from './storage.js';
import { View } from './views.js';

/** Below this many rows, looking at each is quicker than an index, and builds none. */
const FEW_ROWS = 64;

/**
 * Visits the descendants of `root` in document order, without recursion.
 * `enter` returns whether to go into the node; `leave` is called after the content of each node gone into.
 */
export function walk(root: Node, enter: (node: Node) => boolean, leave?: (node: Node) => void): void {
  let node = root.firstChild;
  while (node) {
    if (enter(node)) {
      const child = node.firstChild;
      if (child) {
        node = child;
        continue;
      }
      leave?.(node);
    }
    let next = node.nextSibling;
    for (let up = node.parent; !next && up && up !== root; up = up.parent) {
      leave?.(up);
      next = up.nextSibling;
    }
    node = next;
  }
}

/** As `walk`, over the rows that are stored below `root`. It makes no nodes. */
export function walkRows(
  storage: Storage,
  root: number,
  enter: (row: number) => boolean,
  leave: () => void,
): void {
  let open = root;
  for (let row = root + 1, end = storage.end(root); row < end; ) {
    if (enter(row)) open = row++;
    else row = storage.end(row);
    for (; open !== root && row === storage.end(open); open = storage.parent(open)) leave();
  }
}

/**
 * Offers the elements in the rows `from` up to `to` to `stop`, and returns the first for which it is true.
 * With a `key`, elements that lack it may be passed over.
 */
export function scanElements(
  tree: Tree,
  from: number,
  to: number,
  key: IndexKey | undefined,
  stop: (element: Node) => boolean,
): Node | null {
  if (key && to - from > FEW_ROWS) {
    const rows = tree.indexes.rows(key);
    for (let at = firstFrom(rows, from); at < rows.length && (rows[at] as number) < to; at++) {
      const element = tree.node(rows[at] as number);
      if (stop(element)) return element;
    }
    return null;
  }
  const { storage } = tree;
  const tag = key?.by === 'tag' ? key.value : null;
  for (let row = from; row < to; row++) {
    if (!storage.isElement(row) || (tag !== null && storage.name(row) !== tag)) continue;
    const element = tree.node(row);
    if (stop(element)) return element;
  }
  return null;
}

/** As `scanElements`, over the child elements of any node. */
export function scanChildren(
  parent: Node,
  key: IndexKey | undefined,
  stop: (element: Node) => boolean,
): Node | null {
  if (key?.by !== 'tag' || parent instanceof View) {
    let child = parent.firstElement;
    while (child && !stop(child)) child = child.nextElement;
    return child;
  }
  const { tree } = parent;
  const { storage } = tree;
  for (let row = parent.row + 1, end = storage.end(parent.row); row < end; row = storage.end(row)) {
    if (storage.isElement(row) && storage.name(row) === key.value && stop(tree.node(row))) {
      return tree.node(row);
    }
  }
  return null;
}

/** The HTML elements of one name in a document, outside its templates. */
export function elementsNamed(tree: Tree, name: string): Node[] {
  const end = tree.storage.end(0);
  const rows = tree.indexes.rows({ by: 'tag', value: name }).filter((row) => row < end);
  return rows.map((row) => tree.node(row)).filter((element) => element.is(name));
}

/** The elements of one name in any namespace, those of templates included. */
export function allNamed(tree: Tree, name: string): Node[] {
  return tree.indexes.rows({ by: 'tag', value: name }).map((row) => tree.node(row));
}

/** The node itself or its nearest ancestor that passes the test. */
export function closest(start: Node | null, test: (node: Node) => boolean): Node | null {
  let node = start;
  while (node && !test(node)) node = node.parent;
  return node;
}

/** Gives a function of a node or a tree a memory, which lasts as long as its argument does. */
export function remembered<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    const before = known.get(key);
    if (before !== undefined || known.has(key)) return before as Value;
    const value = compute(key);
    known.set(key, value);
    return value;
  };
}
