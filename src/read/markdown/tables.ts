// A Markdown table has one header row, no spans, and one line of text in each cell.

import { isSection } from '../../dom/cells.js';
import { gridOf } from '../../dom/grid.js';
import type { Node } from '../../dom/node.js';
import { walk } from '../../dom/walk.js';
import { type Columns, columnsOf, distinct } from './columns.js';
import { escapeCell } from './escape.js';

/** What no cell can hold without losing its meaning. */
const STRUCTURE = /^(?:table|h[1-6]|pre|listing|xmp|plaintext)$/;
/** What a cell can hold as running text, but which marks a table without headers as a page's layout. */
const PROSE = /^(?:blockquote|[dou]l|hr|form)$/;
/** More line breaks than this in one cell are prose too. A paragraph counts as two. */
const MAX_BREAKS = 3;
/** Every gap is written, so a grid with more places than this for each cell would outgrow the page. */
const MAX_PLACES_PER_CELL = 32;

/** A writer for a table of data; `null` for one that lays out the page, whose content is written as blocks. */
export function tableWriter(table: Node): TableWriter | null {
  if (/^(?:presentation|none)$/i.test(table.attribute('role') ?? '')) return null;
  const { rows, hasHeaders, hasProse, hasStructure } = survey(table);
  if (hasStructure || (hasProse && !hasHeaders)) return null;
  const { width } = gridOf(table);
  if (width === 0 || (!hasHeaders && (rows.size === 1 || width === 1))) return null;
  const columns = columnsOf(table, rows);
  const places = rows.size * new Set(columns.values()).size;
  return places > columns.size * MAX_PLACES_PER_CELL ? null : new TableWriter(table, columns);
}

/** The cells of each row, and what they hold. It stops at an inner table, so no node is surveyed twice. */
function survey(table: Node) {
  const found = { rows: new Map<Node, Node[]>(), hasHeaders: false, hasProse: false, hasStructure: false };
  let breaks = 0;
  walk(table, (node) => {
    const { name } = node.role;
    if (found.hasStructure || !node.isElement || name === 'caption') return false;
    if (name === 'td' || name === 'th') {
      const row = node.parent as Node;
      if (!found.rows.has(row)) found.rows.set(row, []);
      found.rows.get(row)?.push(node);
      breaks = 0;
    } else if (name === 'p' || name === 'br') breaks += name === 'p' ? 2 : 1;
    found.hasHeaders ||= name === 'th' || name === 'thead';
    found.hasProse ||= breaks > MAX_BREAKS || PROSE.test(name);
    found.hasStructure = STRUCTURE.test(name);
    return !found.hasStructure;
  });
  return found;
}

/** Collects the Markdown of a table's cells, and lays it out. Rows and columns without content are left out. */
export class TableWriter {
  /** The text of each row, by column. */
  private readonly rows = new Map<Node, Map<number, string>>();
  /** The tags of the cells that have content, by row. */
  private readonly tags = new Map<Node, Set<string>>();

  constructor(
    private readonly table: Node,
    private readonly columns: Columns,
  ) {}

  has(cell: Node): boolean {
    return this.columns.has(cell);
  }

  add(cell: Node, inline: string): void {
    if (inline === '') return;
    const row = cell.parent as Node;
    const texts = this.rows.get(row) ?? new Map<number, string>();
    this.rows.set(row, texts.set(this.columns.get(cell) as number, escapeCell(inline)));
    this.tags.set(row, (this.tags.get(row) ?? new Set<string>()).add(cell.role.name));
  }

  lines(): string[] {
    const rows = this.orderedRows();
    const [first] = rows;
    if (!first) return [];
    const columns = distinct([...this.rows.values()].flatMap((texts) => [...texts.keys()]));
    const line = (textAt: (column: number) => string) => `| ${columns.map(textAt).join(' | ')} |`;
    const lines = rows.map((row) => line((column) => this.rows.get(row)?.get(column) ?? ''));
    if (!this.isHeader(first)) lines.unshift(line(() => ''));
    const divider = line(() => '---');
    return lines.toSpliced(1, 0, divider);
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
    return row.parent?.role.name === 'thead' || this.tags.get(row)?.size === 1;
  }
}
