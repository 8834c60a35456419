import { Refusal } from '../refusal.js';
import { currencyEnding, currencyOf, currencyStarting } from './currency.js';
import type { Figure, NumberClues } from './figure.js';
import { NO_CENTS, statedConventions } from './marks.js';

/** A dash between words, or at the end of one, is no minus sign. */
const MINUS = /(?:(?<![\p{L}\p{M}\d-])-|(?:^\s*|: ?)- |− ?|(?<!\p{L}|or |\/)[Mm]inus )$/u;
/** A minus sign that touches a short word, which is taken for a currency that is not listed. */
const MINUS_AND_WORD = /(?:(?<![\p{L}\d-])-|−)\p{L}{1,3}[\p{Sc}.]? ?$/u;

const TRAILING = new Refusal(
  'ends in a dash, which may be a minus sign or an open range: set the option accounting to true or false',
);
const ASIDE = new Refusal(
  'has an amount in parentheses, which may be negative or an aside: set the option accounting to true or false',
);

/** Whether the text around a number makes it negative. */
export function isNegative(figure: Figure, clues: NumberClues): boolean | Refusal {
  if (!/[-−(]|inus/.test(figure.before) && !/[-−]/.test(figure.after)) return false;
  return hasMinusBefore(figure, clues) || hasMinusAfter(figure, clues) || isInParentheses(figure, clues);
}

function hasMinusBefore(figure: Figure, clues: NumberClues): boolean {
  const { before } = figure;
  if (!/[-−]|inus/.test(before)) return false;
  if (MINUS.test(before) || MINUS_AND_WORD.test(before)) return true;
  if (/\S- ?$/.test(before)) {
    return currencyEnding(before.replace(/- ?$/, ''), clues) !== '' && currencyOf(figure, clues) !== '';
  }
  return MINUS.test(withoutEnd(before, currencyEnding(before, clues)));
}

function hasMinusAfter(figure: Figure, clues: NumberClues): boolean | Refusal {
  const { digits, after } = figure;
  if (clues.accounting === false || !/[-−]/.test(after) || NO_CENTS.test(after)) return false;
  const past = after.slice(currencyStarting(after, clues).length);
  const dash = (clues.accounting ? /^%? ?[-−]/ : /^%?[-−]|^ −/).exec(past)?.[0];
  if (dash === undefined)
    return past.startsWith(' - ') && currencyStarting(past.slice(2), clues) !== '' && TRAILING;
  const rest = past.slice(dash.length);
  const precedesCurrency = currencyStarting(rest, clues) !== '';
  if (!precedesCurrency && !/^\s*$|^[\n).,;*]/.test(rest)) return false;
  if (clues.accounting || dash.endsWith('−') || statedConventions(clues)?.endsInMinus) return true;
  // In Japan a dash closes an amount, so that no digit can be added.
  if (/[¥￥円]/.test(currencyOf(figure, clues))) return false;
  return precedesCurrency || /\D/.test(digits) || TRAILING;
}

function isInParentheses(figure: Figure, clues: NumberClues): boolean | Refusal {
  const { before, after } = figure;
  if (clues.accounting === false || !before.includes('(')) return false;
  const left = withoutEnd(before, currencyEnding(before, clues));
  const right = after.slice(currencyStarting(after, clues).length);
  const open = /\(\s?$/.exec(left)?.[0];
  const close = /^ ?%?\s?\)/.exec(right)?.[0];
  if (open === undefined || close === undefined) return false;
  if (clues.accounting) return true;

  const outside = { ...figure, before: withoutEnd(left, open), after: right.slice(close.length) };
  if (currencyOf(figure, clues) === '') return false;
  const holdsCurrency = left !== before || right !== after;
  return (
    !holdsCurrency ||
    !/\p{L}/u.test(outside.before + outside.after) ||
    currencyOf(outside, clues) !== '' ||
    ASIDE
  );
}

function withoutEnd(text: string, end: string): string {
  return text.slice(0, text.length - end.length);
}
