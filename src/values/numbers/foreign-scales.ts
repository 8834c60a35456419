// The scale words of other languages than a text's own. Listing them all is slow, so most texts are spared it.

import { lazy } from '../../support/lazy.js';
import { perLocale, worldLanguages } from '../locale.js';
import { countingWords, type ScaleMatch, ScaleTable } from './scale-words.js';

/** Most languages share the Latin script, so a word in it must first look like one of their scales. */
const LATIN_STARTS =
  'm?[bm]h?i{1,2}l(?!es\\b|ls\\b) mh?[ìí][lg] t[hi]?ri{1,2}l [pt]ilio vilia v/ duilion isigidi de.mi t[iyuúūû][shkz] ' +
  'hilj d[au]\\w[sz]end t\\w{2,3}s[ae]nd duh h?ezer hezar inkul nghìn ẹgb ɔpe';
const LATIN_WORDS =
  'afe akpe apem b[il]?[noóu]? dsd dt dubu è(?:wu)? elfu [jy]u?ta? kilu km kun libo m[adjlmnr]{1,4} mi[aeioóu]? mijë ' +
  'mpem müň nt ri?bu? t[nrỷ] tri(?:ệu)? trln vote þ(?:úsund)?';
const latinScale = lazy(() => {
  const [starts, words] = [LATIN_STARTS, LATIN_WORDS].map((list) => list.replaceAll(' ', '|'));
  return new RegExp(`^(?:${starts}|(?:${words})(?!\\p{sc=Latn}))`, 'iu');
});

/** Each script's languages, and a test for its letters. Chinese, Japanese and Korean count as one. */
const scripts = lazy(() => {
  const found = new Map<string, { letters: RegExp; languages: string[] }>();
  for (const language of worldLanguages()) {
    const script = new Intl.Locale(language).maximize().script ?? 'Latn';
    const letters = /Han[st]|Jpan|Kore/.test(script) ? '[\\p{sc=Han}\\p{sc=Hang}]' : `\\p{sc=${script}}`;
    const entry = found.get(letters) ?? { letters: new RegExp(`^${letters}`, 'u'), languages: [] };
    entry.languages.push(language);
    found.set(letters, entry);
  }
  return [...found.values()];
});

const scalesOf = perLocale(
  (languages) =>
    new ScaleTable(
      languages
        .split(' ')
        .flatMap(countingWords)
        .filter(({ prefix, suffix }) => (prefix ? prefix.length > 3 : !/^[a-z]$/i.test(suffix))),
    ),
);

/** Whether the word that starts a text is worth looking up. */
export function mayBeScale(text: string): boolean {
  return /^\p{sc=Latn}/u.test(text) ? latinScale().test(text) : /^\p{L}/u.test(text);
}

/** The scale of any language on either side of a number. */
export function foreignScale(before: string, after: string): ScaleMatch | null {
  const previous = /(\p{sc=Latn}+|\p{L}[\p{M}་]*)\.? ?-?$/u.exec(before)?.[1] ?? '';
  for (const word of [previous, after.replace(/^[\s-]/, '')].filter(mayBeScale)) {
    const script = scripts().find(({ letters }) => letters.test(word));
    const match = script && scalesOf(script.languages.join(' ')).match(before, after);
    if (match) return match;
  }
  return null;
}
