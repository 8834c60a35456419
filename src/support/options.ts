import { didYouMean } from './suggest.js';

/** What an option accepts: a phrase for the error message, and the test behind it. */
export type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

/** A rule for every option of `Options`, so that the compiler notices one left out. */
export type Rules<Options> = { readonly [Name in keyof Options]-?: Rule };

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const is = {
  string: ['a string', (value) => typeof value === 'string'],
  boolean: ['true or false', (value) => typeof value === 'boolean'],
  function: ['a function', (value) => typeof value === 'function'],
  object: ['an object', isRecord],
  url: ['a string or a URL', (value) => typeof value === 'string' || value instanceof URL],
  regex: ['a RegExp or a string', (value) => typeof value === 'string' || value instanceof RegExp],
  count: ['a whole number, 0 or more', (value) => isCount(value)],
  positive: ['a whole number, 1 or more', (value) => isCount(value) && value > 0],
} as const satisfies Record<string, Rule>;

export function oneOf(...choices: readonly string[]): Rule {
  return [`one of ${choices.join(', ')}`, (value) => choices.some((choice) => choice === value)];
}

function isCount(value: unknown): value is number {
  return typeof value === 'number' && value >= 0 && Math.floor(value) === value;
}

/**
 * Throws a `TypeError` that names an unknown or mistyped option.
 * It never quotes a value, which may be a secret.
 */
export function checkOptions(
  owner: string,
  options: unknown,
  rules: Readonly<Record<string, Rule>>,
  required: readonly string[] = [],
): void {
  if (!isRecord(options)) throw new TypeError(`The options of ${owner} must be an object.`);
  for (const name of Object.keys(options)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) {
      const known = Object.keys(rules);
      const advice = didYouMean(name, known) || ` It takes ${known.join(', ')}.`;
      throw new TypeError(`Unknown option "${name}" for ${owner}.${advice}`);
    }
    const value = options[name];
    if (value !== undefined && !rule[1](value)) {
      throw new TypeError(`The option "${name}" of ${owner} must be ${rule[0]}.`);
    }
  }
  const absent = required.find((name) => options[name] === undefined);
  if (absent) throw new TypeError(`The option "${absent}" of ${owner} is required.`);
}
