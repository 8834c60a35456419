// The words and letters that scale a number, as `Intl` writes them in compact notation.

import { lazy } from '../../support/lazy.js';
import { anyOf, inAscii, UNSPACED } from '../characters.js';
import { perLocale } from '../locale.js';

export interface ScaleWord {
  /** What stands before the digits, as in Swahili. */
  readonly prefix: string;
  /** What stands after them, without a closing dot. */
  readonly suffix: string;
  /** Whether a space comes before the suffix. */
  readonly isSpaced: boolean;
  readonly power: number;
}

/** The words that fit a text, and the text that is left on either side. */
export interface ScaleMatch {
  readonly words: readonly ScaleWord[];
  readonly prefix: string;
  readonly suffix: string;
  readonly before: string;
  readonly after: string;
}

/** Between them, these take every plural form. */
const MULTIPLES = [1, 1.5, 2, 3, 5];
const SUFFIX_END = `(?:(?<=[${UNSPACED}])|(?![\\p{L}\\p{M}²³])|(?=[${UNSPACED}]))`;

/** What people write and `Intl` does not, by the power of ten. */
const COMMON: Record<number, string> = {
  1: '十',
  2: 'hundred 百 백',
  3: 'k K к tsd thousand thousands 千 천 тыс',
  4: '万 萬 만',
  5: 'lakh lakhs lac lacs',
  6: 'm M MM mn mln mio mill million millions млн',
  7: 'cr crore crores',
  8: '亿 億 억',
  9: 'b B bn bln bil billion billions mrd mds mld млрд',
  12: 't T tn trn trillion trillions',
  15: 'quadrillion',
};

export class ScaleTable {
  private readonly words = new Map<string, ScaleWord[]>();
  private readonly prefixes: RegExp;
  private readonly suffixes: RegExp;

  constructor(words: readonly ScaleWord[]) {
    for (const word of words) {
      const key = keyOf(word.prefix, word.suffix);
      this.words.set(key, [...(this.words.get(key) ?? []), word]);
    }
    const all = (side: 'prefix' | 'suffix') => anyOf(words.map((word) => word[side]).filter(Boolean));
    this.prefixes = new RegExp(`(?!(?<=\\p{sc=Latn})\\p{sc=Latn})(${all('prefix')})\\.? ?(-?)$`, 'u');
    this.suffixes = new RegExp(`^[\\s-]?(${all('suffix')})${SUFFIX_END}\\.?`, 'iu');
  }

  match(before: string, after: string): ScaleMatch | null {
    const left = this.prefixes.exec(before);
    const right = this.suffixes.exec(after);
    if (!left && !right) return null;
    for (const [head, tail] of [
      [left, right],
      [null, right],
      [left, null],
    ]) {
      const [prefix, suffix] = [head?.[1] ?? '', tail?.[1] ?? ''];
      const words = this.words.get(keyOf(prefix, suffix));
      if (!words) continue;
      const rest = head ? before.slice(0, head.index) + head[2] : before;
      return { words, prefix, suffix, before: rest, after: after.slice(tail?.[0].length ?? 0) };
    }
    return null;
  }
}

function keyOf(prefix: string, suffix: string): string {
  return `${prefix}|${suffix}`.toLowerCase();
}

const NUMBERS: Intl.NumberFormatOptions[] = [{ compactDisplay: 'short' }, { compactDisplay: 'long' }];
const MONEY: Intl.NumberFormatOptions = {
  style: 'currency',
  currency: 'EUR',
  currencyDisplay: 'narrowSymbol',
};

function wordsOf(locale: string, styles: Intl.NumberFormatOptions[], highestPower: number): ScaleWord[] {
  const words = new Map<string, ScaleWord>();
  for (const style of styles) {
    const options = { ...style, notation: 'compact', numberingSystem: 'latn', useGrouping: false } as const;
    const { format } = new Intl.NumberFormat(locale, options);
    for (let size = 3; size <= highestPower; size++) {
      for (const value of MULTIPLES.map((multiple) => multiple * 10 ** size)) {
        const [, head = '', digits, tail = ''] = /^(\D*)(\d+(?:\D\d+)?)(\D*)$/.exec(format(value)) ?? [];
        if (digits === undefined || words.has(`${head}|${tail}`)) continue;
        const power = Math.round(Math.log10(value / Number(digits.replace(/\D/, '.'))));
        const word = { prefix: bare(head), suffix: bare(tail), isSpaced: inAscii(tail)[0] === ' ', power };
        if (power > 0) words.set(`${head}|${tail}`, word);
      }
    }
  }
  return [...words.values()].filter(({ prefix, suffix }) => prefix || suffix);
}

function bare(affix: string): string {
  return inAscii(affix).replace('€', '').trim().replace(/\.$/, '');
}

export const ownScales = perLocale((locale) => new ScaleTable(wordsOf(locale, [...NUMBERS, MONEY], 18)));

export const commonScales = lazy(
  () =>
    new ScaleTable(
      Object.entries(COMMON).flatMap(([power, suffixes]) =>
        suffixes.split(' ').map((suffix) => ({ prefix: '', suffix, isSpaced: false, power: Number(power) })),
      ),
    ),
);

/** A language's scales for plain numbers, up to the trillions. */
export function countingWords(language: string): ScaleWord[] {
  return wordsOf(language, NUMBERS, 12);
}

/** The word that is a thousand all by itself, as the French `mille` is. */
export const bareThousand = perLocale((locale) =>
  (1000).toLocaleString(locale, { notation: 'compact', compactDisplay: 'long' }),
);
