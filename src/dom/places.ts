import type { Node, Tree } from './node.js';
import { NONE } from './storage.js';
import { View } from './views.js';
import { remembered } from './walk.js';

/** An element's place among some of its siblings, from one, and their number. */
export interface Place {
  readonly position: number;
  readonly siblingCount: number;
}

const ALONE: Place = { position: 1, siblingCount: 1 };

/** By row: each element's position, and the number of its own child elements. Zero until they are counted. */
const countsIn = remembered(({ storage }: Tree) => ({
  positions: new Int32Array(storage.size),
  children: new Int32Array(storage.size),
}));

const positionsIn = remembered(
  (parent: Node) => new Map(parent.children.map((child, at) => [child, at + 1])),
);

/** The place among all sibling elements, which are counted once. A root or a made node stands alone. */
export function placeAmongElements(node: Node): Place {
  if (!node.isElement) return ALONE;
  return node instanceof View ? placeOfView(node) : storedPlace(node);
}

function storedPlace({ tree, row }: Node): Place {
  const { storage } = tree;
  const parent = storage.parent(row);
  if (parent === NONE) return ALONE;
  const { positions, children } = countsIn(tree);
  if (children[parent] === 0) {
    let count = 0;
    for (let child = parent + 1; child < storage.end(parent); child = storage.end(child)) {
      if (storage.isElement(child)) positions[child] = ++count;
    }
    children[parent] = count;
  }
  return { position: positions[row] as number, siblingCount: children[parent] as number };
}

function placeOfView(view: View): Place {
  if (!view.nextElement && !view.previousElement) return ALONE;
  const positions = positionsIn(view.parent as Node);
  return { position: positions.get(view) as number, siblingCount: positions.size };
}
