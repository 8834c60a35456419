import { type ResolvedLimits, tooDeep } from '../limits.js';
import { GrowingTable } from './integers.js';
import { type Source, VerbatimSource } from './source.js';
import {
  ATTRIBUTE_SIZE,
  END,
  KIND_BITS,
  KIND_MASK,
  Kind,
  LABEL,
  LENGTH,
  NONE,
  PARENT,
  ROW_SIZE,
  Storage,
} from './storage.js';

/** The most rows and attributes that room is kept for, for the next document. */
const MAX_SPARE = 1 << 19;

/** The last writer's tables. Fresh memory is slow to touch, so the next one takes them over. */
let spare: [rows: GrowingTable, attributes: GrowingTable] | null = null;

/** Fills a `Storage` in document order. Every parser ends here, so this is where depth is limited. */
export class Writer {
  /** The row that the next node will get. */
  nextRow = 0;
  /** The index that the next attribute will get. */
  nextAttribute = 0;
  /** The row of the node that is open. */
  current = NONE;
  protected readonly rows: GrowingTable;
  protected readonly attributes: GrowingTable;
  protected readonly strings: string[] = [];
  protected readonly names: string[] = [];
  protected depth = 0;
  private readonly nameIndexes = new Map<string, number>();

  constructor(
    private readonly source: string | Source,
    protected readonly limits: ResolvedLimits,
  ) {
    [this.rows, this.attributes] = spare ?? [new GrowingTable(ROW_SIZE), new GrowingTable(ATTRIBUTE_SIZE)];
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
    const { attributes } = this;
    const index = this.nextAttribute++;
    if (index === attributes.starts.length) attributes.reserve();
    attributes.cells[index * ATTRIBUTE_SIZE] = name;
    attributes.cells[index * ATTRIBUTE_SIZE + 1] = from < 0 ? 0 : to - from;
    attributes.starts[index] = from;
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
    const { cells } = this.rows;
    if (((cells[at + LABEL] as number) & KIND_MASK) >= Kind.Html) this.depth--;
    cells[at + END] = this.nextRow;
    this.current = cells[at + PARENT] as number;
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
    const isSpared = rows.starts.length + attributes.starts.length <= MAX_SPARE;
    if (isSpared) spare = [rows, attributes];
    return new Storage(
      typeof source === 'string' ? new VerbatimSource(source) : source,
      this.strings,
      this.names,
      isSpared ? rows.copy(this.nextRow) : rows.take(this.nextRow),
      isSpared ? attributes.copy(this.nextAttribute) : attributes.take(this.nextAttribute),
    );
  }

  protected add(label: number, from: number, to: number): number {
    const row = this.nextRow++;
    const at = row * ROW_SIZE;
    if (row === this.rows.starts.length) this.rows.reserve();
    const { cells, starts } = this.rows;
    cells[at + LABEL] = label;
    cells[at + PARENT] = this.current;
    cells[at + END] = row + 1;
    cells[at + LENGTH] = from < 0 ? 0 : to - from;
    starts[row] = from;
    return row;
  }
}
