import type { Node, Tree } from '../../dom/node.js';
import { Group, Piece, View } from '../../dom/views.js';
import { closest, remembered, walk } from '../../dom/walk.js';

/** The nodes of a document or of a group, numbered in order, so that a subtree is a range of places. */
export interface Outline {
  readonly size: number;
  node(place: number): Node;
  place(node: Node): number;
  /** The first place after the descendants of the node at `place`. */
  end(place: number): number;
  /** The place of the node's topmost ancestor here. A template's content has a top of its own. */
  top(node: Node): number;
  /** The document whose rows the places are, or `null` for a group. */
  readonly tree: Tree | null;
}

const ofDocument = remembered((tree: Tree): Outline => {
  const { storage } = tree;
  return {
    tree,
    size: storage.size,
    node: (row) => tree.node(row),
    place: (node) => node.row,
    end: (row) => storage.end(row),
    top: (node) => (node.row < storage.end(0) ? 0 : (closest(node, (up) => !up.parent) as Node).row),
  };
});

const outlines = new WeakMap<Node, Outline>();

export function outlineOf(node: Node): Outline {
  if (!(node instanceof View)) return ofDocument(node.tree);
  return (
    outlines.get(node) ?? ofMade(closest(node, (up) => up instanceof Group || up instanceof Piece) as Node)
  );
}

function ofMade(top: Node): Outline {
  const nodes: Node[] = [];
  const places = new Map<Node, number>();
  const ends: number[] = [];
  const outline: Outline = {
    tree: null,
    get size() {
      return nodes.length;
    },
    node: (place) => nodes[place] as Node,
    place: (node) => places.get(node) as number,
    end: (place) => ends[place] as number,
    top: () => 0,
  };
  const enter = (node: Node) => {
    outlines.set(node, outline);
    places.set(node, nodes.push(node) - 1);
    ends.push(0);
    return true;
  };
  const leave = (node: Node) => {
    ends[outline.place(node)] = nodes.length;
  };
  enter(top);
  walk(top, enter, leave);
  leave(top);
  return outline;
}

/** What `/` means: the top of the document that the node is in, or that it was made from. */
export function rootOf(node: Node): Node {
  const { tree, row } = closest(node, (up) => up.row >= 0) ?? node.tree.root;
  return tree.node(ofDocument(tree).top(tree.node(row)));
}
