// Objects with one `@id` describe one thing. Pages also reuse an id by mistake, so those that contradict each
// other are kept apart.

import type { Node } from '../../../dom/node.js';
import {
  Code,
  Copy,
  isContainer,
  type Members,
  memberOf,
  Numeral,
  Reference,
  setMember,
  type Value,
} from '../graph/value.js';
import { absolute, type Item } from './item.js';

/** Microdata can have cycles. Values this large count as different, which loses nothing. */
const MOST_COMPARED = 1000;
/** V8 hashes a longer text by its length alone, so a map of such ids would take quadratic time. */
const LONGEST_ID = 16_383;

/** Makes each `@id` lead to its item, and gives the items at any depth, each once and in the page's order. */
export function linkItems(listed: readonly Item[]): Item[] {
  const { items, places } = survey(listed);
  const described = new Map<string, Item>();
  const targets = new Map<Value, Members>();
  for (const item of items.toSorted((a, b) => rank(a) - rank(b))) {
    const id = idOf(item.members, item.hosts[0]);
    if (id === null) continue;
    const main = described.get(id);
    if (!main) described.set(id, item);
    else if (merge(item, main)) targets.set(item.members, main.members);
  }
  for (const container of places) {
    for (const [key, value] of container.entries()) {
      const target = targets.get(value);
      if (!target) continue;
      const bare: Members = new Map([['@id', memberOf(value, '@id')]]);
      setMember(container, key, new Reference(target, bare));
    }
  }
  return items.filter(({ members }) => !targets.has(members));
}

/** Of the descriptions of one id, the lowest is the main one. The fullest is likely to stand on its own. */
function rank({ members, owner }: Item): number {
  if (members.size === 1) return 3;
  if (owner) return 2;
  return members.has('@type') ? 0 : 1;
}

/** Adds what an item says to the main description of its id. Returns false if the two contradict each other. */
function merge({ members, hosts }: Item, main: Item): boolean {
  const known = main.members;
  if (![...members].every(([key, value]) => agree(key, known.get(key) ?? value, value))) return false;
  for (const [key, value] of members) known.set(key, known.get(key) ?? value);
  // A mere reference is no place where the item is written.
  if (members.size > 1) main.hosts.push(hosts[0]);
  return true;
}

/** Finds the objects inside the listed items, and every container. */
function survey(listed: readonly Item[]) {
  const items: Item[] = [];
  const places: (Members | Value[])[] = [];
  const isListed = new Set<Value>(listed.map(({ members }) => members));
  for (const item of listed) {
    const [host] = item.hosts;
    const pending: (Members | Value[])[] = [item.members];
    for (let container = pending.pop(); container; container = pending.pop()) {
      places.push(container);
      if (container === item.members) items.push(item);
      else if (container instanceof Map) items.push({ members: container, hosts: [host], owner: host });
      for (const [key, value] of [...container.entries()].reverse()) {
        if (key !== '@context' && isContainer(value) && !isListed.has(value)) pending.push(value);
      }
    }
  }
  return { items, places };
}

function idOf(members: Members, host: Node): string | null {
  const id = members.get('@id');
  if (typeof id !== 'string' || id === '') return null;
  // A blank node's name means something only in its own block.
  if (id.startsWith('_:')) return host.name === 'script' ? `${id} ${host.row}` : id;
  const url = absolute(id, host);
  return url.length > LONGEST_ID ? null : url;
}

/** Whether two values of a property say the same. Objects with an id are compared in their own turn. */
function agree(key: string, first: Value, second: Value): boolean {
  if (key === '@id' || key === '@context') return true;
  const pending: [Value, Value][] = [[first, second]];
  for (let compared = 0, pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    if (a === b || (a instanceof Map && b instanceof Map && a.has('@id') && a.get('@id') === b.get('@id')))
      continue;
    compared += b instanceof Map ? b.size : Array.isArray(b) ? b.length : 0;
    if (compared > MOST_COMPARED) return false;
    if (a instanceof Map && b instanceof Map && a.size === b.size) {
      for (const [name, value] of b) pending.push([a.get(name), value]);
    } else if (Array.isArray(a) && Array.isArray(b) && a.length === b.length) {
      for (const [index, value] of b.entries()) pending.push([a[index], value]);
    } else if (spelling(a) !== spelling(b)) return false;
  }
  return true;
}

function spelling(value: Value): Value {
  if (value instanceof Numeral) return value.spelling;
  if (value instanceof Copy) return value.text;
  return value instanceof Code ? value.source : value;
}
