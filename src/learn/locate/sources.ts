// The documents that a scope's values may stand in: its own, its structured data and its state.

import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { remembered } from '../../dom/walk.js';
import { selectAll } from '../../selector/query.js';
import { COST } from '../costs.js';
import { gist } from '../equality.js';
import type { Lesson, Scope, Source } from '../lesson.js';
import { pageText } from '../page-text.js';

const MOST_TYPES = 20;

function sourceAt(root: Node, selector: string, cost: number): Source {
  return { selector, root, from: root.row, to: root.tree.storage.end(root.row), cost };
}

/** An item's type without its vocabulary, if that is one plain word. */
function typeOf(item: Node): string | undefined {
  const member = item.children.find(({ name }) => name === 'type');
  const type = member && pageText(item.tree).firstTextOf(member)?.data;
  return /(?:^|[/#:])([A-Za-z]\w*)\/?$/.exec(type ?? '')?.[1];
}

/** Of several items with the same name, the one that has more of the record is the one that is meant. */
function apartCost(item: Node, data: Lesson['data']): number {
  const texts = new Set(
    pageText(item.tree)
      .textsOf(item)
      .map((text) => gist(text.data)),
  );
  return COST.apart / (1 + [...texts].filter((text) => data.has(text)).length);
}

const dataOf = remembered((data: Lesson['data']) =>
  remembered(({ node }: Scope): Source[] => {
    const items = selectAll(node, ':structured-data');
    const types = [...new Set(items.flatMap((item) => typeOf(item) ?? []))].slice(0, MOST_TYPES);
    const typed = types.flatMap((type) => {
      const selector = `:structured-data(${type})`;
      return selectAll(node, selector).map((item) => sourceAt(item, selector, apartCost(item, data)));
    });
    return [
      ...typed,
      ...items.filter((item) => !typeOf(item)).map((item) => sourceAt(item, ':structured-data', COST.apart)),
      ...selectAll(node, ':page-state').map((piece) => sourceAt(piece, ':page-state', COST.state)),
    ];
  }),
);

export function sourcesOf(scope: Scope, { from, data }: Pick<Lesson, 'from' | 'data'>): Source[] {
  const own = { selector: '', root: scope.top, from: scope.from, to: scope.to, cost: 0 };
  // A JSON document has nothing but data, so the option has nothing to choose from.
  const isJson = scope.top.kind === Kind.Json || scope.top.firstElement?.kind === Kind.Json;
  if (from === 'markup' || isJson) return [own];
  return [...(from === 'data' ? [] : [own]), ...dataOf(data)(scope)];
}
