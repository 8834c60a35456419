// The forms in which programs write dates.

import { exists, fromClockValue, isoText, type Moment } from './moment.js';

const ZONE = String.raw`(?: ?(Z|UTC|GMT)| ?([-+]\d\d)(?::?(\d\d))?)?`;
const EXTENDED = String.raw`(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?${ZONE})?`;
const BASIC = String.raw`([12]\d{3})(\d\d)(\d\d)(?:T?(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d{1,9}))?)?${ZONE})?`;
const WHOLE_EXTENDED = new RegExp(`^${EXTENDED}$`, 'i');
const WHOLE_BASIC = new RegExp(`^${BASIC}$`, 'i');

/** A text that is all ISO 8601. In `2024-05-01 09:00-11:00` the end is likelier a time than an offset. */
export function readIso(text: string): Moment | null {
  const extended = WHOLE_EXTENDED.exec(text);
  if (extended) return /^.{10} .{5}-\d\d:/.test(text) ? null : momentOf(extended);
  const basic = WHOLE_BASIC.exec(text);
  const moment = basic && momentOf(basic);
  return moment && exists(moment) && moment.year >= 1900 && moment.year < 2200 ? moment : null;
}

function momentOf(match: RegExpExecArray): Moment {
  const [, year, month, day, hour, minute, second = 0, fraction, utc, hours, minutes = '00'] = match;
  const offset = utc ? 'Z' : hours && `${hours}:${minutes}`.replace('-00:00', '+00:00');
  const time = { hour: Number(hour), minute: Number(minute), second: Number(second), fraction, offset };
  return {
    year: Number(year),
    month: Number(month),
    day: Number(day),
    time: hour === undefined ? undefined : time,
  };
}

/** Seconds, milliseconds or microseconds since 1970. Their sizes tell them apart from 1973 to 2286. */
export function readUnixTime(text: string): Moment | null {
  const [, seconds, fraction = ''] =
    /^([1-9]\d{8,9})(?:\.(\d{1,9}))?$/.exec(text) ?? /^([1-9]\d{8,9})(\d{3}|\d{6})$/.exec(text) ?? [];
  if (seconds === undefined) return null;
  const moment = fromClockValue(Number(seconds) * 1000, 'Z');
  return { ...moment, time: { ...moment.time, fraction } };
}

/** ASP.NET's `/Date(1714573800000)/`. */
export function readWrappedTime(text: string): Moment | null {
  const value = /^\/Date\((-?\d{1,14})(?:[-+]\d{4})?\)\/$/.exec(text)?.[1];
  return value === undefined ? null : fromClockValue(Number(value), 'Z');
}

/** What the option `now` may be: an ISO 8601 string, a `Date`, or milliseconds as `Date.now()` gives them. */
export function readNow(now: unknown): Moment | null {
  // A smaller number is surely seconds.
  const value = now instanceof Date ? now.getTime() : typeof now === 'number' && now >= 1e11 ? now : null;
  const moment = value !== null ? fromClockValue(value, 'Z') : typeof now === 'string' ? readIso(now) : null;
  return moment && typeof isoText(moment) === 'string' ? moment : null;
}
