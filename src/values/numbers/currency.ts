import { lazy } from '../../support/lazy.js';
import { anyOf, inAscii } from '../characters.js';
import { knownLocale, perLocale } from '../locale.js';
import type { Figure, NumberClues } from './figure.js';

/** How shops write currencies that have no sign, whatever language the page declares. */
const ABBREVIATIONS =
  'kr Kr kn zł zl Kč Ft lei Lei лв руб р грн ден дин din тг сум Rs rs Re Rp RM Fr SFr fr TL Tk Bs Gs Ksh KSh ' +
  'USh Ush TSh Tsh Shs Php Nu Rf Dhs DH S/ B/ RMB CFA FCFA BTC đ 円 元 원 บาท रु रू تومان ریال ريال ر.س د.إ euro euros Euro dollar dollars';
/** Codes that are also words, as in `TOP-10`. */
const WORDS = /^(?:ALL|AMD|BAM|BOB|CUP|GEL|MAD|MOP|PEN|PHP|SOS|TOP|TRY|R)$/;
/** Prices in these have no cents, although the standard gives the forint and the rupiah some. */
const WHOLE = /[¥￥円₩￦원₫đ₲]|^(?:Ft|HUF|Rp|IDR|Gs|تومان|ریال)\.?$/;
const JOINED = /^( ?[\p{L}\p{M}]{1,9}?)([A-Z]{3}\b|[A-Z]{2}\p{Sc}|(?<=[kmMtd])kr\b)/u;

interface Patterns {
  /** Matches at the end of the text before a number. */
  readonly leading: RegExp;
  /** Matches at the start of the text after it. */
  readonly trailing: RegExp;
}

const codes = lazy(() => new Set(Intl.supportedValuesOf('currency')));

function patterns(names: string): Patterns {
  return {
    leading: new RegExp(`(?:(?<![\\p{L}\\p{M}])${names}|\\p{Sc}|[円元원])\\.? ?$`, 'u'),
    trailing: new RegExp(`^ ?(?:${names}(?![\\p{L}\\p{M}])|[\\p{Sc}円元원])\\.?`, 'u'),
  };
}

const common = lazy(() =>
  patterns(`(?:[A-Z]{0,3}\\p{Sc}(?: ?[A-Z]{2,3})?|${anyOf([...codes(), ...ABBREVIATIONS.split(' '), 'R'])})`),
);

/** A locale's own symbols and names for all currencies. */
const local = perLocale((locale) => {
  const names = new Set<string>();
  for (const currency of codes()) {
    for (const currencyDisplay of ['symbol', 'narrowSymbol', 'name'] as const) {
      const options = { style: 'currency', currency, currencyDisplay, minimumFractionDigits: 0 } as const;
      const format = new Intl.NumberFormat(locale, options);
      for (const amount of currencyDisplay === 'name' ? [1, 1.5, 2, 5] : [1]) {
        names.add(
          inAscii(format.formatToParts(amount).find(({ type }) => type === 'currency')?.value ?? '').trim(),
        );
      }
    }
  }
  names.delete('');
  const dated = new RegExp(anyOf([...names].filter((name) => /\d/.test(name))), 'u');
  return { ...patterns(anyOf(names)), dated };
});

/** They take long to list, so they are used only with the option `locale`, on text with letters. */
function stated({ locale }: NumberClues, text: string): ReturnType<typeof local> | null {
  const known = locale !== undefined && /\p{L}/u.test(text) ? knownLocale(locale) : null;
  return known === null ? null : local(known);
}

function find(side: keyof Patterns, text: string, clues: NumberClues): string {
  const usual = common()[side].exec(text)?.[0] ?? '';
  const own = stated(clues, text)?.[side].exec(text)?.[0] ?? '';
  return own.length > usual.length ? own : usual;
}

/** The length of the locale's own name for a currency, if the text starts with one. */
export function currencyNameLength(text: string, clues: NumberClues): number {
  return stated(clues, text)?.trailing.exec(text)?.[0].trim().length ?? 0;
}

/** A text with a plain sign for a currency whose name has digits, such as `Zimbabwean dollars (2009)`. */
export function withoutDatedCurrency(text: string, clues: NumberClues): string {
  const dated = stated(clues, text)?.dated;
  return dated ? text.replace(dated, '¤') : text;
}

/** Parts a currency from the scale that it is joined to, as in `MSEK` and `mkr`. */
export function withCurrencyApart(text: string): string {
  return text.replace(JOINED, (whole, scale: string, code: string) =>
    /kr|\p{Sc}/u.test(code) || (isCurrencyCode(code) && !WORDS.test(code)) ? `${scale} ${code}` : whole,
  );
}

/** The currency that a text ends with, and the space after it; an empty string if there is none. */
export function currencyEnding(text: string, clues: NumberClues): string {
  return find('leading', text, clues);
}

/** The currency that a text starts with, and the space before it; an empty string if there is none. */
export function currencyStarting(text: string, clues: NumberClues): string {
  return find('trailing', text, clues);
}

/** The currency on either side of a number, past its sign; an empty string if there is none. */
export function currencyOf({ before, digits, after }: Figure, clues: NumberClues): string {
  const currency = (
    currencyEnding(before.replace(/[-−+(] ?$/, ''), clues) ||
    currencyStarting(after.replace(/^[-−)]/, ''), clues)
  ).trim();
  const hasCents = /[.,]\d\d$/.test(digits);
  // A litre is likelier than a leu.
  if (currency === 'L' && !hasCents && after.includes('L')) return '';
  return WORDS.test(currency) && clues.locale === undefined && !/\D/.test(digits) ? '' : currency;
}

export function isCurrencyCode(text: string): boolean {
  return codes().has(text);
}

/** As in `usd` and `Eur`, but not `top`. */
export function isCodeInAnyCase(word: string): boolean {
  const code = word.toUpperCase();
  return isCurrencyCode(code) && !WORDS.test(code);
}

const wholeCodes = lazy(() => {
  const digitsOf = (currency: string) =>
    new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits;
  return new Set([...codes()].filter((code) => digitsOf(code) === 0));
});

export function lacksCents(currency: string): boolean {
  return WHOLE.test(currency) || (isCurrencyCode(currency) && wholeCodes().has(currency));
}
