import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseHtml } from '../../src/index.js';

const PIECES = [
  '<div>',
  '<div class=a>',
  '</div>',
  '<p>',
  '<b>',
  '</b>',
  '<section class="a b">',
  '</section>',
  '<hr>',
  '<h2>t</h2>',
  'x y',
  ' z',
  '<!--<b>c</b>-->',
];
// Long enough to cross the sizes at which indexes and the joined text take over.
const pages = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 150, size: 'max' })
  .map((pieces) => parseHtml(pieces.join('')));

const compound = fc.constantFrom(
  'div',
  'p',
  'b',
  '*',
  '.a',
  'hr',
  'section.b',
  ':first-child',
  ':nth-child(2n)',
  ':not(div)',
  ':has(b)',
  ':last-of-type',
);
const combinator = fc.constantFrom(' ', ' > ', ' + ', ' ~ ');
const chainOf = (step) =>
  fc.tuple(compound, fc.array(step, { maxLength: 3 })).map(([first, rest]) => first + rest.join(''));
const move = fc.tuple(combinator, compound).map((parts) => parts.join(''));
const standard = chainOf(move);
const extension = fc.constantFrom(
  ...[
    ':first',
    ':last',
    ':skip(1)',
    ':take(2)',
    ':odd',
    ':select-parent',
    ':closest(div)',
    ':contains(x)',
    ':either(b; p)',
    ':not(:last)',
  ],
  ...[
    ':split-all(/* > hr)',
    ':after(p)',
    ':heading-content',
    ':without-subnodes(b)',
    ':merge',
    ':following-text',
    ':to-upper',
    ':reparse-comment',
  ],
);
const selectors = fc
  .array(chainOf(fc.oneof(move, extension)), { minLength: 1, maxLength: 2 })
  .map((branches) => branches.join(', '));

const check = (...args) => fc.assert(fc.property(...args), { seed: 3, numRuns: 400 });
const everyNode = (page) => [page, ...page.findAll('*')].flatMap((node) => node.childNodes);
const expectSameNodes = (actual, expected) => {
  expect(actual.length === expected.length && actual.every((node, index) => node === expected[index])).toBe(
    true,
  );
};

test('findSingle is the first of findAll', () => {
  check(pages, selectors, (page, selector) => {
    const [first = null] = page.findAll(selector);
    const single = page.findSingle(selector);
    expect(single?.outerHtml).toBe(first?.outerHtml);
    if (everyNode(page).includes(first)) expect(single).toBe(first);
  });
});

test('no query changes the markup or any parent', () => {
  check(pages, selectors, (page, selector) => {
    const markup = page.outerHtml;
    const parents = everyNode(page).map((node) => node.parent);
    for (const result of page.findAll(selector).slice(0, 3)) result.findAll(selector);
    expect(page.outerHtml).toBe(markup);
    expectSameNodes(
      everyNode(page).map((node) => node.parent),
      parents,
    );
  });
});

test('the groups of :split-all and their separators are the children', () => {
  check(pages, (page) => {
    for (const parent of page.findAll('body, div')) {
      const separators = parent.findAll('> hr');
      const groups = parent.findAll('/:split-all(/* > hr)');
      expectSameNodes(
        groups.flatMap((group, index) => [...group.childNodes, ...separators.slice(index, index + 1)]),
        parent.childNodes,
      );
    }
  });
});

test('matching forwards, backwards and in a group agree', () => {
  check(pages, standard, (page, selector) => {
    const all = page.findAll('*');
    const found = page.findAll(selector);
    expectSameNodes(page.findAll(`:is(${selector})`), found);
    expectSameNodes(
      all.filter((node) => node.matches(selector)),
      found,
    );
    expectSameNodes(page.findAll(`html:merge ${selector}`), found);
  });
});

test(':has keeps the nodes from which a query finds something', () => {
  check(pages, combinator, standard, (page, start, rest) => {
    const expected = page.findAll('*').filter((node) => node.findSingle(start + rest));
    expectSameNodes(page.findAll(`:has(${start}${rest})`), expected);
  });
});

test(':contains agrees with textContent', () => {
  check(pages, fc.constantFrom('x', 'y z', 'yt', 'z ', ' zx y', 'tt', 'ttt'), (page, wanted) => {
    const expected = page
      .findAll('*')
      .filter((node) => node.textContent.replace(/\s+/g, ' ').includes(wanted));
    expectSameNodes(page.findAll(`:contains('${wanted}')`), expected);
    const groups = page.findAll('*:split-all(/* > hr)').map((group) =>
      group.childNodes
        .filter((node) => node.tagName !== '#comment')
        .map((node) => node.textContent)
        .join(''),
    );
    expect(
      page.findAll(`*:split-all(/* > hr):contains('${wanted}')`).map((group) => group.textContent),
    ).toEqual(groups.filter((text) => text.replace(/\s+/g, ' ').includes(wanted)));
  });
});
