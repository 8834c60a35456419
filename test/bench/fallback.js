import { parseHtml } from 'shaman-ts';
import { delegatedWhile } from '../helpers/delegation.js';
import { realPages } from '../helpers/pages.js';

export function fallback() {
  const shares = realPages().map(({ html: source }) => {
    const doctype = /<!doctype[^>]*>/i.exec(source)?.[0].length ?? 0;
    return { length: source.length, doctype, delegated: delegatedWhile(() => parseHtml(source)) };
  });
  const total = (key) => shares.reduce((sum, share) => sum + share[key], 0);
  console.log(`Left to parse5's tokenizer
  ${((100 * total('delegated')) / total('length')).toFixed(2)}% of all characters
  ${shares.filter(({ delegated, doctype }) => delegated > doctype).length} pages hand over more than their doctype
  ${shares.filter(({ delegated, length }) => delegated === length).length} pages are handed over whole`);
}
