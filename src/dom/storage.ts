import type { Table } from './integers.js';
import type { Source } from './source.js';

/** What a node is. Every kind from `Html` on is an element. */
export const Kind = {
  Document: 0,
  Fragment: 1,
  Doctype: 2,
  Comment: 3,
  Text: 4,
  Html: 5,
  Svg: 6,
  MathMl: 7,
  Xml: 8,
  Json: 9,
  Group: 10,
} as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

/** No row: the parent of a root, or the place of a node that a selector made. */
export const NONE = -1;

// The cells of one row. `LENGTH` is that of its span: an element's attributes, or any other node's text.
export const LABEL = 0;
export const PARENT = 1;
export const END = 2;
export const LENGTH = 3;
export const ROW_SIZE = 4;

/** A label holds the kind in its low bits, and above them the index of an element's name in `names`. */
export const KIND_BITS = 4;
export const KIND_MASK = (1 << KIND_BITS) - 1;
/** In the label of a text, in place of a name: its span may hold character references. */
export const ESCAPED = 1 << KIND_BITS;
/** The cells of one attribute: the index of its name, and the length of its value's span. */
export const ATTRIBUTE_SIZE = 2;

/** The names of the kinds that are no elements. */
const NODE_NAMES = ['#document', '#document-fragment', '#doctype', '#comment', '#text'];

/**
 * A document as rows of integers in document order, so a node's descendants are the rows up to its `end`.
 * Text is a span of the source or, if its start is negative, the complement of that indexes `strings`.
 */
export class Storage {
  readonly size: number;
  private readonly rows: Table['cells'];
  private readonly starts: Int32Array;
  private readonly attributeCells: Table['cells'];
  private readonly valueStarts: Int32Array;

  constructor(
    private readonly source: Source,
    /** Text that is no span of the source, such as text that was joined from two places. */
    private readonly strings: readonly string[],
    private readonly names: readonly string[],
    rows: Table,
    attributes: Table,
  ) {
    this.size = rows.starts.length;
    this.rows = rows.cells;
    this.starts = rows.starts;
    this.attributeCells = attributes.cells;
    this.valueStarts = attributes.starts;
  }

  kind(row: number): Kind {
    return (this.cell(row, LABEL) & KIND_MASK) as Kind;
  }

  isElement(row: number): boolean {
    return this.kind(row) >= Kind.Html;
  }

  parent(row: number): number {
    return this.cell(row, PARENT);
  }

  /** The first row after this one's descendants. */
  end(row: number): number {
    return this.cell(row, END);
  }

  firstChild(row: number): number {
    return row + 1 < this.end(row) ? row + 1 : NONE;
  }

  nextSibling(row: number): number {
    const parent = this.parent(row);
    return parent !== NONE && this.end(row) < this.end(parent) ? this.end(row) : NONE;
  }

  previousSibling(row: number): number {
    const parent = this.parent(row);
    if (parent === NONE || parent === row - 1) return NONE;
    let previous = row - 1;
    while (this.parent(previous) !== parent) previous = this.parent(previous);
    return previous;
  }

  /** The name as the document spells it. */
  tagName(row: number): string {
    return (
      this.isElement(row) ? this.names[this.cell(row, LABEL) >>> KIND_BITS] : NODE_NAMES[this.kind(row)]
    ) as string;
  }

  /** The name in lower case, as selectors compare it. */
  name(row: number): string {
    return this.keepsCase(row) ? this.tagName(row).toLowerCase() : this.tagName(row);
  }

  /** The rows of the elements with a lower-case name, found by comparing integers alone. */
  rowsNamed(name: string): number[] {
    const isSpelling = this.names.map((text) => text.toLowerCase() === name);
    const found: number[] = [];
    for (let row = isSpelling.includes(true) ? 0 : this.size; row < this.size; row++) {
      if (isSpelling[this.cell(row, LABEL) >>> KIND_BITS] === true && this.isElement(row)) found.push(row);
    }
    return found;
  }

  /** Whether any element or attribute has a name, spelled exactly so. */
  usesName(name: string): boolean {
    return this.names.includes(name);
  }

  /** The content of a text, comment or doctype row. */
  data(row: number): string {
    const from = this.starts[row] as number;
    if (from < 0) return this.strings[~from] as string;
    return this.source.data(from, from + this.cell(row, LENGTH), (this.cell(row, LABEL) & ESCAPED) !== 0);
  }

  /** An element's attribute by its exact name, else by its lower-case name. */
  attribute(row: number, name: string): string | null {
    const from = this.starts[row] as number;
    const to = from + this.cell(row, LENGTH);
    for (let at = from; at < to; at++) {
      if (this.attributeName(at) === name) return this.attributeValue(at);
    }
    if (!this.keepsCase(row)) return null;
    for (let at = from; at < to; at++) {
      if (this.attributeName(at).toLowerCase() === name) return this.attributeValue(at);
    }
    return null;
  }

  attributes(row: number): [name: string, value: string][] {
    const from = this.starts[row] as number;
    return Array.from({ length: this.cell(row, LENGTH) }, (_, index) => [
      this.attributeName(from + index),
      this.attributeValue(from + index),
    ]);
  }

  private keepsCase(row: number): boolean {
    const kind = this.kind(row);
    return kind > Kind.Html && kind <= Kind.Xml;
  }

  private cell(row: number, column: number): number {
    return this.rows[row * ROW_SIZE + column] as number;
  }

  private attributeName(index: number): string {
    return this.names[this.attributeCells[index * ATTRIBUTE_SIZE] as number] as string;
  }

  private attributeValue(index: number): string {
    const from = this.valueStarts[index] as number;
    if (from < 0) return this.strings[~from] as string;
    return this.source.value(from, from + (this.attributeCells[index * ATTRIBUTE_SIZE + 1] as number));
  }
}
