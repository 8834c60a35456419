import type { Node } from '../../dom/node.js';
import type { Compiler } from './calls.js';
import { type NodeSet, slice, toArray } from './node-sets.js';
import { isComparison, MIRRORED } from './operators.js';
import { type Comparison, type Expression, isCall } from './syntax.js';

export type Narrow = (nodes: NodeSet) => NodeSet;

/** A demand on the position that is the same for every node of a list, as in `[1]` or `[position() < last()]`. */
interface Bound {
  readonly operator: Exclude<Comparison, '!='>;
  readonly limit: Expression;
}

/** The first and the last position that a comparison with a number leaves. */
const RANGES: Record<Bound['operator'], (limit: number) => [first: number, last: number]> = {
  '=': (limit) => [Math.ceil(limit), Math.floor(limit)],
  '<': (limit) => [1, Math.ceil(limit) - 1],
  '<=': (limit) => [1, Math.floor(limit)],
  '>': (limit) => [Math.floor(limit) + 1, Number.POSITIVE_INFINITY],
  '>=': (limit) => [Math.ceil(limit), Number.POSITIVE_INFINITY],
};

/** Whether a predicate's answer depends on the list that the node is in. */
export function isPositional(predicate: Expression, compiler: Compiler): boolean {
  return compiler.typeOf(predicate) === 'number' || seesList(predicate);
}

function seesList(expression: Expression): boolean {
  if (expression.kind === 'binary') return seesList(expression.left) || seesList(expression.right);
  if (expression.kind === 'path') return typeof expression.start === 'object' && seesList(expression.start);
  return (
    isCall(expression, 'position') ||
    isCall(expression, 'last') ||
    (expression.kind === 'call' && expression.args.some(seesList))
  );
}

/** Whether it only drops a fixed number of nodes from the ends of a list, as `[position() > 1]` does. */
export function isTrimming(predicate: Expression, compiler: Compiler): boolean {
  const isFromEnd = (limit: Expression) =>
    isCall(limit, 'last') ||
    (limit.kind === 'binary' &&
      limit.operator === '-' &&
      isCall(limit.left, 'last') &&
      !seesList(limit.right));
  const trims = ({ operator, limit }: Bound) =>
    operator.startsWith('>') ? !seesList(limit) : operator.startsWith('<') && isFromEnd(limit);
  return boundsOf(predicate, compiler)?.every(trims) ?? false;
}

/** Compiles predicates that apply one after another. With `reverse`, positions count from the end. */
export function compilePredicates(
  predicates: readonly Expression[],
  reverse: boolean,
  compiler: Compiler,
): Narrow {
  const narrows = predicates.map((predicate) => {
    const bounds = boundsOf(predicate, compiler);
    return bounds ? slicing(bounds, reverse, compiler) : filtering(predicate, reverse, compiler);
  });
  return (nodes) => narrows.reduce((left, narrow) => (left.length > 0 ? narrow(left) : left), nodes);
}

function filtering(predicate: Expression, reverse: boolean, compiler: Compiler): Narrow {
  const evaluate = compiler.as(compiler.typeOf(predicate) === 'number' ? 'number' : 'boolean', predicate);
  return (nodes) =>
    toArray(nodes).filter((node, index) => {
      const position = reverse ? nodes.length - index : index + 1;
      const answer = evaluate(node, position, nodes.length);
      return answer === true || answer === position;
    });
}

function slicing(bounds: readonly Bound[], reverse: boolean, compiler: Compiler): Narrow {
  const limits = bounds.map(
    ({ operator, limit }) => [RANGES[operator], compiler.as('number', limit)] as const,
  );
  return (nodes) => {
    const { length } = nodes;
    const anyNode = nodes.at(0) as Node;
    let first = 1;
    let last = length;
    for (const [range, limit] of limits) {
      const [from, to] = range(limit(anyNode, 1, length));
      first = Math.max(first, from);
      last = Math.min(last, to);
    }
    if (!(first <= last)) return [];
    return reverse ? slice(nodes, length - last, length - first + 1) : slice(nodes, first - 1, last);
  };
}

function boundsOf(predicate: Expression, compiler: Compiler): Bound[] | null {
  const isFixed = (expression: Expression): boolean =>
    compiler.typeOf(expression) === 'number' &&
    (expression.kind === 'binary'
      ? isFixed(expression.left) && isFixed(expression.right)
      : expression.kind === 'literal' || isCall(expression, 'last'));
  const comparisons = (expression: Expression): Bound[] | null => {
    if (expression.kind !== 'binary') return null;
    const { operator, left, right } = expression;
    if (operator === 'and') {
      const [some, others] = [comparisons(left), comparisons(right)];
      return some && others && [...some, ...others];
    }
    if (!isComparison(operator) || operator === '!=') return null;
    if (isCall(left, 'position') && isFixed(right)) return [{ operator, limit: right }];
    return isCall(right, 'position') && isFixed(left)
      ? [{ operator: MIRRORED[operator] as Bound['operator'], limit: left }]
      : null;
  };
  return isFixed(predicate) ? [{ operator: '=', limit: predicate }] : comparisons(predicate);
}
