// Reads metaparameters from a URL's fragment, and writes them into one.

import { isMetaparameter } from '../../dom/urls.js';
import { percentDecode } from '../../support/encodings.js';
import { isRecord } from '../../support/options.js';
import { didYouMean } from '../../support/suggest.js';
import { MetaparameterError } from '../errors.js';
import { METAPARAMETERS, type Metaparameter, Orders } from './metaparameters.js';
import { Refusal } from './refusal.js';

type Value = string | number | boolean;

/** Splits a URL into its metaparameters' orders and the rest, which keeps any ordinary fragment. */
export function readMetaparameters(url: string | URL): { address: string; orders: Orders } {
  const { base, parts } = split(url);
  const orders = new Orders();
  const values = new Map<string, string>();
  const roles = new Map<string, { entry: Metaparameter; name: string }>();
  for (const part of parts.filter(isMetaparameter)) {
    const [name, value] = decodePart(part);
    const { entry, suffix } = lookUp(name);
    const rival = entry.role && roles.get(entry.role);
    if (rival && rival.entry !== entry) {
      throw refused(name, `and ${rival.name} both say ${entry.role}. Keep one`);
    }
    if (entry.role) roles.set(entry.role, { entry, name });
    if (!entry.repeats && (values.get(name) ?? value) !== value) {
      throw refused(name, 'is given twice, with different values');
    }
    try {
      if (entry.repeats || !values.has(name)) entry.apply(orders, value, suffix);
    } catch (error) {
      // A header written with its colon has its value in the name.
      const shown = name.replace(/^(\$(?:header|cookie)-[^:]*):.*/s, '$1:');
      throw error instanceof Refusal ? refused(shown, error.problem, error.cause) : error;
    }
    values.set(name, value);
  }
  checkTogether(orders);
  return {
    address: join(
      base,
      parts.filter((part) => !isMetaparameter(part)),
    ),
    orders,
  };
}

/**
 * Adds metaparameters to a URL, escaping any value, and replaces those of the same name.
 * Names may leave out the `$`. An array repeats a metaparameter.
 */
export function withMetaparameters(
  url: string | URL,
  params: Readonly<Record<string, Value | readonly Value[] | undefined>>,
): string {
  if (!isRecord(params)) throw new TypeError('The metaparameters must be an object of names and values.');
  const { base, parts } = split(url);
  const given = Object.entries(params).flatMap(([key, values]) => {
    const name = key.startsWith('$') ? key : `$${key}`;
    return values === undefined ? [] : [{ name, values: [values].flat(), entry: lookUp(name).entry }];
  });
  const kept = parts.filter((part) => !given.some(({ name }) => name === decodePart(part)[0]));
  const added = given.flatMap(({ name, values, entry }) =>
    values.map((value) => {
      if (typeof value === 'object' || value === undefined) {
        throw new TypeError(`The value of ${name} must be a string, a number or a boolean.`);
      }
      const text = typeof value === 'boolean' && !entry.suffix ? Number(value) : value;
      return `$${encode(name.slice(1))}=${encode(String(text))}`;
    }),
  );
  return join(base, [...kept, ...added]);
}

function split(url: string | URL): { base: string; parts: string[] } {
  if (typeof url !== 'string' && !(url instanceof URL)) {
    throw new TypeError('The URL must be a string or a URL.');
  }
  // The URL parser would drop a raw line break or tab from a value without a word, so the split comes first.
  const text = String(url).replace(/^[\0- ]+|(?<![\0- ])[\0- ]+$/g, '');
  const mark = text.indexOf('#');
  return mark < 0
    ? { base: text, parts: [] }
    : { base: text.slice(0, mark), parts: text.slice(mark + 1).split('&') };
}

function join(base: string, parts: readonly string[]): string {
  const fragment = parts.filter((part) => part !== '').join('&');
  return fragment === '' ? base : `${base}#${fragment}`;
}

function decodePart(part: string): [name: string, value: string] {
  const [name = '', ...value] = part.toWellFormed().split('=');
  return [percentDecode(name), percentDecode(value.join('='))];
}

function encode(text: string): string {
  return encodeURIComponent(text.toWellFormed());
}

function lookUp(name: string): { entry: Metaparameter; suffix: string } {
  for (const [start, entry] of Object.entries(METAPARAMETERS)) {
    const suffix = name.slice(start.length + 1);
    if (name.startsWith(start, 1) && (entry.suffix?.test(suffix) ?? suffix === '')) return { entry, suffix };
  }
  // The suggestion keeps the suffix that was written, so `$haeder-Accept` gives `$header-Accept`.
  const words = name.slice(1).split('-');
  const known = Object.entries(METAPARAMETERS).map(([start, { suffix }]) => {
    const stem = start.replace(/-$/, '');
    return suffix ? `${stem}-${words.slice(stem.split('-').length).join('-') || 'NAME'}` : start;
  });
  throw new MetaparameterError(`Unknown metaparameter ${name}.${didYouMean(name.slice(1), known, '$')}`, {
    parameter: name,
  });
}

function checkTogether(orders: Orders): void {
  const [field] = orders.formFields;
  if (field && orders.formButton === undefined) {
    throw refused(
      `$form-${field[0]}`,
      `needs $formbutton to say which form. To post without loading one, write $post-${field[0]}`,
    );
  }
  if (orders.returnRedirect && orders.allowRedirects === false) {
    throw refused('$noredir', 'returns a redirect, which $allow-redir=0 forbids. Keep one');
  }
  if (orders.assumeText && (orders.jsonToken ?? orders.htmlInJson ?? orders.jsonInHtml) !== undefined) {
    throw refused('$assume-text', 'leaves the body unparsed, so it cannot go with a JSON token or wrapper');
  }
}

function refused(parameter: string, problem: string, cause?: unknown): MetaparameterError {
  return new MetaparameterError(`${parameter} ${problem}${cause ? '' : '.'}`, { parameter, cause });
}
