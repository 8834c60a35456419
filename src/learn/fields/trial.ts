import type { Node } from '../../dom/node.js';
import { remembered } from '../../dom/walk.js';
import { selectAll, selectFirst } from '../../selector/query.js';
import type { Scope } from '../lesson.js';
import { isMissing, type ReadOptions, readerOf } from '../reading.js';

/** Stands for a value that is there but cannot be read for certain, which would make `extract` throw. */
export const UNREADABLE = Symbol('unreadable');

/** Many candidates reach the same node, so each reads it once. */
const readers = remembered((options: ReadOptions) => {
  const read = readerOf(options);
  return remembered((node: Node): unknown => {
    const value = read(node);
    return isMissing(value) ? (value.malformed ? UNREADABLE : null) : value;
  });
});

/** What an optional field gives for a match. */
export function valueAt(node: Node | null, options: ReadOptions): unknown {
  return node && readers(options)(node);
}

export function firstMatch({ node }: Scope, selector: string): Node | null {
  return selector === '' ? node : selectFirst(node, selector);
}

export function allMatches({ node }: Scope, selector: string): Node[] {
  return selector === '' ? [node] : selectAll(node, selector);
}
