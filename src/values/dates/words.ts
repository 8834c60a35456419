import { anyOf, inAscii, UNSPACED } from '../characters.js';

const SPACED_LETTER = `(?![${UNSPACED}])[\\p{L}\\p{M}]`;
/** Holds anywhere but between two letters of one word. */
export const EDGE = `(?:(?<!${SPACED_LETTER})|(?!${SPACED_LETTER}))`;

/** The one spelling in which both pages and `Intl` are compared. */
export function folded(text: string): string {
  return inAscii(text)
    .normalize()
    .toLowerCase()
    .replace(/[’ʼ]/g, "'")
    .replace(/−/g, '-')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Words and all that each may mean. A closing dot is no part of a word. */
export class Vocabulary<Meaning> {
  private readonly meanings = new Map<string, Set<Meaning>>();
  private longest = 0;

  add(written: string, meaning: Meaning): void {
    const word = folded(written).replace(/\.$/, '');
    if (word === '') return;
    this.meanings.set(word, (this.meanings.get(word) ?? new Set<Meaning>()).add(meaning));
    this.longest = Math.max(this.longest, word.length);
  }

  get(word: string): Meaning[] {
    return [...(this.meanings.get(word) ?? [])];
  }

  /** The source of a regex for any of the words. */
  get pattern(): string {
    return anyOf(this.meanings.keys());
  }

  /** The longest word that a folded text has next to `at`, and what `interpret` makes of its meanings. */
  find<Sense>(
    text: string,
    at: number,
    direction: Direction,
    interpret: (meanings: Meaning[]) => Sense | undefined,
  ): Finding<Sense> {
    const room = direction === 1 ? text.length - at : at;
    for (let length = Math.min(this.longest, room); length > 0; length--) {
      const end = at + length * direction;
      const word = direction === 1 ? text.slice(at, end) : text.slice(end, at);
      if (this.meanings.has(word) && isEdge(text, end)) return [word, interpret(this.get(word))];
    }
    return NOTHING;
  }
}

/** To the right or to the left. */
export type Direction = 1 | -1;

/** A word that was found, and what it says. */
export type Finding<Sense> = readonly [word: string, sense?: Sense | undefined];

export const NOTHING: Finding<never> = [''];

/** Of equally long words, the first. */
export function longest<Sense>(findings: readonly Finding<Sense>[]): Finding<Sense> {
  return findings.reduce((best, finding) => (finding[0].length > best[0].length ? finding : best), NOTHING);
}

const AT_EDGE = new RegExp(`(?!(?<=\\d)\\d)${EDGE}`, 'uy');

function isEdge(text: string, at: number): boolean {
  AT_EDGE.lastIndex = at;
  return AT_EDGE.test(text);
}

/** A format for the Gregorian calendar that owes nothing to the machine. */
export function formatOf(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(locale, {
    timeZone: 'UTC',
    calendar: 'gregory',
    numberingSystem: 'latn',
    ...options,
  });
}

/**
 * Formats that have a year. A few locales write the year that the week belongs to, and asking such a format for
 * its parts ends the process with a fatal error in V8. Those are left out: they call this day 2030.
 */
export function yearFormatsOf(locale: string, styles: Intl.DateTimeFormatOptions[]): Intl.DateTimeFormat[] {
  return styles
    .map((style) => formatOf(locale, style))
    .filter((format) => format.format(Date.UTC(2029, 11, 31)).includes('29'));
}

export function partOf(format: Intl.DateTimeFormat, value: number, wanted: string): string {
  return format.formatToParts(value).find(({ type }) => type === wanted)?.value ?? '';
}
