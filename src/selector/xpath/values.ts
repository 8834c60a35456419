// XPath's four types, and the conversions between them.

import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { rawText } from '../../dom/text.js';
import type { NodeSet } from './node-sets.js';

export interface Types {
  nodes: NodeSet;
  string: string;
  number: number;
  boolean: boolean;
}
export type Type = keyof Types;
export type Value = Types[Type];

/** An expression, as a function of the context: a node, its position from one, and the size of its list. */
export type Evaluate<Result = Value> = (node: Node, position: number, size: number) => Result;

const NUMERAL = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)[ \t\r\n]*$/;

export function stringValue(node: Node): string {
  if (node.kind === Kind.Doctype) return '';
  const text = rawText(node);
  // XPath has no exponents, so to it JSON's 1e-7 would be no number.
  const hasExponent =
    node.kind === Kind.Json && node.attribute('json-kind') === 'number' && /\de/i.test(text);
  return hasExponent && !/x/i.test(text) ? decimal(Number(text)) : text;
}

export function toText(value: Value): string {
  if (typeof value === 'object') return value.length > 0 ? stringValue(value.at(0) as Node) : '';
  return typeof value === 'number' ? decimal(value) : String(value);
}

export function toNumber(value: Value): number {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  const text = toText(value);
  return NUMERAL.test(text) ? Number(text) : Number.NaN;
}

export function toBoolean(value: Value): boolean {
  return typeof value === 'object' ? value.length > 0 : Boolean(value);
}

/** JavaScript's digits, but never with an exponent. */
function decimal(number: number): string {
  const [mantissa = '', exponent] = String(Math.abs(number)).split('e');
  if (exponent === undefined) return String(number);
  const digits = mantissa.replace('.', '');
  const power = Number(exponent);
  const unsigned = power < 0 ? `0.${'0'.repeat(-power - 1)}${digits}` : digits.padEnd(power + 1, '0');
  return number < 0 ? `-${unsigned}` : unsigned;
}
