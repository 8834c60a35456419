import { TextCollector } from './collector.js';
import type { Node } from './node.js';
import { Kind, NONE } from './storage.js';
import { Group } from './views.js';
import { isHidden } from './visibility.js';
import { walk } from './walk.js';

/** Up to this many rows, text is put together on the spot. Past it, it is a slice of the document's. */
const SMALL_SUBTREE = 32;

/** Where a large node's raw text lies in its document's joined text; `null` for any other node. */
export function textRange(node: Node): [from: number, to: number] | null {
  const rows = node.contentRows;
  if (!rows || rows[1] - rows[0] <= SMALL_SUBTREE) return null;
  const { offsets } = node.tree.indexes.text;
  return [offsets[rows[0]] as number, offsets[rows[1]] as number];
}

/** The DOM's `textContent`. */
export function rawText(node: Node): string {
  if (node.kind === Kind.Text || node.kind === Kind.Comment) return node.data;
  const range = textRange(node);
  if (range) return node.tree.indexes.text.text.slice(...range);
  let text = '';
  if (node.intact) {
    const { storage } = node.tree;
    for (let row = node.row + 1, end = storage.end(node.row); row < end; row++) {
      if (storage.kind(row) === Kind.Text) text += storage.data(row);
    }
    return text;
  }
  walk(node, (child) => {
    const whole = child.intact || child.kind === Kind.Text;
    if (whole && child.kind !== Kind.Comment) text += rawText(child);
    return !whole;
  });
  return text;
}

/** The text as a reader sees it. Of an element that `omit` picks, only the break around it is left. */
export function readableText(node: Node, omit?: (element: Node) => boolean): string {
  const { kind, name } = ((node.kind === Kind.Text && node.row !== NONE && node.original.parent) || node)
    .role;
  // Code is no prose: its line ends and the spaces in its strings mean something.
  const isCode = kind === Kind.Html && (name === 'script' || name === 'style');
  return isCode || kind === Kind.Comment ? rawText(node).trim() : new TextCollector(node, omit).collect();
}

/** The readable text without its hidden parts. For `within`, see `isHidden`. */
export function visibleText(node: Node, within?: Node): string {
  return new TextCollector(node, undefined, (part) => isHidden(part, within)).collect();
}

/** The readable text of the node's own text nodes. */
export function ownText(node: Node): string {
  return readableText(node, () => true);
}

/** The text directly beside a node. Comments do not end it: React puts them between the parts of one text. */
export function textBeside(node: Node, side: 'nextSibling' | 'previousSibling'): string {
  const run: Node[] = [];
  for (
    let other = node[side];
    other?.kind === Kind.Text || other?.kind === Kind.Comment;
    other = other[side]
  ) {
    run.push(other);
  }
  return readableText(new Group(side === 'nextSibling' ? run : run.reverse(), node.parent, node));
}
