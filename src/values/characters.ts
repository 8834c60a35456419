/** Scripts that put no space between words, so that the end of a word cannot be seen. */
export const UNSPACED = String.raw`\p{sc=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Hang}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}\p{sc=Tibt}\p{sc=Yiii}`;

const HAN_DIGITS = '〇一二三四五六七八九';

/**
 * A text with the digits, dashes and spaces of every script in ASCII, and without the invisible marks that set
 * its direction. Line ends stay, since they part one value from the next.
 */
export function inAscii(text: string, locale?: string): string {
  if (!/[^ -~]/.test(text)) return text;
  const plain = text
    .replace(/(?![0-9])\p{Nd}/gu, asciiDigit)
    .replace(/[\p{Bidi_Control}\u200b\u2060\ufeff]/gu, '')
    .replace(/\p{Zs}/gu, ' ')
    .replace(/[\u2010-\u2013\ufe63]/g, '-')
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0));
  // These are also parts of ordinary words, so they are digits only where the locale says so.
  return locale?.includes('hanidec')
    ? plain.replace(/[〇一二三四五六七八九]/g, (digit) => String(HAN_DIGITS.indexOf(digit)))
    : plain;
}

/** Unicode keeps each script's digits in a row, from zero. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0) as number;
  let before = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(code - before - 1))) before++;
  return String(before % 10);
}

/** The source of a regex that matches any of the words, and prefers the longest. */
export function anyOf(words: Iterable<string>): string {
  const sorted = [...new Set(words)].sort((a, b) => b.length - a.length);
  return `(?:${sorted.map(escapeRegex).join('|') || '(?!)'})`;
}

export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}
