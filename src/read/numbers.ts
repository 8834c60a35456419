import { quote } from '../support/strings.js';
import { Missing } from './lookup.js';

/** Digits and what may stand between them. A plain space counts only between groups of thousands. */
const NUMBER =
  /(?:(?<![\p{L}\d.,/₹₨])[.,](?=\d))?(?:\d{1,3}(?:[ \xa0\u202f\u2009]\d{3}(?!\d)){1,99}|\d+)(?:[.,'’]\d+){0,99}(?:[eE][+-]?\d+(?![\p{L}\d]))?/gu;
/** A minus sign before the digits or their currency. A dash between words, or at the end of one, is none. */
const MINUS = /(?:(?<![\p{L}\d])-|^\s*- |− ?)(?:(?:\p{Sc}|\p{L}{1,3}[\p{Sc}.]?) ?)?$/u;
/** Thousands in threes, or in twos before the last three as in India. */
const GROUPED = /^[1-9]\d{0,2}(?:_\d{3})+$|^[1-9]\d?(?:_\d\d)+_\d{3}$/;

/** Reads the one number in a text. `locale` is asked only if the text alone leaves it open. */
export function readNumber(written: string, locale: () => string | null): number | Missing {
  const text = inAscii(written);
  const refuse = (problem: string) => new Missing(() => `${quote(written)} ${problem}.`, /\d/.test(text));
  const [match, second] = text.matchAll(NUMBER);
  if (/[¼-¾⅐-⅞]/.test(text)) {
    return new Missing(() => `${quote(written)} holds a fraction, which is not read.`, true);
  }
  if (!match) return refuse('holds no number');
  if (second) return refuse('holds more than one number: pick one with the option regex');

  const [digits = '', exponent = '0'] = match[0].split(/[eE]/);
  const readings = ['.', ','].map((decimal) => valueWith(decimal, digits, exponent));
  let [value = null] = readings.filter((reading) => reading !== null);
  if (value === null) return refuse('is not written as a number is');
  if (readings[1] !== null && readings[1] !== value) {
    const decimal = decimalMark(locale());
    if (decimal === null) {
      return refuse(
        `may be ${readings[0]} or ${readings[1]}, and nothing says which: set the option locale, such as 'en' or 'de'`,
      );
    }
    value = readings[decimal === ',' ? 1 : 0] as number;
  }
  const isExact = Number.isFinite(value) && (value <= Number.MAX_SAFE_INTEGER || exponent !== '0');
  if (!isExact) return refuse("is too large to be exact as a number: read it with type 'string'");
  return MINUS.test(text.slice(Math.max(0, match.index - 12), match.index)) && value !== 0 ? -value : value;
}

/**
 * The digits, separators and dashes of other scripts as ASCII, without the marks that set the direction of
 * text.
 */
function inAscii(text: string): string {
  return text
    .replace(/(?![0-9])\p{Nd}/gu, (digit) => {
      // Unicode keeps each script's digits in a row, from zero.
      let before = 0;
      while (/\p{Nd}/u.test(String.fromCodePoint((digit.codePointAt(0) as number) - before - 1))) before++;
      return String(before % 10);
    })
    .replace(/\p{Bidi_Control}/gu, '')
    .replace(/[\u2010-\u2013\ufe63\uff0d]/g, '-')
    .replace(/[\u066b．]/g, '.')
    .replace(/[\u066c，]/g, ',');
}

/** The value if `decimal` is the decimal mark, or `null` if the digits are not grouped as that would need. */
function valueWith(decimal: string, digits: string, exponent: string): number | null {
  const [whole = '', fraction = '0', extra] = digits.split(decimal);
  const marks = new Set(whole.match(/\D/g));
  const isGrouped = marks.size === 0 || (marks.size === 1 && GROUPED.test(whole.replace(/\D/g, '_')));
  if (extra !== undefined || /\D/.test(fraction) || !isGrouped) return null;
  return Number(`${whole.replace(/\D/g, '') || 0}.${fraction}e${exponent}`);
}

/** The decimal mark of a language tag, or `null` if the tag is malformed or unknown. */
export function decimalMark(locale: string | null): string | null {
  try {
    const [known] = Intl.NumberFormat.supportedLocalesOf(locale?.trim().replaceAll('_', '-') ?? []);
    return known ? (1.5).toLocaleString(known, { numberingSystem: 'latn' }).charAt(1) : null;
  } catch {
    return null;
  }
}
