import { firstFrom } from './indexes.js';
import type { Node, Tree } from './node.js';
import { Kind, NONE } from './storage.js';
import { elementsNamed, remembered } from './walk.js';

const HEADINGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'];

/** 1 for `h1` to 6 for `h6`; 0 for any other node. */
export function headingRank(node: Node): number {
  return node.kind === Kind.Html ? HEADINGS.indexOf(node.name) + 1 : 0;
}

/** The headings that a node sits under, outermost first. A heading does not sit under itself. */
export function headingsAbove(node: Node): readonly Node[] {
  const placed = node.row === NONE ? placeOf(node) : node;
  if (!placed) return [];
  const { rows, trails } = outline(placed.tree);
  const next = firstFrom(rows, placed.row);
  return (rows[next] === placed.row ? trails[next]?.slice(0, -1) : trails[next - 1]) ?? [];
}

/** The stored node at which a made one stands: a group's first member, or else the nearest ancestor. */
function placeOf(made: Node): Node | null {
  let node: Node | null = made;
  while (node.row === NONE && node.firstChild) node = node.firstChild;
  while (node && node.row === NONE) node = node.parent;
  return node;
}

/** The rows of a document's headings, and for each the headings that lead to it, itself included. */
const outline = remembered((tree: Tree) => {
  const headings = HEADINGS.flatMap((name) => elementsNamed(tree, name)).sort((a, b) => a.row - b.row);
  let trail: Node[] = [];
  const trails = headings.map((heading) => {
    trail = [...trail.filter((outer) => headingRank(outer) < headingRank(heading)), heading];
    return trail;
  });
  return { rows: headings.map((heading) => heading.row), trails };
});
