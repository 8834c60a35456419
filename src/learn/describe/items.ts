// Selectors that tell the items of a list from what stands among them, such as subheadings.

import type { Node } from '../../dom/node.js';
import { COST, cheapest } from '../costs.js';
import { around, classesOf, type Description, tagOf } from './compounds.js';

const MOST_SIBLINGS = 100;
const MOST_MARKS = 3;

function marksOf(element: Node): string[] {
  const classes = classesOf(element).map((name) => `.${name}`);
  return element.firstElement ? [...classes, `:has(${tagOf(element.firstElement)})`] : classes;
}

/** An item without those of its siblings that have a class or a child which it lacks. */
function withoutOddSiblings(item: Node, plain: Description): Description[] {
  const own = new Set(marksOf(item));
  const siblings =
    item.parent?.children.slice(0, MOST_SIBLINGS).filter(({ name }) => name === item.name) ?? [];
  const odd = new Set(siblings.flatMap((sibling) => marksOf(sibling).find((mark) => !own.has(mark)) ?? []));
  return [...odd]
    .slice(0, MOST_MARKS)
    .map((mark) => ({ selector: `${plain.selector}:not(${mark})`, cost: plain.cost + COST.name }));
}

/** The ways to pick the items within their list. Even a vague name keeps out the subheadings of another page. */
export function amongSiblings(item: Node, names: readonly Description[], plain: Description): Description[] {
  const named = names.map(({ selector, cost }) => ({
    selector,
    cost: cost <= COST.vagueName ? plain.cost - COST.step + cost * COST.level : cost,
  }));
  // A page may have the list again out of sight, in other units or in a dialog.
  const visible = around(cheapest([...named, plain], 1), '', ':visible', COST.name);
  return [...named, plain, ...visible, ...withoutOddSiblings(item, plain)];
}
