// Records that all refer to each other, such as articles with their related articles, have far too many paths
// between them to write. So each gets one home, and its other places count as references.

import { contentOf, type Holder, isHolder, settled, type Value } from './value.js';

type Key = string | number;

/** Whether a value, as a member of `owner`, leads into a cycle and has its home elsewhere. */
export type IsRepeat = (owner: Value, key: Key | null, value: Value) => boolean;

export function repeatsIn(root: Value): IsRepeat {
  const homes = new Map<Value, [owner: Value, key: Key | null]>([[settled(root), [undefined, null]]]);
  const owners = new Map<Value, Value[]>();
  const innerCounts = new Map<Value, number>();
  // A map's iterator sees what is added, so this goes breadth first and a home is as near the root as can be.
  for (const owner of homes.keys()) {
    const inner = holdersIn(owner);
    innerCounts.set(owner, inner.length);
    for (const [key, value] of inner) {
      if (!homes.has(value)) homes.set(value, [owner, key]);
      if (!owners.get(value)?.push(owner)) owners.set(value, [owner]);
    }
  }
  // Peeling the graph from its leaves leaves just the values that lead into a cycle.
  const peeled = new Set([...innerCounts.keys()].filter((value) => innerCounts.get(value) === 0));
  for (const value of peeled) {
    for (const owner of owners.get(value) ?? []) {
      const left = (innerCounts.get(owner) as number) - 1;
      innerCounts.set(owner, left);
      if (left === 0) peeled.add(owner);
    }
  }
  return (owner, key, value) => {
    const home = homes.get(value);
    return home !== undefined && !peeled.has(value) && (home[0] !== owner || home[1] !== key);
  };
}

function holdersIn(owner: Value): [Key, Holder][] {
  if (!isHolder(owner)) return [];
  const content = contentOf(owner);
  // `Object.entries` passes over the holes of an array, of which there may be billions.
  const entries: [Key, Value][] = Array.isArray(content)
    ? Object.entries(content).map(([index, value]) => [Number(index), value])
    : [...content];
  return entries.flatMap(([key, given]): [Key, Holder][] => {
    const value = settled(given);
    return isHolder(value) ? [[key, value]] : [];
  });
}
