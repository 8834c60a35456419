import { describe, expect, test } from 'vitest';
import { parseHtml, parseJson, parseXml } from '../../../src/index.js';
import { step } from '../../helpers/xpath.js';

const texts = (context, expression) => context.findAll(step(expression)).map((node) => node.textContent);

const page = parseHtml(
  `<!DOCTYPE html><title>T</title><div id=m class="a b"><h2>A</h2><p n=1>one <b>1</b></p><p n=2>two</p><!--c--><h2>B</h2><p n=3 e="">three</p></div><ul><li>4<li>5<li> 6 </ul><svg viewBox="0 1"><title>tip</title><linearGradient>g</linearGradient></svg><template><s>x</s><u>y</u></template><a href="/x?a=1">l</a>`,
  { url: 'https://a.test/' },
);

test.each([
  ['/html/body/div/p[2]', ['two']],
  ['//*[@id="m"]/P[last()]', ['three']],
  ['//p/text()', ['one ', 'two', 'three']],
  ['//p[1]//text()', ['one ', '1']],
  ['//comment()', ['c']],
  ['//p/@N', ['1', '2', '3']],
  ['//p[@e]/@*', ['3', '']],
  ['//p/@n/..', ['one 1', 'two', 'three']],
  ['//p/@n/self::text()', []],
  ['//p[3]/@e | //p[3]/@n | //p[3] | //p/@n[. = 3] | //b', ['1', 'three', '3', '']],
  ['//h2/following-sibling::p[1]', ['one 1', 'three']],
  ['//p/preceding-sibling::*[1]', ['A', 'one 1', 'B']],
  ['//p[count(preceding-sibling::h2) = 1]', ['one 1', 'two']],
  ['//p[preceding-sibling::h2[1] = "B"]', ['three']],
  ['//b/ancestor::*[2]/@id', ['m']],
  ['//b/preceding::*[1]', ['A']],
  ['//p[1]/@n/following::*[1]', ['1']],
  ['(//li | //h2)[position() > 1 and position() < last()]', ['B', '4', '5']],
  ['//li[position() mod 2 = 1]', ['4', ' 6 ']],
  ['//li[1.5] | //li[0] | //li[-1] | //li[0 div 0]', []],
  ['//li[. > 4]', ['5', ' 6 ']],
  ['//p[@n + 3 = //li]/@n', ['1', '2', '3']],
  ['id("absent m")/h2', ['A', 'B']],
  ['//title', ['T']],
  ['//svg/lineargradient | //svg/@viewbox', ['0 1', 'g']],
  ['//*[local-name() = "title"]', ['T', 'tip']],
  ['//s | //template/following::u', []],
  ['//div[has-class("b", "a")]/@id', ['m']],
  ['//div[has-class("a", "c")]', []],
  ['//p[re:test(., "^T\\w+$", "i")]', ['two', 'three']],
  ['set:difference(//p/@n, //p[b]/@n)', ['2', '3']],
  ['set:intersection(//p, //*[@e])', ['three']],
  ['//processing-instruction("x") | //p/namespace::*', []],
  [' // div [ @ id ] / child :: h2 [ 1 ] / text ( ) ', ['A']],
])('%s selects %j', (expression, expected) => expect(texts(page, expression)).toEqual(expected));

test.each([
  ['count(//p)', '3'],
  ['sum(//li)', '15'],
  ['1 + 2 * 3 - -4 div 8', '7.5'],
  ['-5 mod 2', '-1'],
  ['--"3"', '3'],
  ['1 div 0', 'Infinity'],
  ['-0', '0'],
  ['1 div 10000000', '0.0000001'],
  ['-1500000 * 1000000000000000000', '-1500000000000000000000000'],
  ['concat(number("1e3"), number(""), number("+1"), number(" -.5 "))', 'NaNNaNNaN-0.5'],
  ['concat(round(2.5), round(-2.5), floor(-1.5), ceiling(1.2))', '3-2-22'],
  ['count(div) div 1 or or', 'false'],
  ['3 > 2 > 1', 'false'],
  ['"1.0" = 1 and "1.0" != "1" and "x" = true()', 'true'],
  ['//li != //li and not(//b != //b) and //li < //li and not(//li < //p/@n)', 'true'],
  ['//nav = false() and not(//nav = "") and not(//nav != "")', 'true'],
  ['substring("12345", 1.5, 2.6)', '234'],
  ['substring("12345", 0, 3)', '12'],
  ['substring("12345", -42, 1 div 0)', '12345'],
  ['substring("12345", -1 div 0, 1 div 0)', ''],
  ['concat(substring("a🦉b", 2, 1), string-length("🦉"))', '🦉1'],
  [
    'concat(substring-before("a/b/c", "/"), substring-after("a/b/c", "/"), substring-before("a", "x"))',
    'ab/c',
  ],
  ['translate("--aaa--", "aba-", "ABC")', 'AAA'],
  ['normalize-space(" a \n b\xa0 ")', 'a b\xa0'],
  ['concat(name(//svg/*[2]), " ", name(//p/@*), name(//nav), name(/))', 'linearGradient n'],
  ['concat(position(), last())', '11'],
])('%s is %j', (expression, expected) => expect(texts(page, expression)).toEqual([expected]));

describe('as a step', () => {
  test.each([
    ["p:xpath('b')", ['1']],
    ["p:xpath('string-length()')", ['5', '3', '5']],
    ["p:xpath('//h2')", ['A', 'B']],
    ["p:xpath('(preceding-sibling::*)[1]')", ['A']],
    [":xpath('//div') > p:last", ['three']],
    [":xpath('//p/@n'):xpath('..'):first b", ['1']],
    [":xpath('//a/@href'):make-absolute", ['https://a.test/x?a=1']],
    [":xpath('//li[1]'), h2", ['A', 'B', '4']],
    ["p:has(:xpath('self::*[@n > 1]'))", ['two', 'three']],
    ["p:not(:xpath('//p[b]'))", ['two', 'three']],
    [':xpath(//p[contains(., \'o\') and not(. = ")")])', ['one 1', 'two']],
    ["template:template-content s:xpath('following::* | preceding::* | //s')", ['x', 'y']],
    ["h2:heading-content:xpath('p[1]')", ['one 1', 'three']],
    ["h2:heading-content:xpath('count(.//p)')", ['2', '1']],
    ["h2:heading-content:xpath('p[last()]/following::*')", []],
    ["h2:heading-content:xpath('p/preceding::*')", ['one 1', '1']],
    ["h2:heading-content:xpath('../@id')", ['m']],
    ["h2:heading-content:xpath('//li[1]')", ['4']],
    [":is(body, div):split-all(/* > nav):xpath('.//p/@n')", ['1', '2', '3']],
    ["div:without-subnodes(b):xpath('string(p)')", ['one ']],
    ["p:find-attribute(n):merge:xpath('text()[2]')", ['2']],
    ["p:text-after(t):xpath('concat(., name(..))')", ['wop', 'hreep']],
    ["b:outer-html:reparse-html:xpath('/b | //p')", ['1']],
  ])('%s gives %j', (selector, expected) => expect(page.getValues(selector)).toEqual(expected));

  test('it starts from the context, and gives the nodes that CSS gives', () => {
    const item = page.getNode('p');
    expect(item.getNode(":xpath('.')")).toBe(item);
    expect(item.getNode(":xpath('.//b')")).toBe(page.getNode('b'));
    expect(item.matches(":xpath('//p[b]')")).toBe(true);
    expect(page.getNode("h2:heading-content:xpath('p')")).toBe(item);
  });

  test('it works in a schema', () => {
    const schema = {
      count: { selector: ":xpath('count(//p)')", type: 'number' },
      link: { selector: ":xpath('//a/@href')", type: 'url' },
    };
    expect(JSON.parse(JSON.stringify(page.extract(schema)))).toEqual({
      count: 3,
      link: 'https://a.test/x?a=1',
    });
  });
});

test.each([
  ['//entry/pubDate', ['d']],
  ['//pubdate', ['lower']],
  ['//m:thumb/@URL', ['u']],
  ['//m:thumb/@url | //thumb', []],
  ['//m:*/@m:*', ['w']],
  ['count(/feed/@*)', ['1']],
  ['concat(name(//m:*), " ", local-name(//m:*), " ", namespace-uri(//m:*))', ['m:thumb thumb urn:m']],
  ['concat(namespace-uri(//entry), namespace-uri(//@URL), namespace-uri(//@m:w))', ['urn:aurn:m']],
  ['//entry/namespace::m', ['urn:m']],
  ['count(//entry/namespace::* | //entry/namespace::m)', ['3']],
  ['//pubDate[lang("EN")][not(lang("e"))]', ['d']],
])('on XML, %s gives %j', (expression, expected) => {
  const feed = parseXml(
    '<feed xmlns="urn:a" xmlns:m="urn:m" xml:lang="en-GB"><entry><pubDate>d</pubDate><pubdate>lower</pubdate><m:thumb URL="u" m:w="w"/></entry></feed>',
  );
  expect(texts(feed, expression)).toEqual(expected);
});

test.each([
  ['//pageProps/offers/item[price > 5]/name', ['b']],
  ['sum(//price)', ['12']],
  ['//*[@key = "@type"]', ['Shop']],
  ['/type/@json-kind', ['string']],
  ['name(/)', ['json-root']],
])('on JSON, %s gives %j', (expression, expected) => {
  const json =
    '{"@type": "Shop", "pageProps": {"offers": [{"name": "a", "price": 3}, {"name": "b", "price": 9}]}}';
  expect(texts(parseJson(json), expression)).toEqual(expected);
  expect(texts(parseHtml(`<script>${json}</script>`).getNode('script:reparse-json'), expression)).toEqual(
    expected,
  );
});

test('the deepest page and the longest expressions do not overflow the stack', () => {
  const deep = parseHtml(`${'<span>'.repeat(9000)}<b>x</b>`);
  expect(texts(deep, 'count(//span/ancestor::span[1] | //span/preceding::span[1] | //span[.//b])')).toEqual([
    '9000',
  ]);
  expect(texts(deep, `1${'+1'.repeat(2047)}`)).toEqual(['2048']);
  expect(texts(deep, `//b[.${'|.'.repeat(2040)}]`)).toEqual(['x']);
  expect(texts(deep, `//b${'[../../../../../*'.repeat(63)}${']'.repeat(63)}`)).toEqual(['x']);
});
