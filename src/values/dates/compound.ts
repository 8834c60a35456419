// Phrases that count by several units, such as "3 hours, 18 minutes ago" and "vor 2 Stunden und 5 Minuten".

import { anyOf, UNSPACED } from '../characters.js';
import { perLocale } from '../locale.js';
import { UNITS } from './moment.js';
import { onesOf, UNWRITTEN_ONE } from './ones.js';
import { type Distance, findPhrases, type Phrase } from './relative.js';

/** The distances that add up to a phrase, from the largest unit down, and the text on either side. */
export interface Compound {
  readonly before: string;
  readonly after: string;
  readonly parts: readonly Distance[];
}

const WORD = String.raw`[\p{L}\p{M}]{1,15}`;
const JOINER = String.raw`,? ?(?:\p{L}{1,3} |و)?`;
const TERM = new RegExp(String.raw`\d{1,4} ?${WORD}\.?`, 'gu');
/** All the terms but the last, then the last one's digits and the letters that follow them. */
const TERMS = new RegExp(
  String.raw`(?<![\d.,]\d?|\d ?[-—/] ?)((?:\d{1,4} ?${WORD}(?![\p{L}\p{M}])\.?${JOINER}){1,5})(\d{1,4} ?)(${WORD}\.?)`,
  'u',
);
const RUNS_ON = new RegExp(`^[${UNSPACED}]`, 'u');

/** The first word of "an hour and 5 minutes". */
const leadingOne = perLocale(
  (locale) =>
    new RegExp(
      `(?<!\\p{L})(?:${anyOf(onesOf(locale).filter(Boolean))}|${UNWRITTEN_ONE})(?=${WORD}(?![\\p{L}\\p{M}])${JOINER}\\d)`,
      'u',
    ),
);

/** Each term must make a phrase of its own with the words around the whole run. */
export function findCompound(written: string, locale: string | null): Compound | null {
  const text = written.replace(leadingOne(locale ?? 'en'), '1 ');
  const match = TERMS.exec(text);
  if (!match) return null;
  const [found, leading = '', digits = '', letters = ''] = match;
  const head = text.slice(0, match.index);
  // Without spaces, the unit runs into the word for "ago".
  for (const unit of RUNS_ON.test(letters) ? [3, 2, 1].map((size) => letters.slice(0, size)) : [letters]) {
    const tail = text.slice(match.index + found.length - letters.length + unit.length);
    const terms = [...(leading.match(TERM) ?? []), digits + unit];
    const phrases = terms.map((term) => phraseWith(head, term, tail, locale));
    const parts = phrases.flatMap((phrase) => phrase?.distances ?? []);
    const last = phrases.at(-1);
    if (!last || phrases.includes(null) || !isFalling(parts)) continue;
    const closing = last.end - head.length - digits.length - unit.length;
    // In "hace 2 horas, 5 minutos de lectura" the last term belongs to what follows.
    if (closing <= 0 && /^ \p{L}/u.test(tail)) return null;
    return {
      before: head.slice(0, last.start),
      after: text.slice(text.length - tail.length + closing),
      parts,
    };
  }
  return null;
}

function phraseWith(head: string, term: string, tail: string, locale: string | null): Phrase | null {
  const [phrase, other] = findPhrases(head + term + tail, locale);
  const holdsTerm = phrase && phrase.start <= head.length && phrase.end >= head.length + term.length - 1;
  return holdsTerm && !other && phrase.distances.length === 1 ? phrase : null;
}

function isFalling(parts: readonly Distance[]): boolean {
  const ranks = parts.map(({ unit }) => UNITS.indexOf(unit));
  return ranks.every((rank, index) => rank < (ranks[index - 1] ?? Infinity));
}
