import { firstFrom } from '../dom/indexes.js';
import { layoutOf } from '../dom/layout.js';
import type { Node, Tree } from '../dom/node.js';
import { Kind } from '../dom/storage.js';
import { remembered } from '../dom/walk.js';
import { squeezed } from './equality.js';

export interface Attribute {
  readonly row: number;
  readonly name: string;
  readonly value: string;
}

/** The first and the last text node of a stretch of text. */
export type Stretch = readonly [first: Node, last: Node];

/** Attributes that hold looks or code, and those that the JSON parser adds. */
const NO_VALUE =
  /^(?:style|on\w+|d|points|key|json-kind|width|height|colspan|rowspan|tabindex|cell\w+|border|size)$/;
const MAY_BE_UNREAD = /^(?:script|style|no\w+|template|iframe|audio|video|canvas)$/;

/** A document's text without its whitespace, so that one search finds a value across any markup. */
export class PageText {
  private readonly text: string;
  /** Where each row starts in `text`. */
  private readonly offsets: number[] = [];
  private readonly textRows: number[] = [];
  private readonly attributes: Attribute[] = [];
  private readonly attributeRows: number[] = [];

  constructor(private readonly tree: Tree) {
    const { storage } = tree;
    let text = '';
    let unreadUntil = 0;
    for (let row = 0; row < storage.size; row++) {
      this.offsets.push(text.length);
      const kind = storage.kind(row);
      if (row < unreadUntil || kind === Kind.Json) continue;
      if (kind === Kind.Text) {
        const words = squeezed(storage.data(row));
        if (words !== '') this.textRows.push(row);
        text += words.normalize();
      } else if (storage.isElement(row)) {
        if (MAY_BE_UNREAD.test(storage.name(row)) && layoutOf(tree.node(row)).unread)
          unreadUntil = storage.end(row);
        for (const [name, value] of storage.attributes(row)) {
          if (NO_VALUE.test(name)) continue;
          this.attributes.push({ row, name, value });
          this.attributeRows.push(row);
        }
      }
    }
    this.offsets.push(text.length);
    this.text = text;
  }

  /** How many characters a node shows, whitespace aside. */
  lengthOf(node: Node): number {
    return this.offset(this.tree.storage.end(node.row)) - this.offset(node.row);
  }

  /** The places between two rows where a text stands. */
  *find(wanted: string, from: number, to: number): Generator<Stretch> {
    const needle = squeezed(wanted).normalize();
    const start = this.offset(from);
    const text = this.text.slice(start, this.offset(to));
    for (let at = text.indexOf(needle); at >= 0; ) {
      const first = this.nodeAt(start + at);
      yield [first, this.nodeAt(start + at + needle.length - 1)];
      at = text.indexOf(needle, Math.max(at + 1, this.offset(first.row + 1) - start - needle.length + 1));
    }
  }

  /** The text nodes between two rows that are not blank. */
  texts(from: number, to: number): Node[] {
    const rows = this.textRows;
    return rows.slice(firstFrom(rows, from), firstFrom(rows, to)).map((row) => this.tree.node(row));
  }

  attributesIn(from: number, to: number): Attribute[] {
    return this.attributes.slice(firstFrom(this.attributeRows, from), firstFrom(this.attributeRows, to));
  }

  private offset(row: number): number {
    return this.offsets[row] ?? this.text.length;
  }

  private nodeAt(offset: number): Node {
    return this.tree.node(firstFrom(this.offsets, offset + 1) - 1);
  }
}

export const pageText = remembered((tree: Tree) => new PageText(tree));
