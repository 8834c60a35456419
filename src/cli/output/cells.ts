// Values and records as the text of a line or a cell.

import { isRecord } from '../../support/options.js';
import { losslessPart, orderedKeys } from '../../support/order.js';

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
  return JSON.stringify(value, (_, part) => losslessPart(part)) ?? 'null';
}

export function textOf(value: unknown): string {
  if (value === null || value === undefined) return '';
  return typeof value === 'string' ? value.replaceAll('\r\n', '\n') : toJson(value);
}
