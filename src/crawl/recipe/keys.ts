// When two URLs are the same page.

import { withoutFragment } from '../../dom/urls.js';
import { parameterName } from '../../http/request/query.js';

/** Gives the key of a URL's page. It is a URL too, but never the one that is requested. */
export type KeyOf = (url: URL) => string;

/** Whether a parameter's name is one of the patterns, in which `*` stands for anything. */
export function nameTest(patterns: readonly string[]): (name: string) => boolean {
  if (patterns.length === 0) return () => false;
  const sources = patterns.map((pattern) => pattern.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*'));
  const regex = new RegExp(`^(?:${sources.join('|')})$`, 's');
  return (name) => regex.test(name);
}

/** Keys that overlook the order of parameters, the spelling of escapes, and the parameters in `ignored`. */
export function pageKeys(ignored: readonly string[]): KeyOf {
  const isIgnored = nameTest(ignored);
  const isKept = (pair: string) => pair !== '' && !isIgnored(parameterName(pair));
  return ({ origin, pathname, search }) => {
    // A path may have parameters too, as in `;jsessionid=1`.
    const path = pathname.replace(/;([^;/=]*=[^;/]*)/g, (whole, pair: string) => (isKept(pair) ? whole : ''));
    const pairs = search.slice(1).split('&').filter(isKept);
    const query = pairs
      .map((pair) =>
        respelled(
          pair.replaceAll('+', '%20').replace(/(?<==).*/s, (value) => value.replaceAll('=', '%3D')),
          '&=+',
        ),
      )
      .sort()
      .join('&');
    return origin + respelled(path, '/;?') + (query && `?${query}`);
  };
}

/** The keys of format 1 on Redis, which has only their hashes. */
export const spelledKeys: KeyOf = withoutFragment;

/** Undoes every escape of a printable character that is not `structural`, and writes the others in upper case. */
function respelled(text: string, structural: string): string {
  return text.replace(/%([\da-f]{2})?/gi, (escaped, hex?: string) => {
    const char = hex === undefined ? '%' : String.fromCharCode(Number.parseInt(hex, 16));
    if (char === '%') return '%25';
    return /[!"$-[\]-~]/.test(char) && !structural.includes(char) ? char : escaped.toUpperCase();
  });
}
