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

/** The integers of one row. `FROM` and `TO` bound an element's attributes, or any other node's text. */
export const KIND = 0;
export const PARENT = 1;
export const END = 2;
export const FROM = 3;
export const TO = 4;
export const ROW_SIZE = 5;

export interface Columns {
  /** The text that was parsed. */
  readonly source: string;
  /** Text that does not stand in the source as it is, such as text with character references. */
  readonly strings: readonly string[];
  readonly rows: Int32Array;
  readonly names: readonly string[];
  readonly attributeNames: readonly string[];
  /** Two integers for each attribute. */
  readonly attributeSpans: Int32Array;
}

/**
 * A document as rows of integers in document order, so a node's descendants are the rows up to its `end`.
 * Text is a span: two offsets into the source or, if the first is negative, its complement indexes `strings`.
 */
export class Storage {
  readonly size: number;
  private readonly source: string;
  private readonly strings: readonly string[];
  private readonly rows: Int32Array;
  private readonly names: readonly string[];
  private readonly attributeNames: readonly string[];
  private readonly attributeSpans: Int32Array;

  constructor(columns: Columns) {
    this.size = columns.names.length;
    this.source = columns.source;
    this.strings = columns.strings;
    this.rows = columns.rows;
    this.names = columns.names;
    this.attributeNames = columns.attributeNames;
    this.attributeSpans = columns.attributeSpans;
  }

  kind(row: number): Kind {
    return this.cell(row, KIND) as Kind;
  }

  isElement(row: number): boolean {
    return this.cell(row, KIND) >= Kind.Html;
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
    return this.names[row] as string;
  }

  /** The name in lower case, as selectors compare it. */
  name(row: number): string {
    return this.keepsCase(row) ? this.tagName(row).toLowerCase() : this.tagName(row);
  }

  /** The content of a text, comment or doctype row. */
  data(row: number): string {
    return this.span(this.cell(row, FROM), this.cell(row, TO));
  }

  /** An element's attribute by its exact name, else by its lower-case name. */
  attribute(row: number, name: string): string | null {
    const from = this.cell(row, FROM);
    const to = this.cell(row, TO);
    for (let at = from; at < to; at++) {
      if (this.attributeNames[at] === name) return this.attributeValue(at);
    }
    if (!this.keepsCase(row)) return null;
    for (let at = from; at < to; at++) {
      if (this.attributeNames[at]?.toLowerCase() === name) return this.attributeValue(at);
    }
    return null;
  }

  attributes(row: number): [name: string, value: string][] {
    const from = this.cell(row, FROM);
    return this.attributeNames
      .slice(from, this.cell(row, TO))
      .map((name, index) => [name, this.attributeValue(from + index)]);
  }

  private keepsCase(row: number): boolean {
    const kind = this.kind(row);
    return kind > Kind.Html && kind <= Kind.Xml;
  }

  private cell(row: number, column: number): number {
    return this.rows[row * ROW_SIZE + column] as number;
  }

  private attributeValue(at: number): string {
    return this.span(this.attributeSpans[2 * at] as number, this.attributeSpans[2 * at + 1] as number);
  }

  private span(from: number, to: number): string {
    return from < 0 ? (this.strings[~from] as string) : this.source.slice(from, to);
  }
}
