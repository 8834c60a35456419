// Telling damaged UTF-8 from legacy text, in which a few bytes are valid UTF-8 by chance.

import { isUtf8 } from 'node:buffer';
import { windows } from './windows.js';

/** How many characters and errors settle the question. */
const EVIDENCE = 2000;

const CHARACTER_OR_ERROR =
  /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\xe0-\xf4][\x80-\xbf]{1,2}|[\x80-\xff]/g;
const CUT_CHARACTER = /^(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;
/** The start of an accented letter, of punctuation or of an emoji, which no Western text ends with. */
const TELLING_CUT = /(?:(?<![A-Z\x80-\xff])[\xc2\xc3]|\xe2\x80|\xf0\x9f.?)$/s;
/** What may follow a Latin letter. The `ß“` of `„Spaß“` in windows-1252 is valid UTF-8 too, but for N'Ko. */
const AFTER_LATIN = /[\xa0-\u024f\u1e00-\u303f\uff00-\u{10ffff}]|[\u0300-\u036f]/u;

/** Whether the bytes are UTF-8, with at least `margin` real characters beyond ASCII for each error. */
export function isMostlyUtf8(bytes: Buffer, margin = 1): boolean {
  if (isUtf8(bytes)) return true;
  let characters = 0;
  let errors = 0;
  for (const [from, text] of windows(bytes)) {
    for (const { 0: sequence, 1: whole, index } of text.matchAll(CHARACTER_OR_ERROR)) {
      const char = whole && Buffer.from(whole, 'latin1').toString();
      if (char && isUtf8(Buffer.from(sequence, 'latin1'))) {
        if (!/[a-z]/i.test(text.charAt(index - 1)) || AFTER_LATIN.test(char)) characters++;
      } else if (from + index + sequence.length < bytes.length || !CUT_CHARACTER.test(sequence)) errors++;
      else if (TELLING_CUT.test(text.slice(-4))) characters++;
      if (characters + errors >= EVIDENCE) return characters >= errors * margin;
    }
  }
  return characters > 0 && characters >= errors * margin;
}
