import { encodeText, outputEncoding, percentEncode } from '../../support/encodings.js';
import { sha256 } from '../../support/hash.js';
import { isRecord } from '../../support/options.js';
import type { FormFields } from './options.js';

export interface Body {
  readonly type: string;
  readonly bytes: Buffer;
}

/** One item of the HTML standard's entry list. */
export type Entry = readonly [name: string, value: string | Blob];

export const URL_ENCODED = 'application/x-www-form-urlencoded';
export const MULTIPART = 'multipart/form-data';
export const PLAIN_TEXT = 'text/plain';

/** The caller's fields as lists of values, by name. An empty list removes a form's own field. */
export function fieldsOf(fields: FormFields | readonly Entry[]): Map<string, Entry[1][]> {
  const byName = new Map<string, Entry[1][]>();
  for (const [name, values] of pairsOf(fields)) {
    byName.set(name, [...(byName.get(name) ?? []), ...valuesOf(name, values)]);
  }
  return byName;
}

/** The caller's fields in the order given. */
export function entriesOf(fields: FormFields): Entry[] {
  return pairsOf(fields).flatMap(([name, values]) =>
    valuesOf(name, values).map((value): Entry => [name, value]),
  );
}

function pairsOf(fields: FormFields | readonly Entry[]): (readonly [string, unknown])[] {
  if (Symbol.iterator in Object(fields)) return [...(fields as Iterable<Entry>)];
  if (!isRecord(fields)) throw new TypeError('Form fields must be an object of names and values.');
  return Object.entries(fields).filter(([, value]) => value !== undefined);
}

function valuesOf(name: string, values: unknown): Entry[1][] {
  return [values ?? []].flat().map((value) => {
    if (value instanceof Blob) return value;
    if (['string', 'number', 'boolean', 'bigint'].includes(typeof value)) return String(value);
    throw new TypeError(
      `The form field "${name}" must be a string, a number, a boolean, a Blob or an array of those.`,
    );
  });
}

export function urlEncode(entries: readonly Entry[], encoding: string): string {
  const pairs = entries.map(([name, value]): [string, string] => [name, textOf(value)]);
  if (outputEncoding(encoding) === 'utf-8') return new URLSearchParams(pairs).toString();
  const encode = (text: string) => percentEncode(text, encoding, ' !"#$%&\'()+,/:;<=>?@[\\]^`{|}~', true);
  return pairs.map((pair) => pair.map(encode).join('=')).join('&');
}

/** Encodes an entry list in one of the three ways that a form can be sent. */
export async function encodeEntries(
  entries: readonly Entry[],
  type: string,
  encoding = 'utf-8',
): Promise<Body> {
  if (type === MULTIPART) return multipart(entries, encoding);
  if (type !== PLAIN_TEXT) return { type: URL_ENCODED, bytes: Buffer.from(urlEncode(entries, encoding)) };
  const lines = entries.map(([name, value]) => `${name}=${textOf(value)}\r\n`);
  return { type, bytes: encodeText(lines.join(''), encoding) };
}

async function multipart(entries: readonly Entry[], encoding: string): Promise<Body> {
  const quoted = (text: string) => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const parts: Buffer[] = [];
  for (const [name, value] of entries) {
    const isText = typeof value === 'string';
    const file = isText
      ? ''
      : `; filename=${quoted(textOf(value))}\r\nContent-Type: ${value.type || 'application/octet-stream'}`;
    const head = encodeText(`Content-Disposition: form-data; name=${quoted(name)}${file}\r\n\r\n`, encoding);
    parts.push(
      Buffer.concat([head, isText ? encodeText(value, encoding) : Buffer.from(await value.arrayBuffer())]),
    );
  }
  // A hash cannot occur in its own input, and unlike a random boundary it lets the cache find the request.
  const boundary = `----ShamanFormBoundary${sha256(...parts).slice(0, 32)}`;
  const framed = parts.flatMap((part) => [Buffer.from(`--${boundary}\r\n`), part, Buffer.from('\r\n')]);
  return {
    type: `${MULTIPART}; boundary=${boundary}`,
    bytes: Buffer.concat([...framed, Buffer.from(`--${boundary}--\r\n`)]),
  };
}

/** A value where only text can be sent: an upload stands for its file name. */
function textOf(value: Entry[1]): string {
  if (typeof value === 'string') return value;
  return value instanceof File ? value.name : 'blob';
}
