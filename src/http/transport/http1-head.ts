// Rewrites the head of a response as undici's strict parser wants it, where Chromium and curl both accept it.

import { trimSpace } from '../../support/strings.js';
import { TOKEN } from '../request/options.js';
import { BadResponse } from './faults.js';

const STATUS_LINE = /^HTTP\/(\d)(?:\.(\d))?[ \t]+(\d{3})(?!\d)[ \t]*(.*)$/is;
const LENGTH = /^\+?(\d+)(?: bytes| *;.*)?$/s;
const CONTROL = /[^\t -~\x80-\xff]/g;

/** How a body ends: after so many bytes, with its last chunk, or with the connection. */
export type Framing = number | 'chunks' | 'close';

export interface MendedHead {
  readonly status: number;
  readonly framing: Framing;
  /** The head's lines, without their ends. */
  readonly lines: readonly string[];
}

type Field = { readonly name: string; readonly value: string; readonly line: string };

/** A line that needs no mending comes back as it is. `isToHead` says that the request's method was HEAD. */
export function mendHead([first = '', ...rest]: readonly string[], isToHead: boolean): MendedHead {
  const { status, statusLine } = readStatusLine(first);
  const all = fieldsOf(rest);
  const valuesOf = (name: string) =>
    all.filter((field) => field.name === name).flatMap(({ value }) => value.split(',').map(trimSpace));
  const hasBody = status >= 200 && status !== 204 && status !== 304;
  const isChunked = hasBody && valuesOf('transfer-encoding').some((coding) => /^chunked$/i.test(coding));
  const length = hasBody && !isChunked ? lengthOf(valuesOf('content-length')) : null;

  const fields = keepOnly(
    keepOnly(all, 'transfer-encoding', isChunked ? 'chunked' : null),
    'content-length',
    length === null ? null : String(length),
  );
  return {
    status,
    framing: !hasBody || isToHead ? 0 : isChunked ? 'chunks' : (length ?? 'close'),
    lines: [statusLine.trimEnd() === first ? first : statusLine, ...fields.map(({ line }) => line)],
  };
}

export function readStatusLine(line: string): { status: number; statusLine: string } {
  const [, major, minor, code, reason = ''] = STATUS_LINE.exec(line) ?? [];
  if (code === undefined) throw new BadResponse('the response is not HTTP');
  const version = major === '1' && minor === '0' ? '1.0' : '1.1';
  return { status: Number(code), statusLine: `HTTP/${version} ${code} ${reason.replace(CONTROL, '')}` };
}

/** Joins folded lines, and passes over those that are no header. */
function fieldsOf(lines: readonly string[]): Field[] {
  const unfolded: string[] = [];
  for (const line of lines) {
    const isFolded = unfolded.length > 0 && /^[ \t]/.test(line);
    unfolded.push(isFolded ? `${unfolded.pop()} ${trimSpace(line)}` : line);
  }
  return unfolded.map(fieldOf).filter((field) => field !== null);
}

function fieldOf(line: string): Field | null {
  const colon = line.indexOf(':');
  const spelling = trimSpace(line.slice(0, Math.max(colon, 0)));
  const name = spelling.toLowerCase();
  if (!TOKEN.test(name)) return null;
  const written = line.slice(colon + 1);
  // A browser refuses such a cookie. Any other header keeps its character, escaped as in a URL.
  const value = written.search(CONTROL) < 0 ? written : written.replace(CONTROL, encodeURIComponent);
  return value !== written && name === 'set-cookie' ? null : { name, value, line: `${spelling}:${value}` };
}

/** A value that is no length counts for nothing, as in Chromium, and the body then ends with the connection. */
function lengthOf(values: readonly string[]): number | null {
  const lengths = new Set(
    values.map((value) => Number(LENGTH.exec(value)?.[1])).filter(Number.isSafeInteger),
  );
  if (lengths.size > 1) throw new BadResponse('the response has several lengths in Content-Length');
  const [length = null] = lengths;
  return length;
}

/** Leaves one field of a name, with this value, or for `null` none. */
function keepOnly(fields: readonly Field[], name: string, value: string | null): readonly Field[] {
  const [first, second] = fields.filter((field) => field.name === name);
  if (!first || (!second && first.value.replace(/^ /, '').toLowerCase() === value)) return fields;
  const others = fields.filter((field) => field.name !== name);
  return value === null ? others : [...others, { name, value, line: `${name}: ${value}` }];
}
