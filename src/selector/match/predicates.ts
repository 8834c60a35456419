// A selector as a question about one node: does it match, and does anything match from it?

import type { Node } from '../../dom/node.js';
import { closest, scanChildren } from '../../dom/walk.js';
import { loneWrapper } from './combinators.js';
import { asCondition } from './conditions.js';
import { ALL, both, type Compound, fuse, operationsOf, pipeline, searchesFromContext } from './pipeline.js';
import {
  anyDescendant,
  type Link,
  nearest,
  nextElement,
  parentElement,
  previousElement,
} from './searches.js';
import type { Branch, Combinator, Filter, Operation, Selector, Stage, Test } from './types.js';

const oneStep =
  (link: Link) =>
  ({ test }: Filter): Test =>
  (node, run) => {
    const other = link(node);
    return other !== null && test(other, run);
  };

const anySteps =
  (link: Link) =>
  ({ test }: Filter): Test => {
    const find = nearest(link, test);
    return (node, run) => find(link(node), run) !== null;
  };

/** For each combinator, a test of whether a node can be reached from one that passes the filter. */
const BACKWARD: Record<Combinator, (filter: Filter) => Test> = {
  ' ': anySteps(parentElement),
  '>': oneStep(parentElement),
  '+': oneStep(previousElement),
  '~': anySteps(previousElement),
};

/** For each combinator, a test of whether a node leads to one that passes the filter. */
const FORWARD: Record<Combinator, (filter: Filter) => Test> = {
  ' ': anyDescendant,
  '>':
    ({ key, test }) =>
    (node, run) =>
      scanChildren(node, key, (child) => test(child, run)) !== null,
  '+': oneStep(nextElement),
  '~': anySteps(nextElement),
};

/** Tests whether the node itself matches. As in CSS, the rest of the selector may match anywhere around it. */
export function compileTest(selector: Selector): Test {
  const { branches } = asCondition(selector);
  return anyOf(branches.map((branch) => backwardTest(branch) ?? membershipTest(branch)));
}

/** Tests whether the selector finds anything from the node. */
export function compileHas(selector: Selector): Test {
  return anyOf(
    asCondition(selector).branches.map((branch) => {
      const query = pipeline(operationsOf(branch, ' '));
      const finds: Test = (node, run) => query([node], run, 1).length > 0;
      const forward = forwardTest(branch);
      return forward ? (node, run) => (loneWrapper(node) ? finds : forward)(node, run) : finds;
    }),
  );
}

/**
 * The matches among a list, for a selector with a position step, which sees that list: `li:not(:last)`.
 * Returns `null` for a selector whose answer does not depend on the list.
 */
export function compileSieve(written: Selector): Stage | null {
  const selector = asCondition(written);
  const seesList = (branch: Branch) =>
    !compounds(branch, null) && !hasCombinator(branch) && !searchesFromContext(branch.steps);
  if (!selector.branches.some(seesList)) return null;
  const stages = selector.branches.map((branch) =>
    pipeline(
      seesList(branch)
        ? operationsOf(branch, null)
        : [{ test: compileTest({ ...selector, branches: [branch] }) }],
    ),
  );
  return (nodes, run) => stages.flatMap((stage) => stage(nodes, run, ALL));
}

function anyOf(tests: readonly Test[]): Test {
  return tests.length === 1 ? (tests[0] as Test) : (node, run) => tests.some((test) => test(node, run));
}

function hasCombinator({ steps }: Branch): boolean {
  return steps.some((step) => 'combinator' in step.operation);
}

/** The branch as compounds, or `null` if one of its steps needs the whole list. */
function compounds(branch: Branch, start: Combinator | null): Compound[] | null {
  const passes = fuse(operationsOf(branch, start));
  return passes.every((pass) => 'filter' in pass) ? passes : null;
}

function backwardTest(branch: Branch): Test | null {
  const chain = branch.anchored && hasCombinator(branch) ? null : compounds(branch, null);
  if (!chain) return null;
  let test: Test = () => true;
  for (const { combinator, filter } of chain) {
    test = combinator ? both(filter.test, BACKWARD[combinator]({ test })) : filter.test;
  }
  return test;
}

function forwardTest(branch: Branch): Test | null {
  const chain = compounds(branch, ' ');
  if (!chain) return null;
  let rest: Test | null = null;
  for (const { combinator, filter } of chain.toReversed()) {
    const test: Test = rest ? both(filter.test, rest) : filter.test;
    rest = combinator ? FORWARD[combinator]({ key: filter.key, test }) : test;
  }
  return rest ?? (() => true);
}

/**
 * Runs the branch once, and looks for the node among its matches.
 * An anchored branch runs from the context, and any other over the node's document.
 */
function membershipTest(branch: Branch): Test {
  const query = pipeline([...widening(branch), ...operationsOf(branch, ' ')]);
  const results = () => new Map<Node, Set<Node>>();
  return (node, run) => {
    const start = branch.anchored && !searchesFromContext(branch.steps) ? run.scope : rootOf(node);
    const known = run.memory(results);
    if (!known.has(start)) known.set(start, new Set(query([start], run, ALL).map((found) => found.original)));
    return known.get(start)?.has(node.original) === true;
  };
}

/** What leads from the top of a document to all the nodes that a branch is tried from. */
function widening({ steps: [first] }: Branch): Operation[] {
  if (!first || !('stage' in first.operation) || !first.operation.fromAnywhere) return [];
  const below = pipeline([{ combinator: ' ' }]);
  return [{ stage: (tops, run) => [...tops, ...below(tops, run, ALL)] }];
}

function rootOf(node: Node): Node {
  const { root, storage } = node.tree;
  return node.row < storage.end(0) ? root : (closest(node, (up) => !up.parent) as Node);
}
