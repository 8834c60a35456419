// Regexes for what stands on either side of a value in its text.

import { COST, type Costed, cheapest } from '../costs.js';
import { escapedRegex } from '../describe/syntax.js';
import { gist } from '../equality.js';

export interface Pattern extends Costed {
  readonly source: string;
}

type Data = ReadonlySet<string>;

const MOST_EDGES = 4;
const MOST_WORDS = 3;
const REACH = 48;
const TOKEN = /\s+|\d+(?:[.,]\d+)*|[\p{L}\p{M}]+|./gsu;

/** The kind of whitespace is never template, and a number is only in a label such as `ISBN-13:`. */
function tokenPattern(token: string, isLabel: boolean): string {
  if (/^\s/.test(token)) return token === ' ' ? ' ' : '\\s+';
  return /^\d/.test(token) && !isLabel ? '[\\d.,]+' : escapedRegex(token);
}

function edgeCost(text: string, words: number, isLabel: boolean, cutsWord: boolean): number {
  // A colon alone, or the end of a word, would pass for other labels.
  if (isLabel) return words === 0 || cutsWord ? COST.regexWord : words * COST.level;
  // A year in brackets is not mistaken for other brackets within the value.
  if (/^ ?\(\d+\)$/.test(text)) return COST.level;
  // A small word is likelier to be template than a name is.
  return COST.step + words * (/\p{Lu}/u.test(text) ? COST.regexWord : COST.step);
}

/** Ever longer stretches of the tokens beside a value, which come nearest first, as far as they may be template. */
function edges(tokens: readonly string[], side: 'left' | 'right', data: Data): Pattern[] {
  const found: Pattern[] = [];
  const isLabel = side === 'left' && /^\s*[:：]/.test(tokens.slice(0, 2).join(''));
  const outward = (inner: string, outer: string) => (side === 'left' ? outer + inner : inner + outer);
  let [source, text, words] = ['', '', 0];
  for (const [index, token] of tokens.entries()) {
    if (token.includes('\n') && text.trim() !== '') break;
    [source, text] = [outward(source, tokenPattern(token, isLabel)), outward(text, token)];
    if (/^[\p{L}\d]/u.test(token) && ++words > MOST_WORDS) break;
    if (/^\p{L}/u.test(token) && (data.has(gist(text)) || data.has(gist(token)))) break;
    if (text.trim() === '') continue;
    // The spaces around a mark tell the dash between two parts from a hyphen within one.
    const space = /^\s/.test(token) ? (words === 0 ? -COST.level : COST.level) : 0;
    const cutsWord = /\S/.test(token) && /[\p{L}\d-]/u.test(tokens[index + 1] ?? '');
    found.push({
      // A small word such as "at" is also a part of many others.
      source: outward(source, /^[a-z]{1,3}$/.test(token) ? '\\b' : ''),
      cost: edgeCost(text, words, isLabel, cutsWord) + space,
    });
  }
  return cheapest(found, MOST_EDGES);
}

/** In `a | b | c`, the mark before the value stands earlier too, so it is counted, or the last is taken. */
function afterSeveral(before: string): Pattern[] {
  const mark = / ?[,;|/·•>›»] ?$| [-–] $/.exec(before.slice(-3))?.[0];
  const count = mark ? before.split(mark).length - 1 : 0;
  if (!mark || count < 2) return [];
  return [
    { source: `^.*${escapedRegex(mark)}`, cost: COST.regexWord },
    // Parts without the mark leave the regex only one way to match, so it cannot backtrack for long.
    { source: `^(?:[^${escapedRegex(mark.trim())}]*${escapedRegex(mark)}){${count}}`, cost: COST.position },
  ];
}

/** What may stand before a value, given the text before it. */
export function leftEdges(before: string, data: Data): Pattern[] {
  const start = /(?:^|\n)$/.test(before.slice(-2)) ? [{ source: '^', cost: before ? COST.position : 0 }] : [];
  const tokens = before.slice(-REACH).match(TOKEN) ?? [];
  return [...start, ...edges(tokens.reverse(), 'left', data), ...afterSeveral(before)];
}

export function rightEdges(after: string, data: Data): Pattern[] {
  const end = /^(?:\n|$)/.test(after) ? [{ source: '$', cost: 0 }] : [];
  return [...end, ...edges(after.slice(0, REACH).match(TOKEN) ?? [], 'right', data)];
}
