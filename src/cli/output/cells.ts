// Values and records as the text of a line or a cell.

import { isRecord } from '../../support/options.js';
import { orderedKeys, withOrderedKeys } from '../../support/order.js';

export function keysOf(values: readonly unknown[]): string[] {
  return [...new Set(values.filter(isRecord).flatMap(orderedKeys))];
}

export function rowOf(value: unknown, columns: readonly string[]): unknown[] {
  return isRecord(value)
    ? columns.map((key) => (Object.hasOwn(value, key) ? value[key] : null))
    : [value].flat();
}

/** JSON has no NaN or Infinity. As strings they are at least not lost. */
export function toJson(value: unknown): string {
  const json = JSON.stringify(value, (_, part) => {
    if (isRecord(part)) return withOrderedKeys(part);
    return typeof part === 'number' && !Number.isFinite(part) ? String(part) : part;
  });
  return json ?? 'null';
}

export function textOf(value: unknown): string {
  if (value === null || value === undefined) return '';
  return typeof value === 'string' ? value.replaceAll('\r\n', '\n') : toJson(value);
}
