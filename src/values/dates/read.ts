import { inAscii } from '../characters.js';
import { type LanguageClues, localeOf } from '../locale.js';
import { Refusal } from '../refusal.js';
import { type Compound, findCompound } from './compound.js';
import { findDays, hasDayAndMonth, type Sighting, settle } from './days.js';
import { hasWeekday } from './fillers.js';
import { readIso, readUnixTime, readWrappedTime } from './machine.js';
import { isoText, type Moment, SEVERAL_DATES, shiftedByAll } from './moment.js';
import { findPhrases, mayBeUnit } from './relative.js';
import { DATE } from './surroundings.js';
import { findTime } from './times.js';
import { folded } from './words.js';

/** What is known about a date besides its text. */
export interface DateClues extends LanguageClues {
  /** What "3 days ago" counts from. */
  readonly now?: () => Moment | null;
  /** Whether a program wrote the text, so that a long number is a Unix time. */
  readonly isFromProgram?: () => boolean;
}

/** Locales that write the day between the year and the month. */
const YEAR_DAY_MONTH = /^(?:kk|ky|ug)\b/;
/** C's `asctime` and its heirs put the year after the time. */
const YEAR_LAST = /\b([a-z]{3} \d\d?) (\d\d:\d\d:\d\d(?: [a-z]{3,4}| [-+]\d{4})?) (\d{4})\b/;
/** The first end of a range, as in `1-3 May 2024`. */
const RANGE_START = new RegExp(
  String.raw`(?<![\d:.])\d\d?(?:st|nd|rd|th|er|\.)? ?(?:[-—/&~]|to|and|or|bis|und|au?|et|al|y) ?${DATE}`,
);
const RANGE_END = new RegExp(
  String.raw`${DATE}[日일]? ?[-—~〜] ?\d\d?(?:[日일]|$)|${DATE},? \d\d? ?- ?\d\d? ?[ap]\.?m`,
);

const NO_DATE = new Refusal('holds no date', false);
const NOT_UNDERSTOOD = new Refusal(
  'holds no whole date: a date needs its year, and perhaps the option locale',
);
const NO_YEAR = new Refusal('has a day and a month, but no year');
const NO_NOW = new Refusal('counts from now, and the page was not fetched: set the option now');
const NO_CLOCK = new Refusal('counts from the time of day, which the option now does not give');
const COMPOUND = new Refusal('counts by more than one amount: pick one with the option regex');
const TWO_WAYS = new Refusal('has more than one meaning in its language');

/** Reads the one date in a text, as ISO 8601 with no more in it than the text says. */
export function readDate(written: string, clues: DateClues = {}): string | Refusal {
  const trimmed = written.trim();
  const isLocal =
    YEAR_DAY_MONTH.test(clues.locale ?? '') && !trimmed.includes('T') && !clues.isFromProgram?.();
  const exact =
    (isLocal ? null : readIso(trimmed)) ??
    readWrappedTime(trimmed) ??
    (/^\d{9}/.test(trimmed) && clues.isFromProgram?.() ? readUnixTime(trimmed) : null);
  if (exact) return isoText(exact);

  const text = folded(inAscii(trimmed, clues.locale).replaceAll(DATE, ' ')).replace(YEAR_LAST, '$1 $3 $2');
  if (/^(?:1[5-9]|2[01])\d\d$|^\d{4}-(?:0[1-9]|1[0-2])$/.test(text)) return text;
  const days = findDays(text, clues);
  const value = (days[0] && readAbsolute(text, days[0], days, clues)) ?? readRelative(text, clues);
  if (value !== null) return value;
  if (!/\d/.test(text))
    return /\bago\b/.test(text) || hasWeekday(text, localeOf(clues)) ? NOT_UNDERSTOOD : NO_DATE;
  return hasDayAndMonth(text, localeOf(clues)) && !/\d{4}/.test(text) ? NO_YEAR : NOT_UNDERSTOOD;
}

function readAbsolute(
  text: string,
  best: Sighting,
  all: Sighting[],
  clues: DateClues,
): string | Refusal | null {
  const [before, after] = [text.slice(0, best.start), text.slice(best.end)];
  // Other digits may be a day that was not understood.
  if (!best.hasDay && /\d/.test(before + after)) return null;
  const day = settle(text, best, all, clues);
  if (day instanceof Refusal) return day;
  const date = isoText(day);
  if (!best.hasDay) return date instanceof Refusal ? date : date.slice(0, 7);

  const found = findTime(before, after, day, clues);
  if (found instanceof Refusal) return found;
  const { time, rest } = found;
  // In `May 1, 10 am` and `1 May, 25 comments` the last digits are no year.
  if (best.isNamed && !best.hasCentury && !time && clues.locale === undefined && /^ ?\p{L}/u.test(after))
    return NO_YEAR;
  if (RANGE_START.test(rest) || RANGE_END.test(rest) || holdsAnother(rest, date, clues)) return SEVERAL_DATES;
  return isoText({ ...day, time });
}

/** A page may repeat a date, but which of two is meant is not for us to guess. */
function holdsAnother(rest: string, date: string | Refusal, clues: DateClues): boolean {
  if (!/\d/.test(rest)) return false;
  const others = findDays(rest, clues).filter(({ hasDay, readings }) => hasDay && readings.length > 0);
  if (others.length === 0)
    return hasDayAndMonth(rest, localeOf(clues)) || /\d[./]\d\d?\.? ?[-—] ?\ufffc/.test(rest);
  return others.some(
    ({ readings, hasCentury }) =>
      hasCentury === others[0]?.hasCentury && !readings.some((day) => isoText(day) === date),
  );
}

function readRelative(text: string, clues: DateClues): string | Refusal | null {
  const locale = localeOf(clues);
  const phrase = findCompound(text, locale) ?? findSimple(text, locale);
  if (phrase === null || phrase instanceof Refusal) return phrase;
  const { before, after } = phrase;
  if (hasDayAndMonth(before + DATE + after, locale)) return null;

  const now = clues.now?.();
  if (!now) return NO_NOW;
  const moment = shiftedByAll(now, phrase.parts);
  if (!moment) return NO_CLOCK;
  if (moment.time) return isoText(moment);
  const found = findTime(before, after, moment, clues);
  return found instanceof Refusal ? found : isoText({ ...moment, time: found.time });
}

function findSimple(text: string, locale: string | null): Compound | Refusal | null {
  const [phrase, second] = findPhrases(text, locale);
  if (!phrase) return null;
  const { start, end, distances } = phrase;
  const [before, after] = [text.slice(0, start), text.slice(end)];
  if (hasDayAndMonth(before + DATE + after, locale)) return null;
  // As in `2-3 days ago` and `vor 5 Minuten 2 Stunden`.
  const neighbours = [
    /\d ?(?:[-—/]|(\p{L}+),? ?(?:and )?)?$/u.exec(before.slice(-24)),
    /^ ?(?:\p{L}{1,3} )?\d+(?: ?(\p{L}+)|$)/u.exec(after),
  ];
  const isPartial =
    phrase.hasDigits && neighbours.some((found) => found && mayBeUnit(found[1] ?? '', locale));
  if (second) return SEVERAL_DATES;
  if (isPartial || /(?:half|quarter of) $/.test(before.slice(-12))) return COMPOUND;
  return distances.length === 1 ? { before, after, parts: distances } : TWO_WAYS;
}
