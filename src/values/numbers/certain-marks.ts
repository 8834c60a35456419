// Marks that depart from a locale's usual ones are rewritten as the Arabic marks, which have only one meaning.

import { lazy } from '../../support/lazy.js';
import { knownLocale, localeOf, perLocale } from '../locale.js';
import type { NumberClues } from './figure.js';

const systemsByDigit = lazy(() => {
  const entries = Intl.supportedValuesOf('numberingSystem').flatMap((numberingSystem) =>
    [...(1234567890).toLocaleString('en', { numberingSystem })].map(
      (digit) => [digit, numberingSystem] as const,
    ),
  );
  return new Map(entries);
});

/** A locale may write other marks with other digits, as Khmer does. */
const marksOf = perLocale((locale) =>
  perLocale((numberingSystem) => {
    const parts = new Intl.NumberFormat(locale, { numberingSystem }).formatToParts(1234567.5);
    const [decimal, group] = ['decimal', 'group'].map(
      (name) => parts.find(({ type }) => type === name)?.value,
    );
    return { decimal, group };
  }),
);

export function withCertainMarks(text: string, clues: NumberClues): string {
  // The sign of the escudo stands where its decimal mark would.
  if (/\d\$\d/.test(text) && /^(?:pt|kea)\b/.test(localeOf(clues) ?? '')) {
    return text.replace(/(?<=\d)\$(?=\d)/, '٫').replace(/^\(?/, '$&¤');
  }
  const locale = clues.locale === undefined ? null : knownLocale(clues.locale);
  const digit = locale === null ? undefined : /(?![0-9])\p{Nd}/u.exec(text)?.[0];
  const system = digit && systemsByDigit().get(digit);
  if (locale === null || !system) return text;
  const { decimal, group } = marksOf(locale)(system);
  return text.replace(/(?<=\p{Nd})[.,،](?=\p{Nd})/gu, (mark) =>
    mark === decimal ? '٫' : mark === group ? '٬' : mark,
  );
}
