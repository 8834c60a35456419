import fc from 'fast-check';
import { expect, test } from 'vitest';
import { learnSchema, parseHtml } from '../../src/index.js';
import { squeezed } from '../helpers/changes.js';
import { learn, page } from '../helpers/learning.js';
import { realPages } from '../helpers/pages.js';

const escaped = (text) => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
const piece = fc.constantFrom(
  ...'\'"\\()[]{}:;,.*+?^$|/#=<&-_ é語😀',
  'owl',
  'Hen',
  '12',
  '(?i)',
  'constructor',
  '\n',
);
const text = fc.array(piece, { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join(''));

const LAYOUTS = [
  (name, value) => `<p><b>${name}:</b> ${value}<p><b>Other:</b> x`,
  (name, value) => `<p>x<p class="${name}" id="${name}">${value}`,
  (name, value) => `<p>x<p itemprop="${name}" data-x="${name}">${value}`,
  (name, value) => `<p>${name} <i>${value}</i> ${name}`,
  (name, value) => `<h2>${name}</h2><ul><li>${value}</ul>`,
  (name, value) => `<a href="/${name}/x?${name}=1" title="${value}">x</a>`,
];

test("a page's text stays text in selectors and regexes, and the schema gives the example back", () => {
  const value = text.filter((value) => value.trim() !== '');
  fc.assert(
    fc.property(fc.constantFrom(...LAYOUTS), text, value, (layout, name, value) => {
      const html = layout(escaped(name), escaped(value));
      const schema = JSON.parse(JSON.stringify(learn([[html, { [name]: value }]])));
      expect(squeezed(page(html).extract(schema)[name])).toBe(squeezed(value));
      for (const selector of page(html).findSelectors(value))
        expect(squeezed(page(html).getValue(selector))).toBe(squeezed(value));
    }),
    { seed: 1, numRuns: 300 },
  );
});

const SOME_PAGES = realPages().filter((_, at) => at % 16 === 0);

test.each(SOME_PAGES)(
  'texts and links of the real page $name are learned, the same way each time',
  ({ bytes }) => {
    const [first, second] = [bytes, bytes].map((html) =>
      parseHtml(html, { url: 'https://news.example/story' }),
    );
    const middleOf = (selector) => first.getValues(selector).find((_, at, all) => at === all.length >> 1);
    const record = {
      text: middleOf('p'),
      item: middleOf('li'),
      link: middleOf('a:link-url'),
      image: middleOf('img:image-url'),
    };
    const [schema, again] = [first, second].map((page) => learnSchema([{ page, record }]));
    expect(JSON.parse(JSON.stringify(again))).toStrictEqual(schema);
    expect(second.extract(schema)).toEqual(record);
  },
);
