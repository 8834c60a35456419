import { expect } from 'vitest';
import { parseHtml } from '../../src/index.js';
import { lossesOf } from './round-trip.js';

export const parse = (html) => parseHtml(html, { url: 'https://a.test/dir/' });

export function expectMarkdown(html, expected) {
  expect(parse(html).getMarkdown()).toBe(expected);
}

/** Also renders the Markdown again, so that a wrong expectation cannot pass. */
export function expectFaithful(html, expected) {
  expectMarkdown(html, expected);
  expect(lossesOf(parse(html), expected, parse)).toEqual([]);
}
