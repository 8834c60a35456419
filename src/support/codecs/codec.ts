import { lazy } from '../lazy.js';

/** Node's own TextDecoder lacks legacy encodings in some builds, and cannot encode them in any. */
export const iconv = lazy<typeof import('iconv-lite')>(() => require('iconv-lite'));

/** Bytes, written as a string with one code unit for each, so that a regex can read them. */
export type Binary = string;

export const REPLACEMENT = '\ufffd';

/** A legacy encoding, as the Encoding Standard defines it. */
export interface Codec {
  decode(bytes: Buffer): string;
  /** The bytes of each character in turn, or its code point where the encoding lacks it. */
  encode(text: string): Iterable<Binary | number>;
}

export function toBytes(binary: Binary): Buffer {
  return Buffer.from(binary, 'latin1');
}

/** The encoder of an encoding that keeps ASCII as it is, and has no state. */
export function byCharacter(spell: (char: string) => Binary | undefined): Codec['encode'] {
  return function* (text) {
    for (const [piece, char] of text.matchAll(/[\0-\x7f]+|(.)/gsu)) {
      yield char === undefined ? piece : (spell(char) ?? (char.codePointAt(0) as number));
    }
  };
}
