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

/** The text nodes that a text runs through, in order. */
export type Stretch = readonly [Node, ...Node[]];

/** Attributes that hold looks or code. */
const NO_VALUE = /^(?:style|on\w+|d|points|width|height|colspan|rowspan|tabindex|cell\w+|border|size)$/;
/** So many texts may interrupt a value. */
const MOST_GAPS = 8;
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
      if (kind === Kind.Text && row >= unreadUntil) {
        const words = squeezed(storage.data(row));
        if (words !== '') this.textRows.push(row);
        text += words.normalize();
      } else if (storage.isElement(row) && kind !== Kind.Json) {
        if (MAY_BE_UNREAD.test(storage.name(row)) && layoutOf(tree.node(row)).unread)
          unreadUntil = Math.max(unreadUntil, storage.end(row));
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

  endsInColon(node: Node): boolean {
    return (
      this.lengthOf(node) > 1 &&
      /[:：]/.test(this.text.charAt(this.offset(this.tree.storage.end(node.row)) - 1))
    );
  }

  /** The places between two rows where a text stands. */
  *find(wanted: string, from: number, to: number): Generator<Stretch> {
    const needle = squeezed(wanted).normalize();
    const start = this.offset(from);
    const text = this.text.slice(start, this.offset(to));
    for (let at = text.indexOf(needle); at >= 0; ) {
      const [first, last] = [this.rowAt(start + at), this.rowAt(start + at + needle.length - 1)];
      yield [this.tree.node(first), ...this.texts(first + 1, last + 1)];
      // A copy that overlaps this one, or that lies in the same text node, is nothing new.
      at = text.indexOf(
        needle,
        Math.max(at + needle.length, this.offset(first + 1) - start - needle.length + 1),
      );
    }
  }

  /** The places where whole text nodes make a text, once a few between them are left out, such as footnotes. */
  *findWithGaps(wanted: string, from: number, to: number): Generator<Stretch> {
    const needle = squeezed(wanted).normalize();
    const rows = this.rowsBetween(from, to);
    for (let start = 0; start < rows.length; start++) {
      const kept: number[] = [];
      let [length, at] = [0, start];
      for (; at < rows.length && length < needle.length && at - start - kept.length <= MOST_GAPS; at++) {
        const row = rows[at] as number;
        const words = this.text.slice(this.offset(row), this.offset(row + 1));
        if (needle.startsWith(words, length)) {
          kept.push(row);
          length += words.length;
        } else if (length === 0) break;
      }
      const [first, ...rest] = kept.map((row) => this.tree.node(row));
      if (first && length === needle.length) yield [first, ...rest];
      start = kept.at(-1) ?? start;
    }
  }

  /** The text nodes between two rows that are not blank. */
  texts(from: number, to: number): Node[] {
    return this.rowsBetween(from, to).map((row) => this.tree.node(row));
  }

  textsOf(node: Node): Node[] {
    return this.texts(node.row, this.tree.storage.end(node.row));
  }

  firstTextOf(node: Node): Node | null {
    return this.lengthOf(node) > 0 ? this.tree.node(this.rowAt(this.offset(node.row))) : null;
  }

  attributesIn(from: number, to: number): Attribute[] {
    return this.attributes.slice(firstFrom(this.attributeRows, from), firstFrom(this.attributeRows, to));
  }

  private offset(row: number): number {
    return this.offsets[row] ?? this.text.length;
  }

  private rowAt(offset: number): number {
    return firstFrom(this.offsets, offset + 1) - 1;
  }

  private rowsBetween(from: number, to: number): number[] {
    return this.textRows.slice(firstFrom(this.textRows, from), firstFrom(this.textRows, to));
  }
}

export const pageText = remembered((tree: Tree) => new PageText(tree));
