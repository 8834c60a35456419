import type { Node } from '../../dom/node.js';
import { ALL } from '../match/pipeline.js';
import { compileSieve, compileTest } from '../match/predicates.js';
import type { Transform } from '../match/types.js';
import { type Pseudo, type PseudoTable, pseudo } from './pseudo.js';

/** As `Array.prototype.slice`: a negative bound counts from the end. */
function slice(from: number, to?: number): Transform {
  return {
    stage: (nodes) => nodes.slice(from, to),
    reads: from >= 0 && to !== undefined && to >= 0 ? to : undefined,
  };
}

function everyOther(first: 0 | 1): Pseudo {
  return pseudo([], () => ({ stage: (nodes) => nodes.filter((_, index) => index % 2 === first) }));
}

/** Cuts the list before the first node for which the test gives `ends`, and keeps one side. */
function cutAt(ends: boolean, keep: (nodes: readonly Node[], cut: number) => Node[]): Pseudo {
  return pseudo(['selector'], (selector) => {
    const test = compileTest(selector);
    const sieve = compileSieve(selector);
    return {
      stage(nodes, run) {
        const matches = sieve && new Set(sieve(nodes, run, ALL));
        const cut = nodes.findIndex((node) => (matches ? matches.has(node) : test(node, run)) === ends);
        return keep(nodes, cut < 0 ? nodes.length : cut);
      },
    };
  });
}

const head = (nodes: readonly Node[], cut: number) => nodes.slice(0, cut);
const tail = (nodes: readonly Node[], cut: number) => nodes.slice(cut);

export const SLICES: PseudoTable = {
  eq: pseudo(['integer'], (index) => slice(index, index === -1 ? undefined : index + 1)),
  first: pseudo([], () => slice(0, 1)),
  last: pseudo([], () => slice(-1)),
  lt: pseudo(['integer'], (index) => slice(0, index)),
  gt: pseudo(['integer'], (index) => (index === -1 ? slice(0, 0) : slice(index + 1))),
  even: everyOther(0),
  odd: everyOther(1),
  take: pseudo(['count'], (count) => slice(0, count)),
  skip: pseudo(['count'], (count) => slice(count)),
  'take-last': pseudo(['count'], (count) => (count === 0 ? slice(0, 0) : slice(-count))),
  'skip-last': pseudo(['count'], (count) => slice(0, count === 0 ? undefined : -count)),
  'take-while': cutAt(false, head),
  'take-until': cutAt(true, head),
  'skip-while': cutAt(false, tail),
  'skip-until': cutAt(true, tail),
};
