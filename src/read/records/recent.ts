// `extract` is often called for each row of a page, and checking a schema costs more than reading a row.

import type { Tree } from '../../dom/node.js';
import { remembered } from '../../dom/walk.js';
import { compileSchema } from './extract.js';

type Compiled = ReturnType<typeof compileSchema>;
type Data = Record<string, unknown>;

const MOST_KEPT = 8;
/** A schema of more objects than this is not kept. That also ends the copying of one that holds itself. */
const MOST_OBJECTS = 1000;

/** A checked schema, or an object in it, as two lists. They are quicker to compare with than its keys. */
class Outline {
  readonly names: string[];
  readonly values: unknown[];

  constructor(data: Data) {
    this.names = Object.keys(data);
    this.values = Object.values(data).map((value) => (isPlain(value) ? new Outline(value) : value));
  }
}

/** They are kept with the document, since a `transform` may hold on to anything. */
const recentIn = remembered((_: Tree): { outline: Outline; compiled: Compiled }[] => []);

/**
 * As `compileSchema`, but once for all the rows of a document. A schema is known by its content, because a
 * caller may write it anew for each row, or change it between two.
 */
export function compileOnce(schema: unknown, tree: Tree): Compiled {
  const recent = recentIn(tree);
  for (const { outline, compiled } of recent) if (isSame(schema, outline)) return compiled;
  const copy = copyOf(schema);
  const compiled = compileSchema(copy ?? schema);
  if (copy && recent.unshift({ outline: new Outline(copy), compiled }) > MOST_KEPT) recent.pop();
  return compiled;
}

/** `null` if the schema has a part, such as a `Date`, that could change without `isSame` noticing. */
function copyOf(schema: unknown): Data | null {
  if (!isPlain(schema)) return null;
  const root = { ...schema };
  const copies = [root];
  for (const copy of copies) {
    for (const name of Object.keys(copy)) {
      const value = copy[name];
      if (typeof value !== 'object' || isPlainRegex(value)) continue;
      if (!isPlain(value) || copies.length >= MOST_OBJECTS) return null;
      const inner = { ...value };
      copy[name] = inner;
      copies.push(inner);
    }
  }
  return root;
}

function isSame(given: unknown, known: unknown): boolean {
  if (given === known) return true;
  if (known instanceof RegExp)
    return isPlainRegex(given) && given.source === known.source && given.flags === known.flags;
  if (!(known instanceof Outline) || !isPlain(given)) return false;
  const { names, values } = known;
  let count = 0;
  for (const name in given) {
    if (name !== names[count] || !isSame(given[name], values[count++])) return false;
  }
  return count === names.length;
}

function isPlain(value: unknown): value is Data {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function isPlainRegex(value: unknown): value is RegExp {
  return value instanceof RegExp && value.constructor === RegExp;
}
