import { isUtf8 } from 'node:buffer';
import { ParseError } from '../errors.js';
import { asBuffer, decodeBytes, encodingOf } from '../support/encodings.js';
import { lazy } from '../support/lazy.js';
import { quote } from '../support/strings.js';

const sniffer = lazy<typeof import('encoding-sniffer/sniffer')>(() => require('encoding-sniffer/sniffer'));

/** How far the HTML standard's prescan reads. */
const PRESCAN_BYTES = 1024;
/** A comment, an element whose content is mere text, or any other tag with its attributes. */
const MARKUP =
  /<!--.*?(?:-->|$)|<(script|style|textarea|title)[\s>].*?(?:<\/\1|$)|<[a-z](?:[^>=]+|=\s*(?:"[^"]*"?|'[^']*'?)?){0,999}>?/gis;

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

function metaEncoding(bytes: Buffer): string | null {
  const early = prescan(bytes.subarray(0, PRESCAN_BYTES));
  if (early) return early;
  // Further on, a browser heeds only a real `meta` element, not one that stands in a script or an attribute.
  const text = bytes.toString('latin1');
  for (const [tag] of /charset/i.test(text) ? text.matchAll(MARKUP) : []) {
    const late = /^<meta[\s/].*charset/is.test(tag) ? prescan(Buffer.from(tag, 'latin1')) : null;
    if (late) return late;
  }
  return null;
}

function prescan(bytes: Buffer): string | null {
  const { Sniffer, ResultType } = sniffer();
  const scan = new Sniffer({ maxBytes: bytes.length });
  scan.write(bytes);
  return scan.resultType === ResultType.META_TAG ? encodingOf(scan.encoding) : null;
}

function xmlEncoding(bytes: Buffer): string | null {
  const start = bytes.toString('latin1', 0, PRESCAN_BYTES);
  const label = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]+)/i.exec(start)?.[1];
  const encoding = label === undefined ? null : encodingOf(label);
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  return encoding?.startsWith('utf-16') ? null : encoding;
}
