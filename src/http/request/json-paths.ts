import type { Node } from '../../dom/node.js';
import { NO_PAGE } from '../../dom/page.js';
import { ShamanError } from '../../errors.js';
import { DEFAULT_LIMITS } from '../../limits.js';
import { readJson } from '../../parse/json/read.js';
import { jsonKind, readJsonValue } from '../../read/json-value.js';
import { Refusal } from './refusal.js';

/** A JSON value being put together. A leaf is its JSON text, so that a long number stays exact. */
type Value = string | Container;

interface Container {
  readonly isArray: boolean;
  readonly members: Map<string, Value>;
}

const MAX_DEPTH = 64;
const MAX_INDEX = 10_000;

/** Builds one JSON value from assignments to paths such as `.user.name` or `.items..0`. */
export class JsonBuilder {
  private readonly holder: Container = { isArray: false, members: new Map() };

  /** A builder that starts with this JSON, if there is any. */
  static from(json: string | null | undefined): JsonBuilder {
    const builder = new JsonBuilder();
    if (json) builder.set('~', json);
    return builder;
  }

  /** A path that ends in `~` takes JSON5 for its value, and any other a string. */
  set(path: string, text: string): void {
    merge(this.holder, '', nested(path, path.endsWith('~') ? literal(text) : JSON.stringify(text)));
  }

  /** Puts JSON at a path, in place of whatever is there. */
  replace(path: string, json: string): void {
    const { container, key } = this.placeOf(path);
    container.members.delete(key);
    merge(this.holder, '', nested(path, literal(json)));
  }

  /** The JSON at a path, if there is any. */
  get(path: string): string | undefined {
    const { container, key, isReached } = this.placeOf(path);
    return isReached && container.members.has(key) ? stringify(container.members.get(key)) : undefined;
  }

  toString(): string {
    return stringify(this.holder.members.get(''));
  }

  /** The end of a path, or the place before that at which it meets no container. */
  private placeOf(path: string): { container: Container; key: string; isReached: boolean } {
    let place = { container: this.holder, key: '', isReached: true };
    for (const { key } of stepsOf(path)) {
      const container = place.container.members.get(place.key);
      if (typeof container !== 'object') return { ...place, isReached: false };
      place = { container, key, isReached: true };
    }
    return place;
  }
}

function stepsOf(path: string): { key: string; isIndex: boolean }[] {
  const steps = path
    .replace(/~$/, '')
    .split(/(?<!\.)(?=\.)/)
    .filter((step) => step !== '');
  if (steps.length > MAX_DEPTH) throw new Refusal(`has a path of more than ${MAX_DEPTH} steps`);
  return steps.map((step) => {
    const [, index, key = index] = /^(?:\.\.(0|[1-9]\d*)|\.([^.]+))$/.exec(step) ?? [];
    if (key === undefined) throw new Refusal('has a malformed path: write user.name or items..0');
    if (Number(index) > MAX_INDEX) throw new Refusal(`has an index above ${MAX_INDEX}`);
    return { key, isIndex: index !== undefined };
  });
}

function nested(path: string, leaf: Value): Value {
  return stepsOf(path).reduceRight<Value>(
    (value, { key, isIndex }) => ({ isArray: isIndex, members: new Map([[key, value]]) }),
    leaf,
  );
}

function merge({ members }: Container, key: string, value: Value): void {
  const present = members.get(key);
  if (present === undefined) members.set(key, value);
  else if (typeof present === 'string' || typeof value === 'string' || present.isArray !== value.isArray) {
    throw new Refusal('sets a place in the JSON that another metaparameter has set');
  } else for (const [name, member] of value.members) merge(present, name, member);
}

/** A JSON node as JSON, with its long numbers exact. */
export function jsonText(node: Node): string {
  return stringify(fromNode(node));
}

function stringify(value: Value | undefined): string {
  if (typeof value !== 'object') return value ?? 'null';
  const { isArray, members } = value;
  if (!isArray) {
    return `{${[...members].map(([key, member]) => `${JSON.stringify(key)}:${stringify(member)}`)}}`;
  }
  const length = [...members.keys()].reduce((most, index) => Math.max(most, Number(index) + 1), 0);
  return `[${Array.from({ length }, (_, index) => stringify(members.get(String(index))))}]`;
}

function literal(text: string): Value {
  const limits = { ...DEFAULT_LIMITS, maxDepth: MAX_DEPTH };
  try {
    return fromNode(readJson(text, { ...NO_PAGE, limits }));
  } catch (error) {
    // The parser's own message is dropped, since it quotes the value.
    throw error instanceof ShamanError ? notJson5() : error;
  }
}

function fromNode(node: Node, depth = 0): Value {
  if (depth > MAX_DEPTH) throw new Refusal(`nests more than ${MAX_DEPTH} deep`);
  const kind = jsonKind(node);
  if (kind === 'expression') throw notJson5();
  if (kind === 'object' || kind === 'array') {
    const members = node.children.map(
      (child, index) => [child.attribute('key') ?? String(index), fromNode(child, depth + 1)] as const,
    );
    return { isArray: kind === 'array', members: new Map(members) };
  }
  const value = readJsonValue(node);
  if (kind !== 'number') return JSON.stringify(value) ?? 'null';
  if (!Number.isFinite(Number(value))) throw new Refusal('has NaN or Infinity, which JSON lacks');
  return String(value);
}

function notJson5(): Refusal {
  return new Refusal('ends in ~, so its value must be JSON5: put a string in quotes, or leave out the ~');
}
