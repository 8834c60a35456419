import { integerAttribute } from './controls.js';
import type { Node } from './node.js';

export function cellsOf(row: Node): Node[] {
  return row.children.filter((child) => child.name === 'td' || child.name === 'th');
}

/** How many columns a cell covers, within the HTML standard's bounds. */
export function colspan(cell: Node): number {
  return Math.min(integerAttribute(cell, 'colspan') || 1, 1000);
}

/** How many rows a cell covers, within the HTML standard's bounds. Zero means the rest of its row group. */
export function rowspan(cell: Node): number {
  const span = integerAttribute(cell, 'rowspan') ?? 1;
  return span === 0 ? Number.POSITIVE_INFINITY : Math.min(span, 65534);
}
