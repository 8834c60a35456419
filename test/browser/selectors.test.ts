import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseHtml } from '../../src/index.js';
import { realPages } from '../helpers/pages.js';
import { offlineTab } from './chromium.js';
import { KNOWN_DIFFERENCES } from './differences.js';

const SELECTORS = [
  ...['*', 'a', 'DIV', 'svg', 'linearGradient', 'foreignobject', '*|a', 'noscript img', 'template p'],
  ...[
    '#content',
    '#HEADER',
    'div#footer',
    '.clearfix',
    '.Item',
    '.clear',
    'li.first',
    '.item.active',
    '.md\\:w-1\\/2',
    '#form\\:field',
    '.\\69 tem',
    '.©',
  ],
  ...[
    '[href]',
    '[HREF]',
    '[type=text]',
    '[type="TEXT"]',
    '[name=Description]',
    '[name=Description i]',
    '[rel~=stylesheet]',
    '[class~="a b"]',
    '[lang|=en]',
  ],
  ...[
    '[href^="http://"]',
    '[src$=".JPG" i]',
    '[href*=facebook]',
    '[class*=""]',
    '[alt=""]',
    '[viewBox]',
    '[viewbox]',
    '[*|href]',
    '[ target = _blank ]',
  ],
  ...[
    'div p',
    'ul li a',
    'div div div span',
    'ul > li',
    'body > * > *',
    'table > tbody > tr > td',
    'h2 + p',
    'li + li > a',
    'h1 ~ p',
    'br ~ *',
    'div > p ~ p a',
  ],
  ...[
    'h1, h2, h3',
    'p a, li a, a',
    'a:not([href])',
    'li:not(.first, :last-child)',
    'a:not(li a)',
    'div:not(:not(div > div))',
    ':is(h1, h2) a',
    ':is(ul, ol) > :where(li + li)',
  ],
  ...[
    'a:is(h2 ~ * a, p > a)',
    'div:has(img)',
    'div:has(> a)',
    'h2:has(+ p)',
    'h3:has(~ ul li)',
    'li:has(> a > img, ul)',
    'div:not(:has(div))',
    'ul:has(li + li a[href^=http])',
  ],
  ...[
    'li:nth-child(2)',
    'tr:nth-child(odd)',
    'li:nth-child(EVEN)',
    ':nth-child(3n + 1)',
    'li:nth-child(-n+3)',
    'li:nth-child(n+4)',
    'li:nth-last-child(2n-1)',
    ':nth-child(0)',
  ],
  ...[
    'p:nth-of-type(2)',
    'div:nth-last-of-type(3n)',
    ':nth-child(2 of a[href])',
    ':nth-last-child(odd of div, p)',
    'li:nth-child(n of ul ul > *)',
  ],
  ...[
    ':first-child',
    'li:last-child',
    'a:only-child',
    'p:first-of-type',
    'span:last-of-type',
    'img:only-of-type',
    ':empty',
    ':root',
    ':root > body',
  ],
  ...[
    ':lang(en)',
    'p:lang(en-US)',
    ':lang(fr)',
    ':lang(de)',
    ':link',
    ':any-link',
    ':checked',
    ':disabled',
    ':enabled',
    ':required',
    ':optional',
  ],
  ...['a:hover', 'input:focus', 'a:active', 'a:visited', 'a:not(:visited)'],
];

const tab = offlineTab();

/** Each match as its path of child indexes from the root, so that a difference in the tree stays local. */
function inChromium([html, selectors]) {
  const document = new DOMParser().parseFromString(html, 'text/html');
  const parentOf = Object.getOwnPropertyDescriptor(Node.prototype, 'parentNode').get;
  const select = (selector) => [...Document.prototype.querySelectorAll.call(document, selector)];
  const paths = new Map([[document, '']]);
  const counts = new Map();
  for (const element of select('*')) {
    const parent = parentOf.call(element);
    counts.set(parent, (counts.get(parent) ?? 0) + 1);
    paths.set(element, `${paths.get(parent)}/${counts.get(parent)}`);
  }
  return selectors.map((selector) =>
    select(selector)
      .map((element) => paths.get(element))
      .join(' '),
  );
}

function inOurs(html) {
  const page = parseHtml(html);
  const paths = new Map([[page, '']]);
  for (const parent of [page, ...page.findAll('*')]) {
    for (const [index, child] of parent.children.entries()) {
      paths.set(child, `${paths.get(parent)}/${index + 1}`);
    }
  }
  return SELECTORS.map((selector) =>
    page
      .findAll(selector)
      .map((element) => paths.get(element))
      .join(' '),
  );
}

async function compare(html) {
  const theirs = await tab().evaluate(inChromium, [html, SELECTORS]);
  const ours = inOurs(html);
  return SELECTORS.filter((_, index) => ours[index] !== theirs[index]);
}

test('the states that real pages seldom have match as in Chromium', async () => {
  const html = readFileSync(new URL('../../fixtures/states.html', import.meta.url), 'utf8');
  expect(await compare(html)).toEqual([]);
  expect(await compare(html.replace('<!DOCTYPE html>', ''))).toEqual([]);
});

test("on the real pages, at least 99.9% of results equal Chromium's, and each difference is known", async () => {
  const pages = realPages();
  const differences = {};
  for (const { name, html } of pages) {
    const differing = await compare(html);
    if (differing.length > 0) differences[name.slice(0, 8)] = differing;
  }
  const total = pages.length * SELECTORS.length;
  const agreeing = total - Object.values(differences).flat().length;
  console.log(
    `${agreeing} of ${total} results agree: ${SELECTORS.length} selectors on ${pages.length} pages`,
  );

  expect(differences).toEqual(
    Object.fromEntries(KNOWN_DIFFERENCES.map(({ page, selectors }) => [page, selectors])),
  );
  expect(pages).toHaveLength(258);
  expect(agreeing / total).toBeGreaterThanOrEqual(0.999);
});
