// JavaScript lists keys such as `2021` first and in ascending order, whatever order they were written in.

import { isRecord } from './options.js';

const orders = new WeakMap<object, readonly string[]>();

/** Notes the order of the keys that some records share, for output that can keep it. */
export function keepOrder<Item extends object>(records: Item[], keys: readonly string[]): Item[] {
  if (keys.some((key) => /^\d+$/.test(key))) for (const record of records) orders.set(record, keys);
  return records;
}

export function orderedKeys(record: object): readonly string[] {
  return orders.get(record) ?? Object.keys(record);
}

/** What `JSON.stringify` must see of a value to lose neither the order of its keys, nor NaN and Infinity. */
export function losslessPart(part: unknown): unknown {
  if (isRecord(part)) return withOrderedKeys(part);
  return typeof part === 'number' && !Number.isFinite(part) ? String(part) : part;
}

function withOrderedKeys(record: object): object {
  const keys = orders.get(record);
  return keys ? new Proxy(record, { ownKeys: () => keys }) : record;
}
