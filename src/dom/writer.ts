import { type ResolvedLimits, tooDeep } from '../limits.js';
import { grown, trimmed } from './integers.js';
import { type Source, VerbatimSource } from './source.js';
import {
  ATTRIBUTE_SIZE,
  END,
  FROM,
  KIND_BITS,
  KIND_MASK,
  Kind,
  LABEL,
  NONE,
  PARENT,
  ROW_SIZE,
  Storage,
  TO,
} from './storage.js';

/** The most integers that are kept for the next document. */
const MAX_SPARE = 1 << 21;

/** The last writer's working arrays. Fresh memory is slow to touch, so the next one takes them over. */
let spare: [rows: Int32Array, attributes: Int32Array] | null = null;

/** Fills a `Storage` in document order. Every parser ends here, so this is where depth is limited. */
export class Writer {
  /** The row that the next node will get. */
  nextRow = 0;
  /** The index that the next attribute will get. */
  nextAttribute = 0;
  /** The row of the node that is open. */
  current = NONE;
  protected rows: Int32Array;
  protected attributes: Int32Array;
  protected readonly strings: string[] = [];
  protected readonly names: string[] = [];
  protected depth = 0;
  private readonly nameIndexes = new Map<string, number>();

  constructor(
    private readonly source: string | Source,
    protected readonly limits: ResolvedLimits,
  ) {
    [this.rows, this.attributes] = spare ?? [new Int32Array(0), new Int32Array(0)];
    spare = null;
  }

  /** Keeps text that is no part of the source. The result stands for it as the `from` of a span. */
  keep(text: string): number {
    return ~(this.strings.push(text) - 1);
  }

  /** The number that stands for an element's or an attribute's name. */
  name(text: string): number {
    let index = this.nameIndexes.get(text);
    if (index === undefined) {
      index = this.names.push(text) - 1;
      this.nameIndexes.set(text, index);
    }
    return index;
  }

  /** Adds an attribute, for an element that is about to be opened. */
  attribute(name: number, from: number, to: number): void {
    const at = this.nextAttribute++ * ATTRIBUTE_SIZE;
    if (at + ATTRIBUTE_SIZE > this.attributes.length) this.attributes = grown(this.attributes);
    this.attributes[at] = name;
    this.attributes[at + 1] = from;
    this.attributes[at + 2] = to;
  }

  /** Starts a node that can have children, and returns its row. Elements may share a range of attributes. */
  open(kind: Kind, name = 0, firstAttribute = 0, attributesEnd = 0): number {
    if (kind >= Kind.Html && ++this.depth > this.limits.maxDepth) throw tooDeep(this.limits);
    this.current = this.add((name << KIND_BITS) | kind, firstAttribute, attributesEnd);
    return this.current;
  }

  /** Adds a text, comment or doctype node. */
  leaf(kind: Kind, from: number, to: number): void {
    this.add(kind, from, to);
  }

  close(): void {
    const at = this.current * ROW_SIZE;
    if (((this.rows[at + LABEL] as number) & KIND_MASK) >= Kind.Html) this.depth--;
    this.rows[at + END] = this.nextRow;
    this.current = this.rows[at + PARENT] as number;
  }

  /** Takes back the node at `row` and all that was written after it. */
  rewind(row: number): void {
    while (this.current >= row) this.close();
    this.nextRow = row;
  }

  /** Closes what is still open, and hands over the rows. */
  finish(): Storage {
    while (this.current !== NONE) this.close();
    const { source, rows, attributes } = this;
    const isSpared = rows.length + attributes.length <= MAX_SPARE;
    if (isSpared) spare = [rows, attributes];
    return new Storage(
      typeof source === 'string' ? new VerbatimSource(source) : source,
      this.strings,
      this.names,
      trimmed(rows, this.nextRow * ROW_SIZE, isSpared),
      trimmed(attributes, this.nextAttribute * ATTRIBUTE_SIZE, isSpared),
    );
  }

  protected add(label: number, from: number, to: number): number {
    const row = this.nextRow++;
    const at = row * ROW_SIZE;
    if (at + ROW_SIZE > this.rows.length) this.rows = grown(this.rows);
    const { rows } = this;
    rows[at + LABEL] = label;
    rows[at + PARENT] = this.current;
    rows[at + END] = row + 1;
    rows[at + FROM] = from;
    rows[at + TO] = to;
    return row;
  }
}
