import { grown } from '../../dom/integers.js';

const [FIRST, LAST, PREVIOUS, NEXT, LINKS] = [0, 1, 2, 3, 4] as const;

/** The children of each row, as a list that can be changed anywhere. Row 0 is no child, so 0 means none. */
export class Links {
  /** How many rows it knows. */
  size = 0;
  private cells: Int32Array;

  constructor(expectedRows: number) {
    this.cells = new Int32Array(expectedRows * LINKS);
  }

  /** Takes in the next row, as the last child of its parent if it has one. */
  add(parent: number): void {
    const row = this.size++;
    if (this.size * LINKS > this.cells.length) this.cells = grown(this.cells);
    if (parent >= 0) this.insert(parent, row, 0);
  }

  first(row: number): number {
    return this.cells[row * LINKS + FIRST] as number;
  }

  next(row: number): number {
    return this.cells[row * LINKS + NEXT] as number;
  }

  /** The child that comes before another, or else the last. */
  before(parent: number, next: number): number {
    return this.cells[next ? next * LINKS + PREVIOUS : parent * LINKS + LAST] as number;
  }

  /** Inserts `child` before another, or else at the end. */
  insert(parent: number, child: number, next: number): void {
    this.join(parent, this.before(parent, next), child);
    this.join(parent, child, next);
  }

  remove(parent: number, child: number): void {
    this.join(parent, this.before(parent, child), this.next(child));
  }

  private join(parent: number, previous: number, next: number): void {
    this.cells[previous ? previous * LINKS + NEXT : parent * LINKS + FIRST] = next;
    this.cells[next ? next * LINKS + PREVIOUS : parent * LINKS + LAST] = previous;
  }
}
