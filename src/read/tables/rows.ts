import { isRow, isSection } from '../../dom/cells.js';
import { gridOf } from '../../dom/grid.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { visibleText } from '../../dom/text.js';
import { detach } from '../../support/strings.js';

export interface Cell {
  readonly element: Node;
  readonly text: string;
  readonly isHeader: boolean;
}

export interface Row {
  readonly element: Node;
  /** One for each column. A cell that spans is the same object in each place, and a gap is `undefined`. */
  readonly cells: readonly (Cell | undefined)[];
  readonly inHead: boolean;
}

/** Whether a node is a table, or a part of one such as a `tbody` or a group of rows. */
export function holdsRows(node: Node): boolean {
  if (node.kind === Kind.Json) return false;
  return node.role.name === 'table' || node.children.some((child) => isRow(child) || isSection(child));
}

/** The rows of a table's grid, with the text that each cell shows. */
export function rowsOf(table: Node): Row[] {
  const { rows, width } = gridOf(table);
  let above: Row['cells'] = [];
  return rows.map(({ element, cells: elements, inHead }) => {
    const cells: (Cell | undefined)[] = [];
    for (let column = 0; column < width; column++) {
      const source = elements[column];
      const spanning = cells.at(-1)?.element === source ? cells.at(-1) : above[column];
      cells.push(source && (spanning?.element === source ? spanning : cellOf(source, element)));
    }
    above = cells;
    return { element, cells, inHead };
  });
}

function cellOf(element: Node, row: Node): Cell {
  return { element, text: detach(visibleText(element, row)), isHeader: element.role.name === 'th' };
}

export function textsOf({ cells }: Row): string[] {
  return cells.map((cell) => cell?.text ?? '');
}

export function hasText({ cells }: Row): boolean {
  return cells.some((cell) => cell?.text);
}

/** A row's cells, each once. */
export function distinctCells({ cells }: Row): Cell[] {
  return [...new Set(cells)].filter((cell) => cell !== undefined);
}

/** Whether one cell runs across a table of several columns. */
export function isBanner({ cells }: Row): boolean {
  return cells.length > 1 && cells.every((cell) => cell === cells[0]);
}
