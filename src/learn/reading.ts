// How a value is read once its element is found.

import type { Node } from '../dom/node.js';
import { Missing } from '../read/lookup.js';
import { TYPES } from '../read/records/field-types.js';
import { valueReader } from '../read/values.js';

/** The options of a field that say how to read its match. */
export interface ReadOptions {
  readonly attribute?: string;
  readonly regex?: string;
  readonly type?: 'number' | 'date' | 'url' | 'image' | 'boolean';
  readonly locale?: string;
  readonly accounting?: boolean;
}

export interface Reading {
  /** Steps that go from the element to the value, such as `:following-text`. */
  readonly steps: string;
  readonly options: ReadOptions;
}

/** A field as the learner writes it. */
export type Learned = string | Spec;

export interface Spec extends ReadOptions {
  readonly selector?: string;
  readonly each?: string;
  readonly optional?: boolean;
  readonly fields?: Record<string, Learned>;
}

export type Read = (node: Node) => unknown;

/** The reader that `extract` would use. It gives `Missing` where that throws, which is far cheaper. */
export function readerOf(options: ReadOptions): Read {
  const { attribute, regex, type = 'string' } = options;
  const text = valueReader({ attribute, regex });
  const read = TYPES[type].reader({ text, options, compile: () => () => null });
  return (node) => read(node, '');
}

/** Whether the value comes from the text of its node, and not from an attribute. */
export function readsText({ attribute, type }: ReadOptions): boolean {
  return attribute === undefined && (type === undefined || type === 'number');
}

export function isMissing(value: unknown): value is Missing {
  return value instanceof Missing;
}

/** A field in its shortest form. An empty selector stands for the scope itself. */
export function fieldOf(key: 'selector' | 'each', selector: string, rest: Spec, optional: boolean): Learned {
  const options = { ...rest, ...(optional && { optional }) };
  if (key === 'selector' && Object.keys(options).length === 0) return selector || ':scope';
  return selector === '' ? options : { [key]: selector, ...options };
}

export function specOf(field: Learned): Spec {
  return typeof field === 'string' ? { selector: field } : field;
}
