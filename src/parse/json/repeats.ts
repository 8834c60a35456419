// Of the members of an object that share a key, the last one's value stands in the first one's place.

import { NONE, type Storage } from '../../dom/storage.js';
import type { Elements, JsonKind, Label, Scope } from './elements.js';

/** Notes that an object has a key, and returns whether it had it already. It costs no set for each object. */
export function claimKey(scope: Scope, label: Label): boolean {
  const { owner } = label;
  if (owner === scope) return true;
  if (owner?.isOpen) {
    scope.shadowed ??= [];
    scope.shadowed.push([label, owner]);
  }
  label.owner = scope;
  return false;
}

export function closeScope(scope: Scope): void {
  scope.isOpen = false;
  if (scope.shadowed) for (const [label, outer] of scope.shadowed) label.owner = outer;
}

/** Copies a document without the members that a later one overrides. */
export function copyWithoutRepeats(storage: Storage, elements: Elements): void {
  const pending = [0];
  for (let row = pending.pop(); row !== undefined; row = pending.pop()) {
    if (row === NONE) {
      elements.writer.close();
      continue;
    }
    const key = storage.attribute(row, 'key');
    const label = key !== null ? elements.label(key) : row === 0 ? elements.root : elements.item;
    const kind = storage.attribute(row, 'json-kind') as JsonKind;
    if (kind === 'object' || kind === 'array') {
      elements.open(label, kind);
      pending.push(NONE);
      for (const member of lastingMembers(storage, row).reverse()) pending.push(member);
    } else elements.keptValue(label, kind, storage.firstChild(row) === NONE ? '' : storage.data(row + 1));
  }
}

function lastingMembers(storage: Storage, container: number): number[] {
  const members = new Map<string | number, number>();
  for (let row = storage.firstChild(container); row !== NONE; row = storage.nextSibling(row)) {
    const key = storage.attribute(row, 'key');
    const isSpread = key === '...' && storage.attribute(row, 'json-kind') === 'expression';
    members.set(key === null || isSpread ? row : key, row);
  }
  return [...members.values()];
}
