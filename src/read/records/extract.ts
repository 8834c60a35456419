import type { Node } from '../../dom/node.js';
import { SelectorError } from '../../errors.js';
import { compile, selectAll } from '../../selector/query.js';
import { checkOptions, is, isRecord, oneOf, type Rules } from '../../support/options.js';
import { extractionError, lookUp, Missing } from '../lookup.js';
import { decimalMark } from '../numbers.js';
import { VALUE_RULES, valueReader } from '../values.js';
import { TYPES } from './field-types.js';
import type { Spec } from './schema.js';

/** Reads a record or a field from a node. `path` names it in errors. */
type Extractor<Value> = (node: Node, path: string) => Value;

/** Far past any real schema. It also ends one that holds itself. */
const MAX_SCHEMA_DEPTH = 64;

const FIELD_RULES: Rules<Spec> = {
  selector: is.string,
  each: is.string,
  fields: is.object,
  ...VALUE_RULES,
  type: oneOf(...Object.keys(TYPES)),
  locale: [
    'a language tag such as en or de-CH',
    (value) => typeof value === 'string' && decimalMark(value) !== null,
  ],
  optional: is.boolean,
  transform: is.function,
};

/** Checks a whole schema, selectors included, and returns what reads it. `at` names it in errors. */
export function compileSchema(schema: unknown, at = '', depth = 0): Extractor<Record<string, unknown>> {
  if (!isRecord(schema)) throw new TypeError('A schema must be an object of fields.');
  if (depth > MAX_SCHEMA_DEPTH) throw new TypeError(`A schema nests at most ${MAX_SCHEMA_DEPTH} deep.`);
  const fields = Object.entries(schema).map(
    ([name, field]) => [name, compileField(field, join(at, name), depth)] as const,
  );
  return (node, path) =>
    Object.fromEntries(fields.map(([name, read]) => [name, read(node, join(path, name))]));
}

export function compileField(field: unknown, at: string, depth = 0): Extractor<unknown> {
  const spec = checkField(typeof field === 'string' ? { selector: field } : field, at);
  const { selector, each, optional, type = 'string' } = spec;
  const readItem: Extractor<unknown> = spec.fields
    ? compileSchema(spec.fields, at, depth + 1)
    : TYPES[type](valueReader({ attribute: spec.attribute, regex: spec.regex }), spec);

  const finish = (found: unknown, context: Node, path: string) => {
    if (!(found instanceof Missing)) return spec.transform ? spec.transform(found as never) : found;
    if (optional && !found.malformed) return null;
    throw extractionError(context, selector ?? each, found, path);
  };
  if (each !== undefined) {
    return (node, path) =>
      selectAll(node, each).map((item, index) =>
        finish(readItem(item, `${path}[${index}]`), node, `${path}[${index}]`),
      );
  }
  return (node, path) => {
    const found = lookUp(node, selector, (match) => readItem(match, path));
    return finish(type === 'boolean' && found instanceof Missing ? false : found, node, path);
  };
}

function checkField(field: unknown, at: string): Spec {
  const owner = `the field ${at}`;
  if (!isRecord(field)) throw new TypeError(`The field ${at} must be a selector or an object.`);
  checkOptions(owner, field, FIELD_RULES);
  const conflict = (name: string, others: string[]) => {
    const other = others.find((option) => field[option] !== undefined);
    if (other) throw new TypeError(`The field ${at} cannot have both ${name} and "${other}".`);
  };
  if (field.each !== undefined) conflict('"each"', ['selector']);
  if (field.fields !== undefined) conflict('"fields"', ['attribute', 'regex', 'type', 'locale']);
  if (field.type === 'html') conflict("type 'html'", ['attribute', 'regex']);
  if (field.type !== 'number') conflict(`type '${field.type ?? 'string'}'`, ['locale']);

  const spec = field as Spec;
  const selector = spec.selector ?? spec.each;
  try {
    if (selector !== undefined) compile(selector);
    valueReader({ regex: spec.regex });
  } catch (error) {
    if (error instanceof SelectorError || error instanceof TypeError) {
      error.message = `In ${owner}: ${error.message}`;
    }
    throw error;
  }
  return spec;
}

function join(path: string, name: string): string {
  return path === '' ? name : `${path}.${name}`;
}
