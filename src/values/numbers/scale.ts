import { localeOf } from '../locale.js';
import { Refusal } from '../refusal.js';
import { currencyNameLength, currencyOf, currencyStarting, withCurrencyApart } from './currency.js';
import type { Figure, NumberClues } from './figure.js';
import { foreignScale } from './foreign-scales.js';
import { commonScales, ownScales, type ScaleMatch } from './scale-words.js';

/** A number's power of ten, and its figure without the words that said so. */
export interface Scaled extends Figure {
  readonly power: number;
}

/** Units that some language also scales with. Only a currency or the option locale makes them scales. */
const UNIT = /^(?:[mtgGlLhbaDHJNPмт]|mm|mM|Mm|ml|mL|kt|dt)$/;
/** Chinese units that start with "thousand", such as the kilogram, and "per cent". */
const HAN_UNIT = /^ ?(?:千[克米瓦卡焦帕赫伏字]|百[分帕]|兆[瓦赫帕字比])/;
/** Everyday words and units that are scales in some other language. */
const EVERYDAY = /^(?:min|bill|miler|ming|mano|kuma)$/i;
/** Chinese sites write `w` for 万, which is 10,000. */
const WAN = /^(?:w|W\+)(?![a-z])/;
const WAN_OR_WATT = new Refusal('has "w", which may be 万 or watts: pick the digits with the option regex');

/** A power of ten, `null` for a word that is no scale here, or `NaN` for one that may be. */
type Verdict = number | null;

/** Takes the scale words off a figure. They multiply, as in `3千万` and `2 lakh crore`. */
export function scaled(figure: Figure, clues: NumberClues): Scaled | Refusal {
  if (WAN.test(figure.after) && /^zh\b/.test(localeOf(clues) ?? '')) return WAN_OR_WATT;
  let { before } = figure;
  let after = withCurrencyApart(figure.after);
  let power = 0;
  while ((/^[\s-]?\p{L}/u.test(after) || /[\p{L}\p{M}་]\.? ?-?$/u.test(before)) && !HAN_UNIT.test(after)) {
    const found = nextScale({ before, digits: figure.digits, after }, clues);
    if (!found) break;
    const [match, verdict] = found;
    if (power === 0 && match.suffix && isCurrencyName(figure, match, verdict, clues)) break;
    // After a scale or on the next line, a letter is a unit, a currency or a size.
    if ((power > 0 || after.startsWith('\n')) && /^[a-z]{0,2}$/i.test(match.suffix)) break;
    // As in `4 T-shirts`.
    if (match.suffix.length === 1 && /^ [A-Z][-&'’]\p{L}/u.test(after)) break;
    if (Number.isNaN(verdict)) return doubtful(match);
    power += verdict;
    ({ before, after } = match);
  }
  return power === 0 ? { ...figure, power } : { before, digits: figure.digits, after, power };
}

function nextScale(figure: Figure, clues: NumberClues): [ScaleMatch, number] | null {
  const locale = localeOf(clues);
  const own = locale === null ? null : ownScales(locale).match(figure.before, figure.after);
  const common = commonScales().match(figure.before, figure.after);
  if (own && (own.prefix || own.suffix.length >= (common?.suffix.length ?? 0))) {
    const verdict = judgeOwn(figure, own, common, clues);
    if (verdict !== null) return [own, verdict];
  }
  // A currency such as `Rs` or `TL` is no foreign scale.
  if (!common && currencyStarting(figure.after, {}) !== '') return null;
  const match = common ?? foreignScale(locale === null ? figure.before : '', figure.after);
  if (!match) return null;
  const rest = match.prefix ? match : { ...match, before: figure.before };
  const verdict = common ? judgeCommon(figure, rest, clues) : judgeForeign(figure, rest, locale);
  return verdict === null ? null : [rest, verdict];
}

function judgeOwn(figure: Figure, match: ScaleMatch, common: ScaleMatch | null, clues: NumberClues): Verdict {
  const { words, suffix } = match;
  const spelt = words.filter((word) => word.suffix === suffix);
  const exact = spelt.find((word) => word.isSpaced === isSpaced(figure));
  const power = (exact ?? spelt[0] ?? words[0])?.power as number;
  if (exact && clues.locale !== undefined) return power;
  if (suffix.length === 1 || UNIT.test(suffix)) {
    if (figure.after.startsWith('-') || isKelvin(figure)) return null;
    if (isMoney(figure, match, clues) && spelt.length > 0 && (exact || !common)) return power;
    if (UNIT.test(suffix)) return exact ? Number.NaN : null;
  }
  if (exact) return power;
  if (!common) return spelt.length > 0 || !/^[a-z]{1,2}$/i.test(suffix) ? power : null;
  // The Turkish `5 B` is a thousand and the English `5B` a billion, so `5B` in Turkish is neither for sure.
  if (common.words[0]?.power !== power) return Number.NaN;
  return suffix.length > 2 ? power : null;
}

function judgeCommon(figure: Figure, match: ScaleMatch, clues: NumberClues): Verdict {
  const { suffix } = match;
  const { before, after } = figure;
  const power = match.words[0]?.power as number;
  if (!/^(?:[a-zк]|mm|mn|cr|tn|bil|mill|lacs?)$/i.test(suffix)) return power;
  if (after.startsWith('-')) return null;
  if (isMoney(figure, match, clues)) {
    // These may be a price by the tonne or millimetre, the German thousand of `T€`, and a credit.
    const isOpen =
      /^ (?:t|mm)\b/.test(after) ||
      (/^t$/i.test(suffix) && currencyStarting(match.after, {}) !== '') ||
      (/^cr$/i.test(suffix) && !/₹|Rs|INR/.test(before));
    return isOpen ? Number.NaN : power;
  }
  if (/^(?:mm|MM|t)$/.test(suffix) || (/^[mbк]$/.test(suffix) && isSpaced(figure))) return null;
  const isSure = suffix === 'k' || (/^(?:[KMB]|tn)$/.test(suffix) && !isSpaced(figure) && !isKelvin(figure));
  return isSure ? power : Number.NaN;
}

/** A word of another language than the text's counts if it is long enough to be no accident. */
function judgeForeign(figure: Figure, match: ScaleMatch, locale: string | null): Verdict {
  const word = match.prefix + match.suffix;
  const power = match.words[0]?.power as number;
  if (figure.after.startsWith('-') || EVERYDAY.test(word)) return null;
  if (word.length > 3 || (word.length === 3 && !/^[a-z]+$/i.test(word))) {
    return match.words.every((other) => other.power === power) ? power : Number.NaN;
  }
  if (word.length < 3 && !match.words.some(({ suffix }) => suffix === word)) return null;
  if (isMoney(figure, match, {})) return Number.NaN;
  return !UNIT.test(word) && word !== 'mi' && (locale === null || /^mil$/i.test(word)) ? Number.NaN : null;
}

/** A currency may start as a scale does, like the Tongan `T$`. Compact numbers have few digits and no cents. */
function isCurrencyName(
  { digits, after }: Figure,
  { suffix }: ScaleMatch,
  verdict: number,
  clues: NumberClues,
): boolean {
  const length = currencyNameLength(after, clues);
  const isLikely = Number.isNaN(verdict) || /[.,]\d\d$|\d\D?\d{3}/.test(digits);
  return length > suffix.length + 1 || (isLikely && length >= Math.max(2, suffix.length));
}

function isSpaced({ after }: Figure): boolean {
  return /^\s/.test(after);
}

/** A lamp's `2700K` would be written `2.7M` if it were a count. */
function isKelvin({ digits, after }: Figure): boolean {
  return /^\d{4}$/.test(digits) && /^ ?K/.test(after);
}

function isMoney({ digits }: Figure, { before, after }: ScaleMatch, clues: NumberClues): boolean {
  return currencyOf({ before, digits, after }, clues) !== '';
}

function doubtful({ prefix, suffix }: ScaleMatch): Refusal {
  return new Refusal(
    () =>
      `has "${suffix || prefix}", which may or may not scale the number: set the option locale, or pick the ` +
      'digits with the option regex',
  );
}
