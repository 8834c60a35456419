// Changes to a URL's query, which leave its other parameters spelled as they are.

import { percentDecode } from '../../support/encodings.js';
import { fieldsOf } from './body.js';
import type { QueryFields } from './options.js';
import { SECRET_NAME, type Secrets } from './secrets.js';

/** Gives a parameter these values instead of any that it had. A new one goes at the end in either case. */
export function setParameter(url: URL, name: string, values: readonly string[], where?: 'in place'): void {
  const encode = (text: string) => encodeURIComponent(text.toWellFormed());
  const pairs = url.search.slice(1).split('&').filter(Boolean);
  const place = where ? pairs.findIndex((pair) => parameterName(pair) === name) : -1;
  url.search = pairs
    .filter((pair) => parameterName(pair) !== name)
    .toSpliced(
      place < 0 ? pairs.length : place,
      0,
      ...values.map((value) => `${encode(name)}=${encode(value)}`),
    )
    .join('&');
}

/** The name in one `name=value` of a query. */
export function parameterName(pair: string): string {
  return percentDecode(pair.replace(/=.*/s, '').replaceAll('+', ' '));
}

/** Adds the option `query`. A call's parameters replace the URL's, and a client's are defaults under both. */
export function addQuery(url: URL, secrets: Secrets, client?: QueryFields, call?: QueryFields): void {
  if (!client && !call) return;
  const defaults = [...fieldsOf(client ?? {})].filter(([name]) => !url.searchParams.has(name));
  for (const [name, values] of [...defaults, ...fieldsOf(call ?? {})]) {
    if (!values.every((value) => typeof value === 'string')) {
      throw new TypeError(`The query parameter "${name}" is a file, which a URL cannot hold.`);
    }
    if (SECRET_NAME.test(name)) for (const value of values) secrets.addField(name, value);
    setParameter(url, name, values);
  }
}
