// The documents that a scope's values may stand in: its own, and the JSON inside it.

import { Kind } from '../../dom/storage.js';
import { remembered } from '../../dom/walk.js';
import { selectAll } from '../../selector/query.js';
import { COST } from '../costs.js';
import type { Origin, Scope, Source } from '../lesson.js';

function sourcesAt(scope: Scope, selector: string, cost: number): Source[] {
  return selectAll(scope.node, selector).map((root) => ({
    selector,
    root,
    from: root.row,
    to: root.tree.storage.end(root.row),
    cost,
  }));
}

const dataOf = remembered((scope: Scope): Source[] => sourcesAt(scope, 'script:ldjson', COST.structuredData));

export function sourcesOf(scope: Scope, origin: Origin): Source[] {
  const own = { selector: '', root: scope.top, from: scope.from, to: scope.to, cost: 0 };
  // A JSON document has nothing but data, so the option has nothing to choose from.
  if (origin === 'markup' || scope.top.kind === Kind.Json || scope.top.firstElement?.kind === Kind.Json)
    return [own];
  return origin === 'data' ? dataOf(scope) : [own, ...dataOf(scope)];
}
