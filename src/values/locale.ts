/** What is known about the language of a text. */
export interface LanguageClues {
  /** The language that the caller says the text is in. */
  readonly locale?: string | undefined;
  /** The language of the page around the text. It is asked only if the text alone leaves something open. */
  readonly language?: () => string | null;
}

/** Pages choose the tags, so what is kept for them must have a bound. */
const MOST_TAGS = 200;

/** Gives a function of a language tag a memory. */
export function perLocale<Value>(build: (locale: string) => Value): (locale: string) => Value {
  const built = new Map<string, Value>();
  return (locale) => {
    let value = built.get(locale);
    if (value === undefined) {
      if (built.size >= MOST_TAGS) built.clear();
      value = build(locale);
      built.set(locale, value);
    }
    return value;
  };
}

/** A tag as `Intl` spells it, or `null` for one with which `Intl` would fall back on the machine's language. */
export const knownLocale = perLocale((tag): string | null => {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tag.trim().replaceAll('_', '-'))[0] ?? null;
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
});

/** The caller's language, else the page's, if `Intl` knows it. */
export function localeOf({ locale, language }: LanguageClues): string | null {
  const tag = locale ?? language?.();
  return tag ? knownLocale(tag) : null;
}

/** The languages that are tried on a word which neither the text's own language nor English has. */
export function worldLanguages(): string[] {
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const tags = letters.flatMap((first) => letters.map((second) => first + second));
  return Intl.NumberFormat.supportedLocalesOf([...tags, 'fil', 'pt-PT', 'sr-Latn', 'zh-Hant']);
}
