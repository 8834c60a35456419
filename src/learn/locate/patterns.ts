// Regexes that cut a value out of a longer text.

import { COST, cheapest } from '../costs.js';
import { shapeOf } from '../describe/own-words.js';
import { escapedRegex } from '../describe/syntax.js';
import { leftEdges, type Pattern, rightEdges } from './edges.js';
import type { Span } from './needle.js';

const MOST_PATTERNS = 12;
const OPEN: Pattern = { source: '', cost: 0 };
const END: Pattern = { source: '$', cost: 0 };

const DIGITS = '([\\d.,]*\\d)';
/** With whatever sign, scale or groups it has on another page, for the type `number` to read or refuse. */
const WHOLE_NUMBER = '(\\S+(?: \\d{3})*)';

/** What may follow `1,299` on the page without making it another number. */
export const NO_CENTS = /^[.,]00(?!\d)/;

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
  const [before, after] = [text.slice(0, from), text.slice(to)];
  const [lefts, rights] = [leftEdges(before, data), rightEdges(after, data)];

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

  // A title may have a dash of its own before the one that sets off the site's name.
  const endsAtLastDash = before === '' && /^ [-–—] [^-–—\n]+$/.test(after);
  const middle = endsAtLastDash ? '(.+)' : '(.+?)';
  const isWord = /^\S+$/.test(value);
  for (const left of lefts) {
    if (value.includes('\n') && after === '') found.push(between(left, '(.+)', OPEN));
    else found.push(...rights.map((right) => between(left, middle, right, isNumber ? COST.regexWord : 0)));
    if (isWord) found.push(between(left, '(\\S+)', OPEN, COST.position));
  }
  // Where only data stands beside the value, the count of words is all that is left.
  if (isWord && after === '') found.push(between(OPEN, '(?<!\\S)(\\S+)', END, COST.position));
  return cheapest(found, MOST_PATTERNS);
}
