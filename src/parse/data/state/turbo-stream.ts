// Version 2 of turbo-stream, in which Remix and React Router send their state.

import type { Node } from '../../../dom/node.js';
import { bigIntOf, dateOf, type Members, regexOf, type Value } from '../graph/value.js';
import { Alias, FlatList, inPairs } from './flat.js';
import { isFault, jsonIn, orFault, type Piece } from './scripts.js';

const CONSTANTS = [undefined, Number.NaN, -Infinity, -0, null, Infinity, undefined];
/** Those of version 2.0.0, which alone lists `null` as a value. A router's state always has one. */
const FIRST_CONSTANTS = [undefined, Number.NaN, Infinity, -Infinity, -0];

/** The first line is the state. Each later one settles a promise, and goes on with the same list of values. */
export function readTurboStream(text: string, scripts: readonly Node[]): Piece[] {
  const entries: Value[] = [];
  const fulfilled = new Map<Value, Value>();
  const faults: Piece[] = [];
  for (const line of text.split('\n').filter((line) => line !== '')) {
    const [head = '', outcome, id] = /^([PE])(\d+):/.exec(line) ?? [];
    const values = orFault(() => jsonIn(line.slice(head.length), scripts[0] as Node));
    if (isFault(values)) {
      // Without this line, the indexes of the later ones would lead to the wrong values.
      faults.push({ scripts, content: values });
      break;
    }
    const index = Array.isArray(values) ? (values.length > 0 ? entries.length : null) : values;
    if (outcome === 'P' && index !== null) fulfilled.set(Number(id), index);
    if (Array.isArray(values)) for (const value of values) entries.push(value);
  }
  const list: FlatList = new FlatList(entries, {
    constants: entries.includes(null) ? FIRST_CONSTANTS : CONSTANTS,
    revive: (entry) => revive(entry, list, fulfilled),
  });
  return entries.length === 0 ? faults : [{ scripts, content: orFault(() => list.read(0)) }, ...faults];
}

function revive(
  entry: Value[] | Members,
  list: FlatList,
  fulfilled: ReadonlyMap<Value, Value>,
): Value | Alias {
  // A key is an index too. Early versions write it without the underscore.
  const keyOf = (key: string) => list.entries[Number(key.replace(/^_/, ''))];
  if (entry instanceof Map) return list.object(entry, keyOf);
  const [type, first, second] = entry;
  if (typeof type !== 'string') return list.array(entry);
  switch (type) {
    case 'D':
      return dateOf(first);
    case 'B':
      return bigIntOf(first);
    case 'R':
      return regexOf(first, second);
    case 'U':
    case 'Y':
      return first;
    case 'S':
      return list.array(entry.slice(1));
    case 'M':
      return list.map(inPairs(entry.slice(1)));
    case 'N':
      return first instanceof Map ? list.object(first, keyOf) : undefined;
    case 'E':
      return new Map([['message', first]]);
    case 'P':
      return fulfilled.has(first) ? new Alias(fulfilled.get(first)) : undefined;
    case 'Z':
    case 'SingleFetchClassInstance':
      return new Alias(first);
    case 'SanitizedError':
      return list.object([
        ['name', first],
        ['message', second],
      ]);
    case 'ErrorResponse':
      return list.object([
        ['data', first],
        ['status', second],
        ['statusText', entry[3]],
      ]);
    default:
      return undefined;
  }
}
