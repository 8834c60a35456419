import { type ResolvedLimits, tooDeep } from '../limits.js';
import { END, FROM, KIND, Kind, NONE, PARENT, ROW_SIZE, Storage, TO } from './storage.js';

/** Fills a `Storage` in document order. Every parser ends here, so this is where depth is limited. */
export class Writer {
  private rows: Int32Array;
  private attributeSpans: Int32Array;
  private readonly names: string[] = [];
  private readonly attributeNames: string[] = [];
  private readonly strings: string[] = [];
  private current = NONE;
  private depth = 0;

  /** The counts are the room to start with. */
  constructor(
    private readonly source: string,
    private readonly limits: ResolvedLimits,
    rowCount = 16,
    attributeCount = 16,
  ) {
    this.rows = new Int32Array(rowCount * ROW_SIZE);
    this.attributeSpans = new Int32Array(attributeCount * 2);
  }

  /** Keeps text that is no part of the source. The result stands for it as the `from` of a span. */
  keep(text: string): number {
    return ~(this.strings.push(text) - 1);
  }

  /** Starts a node that can have children, and returns its row. */
  open(kind: Kind, name: string): number {
    if (kind >= Kind.Html && ++this.depth > this.limits.maxDepth) throw tooDeep(this.limits);
    const attributes = this.attributeNames.length;
    this.current = this.add(kind, name, attributes, attributes);
    return this.current;
  }

  /** Adds an attribute to the element just opened. */
  attribute(name: string, from: number, to: number): void {
    const count = this.attributeNames.push(name);
    if (2 * count > this.attributeSpans.length) this.attributeSpans = grown(this.attributeSpans, 2 * count);
    this.attributeSpans[2 * count - 2] = from;
    this.attributeSpans[2 * count - 1] = to;
    this.rows[this.current * ROW_SIZE + TO] = count;
  }

  /** Adds a text, comment or doctype node. */
  leaf(kind: Kind, from: number, to: number): void {
    this.add(kind, kind === Kind.Text ? '#text' : kind === Kind.Comment ? '#comment' : '#doctype', from, to);
  }

  close(): void {
    const at = this.current * ROW_SIZE;
    if ((this.rows[at + KIND] as number) >= Kind.Html) this.depth--;
    this.rows[at + END] = this.names.length;
    this.current = this.rows[at + PARENT] as number;
  }

  /** Takes back the element at `row` and all that was written after it. */
  rewind(row: number): void {
    while (this.current >= row) this.close();
    this.attributeNames.length = this.rows[row * ROW_SIZE + FROM] as number;
    this.names.length = row;
  }

  /** The row that the next node will get. */
  get nextRow(): number {
    return this.names.length;
  }

  /** Closes what is still open, and gives back the spare room. */
  finish(): Storage {
    while (this.current !== NONE) this.close();
    return new Storage({
      source: this.source,
      strings: this.strings,
      rows: trimmed(this.rows, this.names.length * ROW_SIZE),
      names: this.names.slice(),
      attributeNames: this.attributeNames.slice(),
      attributeSpans: trimmed(this.attributeSpans, this.attributeNames.length * 2),
    });
  }

  private add(kind: Kind, name: string, from: number, to: number): number {
    const row = this.names.push(name) - 1;
    const at = row * ROW_SIZE;
    if (at + ROW_SIZE > this.rows.length) this.rows = grown(this.rows, at + ROW_SIZE);
    const { rows } = this;
    rows[at + KIND] = kind;
    rows[at + PARENT] = this.current;
    rows[at + END] = row + 1;
    rows[at + FROM] = from;
    rows[at + TO] = to;
    return row;
  }
}

function grown(array: Int32Array, needed: number): Int32Array {
  const larger = new Int32Array(2 * needed);
  larger.set(array);
  return larger;
}

function trimmed(array: Int32Array, length: number): Int32Array {
  return array.length === length ? array : array.slice(0, length);
}
