// `:xpath('count(li) > 3')` gives a text even if that is `false`. Asked for a yes or a no, it must say no.

import type { Selector, Step } from './types.js';

/** The selector with each final value in a branch replaced by the question whether it is true. */
export function asCondition(selector: Selector): Selector {
  return rewriting(selector, (question) => [question]);
}

/** The selector without the results that are false. */
export function withoutFalsehoods(selector: Selector): Selector {
  return rewriting(selector, (question, value) => [question, value]);
}

function rewriting(selector: Selector, ending: (question: Step, value: Step) => Step[]): Selector {
  const branches = selector.branches.map((branch) => {
    const last = branch.steps.at(-1);
    const test = last && 'stage' in last.operation && last.operation.holds;
    if (!test) return branch;
    const question = { ...last, operation: { test, costly: true } };
    return { ...branch, steps: [...branch.steps.slice(0, -1), ...ending(question, last)] };
  });
  return { ...selector, branches };
}
