import { isAscii } from 'node:buffer';
import { ParseError } from '../errors.js';
import { asBuffer, decodeBytes, encodingOf } from '../support/encodings.js';
import { quote } from '../support/strings.js';
import { isWide, metaEncoding, xmlEncoding } from './charset/declaration.js';
import { guessEncoding } from './charset/guess.js';
import { isMostlyUtf8 } from './charset/utf8.js';

const MARKS = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
] as const;

const OPENINGS = [
  [/^[\t-~]\0\0\0/, 'utf-32le'],
  [/^\0\0\0[\t-~]/, 'utf-32be'],
  [/^[\t-~]\0[^\0]\0/, 'utf-16le'],
  [/^\0[\t-~]\0[^\0]/, 'utf-16be'],
] as const;

export interface CharsetClues {
  /** The caller's choice. It wins, and an unknown one is an error. */
  readonly override?: string | undefined;
  /** The `charset` of a Content-Type header. */
  readonly header?: string | undefined;
  /** Which declarations count. JSON and plain text have none: a `<meta>` there is only data. */
  readonly syntax: 'html' | 'xml' | 'json' | 'text';
}

/** Bytes whose encoding is known. */
export interface Encoded {
  readonly bytes: Uint8Array;
  readonly encoding: string;
}

export function textOf(content: string | Encoded): string {
  return typeof content === 'string' ? content : decodeBytes(content.bytes, content.encoding);
}

export function decode(bytes: Uint8Array, clues: CharsetClues): { text: string; encoding: string } {
  const encoding = detectEncoding(bytes, clues);
  return { text: decodeBytes(bytes, encoding), encoding };
}

/** The name of an encoding that the caller asked for. */
export function knownEncoding(label: string): string {
  const encoding = encodingOf(label);
  if (encoding) return encoding;
  throw new ParseError(
    `Unknown encoding ${quote(label)}. Use a label of the Encoding Standard, such as utf-8, windows-1251 or shift_jis.`,
  );
}

/** The encoding of a document. It is found from the bytes, without decoding them all. */
export function detectEncoding(input: Uint8Array, { override, header, syntax }: CharsetClues): string {
  const bytes = asBuffer(input);
  const marked = byteOrderMark(bytes);
  const wide = isWide(marked) ? marked : unmarkedWide(bytes);
  if (override !== undefined) return inByteOrder(knownEncoding(override), override, wide);
  if (marked) return marked;
  const served = header === undefined ? null : encodingOf(header);
  if (syntax === 'json') return wide ?? jsonEncoding(bytes, served);
  if (served) return (isWide(served) && wide) || served;
  return (
    wide ??
    (syntax === 'html' ? metaEncoding(bytes) : null) ??
    (syntax === 'text' ? null : xmlEncoding(bytes)) ??
    undeclaredEncoding(bytes)
  );
}

/** A label such as `utf-16` leaves the order of the bytes to the bytes. */
function inByteOrder(encoding: string, label: string, wide: string | null): string {
  return wide?.slice(0, -2) === encoding.slice(0, -2) && !/[bl]e\s*$/i.test(label) ? wide : encoding;
}

/** JSON is UTF-8 by its standard, and many servers add a default charset to whatever they send. */
function jsonEncoding(bytes: Buffer, served: string | null): string {
  if (served === null) return undeclaredEncoding(bytes);
  if (served === 'utf-8' || (served === 'iso-2022-jp' && isIso2022jp(bytes))) return served;
  if (isWide(served) && bytes.includes(0)) return served;
  // Any charset but that default was chosen by someone, so it takes more to overrule it.
  return isMostlyUtf8(bytes, served === 'windows-1252' ? 1 : 8) ? 'utf-8' : served;
}

function undeclaredEncoding(bytes: Buffer): string {
  if (isIso2022jp(bytes)) return 'iso-2022-jp';
  return isMostlyUtf8(bytes) ? 'utf-8' : guessEncoding(bytes);
}

function isIso2022jp(bytes: Buffer): boolean {
  return isAscii(bytes) && (bytes.includes('\x1b$B') || bytes.includes('\x1b$@'));
}

function byteOrderMark(bytes: Buffer): string | null {
  const start = bytes.toString('latin1', 0, 4);
  return MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? null;
}

/** Markup and JSON open with ASCII, which UTF-16 and UTF-32 pad with zeros. */
function unmarkedWide(bytes: Buffer): string | null {
  const start = bytes.toString('latin1', 0, 4);
  return OPENINGS.find(([opening]) => opening.test(start))?.[1] ?? null;
}
