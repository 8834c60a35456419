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

/** An entry of a file, with what it was read as. */
export interface Row {
  readonly entry: unknown;
  readonly cookie: Cookie | null;
  readonly place: string | null;
}

export function rowOf(sheet: Sheet, entry: unknown): Row {
  const cookie = sheet.read(entry);
  return { entry, cookie, place: cookie && placeOf(cookie) };
}

/** The rows of a file as it is now, with a client's changes, which are listed by place. */
export function merge(sheet: Sheet, present: readonly Row[], changes: ReadonlyMap<string, Change>): Row[] {
  // Only our own format is tidied. In the others, a cookie that has ended is its writer's business.
  const rows: (Row | null)[] = present.filter(
    ({ cookie }) => !(sheet.settings && cookie && hasExpired(cookie)),
  );
  const indexes = new Map<unknown, number[]>([...changes.keys()].map((place) => [place, []]));
  for (const [index, row] of rows.entries()) indexes.get(row?.place)?.push(index);
  for (const [place, { before, after }] of changes) {
    const rivals = indexes.get(place) ?? [];
    const matching = rivals.filter((index) => isSameScope(rows[index]?.cookie, after ?? before));
    const last = matching.at(-1) ?? rows.length;
    const old = rows[last];
    if (old?.cookie && before && isNewer(old.cookie, before, after)) continue;
    for (const index of matching) rows[index] = null;
    // The last row of a place is the one that is loaded, so only that one can be changed where it stands.
    if (after)
      rows[last === rivals.at(-1) ? last : rows.length] = rowOf(sheet, sheet.write(after, old?.entry));
  }
  return rows.filter((row) => row !== null);
}

/** A file can hold a host's cookie beside its domain's of the same name. */
function isSameScope(a: Cookie | null | undefined, b: Cookie | undefined): boolean {
  return !a?.hostOnly === !b?.hostOnly;
}

/** Whether someone else has saved a cookie that outweighs our merely renewing or losing the old one. */
function isNewer(saved: Cookie, before: Cookie, after: Cookie | undefined): boolean {
  if (hasExpired(saved) || !isSameScope(saved, before)) return false;
  if (after) return after.value === before.value && saved.value !== before.value;
  return saved.value !== before.value || hasExpired(before);
}
