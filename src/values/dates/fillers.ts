import { anyOf, inAscii } from '../characters.js';
import { perLocale } from '../locale.js';
import { STYLES, WEEK } from './layouts.js';
import { EDGE, folded, formatOf, Vocabulary, yearFormatsOf } from './words.js';

/** The words that a locale puts around a date and a time, and that say nothing more: weekdays, `at`, `AD`. */
export const fillersOf = perLocale((locale) => {
  const fillers = new Vocabulary<true>();
  const times: Intl.DateTimeFormatOptions[] = [
    { hour: 'numeric' },
    { hour: 'numeric', minute: 'numeric', hour12: true },
  ];
  const styles = STYLES.flatMap((style) =>
    style.dateStyle
      ? [{ ...style, timeStyle: style.dateStyle }]
      : times.map((time) => ({ ...style, ...time })),
  );
  const formats = yearFormatsOf(locale, styles);
  for (const { type, value } of formats.flatMap((format) =>
    WEEK.flatMap((date) => format.formatToParts(date)),
  )) {
    if (type === 'weekday' || type === 'era') fillers.add(value, true);
    if (type === 'literal')
      for (const word of inAscii(value).match(/[\p{L}\p{M}]+/gu) ?? []) fillers.add(word, true);
  }
  return fillers;
});

const weekdaysOf = perLocale((locale) => {
  const names = [locale, 'en'].flatMap((tag) => WEEK.map(formatOf(tag, { weekday: 'long' }).format));
  return new RegExp(EDGE + anyOf(names.map(folded)) + EDGE, 'u');
});

/** Whether a folded text names a day of the week, in its own language or in English. */
export function hasWeekday(text: string, locale: string | null): boolean {
  return weekdaysOf(locale ?? 'en').test(text);
}
