// The arrays of integers that a document is made of.

/** Equally many integers for each entry, and apart from them where its span starts, which is a larger number. */
export interface Table {
  readonly cells: Int16Array | Int32Array;
  readonly starts: Int32Array;
}

const LARGEST_SHORT = 0x7fff;

/** A table that is being written. */
export class GrowingTable {
  cells: Int32Array = new Int32Array(0);
  starts: Int32Array = new Int32Array(0);

  constructor(private readonly width: number) {}

  /** Makes room for so many entries. */
  reserve(count = 2 * this.starts.length + 256): void {
    if (count <= this.starts.length) return;
    this.cells = grown(this.cells, count * this.width);
    this.starts = grown(this.starts, count);
  }

  /** A copy of the first entries. On nearly every page, their cells need only 16 bits. */
  copy(count: number): Table {
    const cells = this.cells.subarray(0, count * this.width);
    return {
      cells: areShort(cells) ? new Int16Array(cells) : cells.slice(),
      starts: this.starts.slice(0, count),
    };
  }

  /** The first entries, for a table that is not used again. They are copied only if much room would be wasted. */
  take(count: number): Table {
    if (count < 0.8 * this.starts.length) return this.copy(count);
    return { cells: this.cells.subarray(0, count * this.width), starts: this.starts.subarray(0, count) };
  }
}

/** A copy with room for `length` integers. */
export function grown(array: Int32Array, length = 2 * array.length + 1024): Int32Array {
  const larger = new Int32Array(length);
  larger.set(array);
  return larger;
}

function areShort(cells: Int32Array): boolean {
  for (let at = 0; at < cells.length; at++) if ((cells[at] as number) > LARGEST_SHORT) return false;
  return true;
}
