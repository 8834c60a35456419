// Which of the marks between a number's digits is the decimal one.

import { knownLocale, localeOf, perLocale } from '../locale.js';
import { Refusal } from '../refusal.js';
import { currencyOf, isCurrencyCode, lacksCents } from './currency.js';
import type { Figure, NumberClues } from './figure.js';

/** Thousands in threes, or in twos before the last three as in India. */
const GROUPED = /^[1-9]\d{0,2}(?:_\d{3})+$|^[1-9]\d?(?:_\d\d)+_\d{3}$/;
/** What stands for no cents, as in `2.499,-` and `500/-`. */
export const NO_CENTS = /^(?:[.,:/] ?[-−—=]{1,2})(?![\d\p{L}])|^[.,:/]-(?=\p{L})/u;

const NOT_A_NUMBER = new Refusal('is not written as a number is');

/** How a locale writes numbers, where that departs from what any text may do. */
export const conventionsOf = perLocale((locale) => {
  const write = (value: number, options?: Intl.NumberFormatOptions) =>
    value.toLocaleString(locale, { numberingSystem: 'latn', ...options });
  const inMoney = perLocale(
    (currency) => /1(.)5/.exec(write(1.5, { style: 'currency', currency, minimumFractionDigits: 1 }))?.[1],
  );
  return {
    decimal: write(1.5).charAt(1),
    decimalOf: (currency: string) =>
      inMoney(currency === '€' ? 'EUR' : isCurrencyCode(currency) ? currency : 'USD'),
    groupsInPairs: /^12\D34\D56$/.test(write(123456)),
    endsInMinus: write(-1, { style: 'currency', currency: 'USD' }).endsWith('-'),
  };
});

/** The conventions of the locale that the caller named, which a page's `lang` is too weak to stand in for. */
export function statedConventions({ locale }: NumberClues): ReturnType<typeof conventionsOf> | null {
  const known = locale === undefined ? null : knownLocale(locale);
  return known === null ? null : conventionsOf(known);
}

/** The digits as a program writes them. `isScaled` says that a word such as `million` follows. */
export function plainDigits(figure: Figure, clues: NumberClues, isScaled: boolean): string | Refusal {
  if (!/\D/.test(figure.digits)) return figure.digits;
  const withPoint = readWith('.', figure.digits);
  const withComma = readWith(',', figure.digits);
  if (withPoint === null || withComma === null || withPoint === withComma) {
    return withPoint ?? withComma ?? NOT_A_NUMBER;
  }

  // What is left has one mark before three digits, such as 1,299.
  const mark = figure.digits.at(-4);
  const [fraction, whole] = mark === '.' ? [withPoint, withComma] : [withComma, withPoint];
  if (NO_CENTS.test(figure.after)) return whole;
  const currency = currencyOf(figure, clues);
  const decimal = decimalMark(figure.digits, currency, clues);
  if (!isScaled && lacksCents(currency)) {
    if (decimal !== mark) return whole;
    return new Refusal(
      () =>
        `is ${fraction} in its language, but ${currency} has no cents: for ${whole}, set the option locale to ` +
        `one such as '${mark === '.' ? 'de' : 'en'}'`,
    );
  }
  if (decimal !== null) return decimal === mark ? fraction : whole;
  return new Refusal(
    () =>
      `may be ${Number(withPoint)} or ${Number(withComma)}, and nothing says which: set the option locale, ` +
      "such as 'en' or 'de'",
  );
}

function decimalMark(digits: string, currency: string, clues: NumberClues): string | null {
  const audience = clues.locale === undefined ? (clues.audience?.(digits) ?? 'people') : 'people';
  if (audience === 'programs' && digits.includes('.')) return '.';
  const locale = localeOf(clues);
  if (locale === null) return null;
  const { decimal, decimalOf } = conventionsOf(locale);
  const mark = (currency && decimalOf(currency)) || decimal;
  return audience === 'people' || mark === '.' ? mark : null;
}

/** The digits if `decimal` is the decimal mark, or `null` if they are not grouped as that would need. */
function readWith(decimal: string, digits: string): string | null {
  const [whole = '', fraction = '', extra] = digits.split(decimal);
  if (extra !== undefined || /\D/.test(fraction)) return null;
  const marks = whole.match(/\D/g);
  if (marks && (marks.some((mark) => mark !== marks[0]) || !GROUPED.test(whole.replace(/\D/g, '_'))))
    return null;
  return `${whole.replace(/\D/g, '') || 0}${fraction && '.'}${fraction}`;
}
