import { expect, test } from 'vitest';
import { parseHtml } from '../../../src/index.js';
import { realPages } from '../../helpers/pages.js';
import { articleOf, lossesOf, PAGE_URL, parserLike } from '../../helpers/round-trip.js';

test('the article of each real page keeps its words, headings and links', { timeout: 120_000 }, () => {
  const results = realPages().flatMap(({ name, bytes }) => {
    const page = parseHtml(bytes, { url: PAGE_URL });
    const article = articleOf(page);
    return article
      ? { name, losses: lossesOf(article, article.getMarkdown(), parserLike(page, parseHtml)) }
      : [];
  });
  expect(results).toHaveLength(240);
  expect(results.filter(({ losses }) => losses.length > 0)).toEqual([]);
});
