// Expressions such as `sum(//price)`, whose value is the same from every node of a document.

import type { Node } from '../../dom/node.js';
import { remembered } from '../../dom/walk.js';
import { readsContext } from './calls.js';
import { isComparison } from './operators.js';
import { rootOf } from './outline.js';
import type { Expression } from './syntax.js';
import type { Evaluate } from './values.js';

/** Parts are compiled before the whole, so each answer is known by the time that the next one needs it. */
const known = new WeakMap<Expression, boolean>();

export function isAbsolute(expression: Expression): boolean {
  if (!known.has(expression)) known.set(expression, hasAbsoluteParts(expression));
  return known.get(expression) === true;
}

function hasAbsoluteParts(expression: Expression): boolean {
  if (expression.kind === 'literal') return true;
  if (expression.kind === 'binary') return isAbsolute(expression.left) && isAbsolute(expression.right);
  if (expression.kind === 'call') return !readsContext(expression) && expression.args.every(isAbsolute);
  return typeof expression.start === 'object' ? isAbsolute(expression.start) : expression.start === 'root';
}

/** Keeps the value of an absolute expression, which a predicate would otherwise work out for every node. */
export function oncePerDocument(expression: Expression, evaluate: Evaluate): Evaluate {
  if (!isAbsolute(expression) || isCheap(expression)) return evaluate;
  const fromRoot = remembered((root: Node) => evaluate(root, 1, 1));
  return (node) => fromRoot(rootOf(node));
}

/** Arithmetic and logic are quicker done than looked up, and their operands are kept already. */
function isCheap(expression: Expression): boolean {
  return expression.kind === 'binary' && expression.operator !== '|' && !isComparison(expression.operator);
}
