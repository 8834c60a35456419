import type { Node } from '../../dom/node.js';
import { NONE } from '../../dom/storage.js';
import { COMBINATORS } from './combinators.js';
import { distinct, inDocumentOrder } from './order.js';
import type {
  Branch,
  Combinator,
  Filter,
  Operation,
  Selector,
  Stage,
  Step,
  Test,
  Transform,
} from './types.js';

export const ALL = Number.POSITIVE_INFINITY;

/** Neighbouring filters as one, with the combinator before them if there is one. */
export interface Compound {
  readonly combinator: Combinator | null;
  readonly filter: Filter;
}

const SELECTIVITY = { tag: 1, class: 2, id: 3 };

/** Compiles a selector to run from a list of contexts. A branch that is not anchored starts with `start`. */
export function compileQuery({ branches }: Selector, start: Combinator = ' '): Stage {
  const stages = branches.map((branch) => pipeline(operationsOf(branch, start)));
  if (stages.length === 1) return stages[0] as Stage;
  return (nodes, run) => {
    const found: Node[] = [];
    for (const stage of stages) for (const node of stage(nodes, run, ALL)) found.push(node);
    const documents = new Set(nodes.map((node) => node.tree));
    const isMade = (node: Node) => node.row === NONE || !documents.has(node.tree);
    return found.some(isMade) ? distinct(found) : inDocumentOrder(found);
  };
}

/**
 * The operations of a branch. With `start`, it runs from contexts and moves by that first.
 * Without `start`, the branch only tests nodes.
 */
export function operationsOf({ anchored, steps }: Branch, start: Combinator | null): Operation[] {
  const operations = steps.map((step) => step.operation);
  if (!start) return operations;
  // A leading `:scope` asks only for the anchor: inside `:has`, the context is not that of the whole query.
  return anchored
    ? operations.filter((_, index) => index !== leadingScope(steps))
    : [{ combinator: start }, ...operations];
}

/** Whether a branch begins with a step that searches the context by itself, as `:either` does. */
export function searchesFromContext([first]: readonly Step[]): boolean {
  return first !== undefined && 'stage' in first.operation && first.operation.onContext === true;
}

/** Where `:scope` stands among the filters that a branch begins with, or -1. */
export function leadingScope(steps: readonly Step[]): number {
  const index = steps.findIndex(
    ({ operation, syntax }) =>
      !('test' in operation) || (syntax.type === 'pseudo' && syntax.name === 'scope'),
  );
  return steps[index] && 'test' in steps[index].operation ? index : -1;
}

export function pipeline(operations: readonly Operation[]): Stage {
  const passes = fuse(operations).map(
    (pass): Transform => ('stage' in pass ? pass : { stage: stageOf(pass) }),
  );
  if (passes.length === 1) return (passes[0] as Transform).stage;
  return (start, run, limit) => {
    let nodes = start;
    for (let at = 0; at < passes.length && nodes.length > 0; at++) {
      const wanted = at + 1 === passes.length ? limit : (passes[at + 1]?.reads ?? ALL);
      nodes = (passes[at] as Transform).stage(nodes, run, wanted);
    }
    return nodes;
  };
}

/** Joins each combinator and the filters after it, so that no list is built between them. */
export function fuse(operations: readonly Operation[]): (Compound | Transform)[] {
  const passes: (Transform | { combinator: Combinator | null; filters: Filter[] })[] = [];
  for (const operation of operations) {
    const last = passes.at(-1);
    if ('stage' in operation) passes.push(operation);
    else if ('combinator' in operation) passes.push({ combinator: operation.combinator, filters: [] });
    else if (last && 'filters' in last) last.filters.push(operation);
    else passes.push({ combinator: null, filters: [operation] });
  }
  return passes.map((pass) =>
    'stage' in pass ? pass : { combinator: pass.combinator, filter: allOf(pass.filters) },
  );
}

function allOf(filters: readonly Filter[]): Filter {
  const tests = filters.toSorted((a, b) => Number(a.costly ?? false) - Number(b.costly ?? false));
  const [key] = filters
    .flatMap((filter) => filter.key ?? [])
    .sort((a, b) => SELECTIVITY[b.by] - SELECTIVITY[a.by]);
  return { test: tests.length === 0 ? () => true : tests.map(({ test }) => test).reduce(both), key };
}

export function both(first: Test, second: Test): Test {
  return (node, run) => first(node, run) && second(node, run);
}

function stageOf({ combinator, filter }: Compound): Stage {
  if (combinator) return COMBINATORS[combinator](filter);
  return (nodes, run) => nodes.filter((node) => filter.test(node, run));
}
