// `--find`: the selectors that give a value.

import type { Node } from '../dom/node.js';
import { ExtractionError } from '../errors.js';
import { nearestText } from '../learn/fields/failures.js';
import { installSelectorFinder } from '../learn/find.js';
import { Scope } from '../learn/lesson.js';
import { type HtmlNode, handleOf } from '../page/html-node.js';
import { quote } from '../support/strings.js';
import { UsageError } from './failures.js';

/** A plain number that the page does not show as it was typed is looked for however the page writes it. */
export function meantBy(text: string, page: HtmlNode): string | number {
  installSelectorFinder();
  if (!/^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$/.test(text)) return text;
  const [asText] = page.findSelectors(text);
  if (asText === undefined) return Number(text);
  // The digits may stand in a link or an id by chance.
  const [asNumber] = isFromAttribute(asText) ? page.findSelectors(Number(text)) : [];
  return asNumber === undefined || isFromAttribute(asNumber) ? text : Number(text);
}

function isFromAttribute(selector: string): boolean {
  return selector.includes(':find-attribute(');
}

export function finding(text: string) {
  if (text.trim() === '') throw new UsageError('--find needs a text that is not blank.');
  return {
    read(root: Node) {
      const page = handleOf(root);
      const value = meantBy(text, page);
      return { values: page.findSelectors(value) };
    },
    explainMiss(root: Node): never {
      const nearest = nearestText({ scope: new Scope(root, 0), value: text, path: '' }, 'both');
      throw new ExtractionError(`No selector gives ${quote(text)}. ${nearest}`);
    },
  };
}
