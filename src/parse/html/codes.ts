// The characters that HTML's syntax is made of.

import { isSpace } from '../../support/strings.js';

export const BANG = 33;
export const QUOTE = 34;
export const APOSTROPHE = 39;
export const SLASH = 47;
export const LESS = 60;
export const EQUALS = 61;
export const GREATER = 62;
export const QUESTION = 63;

/** Returned in place of an offset: this syntax is left to parse5's tokenizer. */
export const RARE = -1;

export function isLetter(code: number): boolean {
  return (code | 0x20) >= 97 && (code | 0x20) <= 122;
}

export function endsName(code: number): boolean {
  return code <= GREATER && (code === GREATER || code === SLASH || isSpace(code));
}

/** The first offset from `from` on that has no whitespace. There must be one. */
export function skipSpace(codes: Buffer, from: number): number {
  let at = from;
  while (isSpace(codes[at] as number)) at++;
  return at;
}
