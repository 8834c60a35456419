import { describe } from '../../dom/markup.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { type ResolvedLimits, tooLarge } from '../../limits.js';
import { selectFirst } from '../../selector/query.js';
import { andThen, Missing, type Reader } from '../lookup.js';
import { expand, type Grid, isSection, type Row } from './grid.js';

/** How to read a table. */
export interface TableOptions {
  /** `false` gives every row, headers included, as an array of strings. Default `true`. */
  header?: boolean;
}

/** Every row that has any text, as an array as wide as the table. */
export const readTableRows: Reader<string[][]> = (node) =>
  andThen(gridOf(node), ({ rows, width }) => rows.filter(hasText).map((row) => texts(row, width)));

/** One record for each body row, keyed by the text of the headers. */
export const readTableRecords: Reader<Record<string, string>[]> = (node) =>
  andThen(gridOf(node), (grid) => {
    const { headers, body } = splitHeader(grid);
    const keys = keysOf(headers, grid.width, node.tree.page.limits);
    const repeatsHeader = (values: string[]) =>
      headers.some(({ cells }) => values.every((value, column) => value === (cells[column]?.text ?? '')));
    return body
      .map((row) => texts(row, grid.width))
      .filter((values) => !repeatsHeader(values))
      .map((values) => Object.fromEntries(keys.map((key, column) => [key, values[column] as string])));
  });

function gridOf(node: Node): Grid | Missing {
  const holdsRows =
    node.name === 'table' || node.children.some((child) => child.name === 'tr' || isSection(child));
  const table = holdsRows ? node : selectFirst(node, 'table');
  return table && table.kind !== Kind.Json
    ? expand(table)
    : new Missing(() => `${describe(node)} is no table, and holds none.`);
}

function texts({ cells }: Row, width: number): string[] {
  return Array.from({ length: width }, (_, column) => cells[column]?.text ?? '');
}

function hasText({ cells }: Row): boolean {
  return cells.some((cell) => cell?.text);
}

/** A row of `th`. It may have empty `td` cells, but one `th` before them is a data row's own header. */
function isHeading({ cells }: Row): boolean {
  const distinct = [...new Set(cells)].filter((cell) => cell !== undefined);
  const isRowHeader = distinct.length > 1 && distinct.findLastIndex((cell) => cell.isHeader) === 0;
  return !isRowHeader && distinct.every((cell) => cell.isHeader || cell.text === '');
}

function splitHeader({ rows: all, width }: Grid): { headers: Row[]; body: Row[] } {
  const filled = all.filter(hasText);
  const isOneCell = ({ cells }: Row) => width > 1 && new Set(cells).size === 1;
  const isTitle = (row: Row, below?: Row) =>
    isOneCell(row) && (row.cells.length >= width || (below !== undefined && isHeading(below)));
  const rows = filled.slice(
    Math.max(
      filled.findIndex((row, index) => !isTitle(row, filled[index + 1])),
      0,
    ),
  );
  const [first] = rows;
  if (!first) return { headers: [], body: [] };

  // Under the header, a `th` across the table begins a section of the body.
  let count = rows.findIndex(
    (row) => !(first.inHead ? row.inHead : isHeading(row) && (row === first || !isOneCell(row))),
  );
  if (count < 0) count = first.inHead ? rows.length : 1;
  // A table that marks its headers up to here, even empty ones, has none beyond those.
  const marksHeaders = all
    .slice(0, all.indexOf(first) + 1)
    .some((row) => row.inHead || row.cells.some((cell) => cell?.isHeader));
  if (count === 0 && !marksHeaders) count = 1;
  return { headers: rows.slice(0, count), body: rows.slice(count) };
}

function keysOf(headers: readonly Row[], width: number, limits: ResolvedLimits): string[] {
  let length = 0;
  const uses = new Map<string, number>();
  return Array.from({ length: width }, (_, column) => {
    const stacked = new Set(headers.map((row) => row.cells[column]));
    const name =
      [...stacked]
        .map((cell) => cell?.text)
        .join(' ')
        .replace(/\s+/g, ' ')
        .trim() || `Column ${column + 1}`;
    length += name.length;
    if (length > limits.maxBytes) throw tooLarge(limits, "The table's header, once its spans are expanded,");
    let key = name;
    while (uses.has(key)) {
      const count = (uses.get(name) as number) + 1;
      uses.set(name, count);
      key = `${name} ${count}`;
    }
    uses.set(key, 1);
    return key;
  });
}
