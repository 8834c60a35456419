// Phrases such as "3 days ago" and "yesterday".

import { lazy } from '../../support/lazy.js';
import { perLocale, worldLanguages } from '../locale.js';
import { UNITS, type Unit } from './moment.js';
import { isPartOfCount, onesOf } from './ones.js';
import { EDGE, folded, Vocabulary } from './words.js';

/** So many units from now. */
export interface Distance {
  readonly amount: number;
  readonly unit: Unit;
}

export interface Phrase {
  readonly start: number;
  readonly end: number;
  /** More than one if the words are ambiguous, as the Hindi for both yesterday and tomorrow is. */
  readonly distances: readonly Distance[];
  readonly hasDigits: boolean;
}

/** In a phrase, `#` stands for its digits. Its meaning is a unit and a factor for them, such as `day -1`. */
type Meaning = `${Unit} ${number}`;

interface Phrases {
  readonly words: Vocabulary<Meaning>;
  readonly pattern: RegExp;
}

/** Between them, these take every plural form. */
const AMOUNTS = [0, 1, 2, 3, 4, 5, 6, 7, 10, 11, 20, 21, 22, 100, 1_000_000];
const DIGITS = String.raw`(?<!\d|\d[.,])\d{1,9}(?:[ ,.'،⹁٬]\d{3}){0,2}`;

const ENGLISH_UNITS: Partial<Record<Unit, string>> = {
  second: 's sec secs second seconds',
  minute: 'm min mins minute minutes',
  hour: 'h hr hrs hour hours',
  day: 'd day days',
  week: 'w wk wks week weeks',
  month: 'mo mos month months',
  year: 'y yr yrs year years',
};

function addPhrases(
  words: Vocabulary<Meaning>,
  locale: string,
  styles: Intl.RelativeTimeFormatStyle[],
): void {
  const ones = onesOf(locale);
  for (const style of styles) {
    for (const numeric of ['auto', 'always'] as const) {
      const options = { style, numeric, numberingSystem: 'latn' };
      const format = new Intl.RelativeTimeFormat(locale, options);
      for (const unit of UNITS) {
        for (const amount of (numeric === 'auto' ? AMOUNTS.slice(0, 4) : AMOUNTS).flatMap((size) => [
          size,
          -size,
        ])) {
          const text = folded(format.format(amount, unit));
          // The Mongolian for a week is "7 days", so not all digits are the amount.
          const phrase = text.replace(/\d(?:\D?\d)*/, (digits) =>
            Number(digits.replace(/\D/g, '')) === Math.abs(amount) ? '#' : digits,
          );
          const factor = phrase === text ? amount : amount < 0 || Object.is(amount, -0) ? -1 : 1;
          words.add(phrase, `${unit} ${factor}`);
          if (amount !== -1 || style !== 'long') continue;
          for (const one of ones) words.add(phrase.replace('# ', one), `${unit} -1`);
        }
      }
    }
  }
}

function addEnglish(words: Vocabulary<Meaning>): void {
  for (const unit of UNITS) {
    for (const name of ENGLISH_UNITS[unit]?.split(' ') ?? []) {
      for (const count of ['#', '# ', ...onesOf('en')]) words.add(`${count}${name} ago`, `${unit} -1`);
    }
  }
  words.add('just now', 'second 0');
  words.add('day before yesterday', 'day -2');
  words.add('day after tomorrow', 'day 2');
}

function phrasesOf(words: Vocabulary<Meaning>): Phrases {
  const source = words.pattern.replaceAll('#', DIGITS);
  return {
    words,
    pattern: new RegExp(`(?!(?<=\\d)\\d)${EDGE}${source}${EDGE}(?![.,]?\\d(?<=\\d.?\\d))`, 'gu'),
  };
}

const ownPhrases = perLocale((locale) => {
  const words = new Vocabulary<Meaning>();
  addPhrases(words, locale, ['long', 'short', 'narrow']);
  if (/^en\b/.test(locale)) addEnglish(words);
  return phrasesOf(words);
});

const worldPhrases = lazy(() => {
  const words = new Vocabulary<Meaning>();
  for (const language of worldLanguages()) addPhrases(words, language, ['long']);
  return words;
});

/** The relative phrases in a folded text: those of its language, else of English, else of any language. */
export function findPhrases(text: string, locale: string | null): Phrase[] {
  for (const tag of new Set([locale ?? 'en', 'en'])) {
    const { words, pattern } = ownPhrases(tag);
    const found = [...text.matchAll(pattern)]
      .map((match) => phraseAt(text, match.index, match.index + match[0].length, words))
      .filter((phrase) => standsOut(text, phrase));
    if (found.length > 0) return found;
  }
  // A short word is too likely to mean "today" somewhere.
  if (text.length < (locale === null ? 2 : 5) || text.length > 60) return [];
  const whole = phraseAt(text, 0, text.replace(/\.$/, '').length, worldPhrases());
  return whole.distances.length > 0 && /\p{L}{2}|[^ -~]/u.test(text) && !/^[-+]/.test(text) ? [whole] : [];
}

function phraseAt(text: string, start: number, end: number, words: Vocabulary<Meaning>): Phrase {
  const written = text.slice(start, end);
  const digits = words.get(written).length > 0 ? undefined : new RegExp(DIGITS).exec(written)?.[0];
  const size = digits === undefined ? 1 : Number(digits.replace(/\D/g, ''));
  const distances = words
    .get(digits === undefined ? written : written.replace(digits, '#'))
    .map((meaning) => {
      const [unit, factor] = meaning.split(' ');
      return { unit: unit as Unit, amount: size * Number(factor) };
    });
  return { start, end, distances, hasDigits: digits !== undefined };
}

/** "Buy now", "this year's best" and "-3 m" are no dates, though the phrase alone is one. */
function standsOut(text: string, { start, end, distances }: Phrase): boolean {
  const written = text.slice(start, end);
  const isOne = distances.some(({ amount }) => amount === -1) && written.includes(' ') && !/\d/.test(written);
  if (isOne && isPartOfCount(text, start, end)) return false;
  const isWeak =
    /^[-+]/.test(written) ||
    (written !== 'just now' &&
      distances.some(({ amount, unit }) => amount === 0 && unit !== 'day' && !/\d/.test(written)));
  return (
    distances.length > 0 &&
    !(
      isWeak &&
      /[\p{L}\d]/u.test(
        text.slice(Math.max(0, start - 40), start).replace(/^[^:]*:/, '') + text.slice(end, end + 40),
      )
    )
  );
}

/** Whether a word may be a unit of time, as `comments` may not. Only a long Latin word can be ruled out. */
export function mayBeUnit(word: string, locale: string | null): boolean {
  if (!/^\p{sc=Latn}{5,}$/u.test(word) || /^(?:decad|centur|fortn)/.test(word)) return true;
  return [locale ?? 'en', 'en'].some((tag) => ownPhrases(tag).pattern.source.includes(word.slice(0, 4)));
}
