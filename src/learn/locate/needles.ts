// The ways in which a page may write a value.

import { inAscii } from '../../values/characters.js';
import { readDate } from '../../values/dates/read.js';
import { COST } from '../costs.js';
import { escapedRegex } from '../describe/syntax.js';
import { type Scalar, squeezed } from '../equality.js';
import type { ReadOptions } from '../reading.js';

export type Span = readonly [from: number, to: number];

/** One way to look for a value. */
export interface Needle {
  /** The text itself, if it must stand there letter for letter. */
  readonly literal?: string;
  /** A quick test that no text with the value fails. */
  readonly mayBeIn: (text: string) => boolean;
  /** Where in a text it may be. */
  readonly spans: (text: string) => Span[];
  /** The options to read it with, of which the first that works is taken. */
  readonly options: readonly ReadOptions[];
  readonly cost: number;
}

const MOST_SPANS = 3;
const ISO_DATE = /^(\d\d(\d\d))-\d\d(?:-\d\d(?:T[\d:.]+(?:Z|[-+][\d:]+)?)?)?$/;
const FIGURE = /(?:(?<![\p{L}\p{N}])[-−])?\p{Nd}(?:[.,'’]?\p{Nd}| (?=\d{3}(?!\d)))*(?:[kKMB](?!\p{L}))?/gu;
/** Letters of scripts that put spaces between words, and digits. */
const IN_WORD = /^[\p{N}\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]{2}$|^\d[.,]\d/u;

function literalNeedle(value: string, cost: number): Needle {
  const letters = squeezed(value).normalize();
  const start = new RegExp([...letters].slice(0, 40).map(escapedRegex).join('[\\s\\xad\\u200b]*'), 'g');
  const spans = (text: string) => {
    const found: Span[] = [];
    for (const { index } of text.matchAll(start)) {
      let end = index;
      for (let seen = 0; seen < letters.length && end < text.length; end++) {
        if (!/[\s\xad\u200b]/.test(text.charAt(end))) seen++;
      }
      // Half of a word or of a number is no value.
      const cuts = (at: number) =>
        IN_WORD.test(text.slice(Math.max(at - 1, 0), at + 1)) &&
        /\d/.test(text.charAt(at)) === /\d/.test(text.charAt(at - 1));
      const isInNumber =
        /^\d[.,]\d/.test(text.slice(end - 1, end + 2)) ||
        /\d[.,]\d$/.test(text.slice(Math.max(index - 2, 0), index + 1));
      if (!(index > 0 && cuts(index)) && !cuts(end) && !isInNumber) found.push([index, end]);
      if (found.length === MOST_SPANS) break;
    }
    return found;
  };
  const mayBeIn = (text: string) => text.length >= letters.length && text.search(start) >= 0;
  return { literal: value, mayBeIn, spans, options: [{}], cost };
}

/** The digits that stay the same however a number is grouped, padded or scaled. */
function significant(text: string): string {
  return inAscii(text)
    .replace(/\D/g, '')
    .replace(/^0+|(?<!0)0+$/g, '');
}

function numberNeedle(value: number): Needle {
  // The cents of a price may stand in an element of their own.
  const keys = [String(value).replace(/e.*/, ''), String(Math.trunc(value))].map(significant);
  const spans = (text: string) =>
    [...text.matchAll(FIGURE)]
      .filter(([figure]) => keys.includes(significant(figure)))
      .slice(0, MOST_SPANS)
      .map(({ 0: figure, index }): Span => [index, index + figure.length]);
  const rough = new RegExp(
    `${keys.map((key) => [...(key || '0')].join('\\D?')).join('|')}|[^\\P{Nd}\\d]`,
    'u',
  );
  const variants = [{}, { locale: 'en' }, { locale: 'de' }, { accounting: true }];
  return {
    mayBeIn: (text) => rough.test(text) && spans(text).length > 0,
    spans,
    options: variants.map((variant) => ({ type: 'number', ...variant })),
    cost: 0,
  };
}

function dateNeedle(value: string, year: string, shortYear: string, isFetched: boolean): Needle {
  const years = new RegExp(
    `${year}|\\d[-./]${shortYear}(?!\\d)|(?<!\\d)${shortYear}[-./]\\d|^\\d{10}(?:\\d{3})?$`,
  );
  const locales = [undefined, 'en-US', 'en-GB'];
  const spans = (text: string): Span[] => {
    const words = [...text.matchAll(/[^\s|()]+/g)];
    const near = words.flatMap(([word], index) => (years.test(word) ? [index] : [])).slice(0, MOST_SPANS);
    for (let length = 1; length <= 7; length++) {
      for (const last of near.flatMap((index) => Array.from({ length }, (_, shift) => index + shift))) {
        const [first, final] = [words[last - length + 1], words[last]];
        if (!first || !final) continue;
        const span: Span = [first.index, final.index + final[0].replace(/[,.;]$/, '').length];
        if (locales.some((locale) => readDate(text.slice(...span), { locale }) === value)) return [span];
      }
    }
    return [];
  };
  return {
    // "3 days ago" has a meaning only on a page that knows when it was fetched.
    mayBeIn: (text) =>
      years.test(inAscii(text)) ||
      (isFetched && text.length < 40 && /^\D*\d\d?\D+$|^\s*\p{L}+\s*$/u.test(text)),
    spans,
    options: locales.map((locale) => ({ type: 'date', ...(locale && { locale }) })),
    cost: 0,
  };
}

export function isUrl(value: Scalar): value is string {
  return (
    typeof value === 'string' && /^(?:https?:\/\/|mailto:|tel:|file:)\S+$/.test(value) && URL.canParse(value)
  );
}

export function needlesFor(value: Scalar, isFetched: boolean): Needle[] {
  if (typeof value === 'number') return [numberNeedle(value)];
  const [, year, shortYear] = ISO_DATE.exec(value) ?? [];
  if (year && shortYear)
    return [dateNeedle(value, year, shortYear, isFetched), literalNeedle(value, COST.untyped)];
  return [literalNeedle(value, isUrl(value) ? COST.untyped : 0)];
}
