// A graph, seen as a tree. A shared value stands at each of its places, and a cycle is cut where a value would
// come to stand inside itself.

import type { Node } from '../../../dom/node.js';
import type { JsonKind } from '../../json/elements.js';
import type { IsRepeat } from './tangles.js';
import {
  Code,
  Copy,
  contentOf,
  type Deferred,
  type Holder,
  isHolder,
  Numeral,
  Reference,
  settled,
  type Value,
} from './value.js';

/** The key of an item is a number, and that of the root is `null`. */
export type Key = string | number | null;

/** How far a graph is unfolded. */
export interface Extent {
  /** How many references in a row are followed. */
  readonly reach: number;
  /** Which places count as references, besides those that are written as one. */
  readonly isRepeat?: IsRepeat | undefined;
}

export interface Visitor {
  scalar(key: Key, kind: JsonKind, text: string, element?: Node): void;
  /** Returns whether to go inside, and so to `leave` later. */
  enter(key: Key, kind: JsonKind, holder: Holder): boolean;
  leave(holder: Holder): void;
  /** Says that what comes next depends on the way that led to it. */
  depends?(isCycle: boolean): void;
  isDone?(): boolean;
}

interface Frame {
  readonly holder: Holder;
  readonly entries: Iterator<[Key, Value], undefined>;
  /** How many more references may be followed from here. */
  readonly reach: number;
}

export function unfold(root: Value, extent: Extent, visitor: Visitor): void {
  const frames: Frame[] = [];
  const open = new Set<Value>();

  const enter = (key: Key, holder: Holder, reach: number) => {
    const content = contentOf(holder);
    if (!visitor.enter(key, Array.isArray(content) ? 'array' : 'object', holder)) return;
    open.add(holder);
    frames.push({ holder, entries: content.entries(), reach });
  };

  const visit = (key: Key, given: Value, outer?: Frame) => {
    const place = settled(given);
    const target = place instanceof Reference ? place.target : place;
    if (!isHolder(target)) {
      visitor.scalar(key, ...scalar(target));
      return;
    }
    const isCycle = open.has(target);
    const isReference = place instanceof Reference || extent.isRepeat?.(outer?.holder, key, target);
    const reach = (outer ?? extent).reach - (isReference ? 1 : 0);
    if (isCycle || (isReference && reach < Infinity)) visitor.depends?.(isCycle);

    if (!isCycle && reach >= 0) enter(key, target, reach);
    else if (place instanceof Reference) enter(key, place.written, 0);
    else visitor.scalar(key, 'undefined', '');
  };

  visit(null, root);
  for (let frame = frames.at(-1); frame && !visitor.isDone?.(); frame = frames.at(-1)) {
    const entry = frame.entries.next().value;
    if (entry) visit(entry[0], entry[1], frame);
    else {
      open.delete(frame.holder);
      frames.pop();
      visitor.leave(frame.holder);
    }
  }
}

function scalar(value: Exclude<Value, Holder | Reference | Deferred>): [JsonKind, string, Node?] {
  if (typeof value === 'string') return ['string', value];
  if (typeof value === 'number') return ['number', Object.is(value, -0) ? '-0' : String(value)];
  if (typeof value === 'boolean') return ['bool', String(value)];
  if (value instanceof Numeral) return ['number', value.spelling];
  if (value instanceof Copy) return ['string', value.text, value.element];
  if (value instanceof Code) return ['expression', value.source];
  return [value === null ? 'null' : 'undefined', ''];
}
