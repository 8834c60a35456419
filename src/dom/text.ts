import type { Node, Tree } from './node.js';
import { Kind, NONE } from './storage.js';
import { Group } from './views.js';
import { closest, remembered, walk } from './walk.js';

/** Up to this many rows, text is put together on the spot. Past it, it is a slice of the document's. */
const SMALL_SUBTREE = 32;

const Gap = { None: 0, Space: 1, Line: 2 } as const;
type Gap = (typeof Gap)[keyof typeof Gap];

const BLOCKS =
  'address article aside blockquote body br caption center dd details dialog dir div dl dt fieldset ' +
  'figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html legend li listing main menu ' +
  'nav ol optgroup option p plaintext pre search section summary table tbody tfoot thead title tr ul xmp';
const GAPS = new Map<string, Gap>([
  ...BLOCKS.split(' ').map((name) => [name, Gap.Line] as const),
  ['td', Gap.Space],
  ['th', Gap.Space],
]);
const PREFORMATTED = ['pre', 'textarea', 'listing'];
const UNREAD = new Set(['script', 'style', 'template', 'noscript', 'iframe', 'noembed', 'noframes']);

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
  // Code is no prose: its line ends and the spaces in its strings mean something.
  if (node.kind === Kind.Comment || node.is('script') || node.is('style')) return rawText(node).trim();
  const collector = new TextCollector(isInPreformatted(node));
  if (node.kind === Kind.Text) collector.read(node);
  else {
    walk(
      node.name === 'template' ? (node.templateContent ?? node) : node,
      (child) => collector.enter(child, omit),
      (element) => collector.leave(element),
    );
  }
  return collector.text;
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

class TextCollector {
  text = '';
  private gap: Gap = Gap.None;
  private endsLine = false;
  private preformatted: number;

  constructor(preformatted: boolean) {
    this.preformatted = preformatted ? 1 : 0;
  }

  enter(node: Node, omit?: (element: Node) => boolean): boolean {
    if (node.kind === Kind.Text) this.read(node);
    if (!node.isElement || (node.kind < Kind.Xml && UNREAD.has(node.name))) return false;
    if (this.preformatted > 0 && node.is('br')) this.write('\n');
    else this.widen(gapAround(node));
    if (omit?.(node)) return false;
    if (isPreformatted(node)) this.preformatted++;
    return true;
  }

  leave(element: Node): void {
    if (isPreformatted(element)) this.preformatted--;
    this.widen(gapAround(element));
  }

  read(node: Node): void {
    const { data, row } = node;
    const parent = row === NONE ? null : node.tree.storage.kind(node.tree.storage.parent(row));
    if (parent === null || parent === Kind.Json) this.write(data);
    else if (parent === Kind.Document) {
      this.write(data.trim());
    } // A plain text page keeps its lines.
    else if (this.preformatted > 0) this.write(data.replace(/\xad/g, '').replace(/[\xa0\u2007\u202f]/g, ' '));
    else this.writeCollapsed(data.includes('\xad') ? data.replaceAll('\xad', '') : data);
  }

  private writeCollapsed(data: string): void {
    const started = data.trimStart();
    const words = started.trimEnd();
    if (started.length < data.length) this.widen(Gap.Space);
    this.write(words.replace(/\s{2,}|[^\S ]/g, ' '));
    if (words.length < started.length) this.widen(Gap.Space);
  }

  private widen(gap: Gap): void {
    if (gap > this.gap) this.gap = gap;
  }

  private write(text: string): void {
    if (text === '') return;
    if (this.gap !== Gap.None && this.text !== '' && !this.endsLine) {
      this.text += this.gap === Gap.Line ? '\n' : ' ';
    }
    this.text += text;
    this.gap = Gap.None;
    this.endsLine = text.endsWith('\n');
  }
}

function gapAround(element: Node): Gap {
  if (element.kind === Kind.Html) return GAPS.get(element.name) ?? Gap.None;
  if (element.kind === Kind.Xml) {
    // XML does not say which elements are inline, so those that stand in running text count as such.
    return isWords(element.previousSibling) || isWords(element.nextSibling) ? Gap.None : Gap.Line;
  }
  return element.kind >= Kind.Json ? Gap.Line : Gap.None;
}

function isWords(node: Node | null): boolean {
  return node?.kind === Kind.Text && node.data.trim() !== '';
}

function isPreformatted(node: Node): boolean {
  return node.kind === Kind.Html && PREFORMATTED.includes(node.name);
}

function isInPreformatted(node: Node): boolean {
  const stored = closest(node, ({ row }) => row !== NONE);
  return stored !== null && preformattedRows(stored.tree)?.[stored.row] === 1;
}

const preformattedRows = remembered((tree: Tree): Uint8Array | null => {
  const rows = PREFORMATTED.flatMap((name) => tree.indexes.rows({ by: 'tag', value: name }));
  const marks = rows.length === 0 ? null : new Uint8Array(tree.storage.size);
  for (const row of rows) {
    if (!marks?.[row] && tree.storage.kind(row) === Kind.Html) marks?.fill(1, row, tree.storage.end(row));
  }
  return marks;
});
