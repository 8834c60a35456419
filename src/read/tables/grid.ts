import { cellsOf, colspan, rowspan } from '../../dom/cells.js';
import type { Node } from '../../dom/node.js';
import { readableText } from '../../dom/text.js';
import { LimitError } from '../../errors.js';
import { detach } from '../../support/strings.js';

interface Cell {
  readonly text: string;
  readonly isHeader: boolean;
}

export interface Row {
  /** By column. A cell that spans stands in each place that it covers, and a gap is `undefined`. */
  readonly cells: (Cell | undefined)[];
  readonly inHead: boolean;
}

/** A table with its spans expanded. */
export interface Grid {
  readonly rows: readonly Row[];
  readonly width: number;
}

export function isSection(node: Node): boolean {
  return node.name === 'thead' || node.name === 'tbody' || node.name === 'tfoot';
}

/** The table's own rows in groups, which no span leaves. Footers come last wherever they are written. */
function rowGroups(table: Node): Node[][] {
  const rank = (section: Node) => (section.name === 'tfoot' ? 1 : 0);
  const sections = [table, ...table.children.filter(isSection)].sort((a, b) => rank(a) - rank(b));
  return sections.map((section) => section.children.filter((child) => child.name === 'tr'));
}

/** The HTML standard's "forming a table". The size is checked before each cell is placed. */
export function expand(table: Node): Grid {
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
  // Past the last column in which a cell starts there are only the tails of spans, such as a `colspan=100`
  // title.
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
