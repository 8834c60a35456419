import { isUtf8 } from 'node:buffer';
import { ParseError } from '../errors.js';
import { asBuffer, decodeBytes, encodingOf } from '../support/encodings.js';
import { quote } from '../support/strings.js';
import { metaEncoding, xmlEncoding } from './charset/declaration.js';

export interface CharsetClues {
  /** The caller's choice. It wins, and an unknown one is an error. */
  readonly override?: string | undefined;
  /** The `charset` of a Content-Type header. */
  readonly header?: string | undefined;
  /** Which declarations count. JSON and plain text have none: a `<meta>` there is only data. */
  readonly syntax: 'html' | 'xml' | 'text';
}

export function decode(bytes: Uint8Array, clues: CharsetClues): { text: string; encoding: string } {
  const encoding = detectEncoding(asBuffer(bytes), clues);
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

function detectEncoding(bytes: Buffer, { override, header, syntax }: CharsetClues): string {
  if (override !== undefined) return knownEncoding(override);
  return (
    byteOrderMark(bytes) ??
    (header === undefined ? null : encodingOf(header)) ??
    unmarkedUtf16(bytes) ??
    (syntax === 'html' ? metaEncoding(bytes) : null) ??
    (syntax === 'text' ? null : xmlEncoding(bytes)) ??
    (isUtf8(bytes) ? 'utf-8' : 'windows-1252')
  );
}

function byteOrderMark(bytes: Buffer): string | null {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : null;
}

/** Markup and JSON open with ASCII, which in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(bytes: Buffer): string | null {
  const start = bytes.toString('latin1', 0, 4);
  if (/^[\s<[{]\0[^\0]\0/.test(start)) return 'utf-16le';
  return /^\0[\s<[{]\0[^\0]/.test(start) ? 'utf-16be' : null;
}
