import type { Table } from '../../dom/integers.js';
import {
  ATTRIBUTE_SIZE,
  ESCAPED,
  KIND_BITS,
  KIND_MASK,
  Kind,
  LABEL,
  LENGTH,
  NONE,
  PARENT,
  ROW_SIZE,
} from '../../dom/storage.js';
import { Writer } from '../../dom/writer.js';
import { LimitError } from '../../errors.js';
import { maxHtmlNodes, type ResolvedLimits } from '../../limits.js';
import type { HtmlSource } from './source.js';

/** The rows of a page as they are made, which can be read and amended. */
export class Draft extends Writer {
  private readonly maxNodes: number;
  private sharedAttributes = 0;

  constructor(
    readonly html: HtmlSource,
    limits: ResolvedLimits,
  ) {
    super(html, limits);
    this.maxNodes = maxHtmlNodes(limits, html.text.length);
  }

  cell(row: number, column: number): number {
    return this.rows.cells[row * ROW_SIZE + column] as number;
  }

  setCell(row: number, column: number, value: number): void {
    this.rows.cells[row * ROW_SIZE + column] = value;
  }

  /** Where the row's text or attributes start. */
  start(row: number): number {
    return this.rows.starts[row] as number;
  }

  setSpan(row: number, start: number, length: number): void {
    this.rows.starts[row] = start;
    this.setCell(row, LENGTH, length);
  }

  kind(row: number): Kind {
    return (this.cell(row, LABEL) & KIND_MASK) as Kind;
  }

  tagName(row: number): string {
    return this.names[this.cell(row, LABEL) >>> KIND_BITS] as string;
  }

  attributeName(index: number): string {
    return this.names[this.attributes.cells[index * ATTRIBUTE_SIZE] as number] as string;
  }

  attributeValue(index: number): string {
    const from = this.attributes.starts[index] as number;
    const to = from + (this.attributes.cells[index * ATTRIBUTE_SIZE + 1] as number);
    return from < 0 ? (this.strings[~from] as string) : this.html.value(from, to);
  }

  renameAttribute(index: number, name: string): void {
    this.attributes.cells[index * ATTRIBUTE_SIZE] = this.name(name);
  }

  /** Whether an attribute from `first` on has the name. */
  hasAttribute(first: number, name: number): boolean {
    for (let index = first; index < this.nextAttribute; index++) {
      if (this.attributes.cells[index * ATTRIBUTE_SIZE] === name) return true;
    }
    return false;
  }

  /** Adds a node that has no parent yet. */
  create(kind: Kind, name: number, from: number, to: number): number {
    const row = this.add((name << KIND_BITS) | kind, from, to);
    this.setCell(row, PARENT, NONE);
    this.checkSize();
    return row;
  }

  /** Adds a span of the source to the open element, as a text node of its own. */
  span(from: number, to: number, isEscaped: boolean): void {
    this.add(isEscaped ? Kind.Text | ESCAPED : Kind.Text, from, to);
  }

  extendText(row: number, text: string): void {
    const from = this.start(row);
    if (from < 0) this.strings[~from] += text;
    else {
      const start = this.html.data(
        from,
        from + this.cell(row, LENGTH),
        (this.cell(row, LABEL) & ESCAPED) !== 0,
      );
      this.setSpan(row, this.keep(start + text), 0);
    }
  }

  /** Counts attributes that an element shares with another, as the copies of an unclosed tag do. */
  share(count: number): void {
    this.sharedAttributes += count;
  }

  checkSize(): void {
    if (this.nextRow + this.nextAttribute + this.sharedAttributes <= this.maxNodes) return;
    throw new LimitError(`The page has more than ${this.maxNodes} nodes and attributes`, {
      limit: 'maxBytes',
    });
  }

  /** Makes room for so many times what it holds. Growing step by step would touch twice the memory. */
  reserve(times: number): void {
    this.rows.reserve(Math.min(Math.ceil(this.nextRow * times), this.maxNodes));
    this.attributes.reserve(Math.min(Math.ceil(this.nextAttribute * times), this.maxNodes));
  }

  /** Opens a node that is no ancestor of the open one. Depth then counts from there, until `restart`. */
  jumpTo(row: number): void {
    this.current = row;
    this.depth = 0;
  }

  /** Takes all rows out, so that they can be written again in another order. */
  restart(): Table {
    const rows = this.rows.copy(this.nextRow);
    this.nextRow = 0;
    this.jumpTo(NONE);
    return rows;
  }

  /** Opens a node like the one at `row` of a table, by default its own. */
  openLike(row: number, { cells, starts }: Table = this.rows): number {
    const label = cells[row * ROW_SIZE + LABEL] as number;
    const from = starts[row] as number;
    const to = from + (cells[row * ROW_SIZE + LENGTH] as number);
    return this.open((label & KIND_MASK) as Kind, label >>> KIND_BITS, from, to);
  }
}
