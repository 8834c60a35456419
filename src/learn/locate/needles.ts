// The ways in which a page may write a value.

import { inAscii } from '../../values/characters.js';
import { COST } from '../costs.js';
import { escapedRegex } from '../describe/syntax.js';
import { type Scalar, squeezed } from '../equality.js';
import { dateNeedle } from './date-needle.js';
import type { Needle, Span } from './needle.js';
import { NO_CENTS } from './patterns.js';

const MOST_SPANS = 3;
const FIGURE = /(?:(?<![\p{L}\p{N}])[-−])?\p{Nd}(?:[.,'’]?\p{Nd}| (?=\d{3}(?!\d)))*(?:[kKMB](?!\p{L}))?/gu;
/** Two digits, or two letters of scripts that put spaces between words. */
const IN_WORD = /^(?:\p{N}{2}|[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]{2})$/u;
const SPACE = /[\s\xad\u200b]/;
/** A long text is searched for by this many of its first characters. */
const SEARCHED = 40;

/** Whether cutting a text there would leave half of a word or of a number. */
function cutsWord(text: string, at: number): boolean {
  const around = (before: number, after: number) => text.slice(Math.max(at - before, 0), at + after);
  return IN_WORD.test(around(1, 1)) || [around(1, 2), around(2, 1)].some((part) => /^\d[.,]\d$/.test(part));
}

function literalNeedle(value: string, cost: number): Needle {
  const letters = squeezed(value).normalize();
  const start = new RegExp([...letters].slice(0, SEARCHED).map(escapedRegex).join(`${SPACE.source}*`), 'g');
  const spans = (text: string) => {
    const found: Span[] = [];
    for (const { index } of text.matchAll(start)) {
      let end = index;
      for (let seen = 0; seen < letters.length && end < text.length; end++) {
        if (!SPACE.test(text.charAt(end))) seen++;
      }
      if (!cutsWord(text, index) && (!cutsWord(text, end) || NO_CENTS.test(text.slice(end))))
        found.push([index, end]);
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

export function isUrl(value: Scalar): value is string {
  return (
    typeof value === 'string' && /^(?:https?:\/\/|mailto:|tel:|file:)\S+$/.test(value) && URL.canParse(value)
  );
}

export function needlesFor(value: Scalar, isFetched: boolean): Needle[] {
  if (typeof value === 'number') return [numberNeedle(value)];
  const date = dateNeedle(value, isFetched);
  const literal = literalNeedle(value, date || isUrl(value) ? COST.untyped : 0);
  return date ? [date, literal] : [literal];
}
