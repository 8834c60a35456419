// Shops set the cents of a price apart. These put such a price together again before it is read.

import { Refusal } from '../refusal.js';
import { currencyEnding, currencyOf, currencyStarting } from './currency.js';
import type { Figure, NumberClues } from './figure.js';

const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹';
/** Nobody numbers a footnote so, or raises to such a power. */
const SURELY_CENTS = /^(?:0\d|9\d|50)$/;
/** What may follow cents. A word may not, because in `$7. 25 left` the digits belong to it. */
const PRICE_END = /^\s*$|^ ?[\n/*)]|^ (?:each|ea|per)\b/;

const UNCLEAR = new Refusal('has raised digits, which may be decimals, a power or a footnote');

/** The digits of a whole amount and its cents, with the mark between them that the amount does not group by. */
export function withCents(whole: string, cents: string): string {
  return `${whole}${whole.includes('.') ? ',' : '.'}${cents}`;
}

export function raise(digits: string): string {
  return digits.replace(/\d/g, (digit) => RAISED.charAt(Number(digit))).replace(/[-−]/, '⁻');
}

/** Joins `64, 90 zł` and `12€ 50`, whose cents start `after`. Two separate numbers give `null`. */
export function joinedPrice(figure: Figure, clues: NumberClues): Figure | null {
  const { before, digits } = figure;
  const [found, between = '', cents = ''] = /^([^\d\n]{1,5})(\d\d)(?!\d)/.exec(figure.after) ?? [];
  if (found === undefined) return null;
  const after = figure.after.slice(found.length);
  if (/^ ?[.,] ?$/.test(between)) {
    const price = { before, digits: digits + between.trim() + cents, after };
    const isPrice =
      currencyStarting(after, clues) !== '' || (currencyOf(price, clues) !== '' && PRICE_END.test(after));
    return isPrice ? price : null;
  }
  // In `2 $50` the sign belongs to the second number.
  const isInside = currencyStarting(between, clues) === between.trimEnd() && !/^ (?!€)\S+$/.test(between);
  if (!isInside || between === ' ' || currencyEnding(before, clues) !== '' || !PRICE_END.test(after))
    return null;
  return { before, digits: withCents(digits, cents), after: between.trimEnd() + after };
}

/** Takes raised digits after a number as its cents, or drops them as a footnote mark. */
export function withoutRaised(figure: Figure, clues: NumberClues): Figure | Refusal {
  const [found, between = '', raised = ''] = /^([.,]? ?|\s?\p{Sc} ?)([⁻⁰¹²³⁴-⁹]+)/u.exec(figure.after) ?? [];
  if (found === undefined) return figure;
  const { before, digits } = figure;
  const small = [...raised].map((digit) => (digit === '⁻' ? '-' : RAISED.indexOf(digit))).join('');
  const bare = { before, digits, after: between.replace(/^[.,]? ?$/, '') + figure.after.slice(found.length) };
  const isMoney = currencyOf(bare, clues) !== '';
  const hasCents = /[.,]\d\d?$/.test(digits);
  if (/^\d\d$/.test(small) && !hasCents) {
    const isCents = isMoney || /[.,]/.test(between) || SURELY_CENTS.test(small);
    return isCents ? { ...bare, digits: withCents(digits, small) } : UNCLEAR;
  }
  const mayBePower = !isMoney && /^(?:10|[2-9])$/.test(digits) && small !== '1';
  // Fuel is priced to a tenth of a cent, which is always a nine.
  const mayBeDecimal = hasCents ? small === '9' : /[.,]/.test(between) || small.length > 2;
  return mayBePower || mayBeDecimal || small.startsWith('-') ? UNCLEAR : bare;
}
