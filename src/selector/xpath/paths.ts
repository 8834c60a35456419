import type { Node } from '../../dom/node.js';
import { isReverse, type Reach, reachOf } from './axes.js';
import type { Compiler } from './calls.js';
import { type NodeSet, toArray } from './node-sets.js';
import { ordered } from './order.js';
import { compilePredicates, isPositional, isTrimming, type Narrow } from './predicates.js';
import { type Expression, type Step, stepOf } from './syntax.js';

/** Compiles the steps of a path, which lead from a set of contexts to another set. */
export function compileSteps(steps: readonly Step[], compiler: Compiler): Narrow {
  const moves = withoutDoubleSlashes(steps, compiler).map((step) => compileStep(step, compiler));
  return (contexts) => {
    let nodes = contexts;
    for (const move of moves) nodes = move(nodes);
    return nodes;
  };
}

/** Turns `//name`, which asks every node for its children, into a search that the tag index can answer. */
export function withoutDoubleSlashes(steps: readonly Step[], compiler: Compiler): Step[] {
  const result: Step[] = [];
  for (const step of steps) {
    const last = result.at(-1);
    if (step.axis !== 'child' || last?.axis !== 'descendant-or-self' || !isBare(last)) result.push(step);
    else if (step.predicates.some((predicate) => isPositional(predicate, compiler))) {
      // Positions count among the children of each parent.
      result.splice(-1, 1, stepOf('descendant', step.test), stepOf('parent'), step);
    } else result.splice(-1, 1, { ...step, axis: 'descendant' });
  }
  return result;
}

/** Whether many contexts can reach the same nodes by the step. */
export function isFar({ axis }: Step): boolean {
  return axis !== 'child' && axis !== 'attribute' && axis !== 'namespace' && axis !== 'self';
}

function isBare({ test, predicates }: Step): boolean {
  return 'type' in test && test.type === 'node' && predicates.length === 0;
}

function compileStep(step: Step, compiler: Compiler): Narrow {
  const { axis, test, predicates } = step;
  const reverse = isReverse(axis);
  const split = predicates.findIndex((predicate) => isPositional(predicate, compiler));
  const positional = split < 0 ? [] : predicates.slice(split);
  const whole = reachOf(axis, test, allOf(split < 0 ? predicates : predicates.slice(0, split), compiler));
  const narrow = compilePredicates(positional, reverse, compiler);
  const reach: Reach = split < 0 ? whole : (node) => narrow(whole(node));
  const nests = positional.every((predicate) => isTrimming(predicate, compiler));
  const overlaps = isFar(step);
  return (contexts) => {
    if (contexts.length === 1) return reach(contexts.at(0) as Node);
    return overlaps
      ? gather(contexts, reach, reverse, nests)
      : ordered(toArray(contexts).flatMap((node) => toArray(reach(node))));
  };
}

function allOf(predicates: readonly Expression[], compiler: Compiler): ((node: Node) => boolean) | null {
  const [first, ...rest] = predicates.map((predicate) => compiler.as('boolean', predicate));
  if (!first) return null;
  return rest.length === 0
    ? (node) => first(node, 1, 1)
    : (node) => first(node, 1, 1) && rest.every((holds) => holds(node, 1, 1));
}

/**
 * Unites what each context reaches, going in the direction of the axis. If the sets `nest`, as those of a whole
 * axis do, all that lies beyond a node that is already found has been found too.
 */
function gather(contexts: NodeSet, reach: Reach, reverse: boolean, nests: boolean): NodeSet {
  const found = new Set<Node>();
  for (const context of reverse ? toArray(contexts).toReversed() : toArray(contexts)) {
    const nodes = reach(context);
    for (let count = 0; count < nodes.length; count++) {
      const node = nodes.at(reverse ? nodes.length - 1 - count : count) as Node;
      if (nests && found.has(node)) break;
      found.add(node);
    }
  }
  return ordered(reverse ? [...found].reverse() : [...found]);
}
