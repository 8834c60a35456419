import type { Node } from '../../dom/node.js';
import { ExtractionError, SelectorError } from '../../errors.js';
import { selectAll } from '../../selector/query.js';
import { checkOptions, is, type Rules } from '../../support/options.js';
import { extractionError, Missing } from '../lookup.js';
import { compileSchema } from './extract.js';
import { AsyncValidatorError, VALIDATOR_RULE, type Validator, validated } from './validate.js';

/** Why one item gave no record. `index` is the item's place among the matches, from zero. */
export type ItemError = ExtractionError & { readonly index: number };

/** Options of `extractAll`. `Output` is the type of its records. */
export interface ExtractAllOptions<Output = unknown> {
  /** Gets each failed item's error and index, and the other items are returned. Default: the call throws. */
  onError?: (error: ItemError, index: number) => void;
  /** A Standard Schema (Zod, Valibot, ArkType) that checks each record. Its output becomes the record. */
  validate?: Validator<Output>;
}

const RULES: Rules<ExtractAllOptions> = { onError: is.function, validate: VALIDATOR_RULE };

/** A record for each match of the selector. */
export function extractAll(
  context: Node,
  selector: string,
  schema: unknown,
  options: ExtractAllOptions = {},
): unknown[] {
  checkOptions('extractAll', options, RULES);
  const { onError, validate } = options;
  const read = compileItem(schema, validate);
  const records: unknown[] = [];
  for (const [index, item] of selectAll(context, selector).entries()) {
    const { record, error } = read(item, index);
    if (!error) records.push(record);
    else if (onError) onError(error, index);
    else throw error;
  }
  return records;
}

export type ItemResult = { record: unknown; error?: undefined } | { record?: undefined; error: ItemError };

/** Checks a schema, and returns what reads one item of a list with it. `at` names the schema in errors. */
export function compileItem(
  schema: unknown,
  validator?: Validator,
  at = '',
): (item: Node, index: number) => ItemResult {
  const extract = compileSchema(schema, at);
  return (item, index) => {
    const path = `[${index}]`;
    try {
      const record = extract(item, path);
      return { record: validator ? validated(validator, record, item, path) : record };
    } catch (error) {
      if (error instanceof AsyncValidatorError || error instanceof SelectorError) throw error;
      return { error: Object.assign(asExtractionError(error, item, path), { index }) };
    }
  };
}

/** An item also fails by its broken JSON, or by a `transform` that throws at its value. */
function asExtractionError(cause: unknown, item: Node, path: string): ExtractionError {
  if (cause instanceof ExtractionError) return cause;
  const missing = new Missing(() => String(cause), true);
  return Object.assign(extractionError(item, undefined, missing, path), { cause });
}
