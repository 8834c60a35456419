// Finds the time of day that belongs to a date.

import { type LanguageClues, localeOf } from '../locale.js';
import { Refusal } from '../refusal.js';
import { clockOf } from './clock.js';
import { fillersOf } from './fillers.js';
import { clockValue, type Day, NO_SUCH_DATE, SEVERAL_DATES, type Time } from './moment.js';
import { DATE, type Surroundings, surroundingsOf } from './surroundings.js';

const UNCLEAR_ZONE = new Refusal(
  'has a time zone whose offset is not certain: set the option locale, or leave the zone out with the option regex',
);
const UNCLEAR_HOUR = new Refusal('has an hour that may be before or after noon');

/** No time is further from its date than this, even with a weekday and the name of a zone between them. */
const REACH = 160;
/** Without the `às`, `24h` is a length of time. */
const PORTUGUESE_HOUR = /às \d\d?h$/;

export interface FoundTime {
  readonly time: Time | undefined;
  /** The text without its date and time. */
  readonly rest: string;
}

/** The time next to the date that was cut from between `before` and `after`. */
export function findTime(before: string, after: string, day: Day, clues: LanguageClues): FoundTime | Refusal {
  // Telugu joins its "at" to the last word of a time, which would hide that word.
  const text = before.slice(-REACH) + DATE + after.slice(0, REACH).replace(/కి(?![\p{L}\p{M}])/u, ' ');
  const locale = localeOf(clues) ?? 'en';
  const found: [RegExpExecArray, Surroundings][] = [];
  for (const match of /\d/.test(text) ? text.matchAll(clockOf(locale).pattern) : []) {
    const around = surroundingsOf(text, match, locale, clues.locale !== undefined);
    const isSaid = PORTUGUESE_HOUR.test(text.slice(0, match.index + match[0].length + 1));
    if (
      match.groups?.minute !== undefined ||
      isSaid ||
      around.hours ||
      around.hasHourWord ||
      isBareHour(text, clues)
    )
      found.push([match, around]);
  }
  const joined = found.filter(([, around]) => around.reachesDate);
  const [first] = joined;
  if (!first) return { time: undefined, rest: before + DATE + after };

  const [match, around] = first;
  const isApart = ([other]: (typeof found)[number]) =>
    other.index < around.start || other.index >= around.end;
  const isRange = ([other, beside]: (typeof found)[number]) =>
    beside.reachesDate || /^\P{L}*(?:\p{L}{1,5}\P{L}*)?$/u.test(between(text, around, other.index));
  if (found.filter(isApart).some(isRange)) return SEVERAL_DATES;
  const time = timeOf(match, around, day, clues.locale !== undefined && clockOf(locale).startsAt24);
  if (time instanceof Refusal) return time;
  const rest = [
    before.slice(0, -REACH) + text.slice(0, around.start),
    text.slice(around.end) + after.slice(REACH),
  ];
  return { time, rest: rest.join(text.slice(around.start, around.end).includes(DATE) ? DATE : ' ') };
}

/** Many locales write an hour without minutes as just a number after the date. */
function isBareHour(text: string, clues: LanguageClues): boolean {
  const joiner = /^\P{N}*\ufffc([^\d(]*)(?:[01]?\d|2[0-3])$/u.exec(text)?.[1];
  if (clues.locale === undefined || joiner === undefined) return false;
  const locale = localeOf(clues) ?? 'en';
  const words = joiner.match(/[\p{L}\p{M}]+/gu) ?? [];
  return clockOf(locale).hasBareHours && words.every((word) => fillersOf(locale).get(word).length > 0);
}

function between(text: string, { start, end }: Surroundings, at: number): string {
  return at < start ? text.slice(at, start) : text.slice(end, at);
}

function timeOf(
  match: RegExpExecArray,
  { hours, zone }: Surroundings,
  day: Day,
  startsAt24: boolean,
): Time | Refusal {
  const { hour: written, minute = 0, second = 0, fraction } = match.groups ?? {};
  const shown = startsAt24 && written === '24' && Number(minute) + Number(second) > 0 ? 0 : Number(written);
  const choices = shown > 12 ? [shown] : [shown % 12, (shown % 12) + 12];
  const [hour, other] = hours ? choices.filter((choice) => hours.includes(choice)) : [shown];
  if (hour === undefined) return NO_SUCH_DATE;
  if (other !== undefined) return UNCLEAR_HOUR;
  const time = { hour, minute: Number(minute), second: Number(second), fraction };
  const offset = typeof zone === 'function' ? zone(clockValue({ ...day, time })) : zone;
  if (offset instanceof Refusal) return offset;
  return offset === null ? UNCLEAR_ZONE : { ...time, offset };
}
