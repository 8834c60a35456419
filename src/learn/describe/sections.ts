// Selectors that find a part of a page by its heading.

import { headingRank } from '../../dom/headings.js';
import type { Node } from '../../dom/node.js';
import { COST } from '../costs.js';
import type { Scope } from '../lesson.js';
import { pageText } from '../page-text.js';
import { around, type Description, tagOf } from './compounds.js';
import { asLabel, BOLD, type Clues } from './label-text.js';

const MOST_SIBLINGS = 30;
const DEEPEST_TITLE = 4;
const LOWEST_RANK = 7;

/** A term, and a label that ends in a colon, head what follows them up to the next of their kind. */
function rankOf(node: Node): number {
  const page = pageText(node.tree);
  const isLabel =
    node.name === 'dt' || (/^(?:b|strong|label|span)$/.test(node.name) && page.endsInColon(node));
  return isLabel ? LOWEST_RANK : headingRank(node);
}

/** Selectors for the section that an element is in, by the headings among its earlier siblings. */
export function byHeading(node: Node, scope: Scope, clues: Clues, mayBeSeveral: boolean): Description[] {
  const found: Description[] = [];
  let rank = Infinity;
  let other = node.previousElement;
  for (let seen = 0; other && scope.holds(other) && seen < MOST_SIBLINGS; seen++) {
    const own = rankOf(other);
    if (own > 0 && own < rank) {
      rank = own;
      found.push(...around(asLabel(other, clues, mayBeSeveral), '', ':heading-content', COST.step));
    }
    other = other.previousElement;
  }
  return found;
}

/** Selectors for a block by the title that it opens with, which may be in a bar of its own. */
export function byTitle(block: Node, inner: Node, clues: Clues): Description[] {
  const line: Node[] = [];
  const page = pageText(block.tree);
  const opening = page.firstTextOf(block);
  for (let up = opening?.parent; up && up !== block; up = up.parent) {
    if (line.unshift(up) > DEEPEST_TITLE) return [];
  }
  const depth = line.findIndex(
    (node) =>
      headingRank(node) > 0 ||
      /^(?:caption|legend|summary|th)$/.test(node.name) ||
      (BOLD.test(node.name) && page.lengthOf(node) === page.lengthOf(node.parent ?? node)),
  );
  const title = line[depth];
  if (!title || block.tree.storage.end(title.row) > inner.row) return [];
  const path = line.slice(0, depth).map((node) => `${tagOf(node)} > `);
  return around(asLabel(title, clues), `${tagOf(block)}:has(> ${path.join('')}`, ')', COST.step * 3);
}
