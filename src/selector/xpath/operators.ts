import type { Node } from '../../dom/node.js';
import { remembered } from '../../dom/walk.js';
import { type NodeSet, toArray } from './node-sets.js';
import type { Arithmetic, Comparison, Operator } from './syntax.js';
import { stringValue, toBoolean, toNumber, type Value } from './values.js';

type Scalar = Exclude<Value, NodeSet>;

export const ARITHMETIC: Record<Arithmetic, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
};

/** For each comparison, the one that says the same with its sides exchanged. */
export const MIRRORED: Record<Comparison, Comparison> = {
  '=': '=',
  '!=': '!=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

const SCALARS: Record<Comparison, (a: Scalar, b: Scalar) => boolean> = {
  '=': equal,
  '!=': (a, b) => !equal(a, b),
  '<': (a, b) => toNumber(a) < toNumber(b),
  '<=': (a, b) => toNumber(a) <= toNumber(b),
  '>': (a, b) => toNumber(a) > toNumber(b),
  '>=': (a, b) => toNumber(a) >= toNumber(b),
};

export function isComparison(operator: Operator): operator is Comparison {
  return operator in MIRRORED;
}

function equal(a: Scalar, b: Scalar): boolean {
  if (typeof a === typeof b) return a === b;
  return typeof a === 'boolean' || typeof b === 'boolean'
    ? toBoolean(a) === toBoolean(b)
    : toNumber(a) === toNumber(b);
}

/** What decides any comparison with a node set, so that two sets are not compared pair by pair. */
const summaryOf = remembered((nodes: NodeSet) => {
  const texts = new Set(toArray(nodes).map(stringValue));
  const numbers = [...texts].map(toNumber).filter((number) => !Number.isNaN(number));
  numbers.sort((a, b) => a - b);
  return { texts, least: numbers[0] ?? Number.NaN, most: numbers.at(-1) ?? Number.NaN };
});

/** A comparison with a node set holds if it holds for any of its nodes. */
export function compare(operator: Comparison, a: Value, b: Value): boolean {
  const holds = SCALARS[operator];
  if (typeof a !== 'object') return typeof b === 'object' ? compare(MIRRORED[operator], b, a) : holds(a, b);
  if (typeof b === 'boolean') return holds(a.length > 0, b);
  if (typeof b !== 'object') return someText(a, (text) => holds(text, b));
  if (a.length > b.length) return compare(MIRRORED[operator], b, a);
  if (a.length === 0) return false;
  if (b.length === 1) return compare(operator, a, stringValue(b.at(0) as Node));
  const { texts, least, most } = summaryOf(b);
  if (operator === '=') return someText(a, (text) => texts.has(text));
  if (operator === '!=') return texts.size > 1 || someText(a, (text) => !texts.has(text));
  return compare(operator, a, operator.startsWith('<') ? most : least);
}

function someText(nodes: NodeSet, test: (text: string) => boolean): boolean {
  for (let index = 0; index < nodes.length; index++) {
    if (test(stringValue(nodes.at(index) as Node))) return true;
  }
  return false;
}
