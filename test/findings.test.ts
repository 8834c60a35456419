import { expect, test } from 'vitest';
import { numberedName } from '../src/download/names.js';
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

test('a name of many escapes is read without backtracking', () => {
  expect(parseHtml('<p>').findAll(`${'\\0'.repeat(60)}, [${'\\110000'.repeat(60)}]`)).toEqual([]);
});

test('a step that would parse a deeper node is explained', () => {
  expect(parseHtml('<p title=1>').explain('> :json-attr(title)').hints).toEqual([
    'There are no attributes there.',
  ]);
});

test('a name that is a device once it is shortened still fits', () => {
  expect(numberedName(`con${' '.repeat(300)}x.txt`, 1)).toBe('_con.txt');
});
