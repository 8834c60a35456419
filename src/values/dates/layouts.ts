// The ways in which a day is written: those of each locale, learnt from `Intl`, and those of people anywhere.

import { lazy } from '../../support/lazy.js';
import { anyOf, escapeRegex } from '../characters.js';
import { perLocale, worldLanguages } from '../locale.js';
import { DAY_MS } from './moment.js';
import { EDGE, folded, formatOf, partOf, Vocabulary, yearFormatsOf } from './words.js';

/** Each regex has the groups `year`, `month` or `name`, and mostly `day`. */
export interface Layouts {
  readonly patterns: readonly RegExp[];
  readonly months: Vocabulary<number>;
}

const SAMPLE = Date.UTC(2033, 10, 25, 14, 47, 58);
const MONTHS = Array.from({ length: 12 }, (_, month) => Date.UTC(2033, month, 25));
export const WEEK = Array.from({ length: 7 }, (_, day) => SAMPLE + day * DAY_MS);

export const STYLES: Intl.DateTimeFormatOptions[] = [
  ...(['full', 'long', 'medium', 'short'] as const).map((dateStyle) => ({ dateStyle })),
  ...(['numeric', '2-digit', 'short', 'long'] as const).flatMap((month) =>
    [
      {},
      { weekday: 'long' } as const,
      { weekday: 'short' } as const,
      { era: 'short' } as const,
      { era: 'long' } as const,
      { day: undefined },
    ].map((more) => ({ year: 'numeric', month, day: 'numeric', ...more }) as const),
  ),
];

export const START = String.raw`(?<!\d|\d[.:/-])${EDGE}`;
export const END = String.raw`(?!(?<=\d)(?:\d|\.\d|[-/]\d+(?![\d:])))`;
const YEAR = String.raw`(?<year>\d{4}|\d\d(?![:\d]))`;
const FULL_YEAR = String.raw`(?<year>\d{4})`;
const DAY = String.raw`(?<day>\d\d?)`;

function layoutOf(format: Intl.DateTimeFormat, months: Vocabulary<number>): string {
  const parts = format.formatToParts(SAMPLE);
  // A style in digits has the one width of year, which may be all that tells it from another.
  const isFixed =
    format.resolvedOptions().dateStyle !== undefined && parts.some(({ value }) => value === '11');
  const isField = ({ type }: Intl.DateTimeFormatPart) => type !== 'literal';
  const sources = parts
    .slice(parts.findIndex(isField), parts.findLastIndex(isField) + 1)
    .map(({ type, value }) => {
      if (type === 'year') return isFixed && value.length === 4 ? FULL_YEAR : YEAR;
      if (type === 'day') return DAY;
      if (type === 'weekday') return anyOf(WEEK.map((date) => folded(partOf(format, date, type))));
      if (type !== 'month') return literal(value);
      if (value === '11') return String.raw`(?<month>\d\d?)`;
      for (const [index, date] of MONTHS.entries()) months.add(partOf(format, date, 'month'), index + 1);
      return '\0';
    });
  return sources.join('');
}

function literal(text: string): string {
  return text.trim() === '' ? ' ' : escapeRegex(folded(`|${text}|`).slice(1, -1)).replaceAll(' ', ' ?');
}

function compiled(source: string, months: Vocabulary<number>): RegExp {
  return new RegExp(
    START + source.replace('\0', () => `(?<name>${months.pattern})(?!(?<=\\d)\\d)\\.?`) + END,
    'gu',
  );
}

export const ownLayouts = perLocale((locale): Layouts => {
  const months = new Vocabulary<number>();
  const sources = new Set(yearFormatsOf(locale, STYLES).map((format) => layoutOf(format, months)));
  addMonths(months, locale);
  return { months, patterns: [...sources].map((source) => compiled(source, months)) };
});

/** The names of months both alone and after a day, which many languages inflect. */
function addMonths(months: Vocabulary<number>, locale: string): void {
  for (const month of ['long', 'short'] as const) {
    for (const format of [formatOf(locale, { month }), formatOf(locale, { month, day: 'numeric' })]) {
      for (const [index, date] of MONTHS.entries()) {
        const name = partOf(format, date, 'month');
        if (/\p{L}/u.test(name)) months.add(name, index + 1);
      }
    }
  }
}

const ORDINAL = String.raw`(?:st|nd|rd|th|er|re|\.?[º°]|[oe.]|-?го)?`;
const OF = "(?:[ ,./-]{0,3}| (?:of|de|del|di) | d')";
const BY_NAME = [
  `${DAY}${ORDINAL}${OF}\0${OF}'?${YEAR}`,
  `\0[ ./-]?(?:the )?${DAY}${ORDINAL}[ ,./-]{1,3}'?${YEAR}`,
  `${FULL_YEAR}[ ,./-]{1,2}\0[ ./-]?${DAY}(?!:)`,
  `\0${OF}${FULL_YEAR}`,
];
const BY_NUMBER = [
  String.raw`(?<year>\d{4})(?<mark>[./-]) ?(?<month>\d\d?)\k<mark> ?${DAY}`,
  String.raw`(?<year>\d{4}) ?[年년] ?(?<month>\d\d?) ?[月월](?: ?${DAY})?`,
  String.raw`${DAY},? tháng (?<month>\d\d?),? (?:năm )?${FULL_YEAR}`,
  String.raw`^(?<year>\d{4})[/-](?<month>\d\d)$`,
  String.raw`^(?<month>\d\d?)[./-](?<year>\d{4})$`,
];

export interface CommonLayouts extends Layouts {
  /** Matches a day and a month, with or without a year. */
  readonly dayAndMonth: RegExp;
}

function commonLayouts(months: Vocabulary<number>): CommonLayouts {
  const dayAndMonth = `(?:\\d\\d?${ORDINAL}${OF}\0${EDGE}|${months.pattern}\\.? \\d\\d?(?![\\d:])|\\d\\d? ?[月월] ?\\d\\d?)`;
  return {
    months,
    patterns: [...BY_NAME, ...BY_NUMBER].map((source) => compiled(source, months)),
    dayAndMonth: compiled(dayAndMonth, months),
  };
}

/** The layouts of people anywhere, with the months of one locale. */
export const commonLayoutsIn = perLocale((locale) => {
  const months = new Vocabulary<number>();
  addMonths(months, locale);
  if (locale.startsWith('en')) for (const name of ['sep', 'sept']) months.add(name, 9);
  return commonLayouts(months);
});

export const worldLayouts = lazy(() => {
  const months = new Vocabulary<number>();
  for (const language of worldLanguages()) addMonths(months, language);
  return commonLayouts(months);
});

/** The order in which a locale writes a date in digits, such as `dmy`. */
export const orderOf = perLocale((locale) =>
  [
    ...formatOf(locale, { dateStyle: 'short' })
      .format(SAMPLE)
      .matchAll(/(33)|(25)|11|xi/g),
  ]
    .map(([, year, day]) => (year ? 'y' : day ? 'd' : 'm'))
    .join(''),
);
