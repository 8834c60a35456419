// The ways in which a page may write a date.

import { inAscii } from '../../values/characters.js';
import { readDate } from '../../values/dates/read.js';
import type { Needle, Span } from './needle.js';

const ISO_DATE = /^(\d\d(\d\d))-\d\d(?:-(\d\d)(?:T[\d:.]+(?:Z|[-+][\d:]+)?)?)?$/;
const LOCALES = [undefined, 'en-US', 'en-GB'];
const MOST_WORDS = 7;
const MOST_YEARS = 3;
const TIMESTAMP = /^\d{10}(?:\d{3})?$/;
/** Such as "3 days ago" or "yesterday". */
const RELATIVE = /^\D{0,20}\d\d?\D{1,20}$|^\s*\p{L}{1,20}\s*$/u;

/** The shortest run of words around a year that reads as the date. */
function spansOf(value: string, text: string, year: RegExp): Span[] {
  const words = [...text.matchAll(/[^\s|()]+/g)];
  const years = words.flatMap(([word], index) => (year.test(word) ? [index] : [])).slice(0, MOST_YEARS);
  for (let length = 1; length <= MOST_WORDS; length++) {
    for (const end of years.flatMap((index) => Array.from({ length }, (_, shift) => index + shift))) {
      const [first, last] = [words[end - length + 1], words[end]];
      if (!first || !last) continue;
      const span: Span = [first.index, last.index + last[0].replace(/[,.;]$/, '').length];
      if (LOCALES.some((locale) => readDate(text.slice(...span), { locale }) === value)) return [span];
    }
  }
  return [];
}

/** There is none unless the value is in ISO 8601. A relative date has a meaning only on a page that `isFetched`. */
export function dateNeedle(value: string, isFetched: boolean): Needle | null {
  const [, fullYear, shortYear, day] = ISO_DATE.exec(value) ?? [];
  if (!fullYear) return null;
  const year = new RegExp(`${fullYear}|\\d[-./]${shortYear}(?!\\d)|(?<!\\d)${shortYear}[-./]\\d`);
  // A year with no other number may have its day in the next element, and a time may be in another zone.
  const rest = day && value.length === 10 ? `(?<!\\d)0?${Number(day)}(?!\\d)|\\d{8}|^\\D*\\d{4}\\D*$` : '';
  const hasDay = new RegExp(rest);
  const known = new Map<string, Span[]>();
  return {
    mayBeIn: (written) => {
      const text = inAscii(written);
      return (
        (year.test(text) && hasDay.test(text)) || TIMESTAMP.test(text) || (isFetched && RELATIVE.test(text))
      );
    },
    spans: (text) => known.get(text) ?? (known.set(text, spansOf(value, text, year)).get(text) as Span[]),
    options: LOCALES.map((locale) => ({ type: 'date', ...(locale && { locale }) })),
    cost: 0,
  };
}
