// Finds the links and images that resolve to a URL.

import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { COST } from '../costs.js';
import type { Source } from '../lesson.js';
import { pageText } from '../page-text.js';
import { type ReadOptions, readerOf } from '../reading.js';
import type { Found } from './search.js';

const MOST_LINKS = 60;

/** However a reference to a URL is written, it has this: the last plain word of the path, or nothing. */
function lastWordOf(url: string): string {
  const words = new URL(url).pathname.replace(/%[\da-f]{2}/gi, ' ').match(/[a-z\d]+/gi);
  return words?.at(-1) ?? '';
}

export function linksTo(url: string, { root, from, to }: Source): Found[] {
  const text = pageText(root.tree);
  const word = lastWordOf(url);
  // These references leave the path to the page's own URL.
  const mayLead = (reference: string) => reference.includes(word) || /^\s*(?:[?#]|[./]*$)/.test(reference);
  const found: Found[] = [];
  const reads = (node: Node, options: ReadOptions, cost: number) =>
    readerOf(options)(node) === url && found.push({ node, steps: '', options, cost }) > 0;

  for (const { row, name, value } of text.attributesIn(from, to)) {
    if (found.length >= MOST_LINKS) break;
    const isReference = name === 'href' || name === 'src';
    if (isReference ? !mayLead(value) : !(value.includes(word) && /[/.]/.test(value))) continue;
    const node = root.tree.node(row);
    const image = node.name === 'source' ? node.parent?.children.find((child) => child.name === 'img') : node;
    if (image?.name === 'img' && reads(image, { type: 'image' }, 0)) continue;
    if (isReference) reads(node, { type: 'url' }, 0);
    else if (!reads(node, { attribute: name, type: 'url' }, COST.attribute))
      reads(node, { type: 'image' }, COST.attribute);
  }
  if ((root.firstElement ?? root).kind >= Kind.Xml) {
    for (const { parent, data } of text.texts(from, to)) {
      if (parent && data.includes(word) && data.includes('/')) reads(parent, { type: 'url' }, 0);
    }
  }
  return found;
}
