import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { parseHtml } from '../../../src/index.js';
import { lossesOf, PAGE_URL } from '../../helpers/round-trip.js';

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.MARKDOWN_RUNS ?? 400) };

const HOSTILE = [
  ...'ab1é中😀*_~`\\[]()<>!#&|:;-+=."\'@/^$ \n\t\r\xa0\xad\u2028',
  ...'** __ ~~ ``` ~~~ --- === 1. 2) ]( ]: ![ [x] <b> </p> <!-- <?php &amp; &#35; &copy |-| // http: www.'.split(
    ' ',
  ),
  ...[
    'http://a.test/x_y',
    'me@a.com',
    '<http://a.test>',
    '[a](javascript:b)',
    '[a]: /b',
    '    ',
    '- ',
    '# ',
    '> ',
  ],
];
const HREFS = [
  '/a',
  'b c',
  '/(a',
  '/a)(',
  '/a_(b)',
  '?a&copy;b',
  '/a|b',
  '?`\\',
  '#',
  'mailto:a b<>',
  'javascript:a',
  ' JAVA\nscript:a',
  'data:,a',
];

const escaped = (text) => text.replace(/[&<"\r]/g, (character) => `&#${character.charCodeAt(0)};`);
const joined = (part, maxLength = 4) => fc.array(part, { maxLength }).map((parts) => parts.join(''));
const wrapped = (tags, content) =>
  fc
    .tuple(fc.constantFrom(...tags), content)
    .map(([tag, inner]) => `<${tag}>${inner}</${tag.split(' ')[0]}>`);

const text = joined(fc.constantFrom(...HOSTILE)).map(escaped);
const EMPHASIS = ['b', 'i', 's', 'b', 'i', 'code', 'span'];
const LINKS = HREFS.map((href) => `a href="${escaped(href)}"`);

const nested = (depth, leaf, grow) =>
  depth === 0 ? leaf : joined(fc.oneof(leaf, ...grow(nested(depth - 1, leaf, grow))));
const image = text.map((alt) => `<img src="/owl.jpg" alt="${alt}">`);
const inline = nested(3, fc.oneof({ arbitrary: text, weight: 8 }, fc.constant('<br>'), image), (inner) => [
  wrapped(EMPHASIS, inner),
  wrapped(EMPHASIS, inner),
  wrapped(LINKS, inner).map((link) => link.replace(/(?!^)<a [^>]*>|<\/a>(?!$)/g, '')),
]);
const leaf = fc.oneof(
  text,
  inline,
  wrapped(['h1', 'h3', 'p'], inline),
  wrapped(['pre'], text),
  fc.constant('<hr>'),
);
const blocks = nested(2, leaf, (inner) => [
  wrapped(
    ['div', 'blockquote', 'b', 'li', 'ul', 'div style="display:flex"', 'div style="white-space:pre"'],
    inner,
  ),
  wrapped(['ul', 'ol', 'ol start=9', 'ol reversed'], joined(wrapped(['li'], inner), 3)),
  wrapped(
    ['table'],
    joined(
      wrapped(
        ['tr', 'tr', 'tr hidden'],
        joined(wrapped(['td', 'th', 'td colspan=2', 'td rowspan=2', 'td hidden'], inner), 2),
      ),
      2,
    ),
  ),
]);

const parse = (html) => parseHtml(html, { url: PAGE_URL });
const markdownOf = (page) => page.extract({ it: { type: 'markdown', optional: true } }).it ?? '';

test.each([
  ['inline', inline],
  ['block', blocks],
])('random %s markup with hostile text keeps its words, headings and links', (_, markup) => {
  fc.assert(
    fc.property(markup, (html) => {
      const page = parse(html);
      const markdown = markdownOf(page);
      expect(lossesOf(page, markdown, parse), markdown).toEqual([]);
    }),
    RUNS,
  );
});

test('emphasis leaves no stray delimiter, and covers only what the page has under it', () => {
  const renderer = new MarkdownIt();
  const characters = fc.constantFrom('a', 'b', 'a', '.', ' ', '<code>c</code>');
  const markup = nested(4, characters, (inner) => [
    wrapped(['strong', 'em', 's'], inner),
    wrapped(['strong', 'em', 'a href=/'], inner),
  ]);
  const marksOf = (node, above = []) =>
    node.tagName === '#text'
      ? [...node.textContent.replace(/\s/g, '')].map((character) => [character, ...above])
      : node.childNodes.flatMap((child) => marksOf(child, [...above, node.tagName]));
  fc.assert(
    fc.property(markup, (html) => {
      const page = parse(`<p>${html}`);
      const markdown = markdownOf(page);
      const [before, after] = [page, parse(renderer.render(markdown))].map((root) => marksOf(root));
      const invented = after.flatMap((marks, index) =>
        marks.filter((mark) => !before[index]?.includes(mark)),
      );
      expect([after.length, invented], markdown).toEqual([before.length, []]);
    }),
    RUNS,
  );
});
