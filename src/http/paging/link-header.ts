import { hasWord } from '../../support/strings.js';
import { escapeRawBytes, type Head } from '../network/head.js';

/** A link's target, or one of its parameters. Both may hold commas and semicolons. */
const PART = /<([^<>]*)>|;\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"?|([^\s;,]*))/gs;

/** The target of the first link with `rel=next` in a response's `Link` headers, by RFC 8288. */
export function nextInLinkHeader({ headers }: Head): string | null {
  let target: string | undefined;
  for (const [, reference, name, quoted, bare] of [headers.link ?? []].flat().join().matchAll(PART)) {
    if (reference !== undefined) target = reference;
    else if (target !== undefined && name?.toLowerCase() === 'rel') {
      if (hasWord((quoted ?? bare ?? '').replaceAll("'", '').toLowerCase(), 'next'))
        return escapeRawBytes(target);
      target = undefined; // Only a link's first `rel` counts.
    }
  }
  return null;
}
