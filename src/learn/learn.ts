import { ExtractionError } from '../errors.js';
import type { LearnOptions } from '../page/finder.js';
import { HtmlNode, nodeOf } from '../page/html-node.js';
import { compileField } from '../read/records/extract.js';
import { checkOptions, isRecord, oneOf, type Rules } from '../support/options.js';
import { gist, givesBack, squeezed } from './equality.js';
import { failure, shown } from './fields/failures.js';
import { learnRecord } from './fields/record.js';
import { type Sample, Scope } from './lesson.js';
import type { Learned } from './reading.js';
import type { Example, LearnedSchema } from './types.js';

const MAX_RECORD_DEPTH = 16;

export const LEARN_RULES: Rules<LearnOptions> = { from: oneOf('markup', 'data', 'both') };

/** Refuses what no schema could give, and notes the gist of each text in `data`. */
function checkValue(value: unknown, path: string, data: Set<string>, depth = 0): void {
  if (depth > MAX_RECORD_DEPTH)
    throw new TypeError(`An example's record nests at most ${MAX_RECORD_DEPTH} deep.`);
  if (typeof value === 'string') {
    if (squeezed(value) === '')
      throw new TypeError(`The value of ${path} is blank. Write null for a missing value.`);
    data.add(gist(value));
  } else if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) checkValue(item, `${path}[${index}]`, data, depth + 1);
  } else if (isRecord(value) && Object.prototype.toString.call(value) === '[object Object]') {
    const members = Object.entries(value).filter(([, member]) => member !== undefined);
    if (members.length === 0) throw new TypeError(`${path} has no fields.`);
    for (const [name, member] of members) checkValue(member, `${path}.${name}`, data, depth + 1);
  } else if (value !== null && typeof value !== 'boolean' && !Number.isFinite(value)) {
    throw new TypeError(
      `The value of ${path} must be a string, a finite number, a boolean, null, a list or a record. Write a date or a URL as a string.`,
    );
  }
}

/** The search reads values by a shorter way than `extract` does, so that has the last word. */
function verify(name: string, field: Learned, samples: readonly Sample<Record<string, unknown>>[]): void {
  const read = compileField(field, name);
  for (const { scope, value: record } of samples) {
    const sample = { scope, value: Object.hasOwn(record, name) ? record[name] : undefined, path: name };
    let result: unknown;
    try {
      result = read(scope.node, name);
    } catch (error) {
      if (!(error instanceof ExtractionError)) throw error;
      throw failure(
        sample,
        'The best field fails on a value that has no example. To read it as text, give text.',
        ...error.message.split('\n'),
      );
    }
    if (!givesBack(result, sample.value))
      throw failure(sample, `The best field gives ${shown(result)}, not ${shown(sample.value)}.`);
  }
}

/**
 * Finds a schema that gives each example's record from its page, and is likely to read other pages of that
 * kind. Throws `ExtractionError` for a value that is not on its page, or that no one selector gives on all.
 */
export function learnSchema<Given extends Example>(
  examples: readonly Given[],
  options: LearnOptions = {},
): LearnedSchema<Given['record']> {
  checkOptions('learnSchema', options, LEARN_RULES);
  if (!Array.isArray(examples) || examples.length === 0) {
    throw new TypeError('learnSchema needs a list of at least one example: [{ page, record }].');
  }
  const data = new Set<string>();
  const samples = Array.from(
    examples,
    (example: Partial<Example> | undefined, index): Sample<Record<string, unknown>> => {
      const { page, record } = example ?? {};
      if (!(page instanceof HtmlNode)) {
        throw new TypeError(`examples[${index}].page must be a node, such as parseHtml or getHtml gives.`);
      }
      if (!isRecord(record)) throw new TypeError(`examples[${index}].record must be an object of values.`);
      checkValue(record, `examples[${index}].record`, data);
      return { scope: new Scope(nodeOf(page), index), value: record, path: '' };
    },
  );
  const schema = learnRecord({ name: '', samples, others: [], from: options.from ?? 'both', data });

  for (const [name, field] of Object.entries(schema)) verify(name, field, samples);
  return schema as LearnedSchema<Given['record']>;
}
