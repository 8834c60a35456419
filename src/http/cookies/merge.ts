import type { Cookie } from 'tough-cookie';
import { type Sheet, secondsOf } from './formats/format.js';
import { hasExpired } from './tough-cookie.js';

/** What a client did to one place of its jar since it last read or saved the file. */
export interface Change {
  readonly before: Cookie | undefined;
  readonly after: Cookie | undefined;
}

/** A cookie's place in a jar, which holds one cookie for each. */
export function placeOf({ domain, path, key }: Cookie): string {
  return `${domain}\n${path}\n${key}`;
}

/** Whether a file would say the same of two cookies that have one place. */
export function isSame(a: Cookie | undefined, b: Cookie | undefined): boolean {
  if (!a || !b) return a === b;
  const fields = ['value', 'secure', 'httpOnly', 'sameSite'] as const;
  return fields.every((field) => a[field] === b[field]) && isSameScope(a, b) && secondsOf(a) === secondsOf(b);
}

interface Row {
  entry: unknown;
  cookie: Cookie | null;
}

/** The entries of a file as it is now, with a client's changes, which are listed by place. */
export function merge(sheet: Sheet, changes: ReadonlyMap<string, Change>): unknown[] {
  const rows = new Set<Row>(sheet.entries.map((entry) => ({ entry, cookie: sheet.read(entry) })));
  const rowsAt = new Map<string, Row[]>([...changes.keys()].map((place) => [place, []]));
  for (const row of rows) {
    if (!row.cookie) continue;
    // Only our own format is tidied. In the others, a cookie that has ended is its writer's business.
    if (sheet.settings && hasExpired(row.cookie)) rows.delete(row);
    else rowsAt.get(placeOf(row.cookie))?.push(row);
  }
  for (const [place, { before, after }] of changes) {
    const rivals = rowsAt.get(place) ?? [];
    const matching = rivals.filter(({ cookie }) => isSameScope(cookie, after ?? before));
    const old = matching.at(-1);
    if (old?.cookie && before && isNewer(old.cookie, before, after)) continue;
    // The last row of a place is the one that is loaded, so only that one can be changed where it stands.
    const kept = after && old === rivals.at(-1) ? old : undefined;
    for (const row of matching) if (row !== kept) rows.delete(row);
    if (after) rows.add(Object.assign(kept ?? { cookie: after }, { entry: sheet.write(after, old?.entry) }));
  }
  return [...rows].map(({ entry }) => entry);
}

/** A file can hold a host's cookie beside its domain's of the same name. */
function isSameScope(a: Cookie | null, b: Cookie | undefined): boolean {
  return !a?.hostOnly === !b?.hostOnly;
}

/** Whether someone else has saved a cookie that outweighs our merely renewing or losing the old one. */
function isNewer(saved: Cookie, before: Cookie, after: Cookie | undefined): boolean {
  if (hasExpired(saved) || !isSameScope(saved, before)) return false;
  if (after) return after.value === before.value && saved.value !== before.value;
  return saved.value !== before.value || hasExpired(before);
}
