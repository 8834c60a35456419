// What every format is read into. Unlike a tree of nodes, it may share a value between places and have cycles.

import type { Node } from '../../../dom/node.js';
import { rawText } from '../../../dom/text.js';
import { walk } from '../../../dom/walk.js';
import type { JsonKind } from '../../json/elements.js';

export type Value =
  | string
  | number
  | boolean
  | null
  | undefined
  | Numeral
  | Code
  | Copy
  | Reference
  | Deferred
  | Pairs
  | Value[]
  | Members;

/** An object. A repeated key keeps its first place and its last value, as in JavaScript. */
export type Members = Map<string, Value>;

/** A number that a double would round or respell. */
export class Numeral {
  constructor(readonly spelling: string) {}
}

/** An expression that only running it would turn into a value. */
export class Code {
  constructor(readonly source: string) {}
}

/** A string that is the text of an element of the page. */
export class Copy {
  constructor(
    readonly text: string,
    readonly element: Node,
  ) {}
}

/** A JSON-LD reference. Where it cannot be followed, it still says something as it is written. */
export class Reference {
  constructor(
    readonly target: Members,
    readonly written: Members,
  ) {}
}

/** A value that is known only once the whole page has been read, such as that of a promise. */
export class Deferred {
  constructor(private readonly find: () => Value) {}

  /** A promise that is settled with another is never written, so one step is all that is taken. */
  get value(): Exclude<Value, Deferred> {
    const value = this.find();
    return value instanceof Deferred ? undefined : value;
  }
}

/** A JavaScript `Map`, whose keys may be anything. */
export class Pairs {
  constructor(readonly list: Value[][] = []) {}

  /** An object if the keys are distinct names, and else the list of pairs. */
  asJson(): Members | Value[] {
    const members: Members = new Map();
    for (const [key, value] of this.list) {
      if (key instanceof Numeral) members.set(key.spelling, value);
      else if (typeof key === 'string' || typeof key === 'number') members.set(String(key), value);
    }
    return members.size === this.list.length ? members : this.list;
  }
}

export function numberOf(spelling: string): number | Numeral {
  const number = Number(spelling);
  return String(number) === spelling ? number : new Numeral(spelling);
}

export function bigIntOf(digits: Value): Value {
  return typeof digits === 'string' && /^-?\d+$/.test(digits) ? numberOf(digits) : undefined;
}

/** A date as `JSON.stringify` writes it. A text is kept, since reading it could depend on the time zone. */
export function dateOf(time: Value): Value {
  return typeof time === 'number' ? new Date(time).toJSON() : (typeof time === 'string' && time) || null;
}

export function regexOf(source: Value, flags: Value): Value {
  return typeof source === 'string' ? `/${source}/${typeof flags === 'string' ? flags : ''}` : undefined;
}

export function isContainer(value: unknown): value is Value[] | Members {
  return Array.isArray(value) || value instanceof Map;
}

/** A value with others in it. */
export type Holder = Value[] | Members | Pairs;

export function isHolder(value: Value): value is Holder {
  return isContainer(value) || value instanceof Pairs;
}

export function contentOf(holder: Holder): Value[] | Members {
  return holder instanceof Pairs ? holder.asJson() : holder;
}

export function settled(value: Value): Exclude<Value, Deferred> {
  return value instanceof Deferred ? value.value : value;
}

/** A member of an object, or an item of an array. */
export function memberOf(owner: Value, key: string): Value {
  if (owner instanceof Map) return owner.get(key);
  return Array.isArray(owner) && /^\d+$/.test(key) ? owner[Number(key)] : undefined;
}

export function setMember(owner: Value[] | Members, key: string | number, value: Value): void {
  if (owner instanceof Map) owner.set(String(key), value);
  else owner[Number(key)] = value;
}

const SHALLOW: Record<JsonKind, (node: Node) => Value> = {
  object: () => new Map(),
  array: () => [],
  string: rawText,
  number: (node) => numberOf(rawText(node)),
  bool: (node) => rawText(node) === 'true',
  null: () => null,
  undefined: () => undefined,
  expression: (node) => new Code(rawText(node)),
};

/** The value of a parsed JSON document. */
export function valueAt(root: Node): Value {
  const shallow = (node: Node) => SHALLOW[node.attribute('json-kind') as JsonKind](node);
  const open = [shallow(root)];
  if (!isContainer(open[0])) return open[0];
  walk(
    root,
    (node) => {
      const [owner, value] = [open.at(-1), shallow(node)];
      if (Array.isArray(owner)) owner.push(value);
      else (owner as Members).set(node.attribute('key') as string, value);
      return isContainer(value) && open.push(value) > 0;
    },
    () => open.pop(),
  );
  return open[0];
}
