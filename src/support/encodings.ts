import { isUtf8 } from 'node:buffer';
import { type Binary, type Codec, iconv, REPLACEMENT, toBytes } from './codecs/codec.js';
import { iso2022jp } from './codecs/iso-2022-jp.js';
import { multiByte } from './codecs/multi-byte.js';
import { singleByte } from './codecs/single-byte.js';

export { encodingOf } from './codecs/labels.js';

const codecs = new Map<string, Codec>();

function legacyCodec(encoding: string): Codec {
  const codec =
    codecs.get(encoding) ??
    (encoding === 'iso-2022-jp'
      ? iso2022jp(legacyCodec('euc-jp'))
      : (multiByte(encoding) ?? singleByte(encoding)));
  codecs.set(encoding, codec);
  return codec;
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Decodes bytes, without a byte order mark of that encoding. What is no character becomes U+FFFD. */
export function decodeBytes(bytes: Uint8Array, encoding: string): string {
  if (encoding === 'utf-8') return new TextDecoder().decode(bytes);
  const buffer = asBuffer(bytes);
  if (!encoding.startsWith('utf-')) return legacyCodec(encoding).decode(buffer);
  const text = iconv().decode(buffer, encoding);
  // iconv-lite keeps lone surrogates, and drops the odd last byte of UTF-16.
  const isCut = encoding.startsWith('utf-16') && bytes.length % 2 > 0;
  return (isCut ? text.replace(/[\ud800-\udbff]?$/, REPLACEMENT) : text).toWellFormed();
}

/** The encoding in which a page of this encoding writes forms and queries. */
export function outputEncoding(encoding: string): string {
  return encoding.startsWith('utf-') ? 'utf-8' : encoding;
}

/** Encodes text, and lets the caller write the bytes, and the code points that the encoding lacks. */
function encode(
  text: string,
  encoding: string,
  writeBytes: (bytes: Binary) => string,
  writeMissing: (codePoint: number) => string,
): string {
  if (outputEncoding(encoding) === 'utf-8') return writeBytes(Buffer.from(text).toString('latin1'));
  return Array.from(legacyCodec(encoding).encode(text.toWellFormed()), (piece) =>
    typeof piece === 'number' ? writeMissing(piece) : writeBytes(piece),
  ).join('');
}

/**
 * The URL Standard's "percent-encode after encoding". `reserved` lists the printable ASCII characters to
 * escape. A character that the encoding lacks becomes an escaped `&#10003;`.
 */
export function percentEncode(text: string, encoding: string, reserved: string, spaceAsPlus = false): string {
  const escaped = (byte: Binary) => {
    if (byte === ' ' && spaceAsPlus) return '+';
    if (byte >= ' ' && byte <= '~' && !reserved.includes(byte)) return byte;
    return `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  };
  return encode(
    text,
    encoding,
    (bytes) => bytes.replace(/[^a-zA-Z\d]/g, escaped),
    (codePoint) => `%26%23${codePoint}%3B`,
  );
}

/** Undoes percent escapes as UTF-8, else in a legacy `encoding`. Escapes that are neither stay as written. */
export function percentDecode(text: string, encoding = 'utf-8'): string {
  const legacy = outputEncoding(encoding) !== 'utf-8';
  // The second byte of a legacy character may be a plain letter, so the run takes all ASCII that follows.
  const runs = legacy ? /%[\da-f]{2}[ -~]*/gi : /%[0-7][\da-f]|(?:%[89a-f][\da-f])+/gi;
  return text.replace(runs, (run) => {
    const bytes = percentBytes(run);
    if (isUtf8(bytes)) return bytes.toString();
    return legacy ? decodeBytes(bytes, encoding) : run;
  });
}

/** Encodes text as a form does: a character that the encoding lacks becomes a reference such as `&#10003;`. */
export function encodeText(text: string, encoding: string): Buffer {
  return toBytes(encode(text, encoding, String, (codePoint) => `&#${codePoint};`));
}

/** The bytes that ASCII text with percent escapes stands for. */
export function percentBytes(text: string): Buffer {
  return toBytes(text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))));
}
