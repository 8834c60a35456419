import { Refusal } from '../refusal.js';

export interface Day {
  readonly year: number;
  /** From one. */
  readonly month: number;
  readonly day: number;
}

export interface Time {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** The digits after the seconds' decimal mark. */
  readonly fraction?: string | undefined;
  /** `Z`, or such as `+02:00`. */
  readonly offset?: string | undefined;
}

/** A day, with its time if that is known. Nothing here uses the machine's time zone. */
export interface Moment extends Day {
  readonly time?: Time | undefined;
}

export const NO_SUCH_DATE = new Refusal('holds a date or time that does not exist');
export const SEVERAL_DATES = new Refusal('holds more than one date or time: pick one with the option regex');

export const DAY_MS = 86_400_000;

export function daysIn(year: number, month: number): number {
  // The calendar repeats every 400 years, and `Date` takes years below 100 for the 1900s.
  return new Date(Date.UTC(2000 + (year % 400), month, 0)).getUTCDate();
}

export function exists({ year, month, day }: Day): boolean {
  return (
    year >= 1 &&
    year <= 9999 &&
    month >= 1 &&
    month <= 12 &&
    day >= 1 &&
    (day <= 28 || day <= daysIn(year, month))
  );
}

/** The milliseconds at which a clock in UTC shows this. */
export function clockValue({ year, month, day, time }: Moment): number {
  const seconds = time ? (time.hour * 60 + time.minute) * 60 + time.second : 0;
  return (
    new Date(seconds * 1000).setUTCFullYear(year, month - 1, day) + Math.floor(seconds / 86_400) * DAY_MS
  );
}

/** What a clock in UTC shows at these milliseconds, said to be at `offset`. */
export function fromClockValue(value: number, offset?: string): Moment & { time: Time } {
  const date = new Date(value);
  const [hour, minute, second] = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()];
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    time: { hour, minute, second, fraction: padded(date.getUTCMilliseconds(), 3), offset },
  };
}

export const UNITS = ['second', 'minute', 'hour', 'day', 'week', 'month', 'quarter', 'year'] as const;
export type Unit = (typeof UNITS)[number];

const SECONDS: Partial<Record<Unit, number>> = { second: 1, minute: 60, hour: 3600 };
const MONTHS: Partial<Record<Unit, number>> = { month: 1, quarter: 3, year: 12 };

/** So many units later. A unit of a day or more gives a day; a smaller one needs a time, or gives `null`. */
function shifted(from: Moment, amount: number, unit: Unit): Moment | null {
  const [seconds, months] = [SECONDS[unit], MONTHS[unit]];
  if (seconds)
    return from.time ? fromClockValue(clockValue(from) + amount * seconds * 1000, from.time.offset) : null;
  if (!months) {
    return {
      ...fromClockValue(clockValue(from) + amount * (unit === 'week' ? 7 : 1) * DAY_MS),
      time: undefined,
    };
  }
  const count = from.year * 12 + from.month - 1 + amount * months;
  const [year, month] = [Math.floor(count / 12), (count % 12) + 1];
  return { year, month, day: Math.min(from.day, daysIn(year, month)) };
}

/** Later by each distance in turn. There is a time if the last unit is smaller than a day. */
export function shiftedByAll(from: Moment, parts: readonly { amount: number; unit: Unit }[]): Moment | null {
  let moment: Moment | null = from;
  for (const { amount, unit } of parts) {
    moment &&= shifted({ ...moment, time: moment.time ?? from.time }, amount, unit);
  }
  return moment;
}

export function offsetText(minutes: number): string {
  const size = Math.abs(minutes);
  return `${minutes < 0 ? '-' : '+'}${padded(Math.floor(size / 60))}:${padded(size % 60)}`;
}

export function padded(value: number, length = 2): string {
  return String(value).padStart(length, '0');
}

/** The ISO 8601 form, with no more in it than is known. */
export function isoText(moment: Moment): string | Refusal {
  const { year, month, day, time } = moment;
  if (!exists(moment)) return NO_SUCH_DATE;
  const date = `${padded(year, 4)}-${padded(month)}-${padded(day)}`;
  if (!time) return date;
  const { hour, minute, second, fraction = '', offset = '' } = time;
  if (hour === 24 && minute === 0 && second === 0) return isoText(fromClockValue(clockValue(moment), offset));
  if (hour > 23 || minute > 59 || second > 60 || !/^(?:Z?|.(?:0\d|1[0-4]):[0-5]\d)$/.test(offset))
    return NO_SUCH_DATE;
  const clock = `${padded(hour)}:${padded(minute)}:${padded(second)}`;
  return `${date}T${clock}${/[1-9]/.test(fraction) ? `.${fraction}` : ''}${offset}`;
}
