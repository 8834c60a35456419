// How a locale writes the time of day.

import { lazy } from '../../support/lazy.js';
import { anyOf } from '../characters.js';
import { perLocale, worldLanguages } from '../locale.js';
import { EDGE, folded, formatOf, partOf, Vocabulary } from './words.js';

export interface Clock {
  /** Has the groups `hour`, and perhaps `minute`, `second` and `fraction`. */
  readonly pattern: RegExp;
  /** Words such as `pm` and `at night`, with the hours that each is used for. */
  readonly periods: Vocabulary<number>;
  /** Words that make a time of the hour next to them, as `Uhr` does. */
  readonly hourWords: Vocabulary<true>;
  /** Whether an hour alone is written with no word at all. */
  readonly hasBareHours: boolean;
  /** Whether `Intl` writes the first hour of a day as `24:30`. */
  readonly startsAt24: boolean;
}

/** After these, `14.30` is a time, also in a language that `Intl` writes with a colon. */
const AT = String.raw`\b(?:ore|godz|godzinie|kl|klo|pukul|saat)\.?`;

const HOUR_MS = 3_600_000;

const STYLES: Intl.DateTimeFormatOptions[] = [
  ...(['full', 'long', 'medium', 'short'] as const).map((timeStyle) => ({ timeStyle })),
  { hour: 'numeric' },
  { hour: 'numeric', minute: 'numeric' },
  { hour: 'numeric', minute: 'numeric', second: 'numeric' },
  { hour: 'numeric', minute: 'numeric', second: 'numeric', timeZoneName: 'short' },
];

export const clockOf = perLocale((locale): Clock => {
  const marks = { minute: [':', 'h', '時', '时', '点', '點', '시'], second: [':', '分', '분'] };
  const periods = new Vocabulary<number>();
  const hourWords = new Vocabulary<true>();
  for (const word of ['uhr', "o'clock", '時', '时', '点', '點', '시']) hourWords.add(word, true);

  for (const style of STYLES.flatMap((style) => [false, true].map((hour12) => ({ ...style, hour12 })))) {
    const parts = formatOf(locale, style).formatToParts(14 * HOUR_MS);
    for (const [at, { type, value }] of parts.entries()) {
      const next = parts[at + 1]?.type;
      if (type !== 'literal') continue;
      if (next === 'minute' || next === 'second') marks[next].push(folded(value));
      else if (style.hour && !style.minute && /\p{L}/u.test(value)) hourWords.add(value, true);
    }
  }
  const named = (['short', 'long', 'narrow'] as const).map(
    (dayPeriod) => ({ hour: 'numeric', minute: 'numeric', dayPeriod }) as const,
  );
  for (const style of [...STYLES, ...named]) {
    addPeriods(periods, formatOf(locale, { ...style, hour12: true }));
  }
  for (let hour = 0; hour < 24; hour++) {
    for (const word of hour < 12 ? ['am', 'a.m', 'a. m'] : ['pm', 'p.m', 'p. m']) periods.add(word, hour);
  }

  const [toMinute, toSecond] = [marks.minute, marks.second].map((list) => anyOf(list.filter(Boolean)));
  // Elsewhere `2:1` is a score.
  const lone = /\D0$/.test(formatOf(locale, { timeStyle: 'short' }).format(HOUR_MS)) ? '\\d' : '(?<![:.])\\d';
  const seconds = String.raw`(?: ?${toSecond} ?(?<second>\d\d?)(?:[.,٫](?<fraction>\d{1,9}))?)?`;
  const minutes = String.raw`(?:(?: ?${toMinute} ?|\.(?=\d\d ?(?:[ap]\.?m|uhr|uur|wib)${EDGE})|(?<=${AT} \d\d?)\.(?=\d\d))(?<minute>\d\d|${lone})${seconds})?`;
  return {
    pattern: new RegExp(
      String.raw`(?<!\d|\d[.,:]|[\p{Sc}#+]|(?:gmt|utc)-)(?<hour>\d\d?)${minutes}(?![:.]?\d)`,
      'gu',
    ),
    periods,
    hourWords,
    hasBareHours: /^\d+$/.test(formatOf(locale, { hour: 'numeric' }).format(0)),
    startsAt24: formatOf(locale, { hour: 'numeric', hour12: false }).format(0).includes('24'),
  };
});

function addPeriods(periods: Vocabulary<number>, format: Intl.DateTimeFormat): void {
  for (let hour = 0; hour < 24; hour++) {
    // Noon has a name of its own, so the half hour is needed too.
    for (const time of [hour, hour + 0.5]) periods.add(partOf(format, time * HOUR_MS, 'dayPeriod'), hour);
  }
}

/** Without these, the afternoon of a language that the page does not declare would be read as morning. */
export const worldPeriods = lazy(() => {
  const periods = new Vocabulary<number>();
  for (const language of worldLanguages()) {
    for (const dayPeriod of [undefined, 'short'] as const) {
      addPeriods(
        periods,
        formatOf(language, { hour: 'numeric', minute: 'numeric', hour12: true, dayPeriod }),
      );
    }
  }
  return periods;
});
