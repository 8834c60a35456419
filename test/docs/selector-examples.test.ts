import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseHtml, parseJson, parseXml } from '../../src/index.js';

const PARSERS = { html: parseHtml, json: parseJson, xml: parseXml };
const manual = readFileSync(new URL('../../docs/selectors.md', import.meta.url), 'utf8');

const rows = [...manual.matchAll(/^```(html|json|xml)\n(.*?)\n```\n\n\|.*?\n\|[-|]+\n(.*?)\n\n/gms)].flatMap(
  ([, syntax, input, table]) =>
    table.split('\n').map((row) => {
      const [example, result] = row
        .split(' | ')
        .slice(-2)
        .map((cell) => /`(.*)`/.exec(cell)[1].replaceAll('\\|', '|'));
      return { syntax, input, example, result: JSON.parse(result) };
    }),
);

test('every row of the manual is read', () => {
  expect(rows).toHaveLength(manual.match(/\]` \|$/gm).length);
});

test.each(rows)('$example gives $result', ({ syntax, input, example, result }) => {
  expect(PARSERS[syntax](input, { url: 'https://shop.example/list/' }).getValues(example)).toEqual(result);
});
