// https://html.spec.whatwg.org/multipage/microdata.html

import type { Node } from '../../../dom/node.js';
import { remembered } from '../../../dom/walk.js';
import { type Budget, VALUE_COST } from '../graph/budget.js';
import type { Copy } from '../graph/value.js';
import {
  addProperty,
  budgetOf,
  elementsWith,
  type Item,
  type ItemFormat,
  newMembers,
  shortName,
  textIn,
  urlIn,
  wordsOf,
} from './item.js';

export const microdata: ItemFormat = (tree) => {
  const budget = budgetOf(tree);
  const items = new Map<Node, Item>();
  for (const scope of elementsWith(tree, 'itemscope')) {
    const members = newMembers(wordsOf(scope, 'itemtype'), urlIn(scope, 'itemid'));
    items.set(scope, { members, hosts: [scope], owner: null });
  }
  const valueOnce = remembered(propertyValue);
  const namesOnce = remembered((element: Node) => wordsOf(element, 'itemprop').map(shortName));
  for (const [scope, { members }] of items) {
    for (const element of propertiesOf(scope, budget)) {
      const inner = items.get(element);
      for (const name of namesOnce(element)) {
        budget.spend(VALUE_COST);
        if (inner) inner.owner ??= scope;
        addProperty(members, name, inner?.members ?? valueOnce(element));
      }
    }
  }
  return [...items.values()];
};

/** The standard's "properties of an item". Many items may refer to one large element, hence the budget. */
function propertiesOf(scope: Node, budget: Budget): Node[] {
  const { tree } = scope;
  const referred = wordsOf(scope, 'itemref').flatMap(
    (value) => tree.indexes.rows({ by: 'id', value })[0] ?? [],
  );
  const pending = [...scope.children, ...referred.map((row) => tree.node(row))];
  const seen = new Set([scope]);
  const properties: Node[] = [];
  for (let element = pending.pop(); element; element = pending.pop()) {
    budget.spend(VALUE_COST);
    if (seen.has(element)) continue;
    seen.add(element);
    if (!element.has('itemscope')) for (const child of element.children) pending.push(child);
    if (element.has('itemprop')) properties.push(element);
  }
  return properties.sort((a, b) => a.row - b.row);
}

function propertyValue(element: Node): string | Copy {
  // The standard has `content` on `meta` alone, but schema.org's own examples put it on any element.
  const content = element.attribute('content');
  switch (element.role.name) {
    case 'meta':
      return content ?? '';
    case 'audio':
    case 'embed':
    case 'iframe':
    case 'img':
    case 'source':
    case 'track':
    case 'video':
      return urlIn(element, 'src') ?? content ?? '';
    case 'a':
    case 'area':
    case 'link':
      return urlIn(element, 'href') ?? content ?? '';
    case 'object':
      return urlIn(element, 'data') ?? content ?? '';
    case 'data':
    case 'meter':
      return element.attribute('value') ?? content ?? '';
    case 'time':
      return element.attribute('datetime') ?? content ?? textIn(element);
    default:
      return content ?? textIn(element);
  }
}
