import type { Node } from '../../../dom/node.js';
import { allNamed } from '../../../dom/walk.js';
import { ParseError } from '../../../errors.js';
import { isLinkedData, linkedDataOf } from '../../json/linked-data.js';
import { type Value, valueAt } from '../graph/value.js';
import type { Item, ItemFormat } from './item.js';

export const jsonLd: ItemFormat = (tree) => allNamed(tree, 'script').filter(isLinkedData).flatMap(itemsIn);

/** The objects of a block, out of their lists and graphs. */
function itemsIn(script: Node): Item[] {
  const roots = linkedDataOf(script);
  const items: Item[] = [];
  const pending: Value[] = roots instanceof ParseError ? [] : roots.map(valueAt).reverse();
  while (pending.length > 0) {
    const value = pending.pop();
    if (Array.isArray(value)) for (const inner of value.toReversed()) pending.push(inner);
    if (!(value instanceof Map)) continue;
    pending.push(value.get('@graph'));
    value.delete('@graph');
    const saysSomething = [...value.keys()].some((key) => key !== '@context' && key !== '@id');
    if (saysSomething) items.push({ members: value, hosts: [script], owner: null });
  }
  return items;
}
