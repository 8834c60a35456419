import { isUtf8 } from 'node:buffer';
import { lazy } from './lazy.js';

// Node's own TextDecoder departs from the Encoding Standard for legacy encodings, and cannot encode them.
const standard = lazy<typeof import('@exodus/bytes/encoding.js')>(() => require('@exodus/bytes/encoding.js'));
const whatwg = lazy<typeof import('@exodus/bytes/whatwg.js')>(() => require('@exodus/bytes/whatwg.js'));

/** The Encoding Standard's lower-case name for a label, or `null` if there is no such encoding to decode. */
export function encodingOf(label: string): string | null {
  if (/^utf-?8$/i.test(label)) return 'utf-8';
  const name = standard().normalizeEncoding(label);
  return name === 'replacement' ? null : name;
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Decodes bytes, without a byte order mark of that encoding. */
export function decodeBytes(bytes: Uint8Array, encoding: string): string {
  const Decoder = encoding === 'utf-8' ? TextDecoder : standard().TextDecoder;
  return new Decoder(encoding).decode(bytes);
}

/** The encoding in which a page of this encoding writes forms and queries. */
export function outputEncoding(encoding: string): string {
  return encoding.startsWith('utf-16') ? 'utf-8' : encoding;
}

/**
 * The URL Standard's "percent-encode after encoding". `reserved` lists, in ascending order, the printable
 * ASCII characters to escape. A character that the encoding lacks becomes an escaped `&#10003;`.
 */
export function percentEncode(text: string, encoding: string, reserved: string, spaceAsPlus = false): string {
  standard(); // Loading it gives the other module its multi-byte encoders.
  return whatwg().percentEncodeAfterEncoding(outputEncoding(encoding), text, reserved, spaceAsPlus);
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
  return outputEncoding(encoding) === 'utf-8'
    ? Buffer.from(text)
    : percentBytes(percentEncode(text, encoding, '%'));
}

/** The bytes that ASCII text with percent escapes stands for. */
export function percentBytes(text: string): Buffer {
  return Buffer.from(
    text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))),
    'latin1',
  );
}
