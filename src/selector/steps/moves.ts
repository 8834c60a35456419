import { cellsOf, colspan } from '../../dom/cells.js';
import { headingsAbove } from '../../dom/headings.js';
import type { Node } from '../../dom/node.js';
import { textBeside } from '../../dom/text.js';
import { compileTest } from '../predicates.js';
import { moving, type PseudoTable, pseudo } from '../pseudo.js';
import { nearest, parentElement, previousElement } from '../searches.js';

function ancestor(start: Node, generations: number): Node | null {
  let node: Node | null = start;
  for (let count = 0; node && count < generations; count++) node = node.parent;
  return node;
}

function cellAt(row: Node, column: number): Node | undefined {
  let covered = 0;
  return cellsOf(row).find((cell) => {
    covered += colspan(cell);
    return covered > column;
  });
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
  'nth-cell': pseudo(['count'], (column) => moving((row) => cellAt(row, column))),
  'first-after-text': pseudo(['token'], (text) => moving((node) => elementAfterText(node, text))),
  'heading-hierarchy': pseudo([], () => moving(headingsAbove)),
  'template-content': pseudo([], () => moving((node) => node.templateContent)),
};
