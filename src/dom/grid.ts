import { LimitError } from '../errors.js';
import {
  cellsOf,
  collapsedColumns,
  colspan,
  isRow,
  isSection,
  type RowGroup,
  rowGroups,
  rowspan,
} from './cells.js';
import { storedAt } from './inherited.js';
import type { Node } from './node.js';
import { isHidden } from './visibility.js';
import { remembered } from './walk.js';

export interface GridRow {
  readonly element: Node;
  /** By column. A cell that spans stands in each place that it covers, and a gap is `undefined`. */
  readonly cells: readonly (Node | undefined)[];
  readonly inHead: boolean;
}

/** A table as a browser lays it out: spans are expanded, and what is hidden in it takes no place. */
export interface Grid {
  readonly rows: readonly GridRow[];
  /** Up to the last column in which a cell starts. Past it are only the tails of spans, as of a title. */
  readonly width: number;
}

/** The grid of a table, or of anything else that holds rows. Whether that is hidden itself does not matter. */
export const gridOf = remembered((table: Node): Grid => {
  const { rows, width } = form(rowGroups(table), table);
  const shown = rows.filter(({ element }) => !isHidden(element, storedAt(table) ?? element));
  const collapsed = collapsedColumns(table, width);
  if (collapsed.size === 0) return { rows: shown, width };
  return {
    rows: shown.map((row) => ({ ...row, cells: row.cells.filter((_, column) => !collapsed.has(column)) })),
    width: width - collapsed.size,
  };
});

const rowsByElement = remembered(
  (table: Node) => new Map(gridOf(table).rows.map((row) => [row.element, row])),
);

/** The table, or other holder of rows, whose grid a row belongs to. */
export function tableOf(row: Node): Node | null {
  const { parent } = row;
  if (!parent || !isRow(row)) return null;
  return isSection(parent) ? (parent.parent ?? parent) : parent;
}

/** A row's cells by column; `null` if the row has no place in the grid. */
export function placedCells(table: Node, row: Node): GridRow['cells'] | null {
  return rowsByElement(table).get(row)?.cells ?? null;
}

/** A node's own cells by column, as if it were the only row of a table. */
export function loneCells(row: Node): GridRow['cells'] {
  return form([{ rows: [row], isHead: false }], row).rows[0]?.cells ?? [];
}

/** The HTML standard's "forming a table". The size is checked before each cell is placed. */
function form(groups: readonly RowGroup[], table: Node): Grid {
  const { maxTableCells } = table.tree.page.limits;
  const height = groups.reduce((sum, { rows }) => sum + rows.length, 0);
  let width = 0;
  let placed = 0;
  const rows = groups.flatMap(({ rows: elements, isHead }) => {
    const group = elements.map((element) => ({ element, cells: [] as (Node | undefined)[], inHead: isHead }));
    group.forEach(({ element, cells }, index) => {
      let column = 0;
      for (const cell of cellsOf(element)) {
        while (cells[column]) column++;
        const end = column + colspan(cell);
        const covered = group.slice(index, index + rowspan(cell));
        width = Math.max(width, column + 1);
        placed += covered.length * (end - column);
        if (Math.max(placed, width * height) > maxTableCells) {
          throw new LimitError(`The table has more than ${maxTableCells} cells once its spans are expanded`, {
            limit: 'maxTableCells',
          });
        }
        for (const row of covered) place(cell, row.cells, column, end);
        column = end;
      }
    });
    return group;
  });
  return { rows, width };
}

function place(cell: Node, cells: (Node | undefined)[], from: number, to: number): void {
  while (cells.length < to) cells.push(undefined);
  for (let column = from; column < to; column++) cells[column] ??= cell;
}
