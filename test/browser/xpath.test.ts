import { expect, test } from 'vitest';
import { parseHtml } from '../../src/index.js';
import { nodeOf } from '../../src/page/html-node.js';
import { realPages } from '../helpers/pages.js';
import { offlineTab } from './chromium.js';

const EXPRESSIONS = [
  ...[
    '/',
    '/node()',
    '//*',
    '//text()',
    '//comment()',
    '//@*',
    '//a[@href]',
    '//A/@HREF',
    '//title',
    '//svg',
  ],
  ...[
    '/html/body/div[1]/*',
    '//table/tbody/tr[2]/td',
    '//li[last()]',
    '//p[1]/text()[1]',
    '(//a)[position() < 4]',
  ],
  ...[
    '//h1 | //h2 | //img/@src',
    '//*[@id][not(@class)]',
    '//div[contains(@class, "content")]//p',
    '//img/..',
  ],
  ...['//h2/following-sibling::*[1]', '//li/preceding-sibling::li[last()]', '//h3/following::a[2]'],
  ...[
    '//h2/preceding::div[1]',
    '(//p)[3]/preceding::node()',
    '(//p)[3]/following::*',
    '//img/ancestor::div[2]',
  ],
  ...['//input/ancestor-or-self::*[@id]', '//form/descendant::input[position() > 1]', '//ul[count(li) > 5]'],
  ...[
    '//li[position() mod 2 = 0]/self::li[a]',
    '//p[count(preceding-sibling::p) = 2]',
    '//ul[li/a = "Home"]',
  ],
  ...['//img[@width > @height]', '//label[@for = //input/@id]', '//a[starts-with(normalize-space(), "A")]'],
  ...[
    '//meta[translate(@name, "DK", "dk") = "description"]/@content',
    '//h2[string-length() > 20]',
    'id(//label/@for)',
  ],
  ...[
    '//*[lang("en")]',
    '//*[contains(name(), ":")]',
    '//*[local-name() = "path"]',
    '//form/@action/following::*[1]',
  ],
  ...[
    'count(//node())',
    'sum(//img/@width[. > 0])',
    'round(count(//a) div 7)',
    'boolean(//table//table)',
    'string(//h1)',
  ],
  ...[
    'normalize-space(//title)',
    'substring(//p, 3, 20)',
    'substring-after(//link/@href, "//")',
    'name(//body/*[2])',
  ],
  ...[
    'concat(local-name(//@*), namespace-uri(/*), substring-before(//title, " "))',
    '//img/@width != //img/@height',
  ],
];

const tab = offlineTab();

/** Each node as its number in document order, and each attribute or other value as its text. */
function inChromium([html, expressions]) {
  const document = new DOMParser().parseFromString(html, 'text/html');
  const numbers = new Map();
  const walker = Document.prototype.createTreeWalker.call(document, document);
  for (let node = document; node; node = walker.nextNode()) numbers.set(node, numbers.size);
  return expressions.map((expression) => {
    const evaluate = (type) => Document.prototype.evaluate.call(document, expression, document, null, type);
    const result = evaluate(XPathResult.ANY_TYPE);
    const scalar = [null, 'numberValue', 'stringValue', 'booleanValue'][result.resultType];
    if (scalar) return String(result[scalar]);
    const nodes = evaluate(XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
    return Array.from({ length: nodes.snapshotLength }, (_, index) => nodes.snapshotItem(index))
      .map((node) => numbers.get(node) ?? node.value)
      .join(' ');
  });
}

function inOurs(page, expression) {
  return page
    .findAll(`:xpath('${expression}')`)
    .map(nodeOf)
    .map((node) => (node.row < 0 ? node.data : node.row))
    .join(' ');
}

test("on the real pages, every XPath result equals Chromium's", async () => {
  const pages = realPages();
  const differences = {};
  for (const { name, html } of pages) {
    const answer = tab().evaluate(inChromium, [html, EXPRESSIONS]);
    const page = parseHtml(html);
    const ours = EXPRESSIONS.map((expression) => inOurs(page, expression));
    const theirs = await answer;
    for (const expression of EXPRESSIONS.filter((_, index) => ours[index] !== theirs[index])) {
      differences[expression] = [...(differences[expression] ?? []), name.slice(0, 8)];
    }
  }
  const total = pages.length * EXPRESSIONS.length;
  const agreeing = total - Object.values(differences).flat().length;
  console.log(
    `${agreeing} of ${total} results agree: ${EXPRESSIONS.length} expressions on ${pages.length} pages`,
  );

  expect(differences).toEqual({});
  expect(pages).toHaveLength(258);
});

test('on what the real pages lack, the one difference is that a name without a prefix finds SVG', async () => {
  const html = `<html xmlns="urn:x" xml:lang=en lang=en><title>T</title><fb:like a:b=1></fb:like><template><p>t</template>
    <svg xmlns="http://www.w3.org/2000/svg" xml:lang=en><title>tip</title><a href=1 xlink:href=2><path /></a></svg><math><mi>x</math>`;
  const expressions = [
    ...EXPRESSIONS,
    'local-name(//body/*)',
    'local-name(//@*[. = 2])',
    'namespace-uri(//@*[. = 2])',
  ];
  const theirs = await tab().evaluate(inChromium, [html, expressions]);
  const page = parseHtml(html);
  expect(expressions.filter((expression, index) => inOurs(page, expression) !== theirs[index])).toEqual([
    '//svg',
  ]);
});

test(':has-text keeps the elements that it keeps in Playwright', async () => {
  const html = `<title>Log in</title><p>Log\n<b> IN</b><p>Log&shy;in&nbsp;now<style>p{}</style><p><input type=submit value=Send><p>a<!--x-->b`;
  await tab().setContent(html);
  for (const text of ['log in', ' LOGIN  now', 'p{', 'send', 'ab', 'inlog', '']) {
    const selector = `:has-text("${text}")`;
    const theirs = await tab()
      .locator(selector)
      .evaluateAll((elements) => elements.map((element) => element.localName));
    expect(
      parseHtml(html)
        .findAll(selector)
        .map((node) => nodeOf(node).name),
      selector,
    ).toEqual(theirs);
  }
});
