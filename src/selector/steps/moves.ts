import { loneCells, placedCells, tableOf } from '../../dom/grid.js';
import { headingsAbove } from '../../dom/headings.js';
import type { Node } from '../../dom/node.js';
import { textBeside } from '../../dom/text.js';
import { isHidden } from '../../dom/visibility.js';
import { compileTest } from '../match/predicates.js';
import { nearest, parentElement, previousElement } from '../match/searches.js';
import type { Run } from '../match/types.js';
import { moving, type PseudoTable, pseudo } from './pseudo.js';

function ancestor(start: Node, generations: number): Node | null {
  let node: Node | null = start;
  for (let count = 0; node && count < generations; count++) node = node.parent;
  return node;
}

function cellAt(row: Node, column: number, run: Run): Node | undefined {
  const { original } = row;
  const table = tableOf(original);
  const placed = table && placedCells(table, original);
  // A hidden row has no place in the grid, but a query that starts from it means that very row.
  if (table && !placed && !isHidden(run.scope, table)) {
    run.notes?.add(':nth-cell passed over hidden rows.');
    return undefined;
  }
  const cell = (placed ?? loneCells(original))[column];
  // A row that is seen from a group gives its cells as seen from there too.
  return row === original ? cell : (row.children.find((child) => child.original === cell) ?? cell);
}

function elementAfterText(parent: Node, text: string): Node | undefined {
  return parent.children.find(
    (child) => textBeside(child, 'previousSibling').trim() === text.replace(/\s+/g, ' '),
  );
}

export const MOVES: PseudoTable = {
  'select-parent': pseudo([], () => moving((node) => node.parent)),
  'select-ancestor': pseudo(['count'], (generations) => moving((node) => ancestor(node, generations))),
  closest: pseudo(['selector'], (selector) => moving(nearest(parentElement, compileTest(selector)))),
  'preceding-sibling': pseudo(['selector'], (selector) => {
    const find = nearest(previousElement, compileTest(selector));
    return moving((node, run) => find(node.previousElement, run));
  }),
  'nth-cell': pseudo(['count'], (column) => moving((row, run) => cellAt(row, column, run))),
  'first-after-text': pseudo(['token'], (text) => moving((node) => elementAfterText(node, text))),
  'heading-hierarchy': pseudo([], () => moving(headingsAbove)),
  'template-content': pseudo([], () => moving((node) => node.templateContent)),
};
