/** `Intl` writes one as a digit, and people as a word, or in Russian and Polish not at all. */
const ONES: Readonly<Record<string, string>> = {
  ...{ en: 'a |an |one ', de: 'einer |einem ', nl: 'een ' },
  ...{ sv: 'en |ett ', da: 'en |et ', nb: 'en |ett ', no: 'en |ett ' },
  ...{ fr: 'un |une ', es: 'un |una ', it: "un |una |un'", pt: 'um |uma ', ru: '', pl: '' },
};

/** Around "one hour", these make it a part of a longer count: "and a half", "twenty-one". */
const GOES_ON = /^ (?:und|et|y|e) /;
const LEADS_IN = /(?:\d|(?:en|ir|or|if|ix|h|ine)ty|один|одну|jeden|jedną)[ -]$/;

/** The words for one in a language, each with the space that follows it. */
export function onesOf(locale: string): string[] {
  return ONES[locale.replace(/-.*/, '')]?.split('|') ?? [];
}

/** Whether the words beside a phrase such as "an hour ago" change its count. */
export function isPartOfCount(text: string, start: number, end: number): boolean {
  return GOES_ON.test(text.slice(end, end + 8)) || LEADS_IN.test(text.slice(Math.max(0, start - 8), start));
}

/** Where Russian and Polish leave out the one that starts a longer count, as in "час 5 минут". */
export const UNWRITTEN_ONE = '(?<!\\d )(?=(?:час|день|месяц|год|godzinę|miesiąc|rok) )';
