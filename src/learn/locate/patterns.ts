// Regexes that cut a value out of a longer text.

import { COST, type Costed, cheapest } from '../costs.js';
import { escapedRegex } from '../describe/syntax.js';
import { gist } from '../equality.js';
import type { Span } from './needles.js';

export interface Pattern extends Costed {
  readonly source: string;
}

const MOST_PATTERNS = 8;
const REACH = 48;
const TOKEN = /\s+|\d+(?:[.,]\d+)*|[\p{L}\p{M}]+|./gsu;

/** Numbers and the kind of whitespace are never template. */
function tokenPattern(token: string): string {
  if (/^\s/.test(token)) return token === ' ' ? ' ' : '\\s+';
  return /^\d/.test(token) ? '[\\d.,]+' : escapedRegex(token);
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
    const isWord = /^[\p{L}\d]/u.test(token);
    if (isWord && (++words > 3 || (/^\D/.test(token) && (data.has(gist(text)) || data.has(gist(token))))))
      break;
    if (text.trim() === '') continue;
    // A colon alone would pass for any label, and a small word is likelier to be template than a name is.
    const wordCost = /\p{Lu}/u.test(text) ? COST.regexWord : COST.step;
    const cost = isLabel ? (words === 0 ? COST.regexWord : words * COST.level) : COST.step + words * wordCost;
    // The spaces around a mark tell the dash between two parts from a hyphen within one.
    found.push({
      source,
      cost:
        cost -
        (/^\s/.test(token) && words === 0 ? COST.level : 0) +
        (/^\s/.test(token) && words > 0 ? COST.level : 0),
    });
  }
  return cheapest(found, 4);
}

/** Regexes that may capture a span of a text, and the same part of other texts of its kind. */
export function patternsFor(text: string, [from, to]: Span, data: ReadonlySet<string>): Pattern[] {
  const value = text.slice(from, to);
  const before = text.slice(Math.max(0, from - REACH), from);
  const after = text.slice(to, to + REACH);
  const lefts = edges((before.match(TOKEN) ?? []).reverse(), 'left', data);
  const rights = edges(after.match(TOKEN) ?? [], 'right', data);
  if (/(?:^|\n)$/.test(before)) lefts.unshift({ source: '^', cost: from === 0 ? 0 : COST.position });
  if (/^(?:\n|$)/.test(after)) rights.unshift({ source: '$', cost: 0 });

  const found: Pattern[] = [];
  const add = (left: Pattern, body: string, right: Pattern, extra = 0) =>
    found.push({ source: `${left.source}(${body})${right.source}`, cost: left.cost + right.cost + extra });
  const open = { source: '', cost: 0 };
  const shape = /^\d(?:[\d.,]*\d)?$/.test(value)
    ? '[\\d.,]*\\d'
    : /^\d{4}-\d\d-\d\d$/.test(value)
      ? '\\d{4}-\\d\\d-\\d\\d'
      : null;
  if (shape) {
    const isAlone = !/\d/.test(before + after);
    add(open, shape, open, isAlone ? COST.step : COST.position);
    for (const left of lefts) add(left, shape, open, left.source === '^' ? COST.regexWord : 0);
    for (const right of rights)
      add(open, shape, right, /\p{L}/u.test(right.source) ? -COST.step : COST.regexWord);
  }
  for (const left of lefts) {
    for (const right of rights) {
      if (value.includes('\n') && to === text.length) add(left, '.+', open);
      else add(left, '.+?', right, shape ? COST.regexWord : 0);
    }
    if (/^\S+$/.test(value)) add(left, '\\S+', open, COST.position);
  }
  // Where only data stands beside the value, the count of words is all that is left.
  if (/^\S+$/.test(value) && to === text.length) add(open, '\\S+', { source: '$', cost: 0 }, COST.position);
  return cheapest(found, MOST_PATTERNS);
}
