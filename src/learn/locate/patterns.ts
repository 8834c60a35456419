// Regexes that cut a value out of a longer text.

import { COST, type Costed, cheapest } from '../costs.js';
import { shapeOf } from '../describe/own-words.js';
import { escapedRegex } from '../describe/syntax.js';
import { gist } from '../equality.js';
import type { Span } from './needle.js';

export interface Pattern extends Costed {
  readonly source: string;
}

const MOST_PATTERNS = 10;
const MOST_EDGES = 4;
const MOST_WORDS = 3;
const REACH = 48;
const TOKEN = /\s+|\d+(?:[.,]\d+)*|[\p{L}\p{M}]+|./gsu;
const OPEN: Pattern = { source: '', cost: 0 };
const END: Pattern = { source: '$', cost: 0 };

const DIGITS = '([\\d.,]*\\d)';
/** With whatever sign, scale or groups it has on another page, for the type `number` to read or refuse. */
const WHOLE_NUMBER = '(\\S+(?: \\d{3})*)';

/** What may follow `1,299` on the page without making it another number. */
export const NO_CENTS = /^[.,]00(?!\d)/;

/** Numbers and the kind of whitespace are never template. */
function tokenPattern(token: string): string {
  if (/^\s/.test(token)) return token === ' ' ? ' ' : '\\s+';
  return /^\d/.test(token) ? '[\\d.,]+' : escapedRegex(token);
}

function edgeCost(text: string, words: number, isLabel: boolean): number {
  // A colon alone would pass for any label.
  if (isLabel) return words === 0 ? COST.regexWord : words * COST.level;
  // A small word is likelier to be template than a name is.
  return COST.step + words * (/\p{Lu}/u.test(text) ? COST.regexWord : COST.step);
}

/** Ever longer stretches of the tokens beside a value, which come nearest first, as far as they may be template. */
function edges(tokens: readonly string[], side: 'left' | 'right', data: ReadonlySet<string>): Pattern[] {
  const found: Pattern[] = [];
  const isLabel = side === 'left' && /^\s*[:：]/.test(tokens.slice(0, 2).join(''));
  let [source, text, words] = ['', '', 0];
  for (const token of tokens) {
    if (token.includes('\n') && text.trim() !== '') break;
    source = side === 'left' ? tokenPattern(token) + source : source + tokenPattern(token);
    text = side === 'left' ? token + text : text + token;
    if (/^[\p{L}\d]/u.test(token) && ++words > MOST_WORDS) break;
    if (/^\p{L}/u.test(token) && (data.has(gist(text)) || data.has(gist(token)))) break;
    if (text.trim() === '') continue;
    // The spaces around a mark tell the dash between two parts from a hyphen within one.
    const space = /^\s/.test(token) ? (words === 0 ? -COST.level : COST.level) : 0;
    found.push({ source, cost: edgeCost(text, words, isLabel) + space });
  }
  return cheapest(found, MOST_EDGES);
}

function between(left: Pattern, middle: string, right: Pattern, extra = 0): Pattern {
  return { source: left.source + middle + right.source, cost: left.cost + right.cost + extra };
}

/** A number needs only one edge, or none if it is the only one. */
function forNumber(number: string, isAlone: boolean, lefts: Pattern[], rights: Pattern[]): Pattern[] {
  return [
    between(OPEN, number, OPEN, isAlone ? COST.step : COST.position),
    ...lefts.map((left) => between(left, number, OPEN, left.source === '^' ? COST.regexWord : 0)),
    ...rights.map((right) =>
      between(OPEN, number, right, /\p{L}/u.test(right.source) ? -COST.step : COST.regexWord),
    ),
  ];
}

/** Regexes that may capture a span of a text, and the same part of other texts of its kind. */
export function patternsFor(
  text: string,
  [from, to]: Span,
  data: ReadonlySet<string>,
  isTyped: boolean,
): Pattern[] {
  const value = text.slice(from, to);
  const before = text.slice(Math.max(0, from - REACH), from);
  const after = text.slice(to, to + REACH);
  const lefts = edges((before.match(TOKEN) ?? []).reverse(), 'left', data);
  const rights = edges(after.match(TOKEN) ?? [], 'right', data);
  if (/(?:^|\n)$/.test(before)) lefts.unshift({ source: '^', cost: from === 0 ? 0 : COST.position });
  if (/^(?:\n|$)/.test(after)) rights.unshift(END);

  const isNumber = /^\d(?:[\d.,]*\d)?$/.test(value);
  const cents = (isNumber && NO_CENTS.exec(after)?.[0]) || '';
  const isAlone = !/\d/.test(before + after.slice(cents.length));
  if (cents) {
    // Other cents are kept, since dropping them would change the price.
    const price = `(\\d[\\d.,]*?)(?:${escapedRegex(cents)})?(?![.,]?\\d)`;
    return forNumber(price, isAlone, lefts, []);
  }
  const found = isNumber ? forNumber(DIGITS, isAlone, lefts, rights) : [];
  if (isTyped) {
    const whole = forNumber(WHOLE_NUMBER, false, lefts, rights).slice(1);
    found.push(...whole.map(({ source, cost }) => ({ source, cost: cost - COST.step })));
  }
  const shape = shapeOf(value);
  if (shape) found.push(between(OPEN, `(${shape})`, OPEN, COST.step));
  const label = /^\p{L}[^:：\n]{0,30}[:：]/u.exec(value)?.[0];
  if (label)
    found.push(...rights.map((right) => between(OPEN, `(${escapedRegex(label)}.+?)`, right, COST.regexWord)));

  const isWord = /^\S+$/.test(value);
  for (const left of lefts) {
    if (value.includes('\n') && after === '') found.push(between(left, '(.+)', OPEN));
    else found.push(...rights.map((right) => between(left, '(.+?)', right, isNumber ? COST.regexWord : 0)));
    if (isWord) found.push(between(left, '(\\S+)', OPEN, COST.position));
  }
  // Where only data stands beside the value, the count of words is all that is left.
  if (isWord && after === '') found.push(between(OPEN, '(?<!\\S)(\\S+)', END, COST.position));
  return cheapest(found, MOST_PATTERNS);
}
