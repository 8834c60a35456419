// `--find`: the selectors that give a value.

import type { Node } from '../dom/node.js';
import { ExtractionError } from '../errors.js';
import { nearestText } from '../learn/fields/failures.js';
import { installSelectorFinder } from '../learn/find.js';
import { Scope } from '../learn/lesson.js';
import { handleOf } from '../page/html-node.js';
import { quote } from '../support/strings.js';
import { UsageError } from './failures.js';

/** A plain number that is not on the page as it was typed is looked for however the page writes it. */
export function finding(text: string) {
  if (text.trim() === '') throw new UsageError('--find needs a text that is not blank.');
  installSelectorFinder();
  return {
    read(root: Node) {
      const page = handleOf(root);
      const selectors = page.findSelectors(text);
      const isNumber = /^-?\d{1,15}(?:\.\d+)?$/.test(text);
      return { values: selectors.length === 0 && isNumber ? page.findSelectors(Number(text)) : selectors };
    },
    explainMiss(root: Node): never {
      const nearest = nearestText({ scope: new Scope(root, 0), value: text, path: '' }, 'both');
      throw new ExtractionError(`No selector gives ${quote(text)}. ${nearest}`);
    },
  };
}
