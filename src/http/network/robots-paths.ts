import { withoutFragment } from '../../dom/urls.js';

/** The path of an `Allow` or `Disallow` line. */
export interface Pattern {
  /** The text between its wildcards. */
  readonly pieces: readonly string[];
  readonly isAnchored: boolean;
  readonly hasQuery: boolean;
  /** Of two patterns that match, the longer one decides. */
  readonly length: number;
}

/** A URL's path and query, spelled for patterns without a query and for those with one. */
export interface Target {
  readonly plain: string;
  readonly withQuery: string;
}

export function readPattern(text: string): Pattern {
  const isAnchored = text.endsWith('$');
  const pieces = openQuery(isAnchored ? text.slice(0, -1) : text)
    .split('*')
    .map(respell);
  const length = pieces.join('*').length + Number(isAnchored);
  return { pieces, isAnchored, hasQuery: text.includes('?'), length };
}

export function targetOf(url: URL): Target {
  // Unlike `pathname` and `search`, this keeps a `?` with nothing after it.
  const path = withoutFragment(url).replace(/^.*?\/\/[^/]*/, '');
  return { plain: respell(path), withQuery: respell(openQuery(path)) };
}

/** Each piece takes the first place that it can, which never has to be undone. */
export function matches({ pieces, isAnchored, hasQuery }: Pattern, target: Target): boolean {
  const text = hasQuery ? target.withQuery : target.plain;
  let end = 0;
  for (const [index, piece] of pieces.entries()) {
    if (index === 0 && !text.startsWith(piece)) return false;
    const mustEnd = isAnchored && index === pieces.length - 1;
    const at = index > 0 && mustEnd ? text.lastIndexOf(piece) : text.indexOf(piece, end);
    if (at < end) return false;
    end = at + piece.length;
  }
  return !isAnchored || end === text.length;
}

/** Inside a query, `/` and `?` divide nothing, so they are the same as their escapes. */
function openQuery(path: string): string {
  return path.replace(/\?.*/s, (query) => query.replace(/%[23]f/gi, decodeURIComponent));
}

/**
 * Gives each character one spelling, so that a rule and a URL compare equal however they were escaped. The
 * characters that divide a URL stay apart from their escapes.
 */
function respell(text: string): string {
  return text.toWellFormed().replace(/%([\da-f]{2})|[^!-~]+|["<>\\^`{|}]/gi, (found, hex?: string) => {
    if (hex === undefined) return encodeURIComponent(found);
    const character = String.fromCharCode(Number.parseInt(hex, 16));
    return /[\w.~:@!$'()*+,;[\]-]/.test(character) ? character : found.toUpperCase();
  });
}
