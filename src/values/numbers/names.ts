// Digits that touch the word before them end a name, as in `plan3`, unless something shows them to be an amount.

import { localeOf } from '../locale.js';
import { currencyEnding, currencyStarting, isCodeInAnyCase } from './currency.js';
import type { Figure, NumberClues } from './figure.js';

const LAST_WORD = /[\p{sc=Latn}\p{sc=Cyrl}\p{sc=Grek}]+_?$/u;
const QUANTITY = /^(?:[xXхv]|[Nn][orº]|[Qq]ty|QTY|ca|ab)$/;
const THOUSANDS = /^[1-9]\d{0,2}(?:,\d{3})+(?:\.\d\d)?$|^[1-9]\d{0,2}(?:\.\d{3})+,\d\d$/;
/** Where a capital letter is the sign of the country's own currency. */
const SIGN_REGIONS: Readonly<Record<string, string>> = {
  D: 'GM',
  E: 'SZ',
  G: 'HT',
  K: 'MM MW PG ZM',
  L: 'HN',
  M: 'LS',
  N: 'NG',
  P: 'BW PH',
  Q: 'GT',
};

export function isPartOfName({ before, digits, after }: Figure, clues: NumberClues): boolean {
  const word = LAST_WORD.exec(before)?.[0];
  if (word === undefined || QUANTITY.test(word) || THOUSANDS.test(digits)) return false;
  if (isCodeInAnyCase(word) || currencyEnding(before, clues) !== '') return false;
  // As in `od199 zł`. A capital alone may be a model's suffix, as in `GSX750R`.
  if (/^(?![A-Z]\.?$)./.test(currencyStarting(after, clues).trim())) return false;
  return !isLetterSign(word, digits, clues);
}

function isLetterSign(word: string, digits: string, clues: NumberClues): boolean {
  const regions = word.length === 1 ? SIGN_REGIONS[word] : undefined;
  if (regions === undefined) return false;
  if (/^\d{2,}\.\d\d$/.test(digits)) return true;
  const locale = localeOf(clues);
  return locale !== null && regions.split(' ').includes(new Intl.Locale(locale).maximize().region ?? '');
}
