import { setSelectorFinder } from '../page/finder.js';
import { findSelectors } from './selectors.js';

/** Makes `node.findSelectors` work. Each entry of the package calls it, since `page/` cannot import this folder. */
export function installSelectorFinder(): void {
  // The build loads the learner where it is first named, so that must be inside a function.
  setSelectorFinder((node, value, options) => findSelectors(node, value, options));
}
