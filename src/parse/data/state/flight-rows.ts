// The rows of React's flight stream: `id:`, perhaps a letter for the kind, and then either a line of JSON or a
// length in bytes and so many bytes.

import type { Node } from '../../../dom/node.js';
import { ParseError } from '../../../errors.js';
import { type BinaryType, numbersIn } from '../graph/binary.js';
import type { Value } from '../graph/value.js';
import { type Fault, isFault, jsonIn, orFault } from './scripts.js';

const LINE_FEED = 10;
/** Before Next.js 13.2, the letter came first. */
const HEAD = /^(?:([JMSP])[\da-f]+:|([\da-f]*):(?:([TAOobUSsLlGgMmV])([\da-f]+),|([A-Zrx#]))?)/;
const LONGEST_HEAD = 40;
/** After so many broken rows, the rest is taken to be no flight stream. */
const MOST_FAULTS = 100;

const BINARY_TAGS: Readonly<Record<string, BinaryType>> = {
  A: 'ArrayBuffer',
  O: 'Int8Array',
  o: 'Uint8Array',
  b: 'Uint8Array',
  U: 'Uint8ClampedArray',
  S: 'Int16Array',
  s: 'Uint16Array',
  L: 'Int32Array',
  l: 'Uint32Array',
  G: 'Float32Array',
  g: 'Float64Array',
  M: 'BigInt64Array',
  m: 'BigUint64Array',
  V: 'DataView',
};

export interface Rows {
  /** By id. A row of modules, hints, errors or debugging has no data, and is `undefined`. */
  readonly values: Map<string, Value>;
  readonly faults: Fault[];
}

export function readRows(bytes: Buffer, script: Node): Rows {
  const values = new Map<string, Value>();
  const faults: Fault[] = [];
  const streams = new Map<string, Value[]>();
  const add = (id: string, value: Value) => streams.get(id)?.push(value) ?? values.set(id, value);

  for (let at = 0; at < bytes.length && faults.length < MOST_FAULTS; ) {
    const [head = '', oldTag, newId, sizedTag, size = '', lineTag] =
      HEAD.exec(bytes.toString('latin1', at, at + LONGEST_HEAD)) ?? [];
    const id = newId ?? head.slice(1, -1);
    const from = at + head.length;
    if (sizedTag) {
      at = from + Number.parseInt(size, 16);
      const type = BINARY_TAGS[sizedTag];
      if (at > bytes.length) faults.push(new ParseError(`The row ${id} is cut off.`));
      else if (type) add(id, numbersIn(type, bytes.subarray(from, at)));
      // A text row is never a reference, so it is escaped as it would be in JSON.
      else add(id, bytes.toString('utf8', from, at).replace(/^\$/, '$$$$'));
      continue;
    }
    const lineEnd = bytes.indexOf(LINE_FEED, from);
    const line = bytes.toString('utf8', from, lineEnd < 0 ? bytes.length : lineEnd);
    at = lineEnd < 0 ? bytes.length : lineEnd + 1;
    const tag = oldTag === 'J' ? undefined : (oldTag ?? lineTag);
    if (head === '') {
      if (line.trim() !== '') faults.push(new ParseError('A row has no id.'));
    } else if (tag === undefined) {
      const value = line === '' ? undefined : orFault(() => jsonIn(line, script));
      if (isFault(value)) faults.push(value);
      else add(id, value);
    } else if ('RrXx'.includes(tag)) {
      const items: Value[] = [];
      streams.set(id, items);
      values.set(id, items);
    } else if (!values.has(id)) values.set(id, undefined);
  }
  return { values, faults };
}
