// Where a table's header ends. A row in doubt is a record, since one that is lost in the keys goes unnoticed.

import { type Cell, distinctCells, hasText, isBanner, type Row } from './rows.js';

export interface Parts {
  readonly headers: readonly Row[];
  /** All the rows below the header, empty ones too. */
  readonly body: readonly Row[];
  /** Whether the markup says that there is a header. Otherwise the first row is only taken for one. */
  readonly isMarked: boolean;
}

export function splitHeader(all: readonly Row[]): Parts {
  const filled = all.filter(hasText);
  const start = filled.findIndex((row, index) => !isTitle(row, filled[index + 1]));
  const rows = filled.slice(Math.max(start, 0));
  const [first] = rows;
  if (!first) return { headers: [], body: all.filter((row) => !row.inHead), isMarked: false };

  // A table that marks its headers up to here, even empty ones, has none beyond those.
  const above = all.slice(0, all.indexOf(first) + 1);
  const hasMarks = above.some((row) => row.inHead || row.cells.some((cell) => cell?.isHeader));
  const count = hasMarks ? markedCount(first, rows) : 1;
  const headers = rows.slice(0, count);
  const last = headers.at(-1);
  return { headers, body: all.slice(last ? all.indexOf(last) + 1 : above.length - 1), isMarked: hasMarks };
}

function isTitle(row: Row, below: Row | undefined): boolean {
  if (isBanner(row)) return true;
  const isAlone = row.cells.length > 1 && distinctCells(row).length === 1;
  return isAlone && below !== undefined && isHeading(below) && distinctCells(below).length > 1;
}

function markedCount(first: Row, rows: readonly Row[]): number {
  const record = rows.find((row) => !row.inHead && row.element.parent?.role.name !== 'tfoot');
  // A `thead` that is never closed holds the records too, so it counts only if some lie outside it.
  const hasHead = first.inHead && record !== undefined;
  const hasRowHeaders = rows.length > 1 && rows.every(startsWithHeader);
  if (!hasHead && !headsColumns(first, rows.slice(1)) && (!first.inHead || hasRowHeaders)) return 0;
  const staysInHead = (row: Row) =>
    isHeading(row) ||
    isBanner(row) ||
    (isHeading(first) ? labelsNumbers(row, record) : !sharesNumbers(row, record));
  const count = rows.findIndex((row, index) => {
    const above = rows[index - 1];
    if (!above || extendsHeader(above, row, rows[index + 1])) return false;
    return !(hasHead && row.inHead && staysInHead(row));
  });
  return count < 0 ? rows.length : count;
}

/** A row of `th`. It may have empty `td` cells, but one `th` before them is a data row's own header. */
function isHeading(row: Row): boolean {
  return !startsWithHeader(row) && row.cells.every((cell) => !cell?.text || cell.isHeader);
}

function startsWithHeader(row: Row): boolean {
  const cells = distinctCells(row);
  return cells.length > 1 && cells.findLastIndex((cell) => cell.isHeader) === 0;
}

/** In a row of both kinds of cell, a `th` heads its column if the records have `td` under it. */
function headsColumns(row: Row, below: readonly Row[]): boolean {
  if (isHeading(row)) return true;
  const records = below.filter(
    (other) => !isBanner(other) && !isHeading(other) && !ownsOnlyHeaders(other, row),
  );
  if (startsWithHeader(row)) {
    const isComplete = row.cells.every((cell) => cell?.text);
    if (!isComplete || records.length === 0 || sharesNumbers(row, records[0])) return false;
  } else if (records.length === 0) return !row.cells[0]?.isHeader && row.cells.slice(1).every(isHeader);
  // A row of totals may have some, but a lone `th` at the start needs every record to differ.
  const allowed = startsWithHeader(row) ? 0 : records.length / 2;
  return row.cells.some(
    (cell, column) =>
      cell?.isHeader && records.filter(({ cells }) => cells[column]?.isHeader).length <= allowed,
  );
}

/** Whether a row is all `th`, apart from the cells that reach down into it. */
function ownsOnlyHeaders({ cells }: Row, above: Row): boolean {
  const own = cells.filter((cell, column) => cell?.text && cell !== above.cells[column]);
  return own.every(isHeader) && cells.some((cell, column) => cell && cell === above.cells[column]);
}

/** Whether a row is a further level of the header above it. Spans show that, and `th` cells alone do not. */
function extendsHeader(above: Row, row: Row, below: Row | undefined): boolean {
  // Under the header, a cell across the table begins a section of the body.
  if (isBanner(row)) return false;
  const { cells } = row;
  const isShared = cells.some((cell, column) => cell && cell === above.cells[column]);
  const divides = cells.some((cell, column) => cell && isWide(above, column) && !isWide(row, column));
  if (isShared) return ownsOnlyHeaders(row, above) || (divides && !sharesNumbers(row, below));
  if (!isHeading(row) || (!divides && cells[0]?.text)) return false;
  const namesTwice = cells.some((cell, column) => {
    const upper = above.cells[column]?.text;
    return cell?.text && upper && upper !== cell.text && !isWide(above, column);
  });
  return !namesTwice || labelsNumbers(row, below);
}

function isHeader(cell: Cell | undefined): boolean {
  return cell?.isHeader === true;
}

function isWide({ cells }: Row, column: number): boolean {
  const cell = cells[column];
  return cell !== undefined && (cell === cells[column - 1] || cell === cells[column + 1]);
}

function isNumber(cell: Cell | undefined): boolean {
  return /^\P{L}{0,4}\p{Nd}/u.test(cell?.text ?? '');
}

function sharesNumbers(row: Row, other: Row | undefined): boolean {
  return row.cells.some((cell, column) => isNumber(cell) && isNumber(other?.cells[column]));
}

/** Whether a row has words wherever the next has numbers, as a row of units does. */
function labelsNumbers(row: Row, below: Row | undefined): boolean {
  const labels = row.cells.some((cell, column) => cell?.text && isNumber(below?.cells[column]));
  return labels && !sharesNumbers(row, below);
}
