// Finds the time zone next to a time.

import { lazy } from '../../support/lazy.js';
import { anyOf } from '../characters.js';
import { perLocale } from '../locale.js';
import { offsetText } from './moment.js';
import {
  type Direction,
  type Finding,
  folded,
  formatOf,
  longest,
  NOTHING,
  partOf,
  Vocabulary,
} from './words.js';
import { winterZone, type Zone, zoneNamesOf, zoneOf } from './zone-names.js';

/** Those of RFC 822, and others that mean one thing wherever they are in common use, in hours. */
const ABBREVIATIONS = {
  ...{ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7, akst: -9, akdt: -8, hst: -10 },
  ...{ west: 1, bst: 1, cest: 2, mesz: 2, eest: 3, msk: 3, мск: 3, sast: 2 },
  ...{ wib: 7, hkt: 8, sgt: 8, jst: 9, kst: 9, awst: 8, acst: 9.5, acdt: 10.5, aest: 10, aedt: 11 },
  ...{ nzst: 12, nzdt: 13 },
};
const WINTER_ABBREVIATIONS = { wet: 0, cet: 1, mez: 1, eet: 2 };

const commonZones = lazy(() => {
  const zones = new Vocabulary<Zone>();
  for (const name of ['z', 'ut', 'utc', 'gmt']) zones.add(name, 'Z');
  for (const [name, hours] of Object.entries(ABBREVIATIONS)) zones.add(name, offsetText(hours * 60));
  for (const [name, hours] of Object.entries(WINTER_ABBREVIATIONS))
    zones.add(name, winterZone(offsetText(hours * 60)));
  return zones;
});

/** Abbreviations that would pass for short words, and drop out in silence, if they were not known. */
const OTHER_ABBREVIATION = /^(?:ist|ast|adt|gst|sst|ict|nst|ndt|pkt|pht|myt|brt|idt)\b/;
const ENGLISH_NAME = /^(?:[ecmp]t\b|(?:\p{L}[\p{L}.'-]* |& ){1,5}time\b|[a-z]+\/[a-z])/u;

const offsetPatterns = perLocale((locale) => {
  const format = formatOf(locale, { timeZone: 'Etc/GMT-2', timeZoneName: 'shortOffset', hour: 'numeric' });
  const own = folded(partOf(format, 0, 'timeZoneName')).split(/ ?[-+]\d+ ?/);
  const word = anyOf(['gmt', 'utc', ...own.filter(Boolean)]);
  const digits = String.raw`([-+])(\d\d?)(?:[:.]?(\d\d))?(?![:.]?\d)`;
  const named = `(?:${word} ?${digits}|${digits} ?${word})`;
  return { after: new RegExp(`^(?:${named}|${digits})`), before: new RegExp(`${named}$`) };
});

/** The offset or the common abbreviation that a folded text has next to `at`. */
export function zoneBeside(
  text: string,
  at: number,
  direction: Direction,
  locale: string,
  hasSeconds: boolean,
): Finding<Zone> {
  const { before, after } = offsetPatterns(locale);
  const [word, ...groups] =
    (direction === 1 ? after.exec(text.slice(at)) : before.exec(text.slice(0, at))) ?? [];
  if (word === undefined) {
    // In China, CST is China's own.
    return commonZones().find(text, at, direction, ([zone]) =>
      zone === '-06:00' && /^zh/.test(locale) ? () => null : zone,
    );
  }
  const [sign, hours = '', minutes = '0'] = groups.filter((group) => group !== undefined);
  // In `09:00-11:00` and `9:30-11` the end is a time too.
  const isOffset =
    /\p{L}/u.test(word) || (hours.length === 2 && (sign === '+' || hasSeconds || /^-0\d[03]0$/.test(word)));
  return isOffset
    ? [word, offsetText((sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)))]
    : NOTHING;
}

/** The name of a zone next to `at`. The locale's own names are tried only if one `isLikely`. */
export function namedZoneBeside(
  text: string,
  at: number,
  direction: Direction,
  locale: string,
  isLikely: boolean,
): Finding<Zone> {
  const side = direction === 1 ? text.slice(at) : text.slice(0, at);
  if (!/\p{L}/u.test(side)) return NOTHING;
  const abbreviation =
    direction === 1 && !/^de\b/.test(locale) ? OTHER_ABBREVIATION.exec(side)?.[0] : undefined;
  const isEnglish =
    direction === 1 && ENGLISH_NAME.test(side) && (/^en\b/.test(locale) || !side.startsWith('et'));
  const isOwn = isEnglish || abbreviation !== undefined || (isLikely && !/^en\b/.test(locale));
  return longest<Zone>([
    isOwn ? zoneNamesOf(locale).find(text, at, direction, zoneOf) : NOTHING,
    isEnglish ? zoneNamesOf('en').find(text, at, direction, zoneOf) : NOTHING,
    abbreviation === undefined ? NOTHING : [abbreviation, () => null],
  ]);
}
