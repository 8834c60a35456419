// The parts of a table, in the order in which a browser shows them.

import { integerAttribute } from './controls.js';
import type { Node } from './node.js';
import { inlineStyle } from './style.js';
import { isRemoved } from './visibility.js';

/** A run of rows that no span leaves. */
export interface RowGroup {
  readonly rows: Node[];
  readonly isHead: boolean;
}

export function isRow(node: Node): boolean {
  return node.role.name === 'tr';
}

export function isSection({ role: { name } }: Node): boolean {
  return name === 'thead' || name === 'tbody' || name === 'tfoot';
}

export function cellsOf(row: Node): Node[] {
  return shownChildren(row, 'td', 'th');
}

function shownChildren(parent: Node, ...names: string[]): Node[] {
  return parent.children.filter((child) => names.includes(child.role.name) && !isRemoved(child));
}

/** The first `thead` goes to the top and the first `tfoot` to the bottom. Any others stay where they are. */
export function rowGroups(table: Node): RowGroup[] {
  const parts = shownChildren(table, 'thead', 'tbody', 'tfoot', 'tr');
  const [head, foot] = ['thead', 'tfoot'].map((name) => parts.find(({ role }) => role.name === name));
  const rank = (part: Node) => Number(part === foot) - Number(part === head);
  const groups: RowGroup[] = [];
  let loose: Node[] | null = null;
  for (const part of parts.sort((a, b) => rank(a) - rank(b))) {
    if (isSection(part)) {
      groups.push({ rows: shownChildren(part, 'tr'), isHead: part === head });
      loose = null;
    } else if (loose) loose.push(part);
    else {
      loose = [part];
      groups.push({ rows: loose, isHead: table.role.name === 'thead' });
    }
  }
  return groups;
}

/** The columns, from zero and below `width`, that a `col` or a `colgroup` takes off the page. */
export function collapsedColumns(table: Node, width: number): Set<number> {
  const collapsed = new Set<number>();
  let column = 0;
  for (const group of shownChildren(table, 'colgroup')) {
    const cols = shownChildren(group, 'col');
    const preset = inlineStyle(group)?.visibility;
    for (const col of cols.length > 0 ? cols : [group]) {
      const isCollapsed = (inlineStyle(col)?.visibility ?? preset) === 'collapse';
      const end = Math.min(column + colspan(col, 'span'), width);
      for (; column < end; column++) if (isCollapsed) collapsed.add(column);
    }
  }
  return collapsed;
}

/** How many columns a cell covers, within the HTML standard's bounds. */
export function colspan(cell: Node, attribute = 'colspan'): number {
  return Math.min(integerAttribute(cell, attribute) || 1, 1000);
}

/** How many rows a cell covers, within the HTML standard's bounds. Zero means the rest of its row group. */
export function rowspan(cell: Node): number {
  const span = integerAttribute(cell, 'rowspan') ?? 1;
  return span === 0 ? Number.POSITIVE_INFINITY : Math.min(span, 65534);
}
