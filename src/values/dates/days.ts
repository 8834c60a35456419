// Finds the days in a text, and settles the order of their parts.

import { type LanguageClues, localeOf, perLocale } from '../locale.js';
import { Refusal } from '../refusal.js';
import { commonLayoutsIn, END, type Layouts, orderOf, ownLayouts, START, worldLayouts } from './layouts.js';
import { type Day, exists, isoText, NO_SUCH_DATE } from './moment.js';

/** A part of a text that is written as a day, or as a month of a year. */
export interface Sighting {
  readonly start: number;
  readonly end: number;
  /** The days that it may be. For a whole month, its first. */
  readonly readings: readonly Day[];
  readonly hasDay: boolean;
  readonly hasCentury: boolean;
  readonly isNamed: boolean;
  /** Of two sightings in one place, the one with the lower rank counts. */
  readonly rank: number;
}

const IN_DIGITS = new RegExp(
  String.raw`${START}(\d\d?)([./-]) ?(\d\d?)\2 ?(\d{4}|\d\d?(?![:\d]))${END}`,
  'gu',
);
/** Years of a Japanese or Taiwanese era. */
const ERA = /(?:令和|平成|昭和|民國|民国) ?$/;

const OTHER_CALENDAR = new Refusal('seems not to be a date of the Gregorian calendar');
const NO_CENTURY = new Refusal('has a year of two digits that may be in either century');

/** Bare English is written both ways, and so is that of a region that `Intl` takes for the United States. */
const leavesDoubt = perLocale((locale) =>
  /^en(?:-u-|$)/.test(new Intl.DateTimeFormat(locale).resolvedOptions().locale),
);

/** All that may be a day in a folded text, the likeliest first. */
export function findDays(text: string, clues: LanguageClues): Sighting[] {
  if (!/\d\d/.test(text)) return [];
  const locale = localeOf(clues);
  const trusted = locale !== null && (clues.locale !== undefined || !leavesDoubt(locale)) ? locale : null;
  const found = [
    ...(trusted === null ? [] : sightings(text, ownLayouts(trusted), 0)),
    ...(locale === null ? [] : sightings(text, commonLayoutsIn(locale), 1)),
    ...sightings(text, commonLayoutsIn('en'), 2),
    ...inDigits(text, trusted, clues.locale !== undefined),
  ];
  if (!found.some(({ hasDay }) => hasDay) && /\d{4}/.test(text) && /\p{L}{3}/u.test(text)) {
    // A short word before a year is too often a month somewhere.
    const isSure = ({ hasDay, hasCentury, start, end }: Sighting) =>
      hasCentury && (hasDay || (locale === null && end - start === text.length && text.length > 8));
    found.push(...sightings(text, worldLayouts(), 4).filter(isSure));
  }
  const merit = ({ readings, hasDay, hasCentury }: Sighting) =>
    (hasDay && hasCentury ? 4 : 0) +
    (readings.length > 0 ? 2 : 0) +
    (hasDay ? 1 : 0) +
    (hasCentury ? 0.5 : 0);
  return found.sort(
    (a, b) =>
      merit(b) - merit(a) || a.rank - b.rank || b.end - b.start - (a.end - a.start) || a.start - b.start,
  );
}

function sightings(text: string, { patterns, months }: Layouts, rank: number): Sighting[] {
  const found: Sighting[] = [];
  for (const pattern of patterns) {
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const { year = '', month, name, day } = match.groups ?? {};
      if (day === undefined && year.length < 4) continue;
      const readings = (name === undefined ? [Number(month)] : months.get(name))
        .map((number) => ({ year: fullYear(year), month: number, day: Number(day ?? 1) }))
        .filter(exists);
      const facts = { hasDay: day !== undefined, hasCentury: year.length === 4, isNamed: name !== undefined };
      found.push({ start: match.index, end: pattern.lastIndex, readings, ...facts, rank });
    }
  }
  return found;
}

function inDigits(text: string, locale: string | null, isStated: boolean): Sighting[] {
  return [...text.matchAll(IN_DIGITS)].flatMap(
    ({ 0: written, 1: a = '', 2: mark, 3: b = '', 4: c = '', index }) => {
      const orders = { dmy: [c, b, a], mdy: [c, a, b], ymd: c.length > 2 ? [] : [a, b, c] };
      const possible = Object.entries(orders).flatMap(([order, [year = '', month, day]]) => {
        const reading = { year: fullYear(year), month: Number(month), day: Number(day) };
        return year.length > 1 && exists(reading) ? [{ order, reading }] : [];
      });
      if (c.length === 1 && possible.length === 0) return [];
      // Dots are no American habit, so on an American page they leave the order open.
      const usual =
        locale === null || (mark === '.' && !isStated && orderOf(locale) === 'mdy') ? '' : orderOf(locale);
      const preferred = possible.filter(({ order }) => order === usual);
      const readings = (preferred.length > 0 ? preferred : possible).map(({ reading }) => reading);
      const facts = { hasDay: true, hasCentury: c.length === 4, isNamed: false };
      return { start: index, end: index + written.length, readings, ...facts, rank: 3 };
    },
  );
}

function fullYear(digits: string): number {
  return Number(digits) + (digits.length > 2 ? 0 : Number(digits) < 69 ? 2000 : 1900);
}

/** The one day that a sighting and its equals in the same place mean. */
export function settle(
  text: string,
  best: Sighting,
  all: readonly Sighting[],
  clues: LanguageClues,
): Day | Refusal {
  const equals = all.filter(
    ({ start, end, rank }) => start === best.start && end === best.end && rank === best.rank,
  );
  const days = new Map(equals.flatMap(({ readings }) => readings.map((day) => [isoText(day), day])));
  const [day] = days.values();
  if (!day) return NO_SUCH_DATE;
  if (days.size > 1) {
    return new Refusal(
      () =>
        `may be ${[...days.keys()].join(' or ')}, and nothing says which: set the option locale, such as ` +
        "'en-US' or 'en-GB'",
    );
  }
  if (ERA.test(text.slice(Math.max(0, best.start - 3), best.start))) return OTHER_CALENDAR;
  const isThai = () => /\p{sc=Thai}/u.test(text) || /^th\b/.test(localeOf(clues) ?? '');
  if (!best.hasCentury) {
    return day.year >= 2050 || (day.year < 2000 && clues.locale === undefined && isThai()) ? NO_CENTURY : day;
  }
  if (day.year >= 2400 && day.year < 2700)
    return isThai() ? { ...day, year: day.year - 543 } : OTHER_CALENDAR;
  // The Persian and Islamic calendars are in their 1400s.
  return !best.isNamed && day.year < 1500 ? OTHER_CALENDAR : day;
}

/** Whether a folded text has a day and a month, in its own language or in English. */
export function hasDayAndMonth(text: string, locale: string | null): boolean {
  return (
    /\d/.test(text) &&
    [locale ?? 'en', 'en'].some((tag) => text.search(commonLayoutsIn(tag).dayAndMonth) >= 0)
  );
}
