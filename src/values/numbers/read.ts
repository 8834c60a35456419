import { inAscii } from '../characters.js';
import { localeOf } from '../locale.js';
import { Refusal } from '../refusal.js';
import { withCertainMarks } from './certain-marks.js';
import { withoutDatedCurrency } from './currency.js';
import type { Figure, NumberClues } from './figure.js';
import { plainDigits, statedConventions } from './marks.js';
import { withMyriadsSummed } from './myriads.js';
import { isPartOfName } from './names.js';
import { joinedPrice, withoutRaised } from './prices.js';
import { scaled } from './scale.js';
import { bareThousand } from './scale-words.js';
import { isNegative } from './sign.js';

/** Most values are no more than this, and mean the same everywhere. */
const PLAIN = /^[$€£]?\d{1,13}(?:\.\d\d?)?$/;
/** Digits and what may stand between them. A space counts only between groups of thousands. */
const DIGITS = /(?:\d{1,3}(?: \d{3}(?!\d)){1,99}|\d+)(?:[.,'’]\d+){0,99}/;
const EXPONENT = /^[eE]([-+]?\d+)(?![\p{L}\d])/u;
/** No sign, currency or scale is further from its digits than this. */
const REACH = 48;

const NO_NUMBER = new Refusal('holds no number', false);
const SEVERAL = new Refusal('holds more than one number: pick one with the option regex');
const FRACTION = new Refusal('holds a fraction, which is not read');
const NAME = new Refusal('has digits that are part of a name: to read them, pick them with the option regex');
const STRAY_MARK = new Refusal('has a dot that may be a decimal point or the end of an abbreviation');
const TOO_LARGE = new Refusal("is too large to be exact as a number: read it with type 'string'");

/** Reads the one number in a text. */
export function readNumber(written: string, clues: NumberClues = {}): number | Refusal {
  if (PLAIN.test(written))
    return Number(written.charCodeAt(0) > 57 || written[0] === '$' ? written.slice(1) : written);
  if (/[¼-¾⅐-⅞]|[⁰¹²³⁴-⁹] ?[/⁄] ?\p{N}/u.test(written)) return FRACTION;
  const marked = withCertainMarks(written, clues);
  const text = normalized(marked, clues);
  let found = findFigure(text, clues);
  if (found === SEVERAL) found = findFigure(withMyriadsSummed(withoutDatedCurrency(text, clues)), clues);
  if (found instanceof Refusal) return found;
  const figure = scaled(found, clues);
  if (figure instanceof Refusal) return figure;
  if (isPartOfName(figure, clues)) return NAME;
  // The Arabic marks leave no doubt about which is which.
  const marks = /[٫٬]/.test(marked) ? { locale: 'en' } : clues;
  const digits = plainDigits(figure, marks, figure.power > 0);
  if (digits instanceof Refusal) return digits;
  const negative = isNegative(figure, clues);
  if (negative instanceof Refusal) return negative;

  const power = figure.power + found.exponent;
  const value = Number(power === 0 ? digits : `${digits}e${power}`);
  if (!Number.isFinite(value) || (power === 0 && value > Number.MAX_SAFE_INTEGER)) return TOO_LARGE;
  return negative && value !== 0 ? -value : value;
}

function normalized(written: string, clues: NumberClues): string {
  const ascii = inAscii(written, clues.locale);
  const text = (statedConventions(clues)?.groupsInPairs ? ascii.replace(/(?<=\d)[ ٬](?=\d\d)/g, '') : ascii)
    .replace(/٫/g, '.')
    .replace(/٬|(?<=\d)[،⹁](?=\d{3})/g, ',')
    .replace(/[˗➖]|(?<!\S)—(?=[\d\p{Sc}])/gu, '-');
  const locale = /^[-−]?\p{L}+$/u.test(text) ? localeOf(clues) : null;
  return locale === null
    ? text
    : text.replace(/\p{L}+/u, (word) => (word === bareThousand(locale) ? '1000' : word));
}

function findFigure(text: string, clues: NumberClues): (Figure & { exponent: number }) | Refusal {
  const match = DIGITS.exec(text);
  if (!match) return NO_NUMBER;
  const rest = text.slice(match.index + match[0].length);
  const exponent = EXPONENT.exec(rest);
  const after = rest.slice(exponent?.[0].length ?? 0);
  const first = {
    before: text.slice(Math.max(0, match.index - REACH), match.index),
    digits: match[0],
    after,
  };
  const whole = /\d/.test(after) ? joinedPrice(first, clues) : first;
  if (!whole || /\d/.test(whole.after)) return SEVERAL;
  const opened = withLeadingMark({ ...whole, after: whole.after.slice(0, REACH) });
  const figure = opened instanceof Refusal ? opened : withoutRaised(opened, clues);
  return figure instanceof Refusal ? figure : { ...figure, exponent: Number(exponent?.[1] ?? 0) };
}

/** The dot of `$.99` is a decimal point, and that of `Rs.500` ends an abbreviation. */
function withLeadingMark(figure: Figure): Figure | Refusal {
  const { before, digits } = figure;
  if (!/(?:^|[\s\p{Sm}\p{Sc}(["':-])[.,]$/u.test(before) || /[₹₨৳₱₦₲₭៛₮].$/.test(before)) return figure;
  const ahead = before.slice(0, -1);
  const followsSign = /\p{Sc}$/u.test(ahead);
  if (followsSign && /\D/.test(digits)) return figure;
  const isOdd = followsSign
    ? digits.length > 2 && !ahead.endsWith('$')
    : /\b(?:Rs|Rp|Bs|[Kk]r|Fr) $/.test(ahead);
  return isOdd ? STRAY_MARK : { ...figure, before: ahead, digits: before.slice(-1) + digits };
}
