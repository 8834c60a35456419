// iconv-lite lacks ISO-2022-JP. Its characters are those of EUC-JP, without the high bit and between escapes.

import { type Binary, type Codec, REPLACEMENT, toBytes } from './codec.js';

const ESCAPE = '\x1b';
const [ASCII, ROMAN, KATAKANA, KANJI] = ['(B', '(J', '(I', '$B'];
/** The bytes that would change the state, and so cannot stand for themselves. */
const SHIFTS = `\x0e\x0f${ESCAPE}`;
const SWITCH = new RegExp(`${ESCAPE}(\\([BIJ]|\\$[@B])`);
const NOT_ASCII = new RegExp(`[${SHIFTS}\x80-\xff]`, 'g');
const PAIRS_OR_ERROR = new RegExp(`((?:[!-~]{2}){1,4096})|[!-~][^${ESCAPE}]?|.`, 'gs');
const ROMAN_BYTES: Readonly<Record<string, Binary>> = { '¥': '\\', '‾': '~' };

export function iso2022jp(eucJp: Codec): Codec {
  function decodeRun(run: Binary, state: string): string {
    if (state === KATAKANA) {
      return run.replace(/./gs, (byte) =>
        byte >= '!' && byte <= '_' ? String.fromCharCode(0xff40 + byte.charCodeAt(0)) : REPLACEMENT,
      );
    }
    if (state !== ASCII && state !== ROMAN) {
      return run.replace(PAIRS_OR_ERROR, (_, pairs) =>
        pairs ? eucJp.decode(flipHighBits(pairs)) : REPLACEMENT,
      );
    }
    const text = run.replace(NOT_ASCII, REPLACEMENT);
    return state === ROMAN ? text.replaceAll('\\', '¥').replaceAll('~', '‾') : text;
  }

  /** The state that a character needs, and its bytes there or else the code point to report. */
  function spell(char: string, state: string): [string, Binary | number] {
    const plain = state === KANJI ? ASCII : state;
    if (SHIFTS.includes(char)) return [plain, 0xfffd];
    if (char < '\x80') return ['\\~'.includes(char) ? ASCII : plain, char];
    const roman = ROMAN_BYTES[char];
    if (roman) return [ROMAN, roman];
    const [pair] = eucJp.encode(fullWidth(char));
    return typeof pair === 'string'
      ? [KANJI, flipHighBits(pair).toString('latin1')]
      : [plain, pair as number];
  }

  return {
    decode(bytes) {
      const parts = bytes.toString('latin1').split(SWITCH);
      let text = '';
      for (let at = 0; at < parts.length; at += 2) {
        // Two escapes with nothing between them are an error, since they could hide markup from a filter.
        if (parts[at] === '' && at > 0 && at < parts.length - 1) text += REPLACEMENT;
        else text += decodeRun(parts[at] as Binary, parts[at - 1] ?? ASCII);
      }
      return text;
    },
    *encode(text) {
      let state = ASCII;
      for (const char of text) {
        const [needed, piece] = spell(char, state);
        if (needed !== state) yield ESCAPE + needed;
        state = needed;
        yield piece;
      }
      if (state !== ASCII) yield ESCAPE + ASCII;
    },
  };
}

function flipHighBits(binary: Binary): Buffer {
  return Buffer.from(toBytes(binary).map((byte) => byte ^ 0x80));
}

/** Half-width katakana are written as full-width ones, and their sound marks as marks that stand alone. */
function fullWidth(char: string): string {
  if (char < '\uff61' || char > '\uff9f') return char;
  return char.normalize('NFKC').replace('\u3099', '゛').replace('\u309a', '゜');
}
