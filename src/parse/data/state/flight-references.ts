// In a flight stream, a string that begins with `$` is a reference to a row or a value that JSON lacks.

import { ParseError } from '../../../errors.js';
import type { ResolvedLimits } from '../../../limits.js';
import { quote } from '../../../support/strings.js';
import { complete, type Task } from '../graph/tasks.js';
import {
  bigIntOf,
  Deferred,
  dateOf,
  isContainer,
  type Members,
  memberOf,
  Pairs,
  setMember,
  type Value,
} from '../graph/value.js';

/** The kinds: lazy, promise, weak promise, map, set, form data, iterator, blob, and two for server functions. */
const REFERENCE = /^\$([L@wQWKiBFh]?)([\da-f]+)((?::.*)?)$/s;
/** An element is written as `["$", type, key, props]`, but a path goes through it by name. */
const ELEMENT_PARTS = ['$', 'type', 'key', 'props'];

type Place = [owner: Value[] | Members, key: string | number, text: string];

/** Row 0 and any other row of data that is not inside one of those, followed by a note on what is missing. */
export function rootsOf(rows: ReadonlyMap<string, Value>, limits: ResolvedLimits): (Value | ParseError)[] {
  const places = new Map([...rows].map(([id, row]) => [id, placesIn([row])]));
  const resolver = new Resolver(rows);
  const resolve = (text: string) => complete(resolver.resolve(text), limits);
  // A string with a row to itself that no data refers to is the name of a symbol or a module.
  const roots = outermostRows(places).flatMap((id) => {
    const root = resolve(`$${id}`);
    return root === undefined || (typeof root === 'string' && id !== '0') ? [] : [root];
  });
  // Paths lead through the rows as they are written, so nothing is replaced until all is resolved.
  const resolved = [...places.values()]
    .flat()
    .map(([owner, key, text]) => ({ owner, key, value: resolve(text) }));
  for (const { owner, key, value } of resolved) setMember(owner, key, value);

  const { dangling } = resolver;
  if (dangling[0] === undefined) return roots;
  const problem = `${dangling.length} of its references lead nowhere, such as ${quote(dangling[0])}.`;
  return [...roots, new ParseError(problem)];
}

/** The ids of the rows from which all others are reached. */
function outermostRows(places: ReadonlyMap<string, readonly Place[]>): string[] {
  // A path takes only a part of a row, so the row may still have to be a root.
  const wholeRowsIn = (id: string) =>
    (places.get(id) ?? []).flatMap(([, , text]) => {
      const [, , target, path] = REFERENCE.exec(text) ?? [];
      return target && !path ? target : [];
    });
  const ids = [...places.keys()];
  const referred = new Set(ids.flatMap(wholeRowsIn));
  const reached = new Set<string>();
  const outermost: string[] = [];
  for (const id of ['0', ...ids.filter((id) => !referred.has(id)), ...ids]) {
    if (reached.has(id) || !places.has(id)) continue;
    outermost.push(id);
    const pending = [id];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (!reached.has(next)) for (const inner of wholeRowsIn(next)) pending.push(inner);
      reached.add(next);
    }
  }
  return outermost;
}

class Resolver {
  readonly dangling: string[] = [];
  private readonly resolved = new Map<string, Value>();

  constructor(private readonly rows: ReadonlyMap<string, Value>) {}

  *resolve(text: Value): Task {
    if (typeof text !== 'string' || !text.startsWith('$') || text === '$') return text;
    const [, kind, id, path = ''] = REFERENCE.exec(text) ?? [];
    if (id === undefined) return constant(text);
    if (this.resolved.has(text)) return this.resolved.get(text);
    // References that go round in a circle find this, and end.
    this.resolved.set(text, undefined);
    if (!this.rows.has(id)) this.dangling.push(text);
    let value = yield this.resolve(this.rows.get(id));
    for (const key of path.split(':').slice(1)) {
      const isElement = Array.isArray(value) && value[0] === '$' && ELEMENT_PARTS.includes(key);
      value = yield this.resolve(memberOf(value, isElement ? String(ELEMENT_PARTS.indexOf(key)) : key));
    }
    if ((kind === 'Q' || kind === 'K') && Array.isArray(value)) value = mapOf(value);
    this.resolved.set(text, value);
    return value;
  }
}

/** A pair may itself be a reference, so the list is looked at once those are replaced. */
function mapOf(pairs: Value[]): Deferred {
  let map: Pairs | undefined;
  return new Deferred(() => (map ??= new Pairs(pairs.filter(Array.isArray))));
}

/** Whatever has no data, such as a function, is `undefined`. */
function constant(text: string): Value {
  if (text[1] === '$') return text.slice(1);
  if (text[1] === 'D') return dateOf(text.slice(2));
  if (text[1] === 'n') return bigIntOf(text.slice(2));
  if (text[1] === 'S') return text.slice(2);
  return /^\$(?:NaN|-?Infinity|-0)$/.test(text) ? Number(text.slice(1)) : undefined;
}

/** Where the strings that begin with `$` are. */
function placesIn(root: Value[]): Place[] {
  const places: Place[] = [];
  const pending: (Value[] | Members)[] = [root];
  for (let owner = pending.pop(); owner; owner = pending.pop()) {
    for (const [key, value] of owner.entries()) {
      if (isContainer(value)) pending.push(value);
      else if (typeof value === 'string' && value.startsWith('$')) places.push([owner, key, value]);
    }
  }
  return places;
}
