import { inspect } from 'node:util';
import fc from 'fast-check';
import { parse, serialize } from 'parse5';
import { expect, test } from 'vitest';
import { parseHtml } from '../../src/index.js';
import { tagSoup } from '../helpers/soup.js';

test("markup equals parse5's on random tag soup", () => {
  const options = { scriptingEnabled: false };
  const isSame = (html) => {
    expect(parseHtml(html).outerHtml).toBe(serialize(parse(html, options), options));
  };
  fc.assert(fc.property(tagSoup, isSame), { seed: 4, numRuns: 1000 });
});

test('a node prints as a short tag', () => {
  const page = parseHtml(
    `<a class="title" href="/x">text<!--c--></a><p id=p a=1 b=2 c="${'x'.repeat(50)}" d=4>`,
  );
  const link = page.getNode('a');
  expect([page, link, ...link.childNodes].map((node) => inspect(node))).toEqual([
    '#document',
    '<a.title href="/x">',
    '#text "text"',
    '#comment "c"',
  ]);
  expect(`${page.getNode('p')}`).toBe(`<p#p a="1" b="2" c="${'x'.repeat(40)}…" …>`);
});
