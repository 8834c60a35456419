import { cellsOf, colspan, rowspan } from '../dom/cells.js';
import { describe } from '../dom/markup.js';
import type { Node } from '../dom/node.js';
import { readableText } from '../dom/text.js';
import { LimitError } from '../errors.js';
import { selectFirst } from '../selector/query.js';
import { detach } from '../support/strings.js';
import { Missing, type Reader } from './lookup.js';

/** How to read a table. */
export interface TableOptions {
  /** `false` gives every row, headers included, as an array of strings. Default `true`. */
  header?: boolean;
}

interface Cell {
  readonly text: string;
  readonly isHeader: boolean;
}

interface Row {
  /** By column. A cell that spans stands in each place that it covers, and a gap is `undefined`. */
  readonly cells: (Cell | undefined)[];
  readonly inHead: boolean;
}

/** Every row that has any text, as an array as wide as the table. */
export const readTableRows: Reader<string[][]> = (node) =>
  withGrid(node, (rows, width) => rows.map((row) => texts(row, width)));

/** One record for each body row, keyed by the text of the headers. */
export const readTableRecords: Reader<Record<string, string>[]> = (node) =>
  withGrid(node, (all, width) => {
    const rows = all.slice(titleCount(all, width));
    const headers = rows.slice(0, headerCount(rows));
    const keys = keysOf(headers, width);
    const repeats = new Set(headers.map((row) => JSON.stringify(texts(row, width))));
    return rows
      .slice(headers.length)
      .map((row) => texts(row, width))
      .filter((values) => !repeats.has(JSON.stringify(values)))
      .map((values) => Object.fromEntries(keys.map((key, column) => [key, values[column] as string])));
  });

function withGrid<Result>(node: Node, read: (rows: Row[], width: number) => Result): Result | Missing {
  const holdsRows =
    node.name === 'table' || node.children.some((child) => child.name === 'tr' || isSection(child));
  const table = holdsRows ? node : selectFirst(node, 'table');
  if (!table) return new Missing(() => `${describe(node)} is no table, and holds none.`);
  const { rows, width } = expand(table);
  return read(
    rows.filter((row) => row.cells.some((cell) => cell?.text)),
    width,
  );
}

function isSection(node: Node): boolean {
  return node.name === 'thead' || node.name === 'tbody' || node.name === 'tfoot';
}

/** The table's own rows in groups, which no span leaves. Footers come last wherever they are written. */
function rowGroups(table: Node): Node[][] {
  const rank = (section: Node) => (section.name === 'tfoot' ? 1 : 0);
  const sections = [table, ...table.children.filter(isSection)].sort((a, b) => rank(a) - rank(b));
  return sections.map((section) => section.children.filter((child) => child.name === 'tr'));
}

/** The HTML standard's "forming a table". The size is checked before each cell is placed. */
function expand(table: Node): { rows: Row[]; width: number } {
  const groups = rowGroups(table).map((group) =>
    group.map((element) => ({
      element,
      cells: [] as Row['cells'],
      inHead: element.parent?.name === 'thead',
    })),
  );
  const rows = groups.flat();
  const { maxTableCells } = table.tree.page.limits;
  let width = 0;
  let placed = 0;
  // Past the last column in which a cell starts there are only the tails of spans, such as a `colspan=100` title.
  let lastStart = -1;
  for (const group of groups) {
    group.forEach(({ element, cells }, index) => {
      let column = 0;
      for (const source of cellsOf(element)) {
        while (cells[column]) column++;
        const end = column + colspan(source);
        const height = Math.min(rowspan(source), group.length - index);
        width = Math.max(width, end);
        placed += height * (end - column);
        if (Math.max(placed, width * rows.length) > maxTableCells) {
          throw new LimitError(`The table has more than ${maxTableCells} cells once its spans are expanded`, {
            limit: 'maxTableCells',
          });
        }
        const cell = { text: detach(readableText(source, isHidden)), isHeader: source.name === 'th' };
        for (const covered of group.slice(index, index + height)) place(cell, covered.cells, column, end);
        lastStart = Math.max(lastStart, column);
        column = end;
      }
    });
  }
  return { rows, width: lastStart + 1 };
}

function place(cell: Cell, cells: Row['cells'], from: number, to: number): void {
  while (cells.length < to) cells.push(undefined);
  for (let column = from; column < to; column++) cells[column] ??= cell;
}

function isHidden(element: Node): boolean {
  return element.has('hidden') || /(?:^|[;\s])display\s*:\s*none/i.test(element.attribute('style') ?? '');
}

function texts({ cells }: Row, width: number): string[] {
  return Array.from({ length: width }, (_, column) => cells[column]?.text ?? '');
}

/** How many rows at the top are one cell across the whole table. */
function titleCount(rows: readonly Row[], width: number): number {
  const first = rows.findIndex(({ cells }) => width < 2 || !cells[0] || cells[0] !== cells[width - 1]);
  return Math.max(first, 0);
}

/** The header is the `thead`, else the rows of `th` at the top, else the first row unless that has a row header. */
function headerCount(rows: readonly Row[]): number {
  const isHeading = ({ cells }: Row, index: number) =>
    cells.every((cell) => !cell?.text || cell.isHeader) && (index === 0 || new Set(cells).size > 1);
  const end = rows.findIndex((row, index) => !(rows[0]?.inHead ? row.inHead : isHeading(row, index)));
  if (end < 0) return rows[0]?.inHead ? rows.length : 1;
  const hasRowHeaders = rows
    .slice(0, 2)
    .every(({ cells }) => cells[0]?.isHeader && cells.slice(1).every((cell) => !cell?.isHeader));
  return end === 0 && !hasRowHeaders ? 1 : end;
}

function keysOf(headers: readonly Row[], width: number): string[] {
  const uses = new Map<string, number>();
  return Array.from({ length: width }, (_, column) => {
    const stacked = new Set(headers.map((row) => row.cells[column]));
    const name =
      [...stacked]
        .map((cell) => cell?.text)
        .join(' ')
        .replace(/\s+/g, ' ')
        .trim() || `Column ${column + 1}`;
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
