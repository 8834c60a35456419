import { describe } from '../dom/markup.js';
import type { Node } from '../dom/node.js';
import { Kind } from '../dom/storage.js';
import { rawText } from '../dom/text.js';
import { Collection } from '../dom/views.js';
import { closest, walk } from '../dom/walk.js';
import type { JsonKind } from '../parse/json/elements.js';
import { detach } from '../support/strings.js';
import { Missing, type Reader } from './lookup.js';

type Container = unknown[] | Record<string, unknown>;

const LARGEST_EXACT = 2n ** 53n;

const SHALLOW_VALUES: Record<JsonKind, (node: Node) => unknown> = {
  object: () => ({}),
  array: () => [],
  string: (node) => detach(rawText(node)),
  expression: (node) => detach(rawText(node)),
  number: (node) => numberFrom(rawText(node)),
  bool: (node) => rawText(node) === 'true',
  null: () => null,
  undefined: () => undefined,
};

export function jsonKind(node: Node): JsonKind | null {
  return node.kind === Kind.Json ? (node.attribute('json-kind') as JsonKind) : null;
}

/** The plain value of a JSON node. A part of an object is an object, and any other group an array. */
export const readJsonValue: Reader<unknown> = (root) => {
  if (!isJson(root)) {
    return new Missing(
      () => `${describe(root)} is no JSON node. To parse its text, add :reparse-json or :json-token('…').`,
    );
  }
  const value = shallowValue(root);
  const open = [value as Container];
  let stray: Node | null = null;
  walk(
    root,
    (node) => {
      if (!isJson(node)) {
        if (node.parent?.kind === Kind.Group) stray ??= node;
        return false;
      }
      const member = shallowValue(node);
      add(open.at(-1) as Container, node, member);
      return typeof member === 'object' && member !== null && open.push(member as Container) > 0;
    },
    () => open.pop(),
  );
  return stray ? readJsonValue(stray) : value;
};

function isJson(node: Node): boolean {
  return node.kind === Kind.Json || node.kind === Kind.Group;
}

function shallowValue(node: Node): unknown {
  const whole = closest(node, (outer) => outer.kind !== Kind.Group || outer instanceof Collection);
  const kind = jsonKind(node) ?? (whole && jsonKind(whole) === 'object' ? 'object' : 'array');
  return SHALLOW_VALUES[kind](node);
}

function add(container: Container, member: Node, value: unknown): void {
  const key = member.attribute('key') ?? member.name;
  if (Array.isArray(container)) container.push(value);
  else if (key in container) {
    Object.defineProperty(container, key, { value, enumerable: true, writable: true, configurable: true });
  } else container[key] = value;
}

/** An integer that a double would round comes as a string of its digits. */
function numberFrom(spelling: string): number | string {
  const sign = spelling.startsWith('-') ? '-' : '';
  const unsigned = spelling.replace(/^[+-]/, '');
  const magnitude = Number(unsigned);
  if (magnitude > Number.MAX_SAFE_INTEGER) {
    if (/^\d+$/.test(unsigned) && unsigned !== String(LARGEST_EXACT)) return detach(sign + unsigned);
    if (/^0[xob]/i.test(unsigned) && BigInt(unsigned) > LARGEST_EXACT) return `${sign}${BigInt(unsigned)}`;
  }
  return sign ? -magnitude : magnitude;
}
