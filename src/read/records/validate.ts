import type { Node } from '../../dom/node.js';
import type { Rule } from '../../support/options.js';
import { extractionError, Missing } from '../lookup.js';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type Verdict<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** A Standard Schema, such as Zod, Valibot and ArkType make. */
export interface Validator<Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Verdict<Output> | Promise<Verdict<Output>>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

export const VALIDATOR_RULE: Rule = [
  'a Standard Schema, such as one of Zod, Valibot or ArkType',
  (value) => typeof (value as Partial<Validator> | null)?.['~standard']?.validate === 'function',
];

/** The caller's mistake, which would fail every item alike. */
export class AsyncValidatorError extends TypeError {}

/** The validator's output for the record that was read from `node`. `path` names that record. */
export function validated(validator: Validator, record: unknown, node: Node, path: string): unknown {
  const verdict = validator['~standard'].validate(record);
  if ('then' in verdict) {
    // Nobody will wait for it, and an unhandled rejection would end the process.
    verdict.then(undefined, () => {});
    throw new AsyncValidatorError(
      'The option "validate" gave a promise, but records are read synchronously. ' +
        'Use a schema whose checks are not async and do not throw.',
    );
  }
  if (!verdict.issues) return verdict.value;
  const { issues } = verdict;
  const reason = () =>
    issues.map((issue) => `Validation refuses ${pathOf(issue, path) || 'it'}: ${issue.message}`).join('\n');
  const error = extractionError(node, undefined, new Missing(reason, true), pathOf(issues[0], path));
  throw Object.assign(error, { cause: issues });
}

function pathOf(issue: Issue | undefined, start: string): string {
  let path = start;
  for (const segment of issue?.path ?? []) {
    const key = typeof segment === 'object' ? segment.key : segment;
    path += typeof key === 'number' ? `[${key}]` : `${path && '.'}${String(key)}`;
  }
  return path;
}
