// Which column each cell of a table is written in. Hidden cells are written too, though the grid has no place for them.

import { colspan } from '../../dom/cells.js';
import { gridOf, placedCells } from '../../dom/grid.js';
import type { Node } from '../../dom/node.js';

/** A number for each cell, by which the columns sort. Cells with the same number are in the same column. */
export type Columns = ReadonlyMap<Node, number>;

/** A cell that spans is in its first column. Hidden cells get fractions, just before the next cell that shows. */
export function columnsOf(table: Node, rows: ReadonlyMap<Node, readonly Node[]>): Columns {
  const { width } = gridOf(table);
  const columns = new Map<Node, number>();
  const hiddenRows: (readonly Node[])[] = [];
  for (const [row, cells] of rows) {
    const places = placedCells(table, row);
    if (places) placeShownRow(cells, places, width, columns);
    else hiddenRows.push(cells);
  }
  const known = distinct(columns.values());
  for (const cells of hiddenRows) {
    let index = 0;
    for (const cell of cells) {
      columns.set(cell, known[index] ?? width + index);
      index += colspan(cell);
    }
  }
  return columns;
}

function placeShownRow(
  cells: readonly Node[],
  places: readonly (Node | undefined)[],
  width: number,
  columns: Map<Node, number>,
): void {
  const starts = new Map<Node | undefined, number>();
  for (let column = places.length - 1; column >= 0; column--) starts.set(places[column], column);
  const hidden: Node[] = [];
  const placeHiddenBefore = (column: number) => {
    for (const [index, cell] of hidden.splice(0).entries()) columns.set(cell, column - 1 / (index + 2));
  };
  for (const cell of cells) {
    const start = starts.get(cell);
    if (start === undefined) hidden.push(cell);
    else {
      placeHiddenBefore(start);
      columns.set(cell, start);
    }
  }
  placeHiddenBefore(width);
}

/** Each column once, from left to right. */
export function distinct(columns: Iterable<number>): number[] {
  return [...new Set(columns)].sort((a, b) => a - b);
}
