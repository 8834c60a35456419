// Reads outwards from the digits of a time, for as long as the words belong to it.

import { clockOf, worldPeriods } from './clock.js';
import { fillersOf } from './fillers.js';
import { type Direction, EDGE, type Finding, longest, NOTHING } from './words.js';
import type { Zone } from './zone-names.js';
import { namedZoneBeside, zoneBeside } from './zones.js';

/** Stands in a text for the date that was cut from it. */
export const DATE = '\ufffc';

/** What the words around a time say. */
interface Facts {
  /** Whether nothing but such words lies between the time and the date. */
  reachesDate?: true;
  /** The hours that a word such as `pm` allows. */
  hours?: readonly number[];
  hasHourWord?: true;
  zone?: Zone;
}

export interface Surroundings extends Facts {
  start: number;
  end: number;
}

const MOST_WORDS = 12;
const GAP = /[\s\p{P}|+]/u;
/** What joins a date to its time in a language that the page does not declare. */
const SHORT_WORD = String.raw`(?:\p{L}{1,3}|alle|from|godz|godzinie|pukul|saat)`;
const SHORT_AFTER = new RegExp(`^${SHORT_WORD}${EDGE}`, 'u');
const SHORT_BEFORE = new RegExp(`${EDGE}${SHORT_WORD}$`, 'u');

/** `isStated` says that the caller named the locale. */
export function surroundingsOf(
  text: string,
  time: RegExpExecArray,
  locale: string,
  isStated: boolean,
): Surroundings {
  const found: Surroundings = { start: time.index, end: time.index + time[0].length };
  const { minute, second } = time.groups ?? {};
  const { hourWords } = clockOf(locale);

  const wordBeside = (at: number, direction: Direction, count: number): Finding<Facts> => {
    const side = direction === 1 ? text.slice(at, at + 9) : text.slice(Math.max(0, at - 9), at);
    if (side.at(direction === 1 ? 0 : -1) === DATE) return [DATE, { reachesDate: true }];
    const isTime = minute !== undefined || found.hours !== undefined || found.hasHourWord;
    // The words of a time stand close to it, and on its side of the date.
    const isNear =
      count < (isTime ? 3 : 1) &&
      !text.slice(Math.min(at, time.index), Math.max(at, time.index)).includes(DATE);
    const wantsZone = isTime && found.zone === undefined;
    const asZone = ([word, zone]: Finding<Zone>): Finding<Facts> => [
      word,
      zone === undefined ? undefined : { zone },
    ];
    const known = longest<Facts>([
      isNear && !found.hours ? periodBeside(text, at, direction, locale) : NOTHING,
      isNear ? hourWords.find(text, at, direction, () => ({ hasHourWord: true })) : NOTHING,
      fillersOf(locale).find(text, at, direction, () => undefined),
      wantsZone ? asZone(zoneBeside(text, at, direction, locale, second !== undefined)) : NOTHING,
      fillersOf('en').find(text, at, direction, () => undefined),
    ]);
    const mayBeName = wantsZone && !known[1]?.zone;
    const isLikely = isStated || second !== undefined;
    const best = mayBeName
      ? longest<Facts>([known, asZone(namedZoneBeside(text, at, direction, locale, isLikely))])
      : known;
    // Last, since in a script without spaces any three letters pass for a word.
    return best[0] === '' ? [(direction === 1 ? SHORT_AFTER : SHORT_BEFORE).exec(side)?.[0] ?? ''] : best;
  };

  for (const direction of [1, -1] as const) {
    let at = direction === 1 ? found.end : found.start;
    for (let count = 0; count < MOST_WORDS; ) {
      const next = text[direction === 1 ? at : at - 1];
      if (next === undefined) break;
      const [word, facts] = next === ' ' ? NOTHING : wordBeside(at, direction, count);
      if (word === '' && !GAP.test(next)) break;
      at += direction * (word.length || 1);
      if (word !== '') count++;
      if (facts) Object.assign(found, facts, direction === 1 ? { end: at } : { start: at });
    }
  }
  return found;
}

/**
 * Some periods are also everyday words: the English `a`, the Czech `v` before a time, and the German `am`
 * before a date.
 */
function periodBeside(text: string, at: number, direction: Direction, locale: string): Finding<Facts> {
  const isForeign =
    /^en\b/.test(locale) && /(?![a-z])[\p{L}\p{M}]/u.test(text.charAt(direction === 1 ? at : at - 1));
  const periods = isForeign ? worldPeriods() : clockOf(locale).periods;
  const period = periods.find(text, at, direction, (hours) => ({ hours }));
  const [word] = period;
  const isEveryday =
    direction === 1
      ? (/^[a-z] \p{L}/u.test(text.slice(at, at + 3)) && word.length === 1 && text[at - 1] === ' ') ||
        (word === 'am' && /^de\b/.test(locale) && text.includes(DATE, at))
      : fillersOf(locale).get(word).length > 0;
  return isEveryday ? NOTHING : period;
}
