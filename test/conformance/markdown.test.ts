import { expect, test } from 'vitest';
import { parseHtml } from '../../src/index.js';
import { lossesOf, PAGE_URL, parserLike } from '../helpers/round-trip.js';
import { suiteFiles } from './files.js';

test.each(suiteFiles('pages', '.html'))('%s keeps its words, headings and links as Markdown', (_, bytes) => {
  const page = parseHtml(bytes, { url: PAGE_URL });
  expect(lossesOf(page, page.getMarkdown(), parserLike(page, parseHtml))).toEqual([]);
});
