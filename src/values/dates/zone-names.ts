// The names that `Intl` has for time zones, and the offsets that they stand for.

import { perLocale } from '../locale.js';
import { Refusal } from '../refusal.js';
import { DAY_MS, offsetText } from './moment.js';
import { folded, formatOf, partOf, Vocabulary } from './words.js';

/** An offset; or what gives it for a reading of the clock, and `null` if the name does not settle it. */
export type Zone = string | ((clock: number) => string | Refusal | null);

const SUMMER = new Refusal(
  'names winter time on a day in summer, so its offset is not certain: leave the zone out with the option regex',
);

interface Use {
  readonly timeZone: string;
  /** For a name of standard or of summer time: when it was seen. A generic name holds all year. */
  readonly seenAt: number | null;
}

/** January and July. The earlier year adds the names of summer times that have since been given up. */
const [SEASONS, EARLIER] = [2025, 2012].map((year) => [Date.UTC(year, 0, 15), Date.UTC(year, 6, 15)]) as [
  number[],
  number[],
];

/** A locale's names for all zones. They take long to list, so they are asked for last. */
export const zoneNamesOf = perLocale((locale) => {
  const names = new Vocabulary<Use>();
  const former: [string, Use][] = [];
  for (const timeZone of ['UTC', ...Intl.supportedValuesOf('timeZone')]) {
    names.add(timeZone, { timeZone, seenAt: null });
    for (const timeZoneName of ['long', 'short', 'longGeneric', 'shortGeneric'] as const) {
      const format = formatOf(locale, { timeZone, timeZoneName, hour: 'numeric' });
      for (const season of [...SEASONS, ...EARLIER]) {
        const name = folded(partOf(format, season, 'timeZoneName'));
        const use = { timeZone, seenAt: timeZoneName.endsWith('Generic') ? null : season };
        if (/[-+]\d/.test(name)) continue;
        if (SEASONS.includes(season)) names.add(name, use);
        else former.push([name, use]);
      }
    }
  }
  for (const [name, use] of former.filter(([name]) => names.get(name).length === 0)) names.add(name, use);
  return names;
});

const offsetFormat = perLocale((timeZone) => formatOf('en', { timeZone, timeZoneName: 'longOffset' }));

function minutesAhead(timeZone: string, instant: number): number {
  const [, sign, hours = 0, minutes = 0] =
    /([-+])(\d\d):(\d\d)/.exec(offsetFormat(timeZone).format(instant)) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

/** A name of standard time that Europe's writers, and `Intl`, also use in summer for the clock of the day. */
export function winterZone(offset: string): Zone {
  return (clock) => (minutesAhead('Europe/Brussels', clock) === 60 ? offset : SUMMER);
}

/** The zone that a name stands for, from all the places that use it. */
export function zoneOf(uses: readonly Use[]): Zone {
  if (uses.some(({ timeZone }) => timeZone === 'UTC')) return 'Z';
  // A place without summer time has the name of standard time as its generic one.
  const specific = uses.filter(({ seenAt }) => seenAt !== null);
  return (clock) => {
    const offsets = (specific.length > 0 ? specific : uses).flatMap(({ timeZone, seenAt }) => {
      if (seenAt !== null) return minutesAhead(timeZone, seenAt);
      const around = new Set(
        [clock - DAY_MS, clock + DAY_MS].map((instant) => minutesAhead(timeZone, instant)),
      );
      return [...around].filter((minutes) => minutesAhead(timeZone, clock - minutes * 60_000) === minutes);
    });
    // Of the many places in one zone, a few have kept another time in some years.
    const middle = offsets.sort((a, b) => a - b)[offsets.length >> 1];
    const isAgreed = offsets.filter((minutes) => minutes === middle).length > offsets.length * 0.75;
    return middle !== undefined && isAgreed ? offsetText(middle) : null;
  };
}
