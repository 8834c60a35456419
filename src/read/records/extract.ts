import type { Node } from '../../dom/node.js';
import { isHidden } from '../../dom/visibility.js';
import { SelectorError } from '../../errors.js';
import { compile, selectAll } from '../../selector/query.js';
import { checkOptions, is, isRecord, oneOf, type Rules } from '../../support/options.js';
import { readNow } from '../../values/dates/machine.js';
import { knownLocale } from '../../values/locale.js';
import { extractionError, lookUp, Missing } from '../lookup.js';
import { VALUE_RULES, valueReader, whenVisible } from '../values.js';
import { TYPES } from './field-types.js';
import type { AnyField, TypeOptions } from './schema.js';

/** Reads a record or a field from a node. `path` names it in errors. */
type Extractor<Value> = (node: Node, path: string) => Value;

/** Far past any real schema. It also ends one that holds itself. */
const MAX_SCHEMA_DEPTH = 64;

const TYPE_RULES: Rules<TypeOptions> = {
  ...VALUE_RULES,
  locale: [
    'a language tag such as en or de-CH',
    (value) => typeof value === 'string' && knownLocale(value) !== null,
  ],
  accounting: is.boolean,
  now: ['an ISO 8601 date or time, a Date, or milliseconds since 1970', (value) => readNow(value) !== null],
  header: is.boolean,
  columns: is.object,
};

const TYPE_OPTIONS = Object.keys(TYPE_RULES);

const FIELD_RULES: Rules<AnyField> = {
  selector: is.string,
  each: is.string,
  fields: is.object,
  type: oneOf(...Object.keys(TYPES)),
  ...TYPE_RULES,
  optional: is.boolean,
  transform: is.function,
};

/** Checks a whole schema, selectors included, and returns what reads it. `at` names it in errors. */
export function compileSchema(schema: unknown, at = '', depth = 0): Extractor<Record<string, unknown>> {
  if (!isRecord(schema)) throw new TypeError('A schema must be an object of fields.');
  const fields = Object.entries(schema).map(([name, field]) => ({
    name,
    read: compileField(field, join(at, name), depth),
  }));
  // Filling in a copy is quicker than adding each key, and takes `__proto__` for a name like any other.
  const blank: Record<string, unknown> = Object.fromEntries(fields.map(({ name }) => [name, null]));
  return (node, path) => {
    const record = { ...blank };
    for (const { name, read } of fields) record[name] = read(node, join(path, name));
    return record;
  };
}

export function compileField(field: unknown, at: string, depth = 0): Extractor<unknown> {
  if (depth > MAX_SCHEMA_DEPTH) throw new TypeError(`A schema nests at most ${MAX_SCHEMA_DEPTH} deep.`);
  const spec = checkField(typeof field === 'string' ? { selector: field } : field, at);
  const { selector, each, optional, transform, type = 'string' } = spec;
  const read: Extractor<unknown> = spec.fields
    ? compileSchema(spec.fields, at, depth + 1)
    : TYPES[type].reader({
        text: valueReader({ attribute: spec.attribute, regex: spec.regex, visible: spec.visible }),
        options: spec,
        compile: (inner, name) => compileField(inner, join(at, name), depth + 1),
      });
  const readItem = spec.visible ? whenVisible(read) : read;

  const finish = (found: unknown, context: Node, path: string) => {
    if (!(found instanceof Missing)) return transform ? transform(found) : found;
    if (optional && !found.malformed) return null;
    throw extractionError(context, selector ?? each, found, path);
  };
  if (each !== undefined) {
    return (node, path) => {
      const matches = selectAll(node, each);
      return (spec.visible ? matches.filter((match) => !isHidden(match)) : matches).map((item, index) => {
        const place = `${path}[${index}]`;
        return finish(read(item, place), node, place);
      });
    };
  }
  return (node, path) => {
    const found = lookUp(node, selector, (match) => readItem(match, path));
    return finish(type === 'boolean' && found instanceof Missing ? false : found, node, path);
  };
}

function checkField(field: unknown, at: string): AnyField {
  const owner = `the field ${at}`;
  if (!isRecord(field)) throw new TypeError(`The field ${at} must be a selector or an object.`);
  checkOptions(owner, field, FIELD_RULES);
  const spec = field as AnyField;
  const conflict = (name: string, others: string[]) => {
    const other = others.find((option) => field[option] !== undefined);
    if (other) throw new TypeError(`The field ${at} cannot have both ${name} and "${other}".`);
  };
  const allBut = (taken: readonly string[]) => TYPE_OPTIONS.filter((name) => !taken.includes(name));
  const { type = 'string' } = spec;
  if (spec.each !== undefined) conflict('"each"', ['selector']);
  if (spec.fields !== undefined) conflict('"fields"', ['type', ...allBut(['visible'])]);
  else conflict(`type '${type}'`, allBut(TYPES[type].takes));

  const selector = spec.selector ?? spec.each;
  try {
    if (selector !== undefined) compile(selector);
    if (spec.regex !== undefined) valueReader({ regex: spec.regex });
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
