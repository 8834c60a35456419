// Throughout the API, `get…` throws, `tryGet…` gives null, and plural forms give an array.

import { describe } from '../dom/markup.js';
import type { Node } from '../dom/node.js';
import { maskQuotations, shownUrl } from '../dom/page.js';
import { ExtractionError } from '../errors.js';
import { diagnose } from '../selector/explain/explain.js';
import { selectAll, selectFirst } from '../selector/query.js';

/** A node lacks the value that was asked for. The reason is put into words only if someone will read it. */
export class Missing {
  constructor(
    readonly reason: () => string,
    /** Whether a value is there but cannot be read for certain. An optional field does not hide that. */
    readonly malformed = false,
  ) {}
}

/** A hidden node, where only visible ones were asked for. It does not count as a match. */
export class Hidden extends Missing {
  /** Without a member of its own, TypeScript could not tell it from any other `Missing`. */
  declare private readonly hidden: true;
}

export type Reader<Value> = (node: Node) => Value | Missing;

/** Goes on with a value, unless it is missing. */
export function andThen<From, To>(value: From | Missing, next: (value: From) => To | Missing): To | Missing {
  return value instanceof Missing ? value : next(value);
}

/** Reads the first match of the selector, or the context itself if there is no selector. */
export function lookUp<Value>(
  context: Node,
  selector: string | undefined,
  read: Reader<Value>,
): Value | Missing {
  if (selector === undefined) return read(context);
  const node = selectFirst(context, selector);
  if (!node) return new Missing(() => diagnose(context, selector).join('\n'));
  let value = read(node);
  if (value instanceof Hidden) value = readPastHidden(selectAll(context, selector), read);
  if (!(value instanceof Missing) || value instanceof Hidden) return value;
  const { reason, malformed } = value;
  return new Missing(() => {
    const matches = selectAll(context, selector);
    const usable = matches.findIndex((match) => !(read(match) instanceof Missing));
    const others =
      usable < 0
        ? ''
        : `\nOnly the first of the ${matches.length} matches is read; match ${usable + 1} has a value.`;
    return reason() + others;
  }, malformed);
}

function readPastHidden<Value>(matches: readonly Node[], read: Reader<Value>): Value | Missing {
  for (const match of matches) {
    const value = read(match);
    if (!(value instanceof Hidden)) return value;
  }
  return new Hidden(() => `Every match is hidden, the first being ${describe(matches[0] as Node)}.`);
}

export function get<Value>(context: Node, selector: string | undefined, read: Reader<Value>): Value {
  const value = lookUp(context, selector, read);
  if (value instanceof Missing) throw extractionError(context, selector, value);
  return value;
}

export function tryGet<Value>(
  context: Node,
  selector: string | undefined,
  read: Reader<Value>,
): Value | null {
  const value = lookUp(context, selector, read);
  return value instanceof Missing ? null : value;
}

export function getEach<Value>(context: Node, selector: string | undefined, read: Reader<Value>): Value[] {
  const nodes = selector === undefined ? [context] : selectAll(context, selector);
  return nodes.map((node) => read(node)).filter((value): value is Value => !(value instanceof Missing));
}

export function extractionError(
  context: Node,
  selector: string | undefined,
  missing: Missing,
  path?: string,
): ExtractionError {
  const { page } = context.tree;
  const url = shownUrl(page);
  const asked = [
    path === undefined ? 'No result' : `No result for the field ${path}`,
    selector === undefined ? '' : ` ${path === undefined ? 'for' : 'with'} \`${selector}\``,
    context.isElement ? ` in ${describe(context)}` : '',
    url ? ` at ${url}` : '',
  ];
  const message = `${asked.join('')}\n${missing.reason()}`.replaceAll('\n', '\n  ');
  return new ExtractionError(maskQuotations(page, message), { selector, url, path });
}
