// A Markdown table has one header row, no spans, and one line of text in each cell.

import { isRow, isSection } from '../../dom/cells.js';
import { gridOf, placedCells } from '../../dom/grid.js';
import type { Node } from '../../dom/node.js';
import { walk } from '../../dom/walk.js';
import { escapeCell } from './escape.js';

/** What no cell can hold without losing its meaning. */
const STRUCTURE = /^(?:table|h[1-6]|pre|listing|xmp|plaintext)$/;
/** What a cell can hold as running text, but which marks a table without headers as a page's layout. */
const PROSE = /^(?:blockquote|[dou]l|hr|form)$/;
/** Every gap is written, so a grid with more places than this for each cell would outgrow the page. */
const MAX_PLACES_PER_CELL = 32;

/** Whether a table is written as one. The content of any other is written as blocks. */
export function isTabular(table: Node): boolean {
  let isLayout = /^(?:presentation|none)$/i.test(table.attribute('role') ?? '');
  let hasHeaders = false;
  let hasProse = false;
  let cells = 0;
  let breaks = 0;
  // This stops at an inner table, so no node is looked at for two tables.
  walk(table, (node) => {
    const { name } = node.role;
    if (isLayout || !node.isElement || name === 'caption') return false;
    if (name === 'td' || name === 'th') {
      cells++;
      breaks = 0;
    } else if (name === 'p' || name === 'br') breaks += name === 'p' ? 2 : 1;
    hasHeaders ||= name === 'th' || name === 'thead';
    hasProse ||= breaks > 3 || PROSE.test(name);
    isLayout = STRUCTURE.test(name);
    return !isLayout;
  });
  if (isLayout || (hasProse && !hasHeaders)) return false;
  const { rows, width } = gridOf(table);
  if (width === 0 || rows.length * width > cells * MAX_PLACES_PER_CELL) return false;
  return hasHeaders || (rows.length > 1 && width > 1);
}

/** Collects the Markdown of a table's cells, and lays it out on the table's grid. */
export class TableWriter {
  private readonly rows = new Map<Node, Map<Node, string>>();

  constructor(private readonly table: Node) {}

  add(cell: Node, inline: string): void {
    if (inline === '') return;
    const row = cell.parent as Node;
    this.rows.set(row, (this.rows.get(row) ?? new Map<Node, string>()).set(cell, escapeCell(inline)));
  }

  lines(): string[] {
    const rows = this.orderedRows();
    const [first] = rows;
    if (!first) return [];
    const hasHeader = this.isHeader(first);
    const texts = rows.map((row) => this.textsOf(row));
    if (!hasHeader) texts.unshift([]);
    const width = texts.reduce((widest, { length }) => Math.max(widest, length), 0);
    texts.splice(1, 0, new Array<string>(width).fill('---'));
    // Hidden cells may make one row far wider than the grid. Only the first two must have the full width.
    const usual = Math.min(width, gridOf(this.table).width);
    return texts.map((row, index) => {
      const length = index === 0 ? width : Math.max(row.length, usual);
      return `| ${Array.from({ length }, (_, column) => row[column] ?? '').join(' | ')} |`;
    });
  }

  /** The rows that have content, with the head first and the foot last. */
  private orderedRows(): Node[] {
    const sections = this.table.children.filter(isSection);
    const [head, foot] = ['thead', 'tfoot'].map((name) => sections.find(({ role }) => role.name === name));
    const rank = ({ parent }: Node) => Number(parent === foot) - Number(parent === head);
    return [...this.rows.keys()].sort((a, b) => rank(a) - rank(b));
  }

  /** A first row that mixes `th` and `td` is a record. As in `getTable`, one of `td` alone is the header. */
  private isHeader(row: Node): boolean {
    const kinds = new Set([...(this.rows.get(row)?.keys() ?? [])].map(({ role }) => role.name));
    return row.parent?.role.name === 'thead' || kinds.size === 1;
  }

  /** A cell that spans is written in its first place. A hidden one has no place, and goes after the others. */
  private textsOf(row: Node): string[] {
    const unplaced = new Map(this.rows.get(row));
    const places = (isRow(row) && placedCells(this.table, row)) || [];
    const { width } = gridOf(this.table);
    const texts = Array.from({ length: places.length > 0 ? width : 0 }, (_, column) => {
      const cell = places[column];
      const text = cell && unplaced.get(cell);
      if (cell) unplaced.delete(cell);
      return text ?? '';
    });
    return [...texts, ...unplaced.values()];
  }
}
