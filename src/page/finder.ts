// The one way in which `page/` reaches the learner, which is a layer above it.

import type { Node } from '../dom/node.js';

/** How `learnSchema` and `findSelectors` look for values. */
export interface LearnOptions {
  /** Read only the page's `markup`, or only its structured `data` and state. Default `both`. */
  readonly from?: 'markup' | 'data' | 'both';
}

type Finder = (node: Node, value: string | number, options?: LearnOptions) => string[];

export let findSelectors: Finder = () => {
  throw new Error('findSelectors is not installed. Import from "shaman-ts", not from a file inside it.');
};

export function setSelectorFinder(finder: Finder): void {
  findSelectors = finder;
}
