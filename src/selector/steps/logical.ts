import type { Node } from '../../dom/node.js';
import { distinct } from '../match/order.js';
import { ALL, compileQuery } from '../match/pipeline.js';
import { compileHas, compileSieve, compileTest } from '../match/predicates.js';
import type { Operation, Selector } from '../match/types.js';
import { filter, type PseudoTable, pseudo } from './pseudo.js';

/** Keeps the nodes that match the selector, or those that do not. */
export function matching(selector: Selector, wanted = true): Operation {
  const sieve = compileSieve(selector);
  if (sieve) {
    return {
      stage(nodes, run) {
        const matches = new Set(sieve(nodes, run, ALL));
        return nodes.filter((node) => matches.has(node) === wanted);
      },
    };
  }
  const test = compileTest(selector);
  return { test: wanted ? test : (node, run) => !test(node, run), costly: true };
}

const is = pseudo(['selector?'], (selector) => (selector ? matching(selector) : { test: () => false }));

const either = pseudo(['selector+'], (selectors) => {
  const queries = selectors.map((selector) => compileQuery(selector));
  return {
    stage(nodes, run, limit) {
      let found: Node[] = [];
      // A fallback that is not needed is not run, so it cannot fail.
      for (const query of queries) {
        if (found.length < limit) found = distinct([...found, ...query(nodes, run, ALL)]);
      }
      return found;
    },
    onContext: true,
  };
});

export const LOGICAL: PseudoTable = {
  is,
  where: is,
  not: pseudo(['selector'], (selector) => matching(selector, false)),
  has: pseudo(['selector'], (selector) => ({ test: compileHas(selector), costly: true })),
  scope: filter((node, run) => node.original === run.scope),
  either,
  union: either,
};
