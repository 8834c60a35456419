import { addStep } from '../selector/custom.js';
import { pseudo } from '../selector/steps/pseudo.js';
import { HtmlNode, handleOf, nodeOf } from './html-node.js';

/**
 * Adds the step `:name` to the selector language. It gets the list so far and the step's arguments, which are
 * strings and numbers, and returns the next list. A name in use is refused, except that your step takes the
 * place of one that was built in after version 0.1.
 */
export function registerSelector<Args extends (string | number)[]>(
  name: string,
  step: (nodes: HtmlNode[], ...args: Args) => Iterable<HtmlNode>,
): void {
  if (typeof name !== 'string' || !/^[a-z][\w-]*$/i.test(name)) {
    throw new TypeError('The name of a step must be letters, digits and hyphens, without the colon.');
  }
  if (typeof step !== 'function') throw new TypeError(`The step :${name} must be a function.`);

  const entry = pseudo(['value*'], (args) => ({
    stage(nodes) {
      const returned = step(nodes.map(handleOf), ...(args as Args));
      const results = typeof returned?.[Symbol.iterator] === 'function' ? [...returned] : null;
      if (!results?.every((result) => result instanceof HtmlNode)) {
        throw new TypeError(`The step :${name} must return an array of nodes.`);
      }
      // A node that came in as a group's member goes on as one.
      const given = new Map(nodes.map((node) => [node.original, node]));
      return [...new Set(results)].map(nodeOf).map((node) => given.get(node) ?? node);
    },
  }));
  addStep(name, entry);
}
