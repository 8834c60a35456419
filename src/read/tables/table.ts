import { tableOf } from '../../dom/grid.js';
import { describe } from '../../dom/markup.js';
import type { Node } from '../../dom/node.js';
import { remembered } from '../../dom/walk.js';
import { selectFirst } from '../../selector/query.js';
import { keepOrder } from '../../support/order.js';
import { andThen, Missing, type Reader } from '../lookup.js';
import { type Column, readColumns } from './columns.js';
import { splitHeader } from './header.js';
import { keysOf } from './keys.js';
import { distinctCells, hasText, holdsRows, type Row, rowsOf, textsOf } from './rows.js';

/** How to read a table. */
export interface TableOptions {
  /** `false` gives every row, headers included, as an array of strings. Default `true`. */
  header?: boolean;
}

/** Every row that has any text, as an array as wide as the table. */
export const readTableRows: Reader<string[][]> = (node) =>
  andThen(findTable(node), (table) => rowsOf(table).filter(hasText).map(textsOf));

/** One record for each body row, keyed by the text of the headers. */
export const readTableRecords: Reader<Record<string, string>[]> = (node) =>
  andThen(findTable(node), (table) => {
    const { keys, body } = keyedRows(table);
    const records = body
      .filter(hasText)
      .map(({ cells }) => Object.fromEntries(keys.map((key, column) => [key, cells[column]?.text ?? ''])));
    return keepOrder(records, keys);
  });

/** The reader for a table's options. `columns` come from `compileColumns`, and `path` names the table. */
export function tableReader(options: {
  header?: boolean;
  columns?: readonly Column[];
}): (node: Node, path?: string) => unknown[] | Missing {
  const { header, columns } = options;
  if (columns === undefined) return header === false ? readTableRows : readTableRecords;
  if (header === false)
    throw new TypeError('"columns" are found by their headers, so "header" cannot be false.');
  return (node, path = '') =>
    andThen(findTable(node), (table) => readColumns(columns, { table, ...keyedRows(table) }, path));
}

function findTable(node: Node): Node | Missing {
  const table = holdsRows(node) ? node : selectFirst(node, '*|table');
  return table && holdsRows(table)
    ? table
    : new Missing(() => `${describe(node)} is no table, and holds none.`);
}

function keyedRows(table: Node): { keys: string[]; body: Row[] } {
  const rows = rowsOf(table);
  const own = splitHeader(rows);
  const borrowed = own.isMarked && own.headers.length > 0 ? [] : headersAround(table, rows);
  const { headers, body } = borrowed.length > 0 ? { headers: borrowed, body: rows } : own;
  const width = Math.max(rows[0]?.cells.length ?? 0, borrowed[0]?.cells.length ?? 0);
  const isRepeat = repeatOf(headers);
  return { keys: keysOf(headers, width, table.tree.page.limits), body: body.filter((row) => !isRepeat(row)) };
}

/** A `tbody` or a group of rows has the header of the table that it is a part of. */
function headersAround(part: Node, [first]: readonly Row[]): readonly Row[] {
  const whole = first && part.role.name !== 'table' && tableOf(first.element.tree.node(first.element.row));
  return whole && whole !== part ? markedHeaders(whole) : [];
}

const markedHeaders = remembered((table: Node) => {
  const { headers, isMarked } = splitHeader(rowsOf(table));
  return isMarked ? headers : [];
});

/** Long tables say their header again. One `td` that reads the same may well be a value, though. */
function repeatOf(headers: readonly Row[]): (row: Row) => boolean {
  const signature = (row: Row) => JSON.stringify(textsOf(row));
  const starts = new Set(headers.map(({ cells }) => cells[0]?.text ?? ''));
  const known = new Set(headers.map(signature));
  return (row) => {
    if (!starts.has(row.cells[0]?.text ?? '') || !known.has(signature(row))) return false;
    const filled = distinctCells(row).filter((cell) => cell.text);
    return filled.length > 1 || filled.every((cell) => cell.isHeader);
  };
}
