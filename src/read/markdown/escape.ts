// A page's text must stay text. A character gets a backslash only where it could be read as syntax.

import { lazy } from '../../support/lazy.js';

/** Finds the few places at which the rules below are worth trying. */
const SUSPECT = /[\\`*~_<&[\]:/@]|\.(?<=[Ww]\.)/g;

const ANYWHERE = [
  /`/,
  /\\(?=[!-/:-@[-`{-~\n]|$)/,
  /(?<! )[*~]|[*~](?! )/,
  /(?!(?<=[\p{L}\p{N}])_[\p{L}\p{N}]|(?<= )_ )_/u,
  /<(?=[a-z/!?]|$)/,
  /&(?=#?\w{1,32};)/,
  // These would make links of bare addresses.
  /(?<=http|https|ftp):(?=\/\/)/,
  /(?<!(?:http|https|ftp):)\/(?=\/\S)/,
  /(?<=\bwww)\.(?=\S)/,
  /(?<!\s)@(?=[^\s.@>]{1,63}[.>]|\[)/,
];
/** A pair such as `[1]` may stay, unless it could be a link, a definition, a footnote, an alert or a task. */
const OPEN_BRACKET = /\[(?![^[\]]*\](?![(:]))|\[(?=[!^]|[ x]\])/;

const anyOf = (rules: RegExp[]) => new RegExp(rules.map(({ source }) => source).join('|'), 'iuy');
const inProse = lazy(() => anyOf([...ANYWHERE, OPEN_BRACKET]));
const inLabel = lazy(() => anyOf([...ANYWHERE, /[[\]]/]));

/** Escapes a stretch of text, on either side of which markup may stand. */
export function escapeText(text: string, isLabel: boolean): string {
  return text.replace(SUSPECT, (character, at: number) => {
    const rules = isLabel ? inLabel() : inProse();
    rules.lastIndex = at;
    return rules.test(text) ? `\\${character}` : character;
  });
}

/** Keeps a line of a paragraph from beginning another block, or from underlining the line above it. */
export function escapeLine(line: string): string {
  if (!/^[->#+=|:\d]/.test(line)) return line;
  if (/^(?:>|(?:#{1,6}|[-+])(?: |$)|=+$|[-|:][-|: ]*$)/.test(line)) return `\\${line}`;
  return line.replace(/^(\d{1,9})(?=[.)](?: |$))/, '$1\\');
}

/** A heading loses the `#` signs at its end, unless they are escaped. */
export function escapeHeading(line: string): string {
  return line.replace(/(?<=^| )#+$/, '\\$&');
}

/** A table is split at its pipes before anything else is read, so this goes for code and links too. */
export function escapeCell(line: string): string {
  return line.replaceAll('|', '\\|');
}

/** Escapes a URL for the parentheses of a link. One pair of its own, as in Wikipedia's, may stay. */
export function escapeDestination(url: string): string {
  if (!/[\s\p{Cc}<>`\\();]/u.test(url)) return url;
  const isPaired = /^[^()]*\([^()]*\)[^()]*$/.test(url);
  return url
    .replace(/[\s\p{Cc}<>`]/gu, encodeURIComponent)
    .replace(isPaired ? /\\|&(?=#?\w{1,32};)/g : /[\\()]|&(?=#?\w{1,32};)/g, '\\$&');
}
