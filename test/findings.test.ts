import { expect, test } from 'vitest';
import { parseHtml } from '../src/index.js';
import { ourTree, stockTree } from './helpers/trees.js';

// Inputs on which `npm run fuzz` once failed. One that hung is made large enough to hang for good.

test('a second # does not smuggle a metaparameter through a link', () => {
  const page = parseHtml('<a href="##$method=DELETE&$timeout=5">', { url: 'https://a.test/' });
  expect(page.getLinkUrl('a').href).toBe('https://a.test/##$method=DELETE');
});

test('many end tags without a name are read in linear time', () => {
  const html = `${'</>'.repeat(300_000)}x`;
  expect(ourTree(html)).toBe(stockTree(html));
});
