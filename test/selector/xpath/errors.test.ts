import { expect, test } from 'vitest';
import { parseHtml, parseXml, SelectorError } from '../../../src/index.js';
import { thrownBy } from '../../helpers/errors.js';

const page = parseHtml(
  String.raw`<div id=m><a href=x title="it's &quot;so&quot;\">one</a></div><table><tr><td>c</table>`,
);

test.each([
  [":xpath('^')", 'Expected an XPath expression'],
  [":xpath('//^')", 'Expected a step'],
  [":xpath('//a[@href^')", 'Expected "]"'],
  [":xpath('//a[@^]')", 'Expected a name'],
  [":xpath('//a ^b')", 'Expected an operator'],
  [":xpath('//a[. = ^\"x]')", 'never closed'],
  [String.raw`:xpath('//a[. = \'\\\']^]')`, 'Expected an operator'],
  [":xpath('^folowing::a')", 'Did you mean following?'],
  ["nothing:xpath('//nothing[^contians(., 1)]')", 'Did you mean contains?'],
  [":xpath('^ends-with(., 1)')", 'Use re:test'],
  [":xpath('//a/^string()')", 'a function is no step'],
  [":xpath('^contains(.)')", 'takes 2 arguments, not 1'],
  [":xpath('^concat(.)')", 'takes 2 or more arguments'],
  [":xpath('^last(1)')", 'takes 0 arguments'],
  [":xpath('count(^1)')", 'Expected nodes but found a number'],
  [":xpath('a | ^true()')", 'Expected nodes but found a boolean'],
  [":xpath('^string(.)/a')", 'Expected nodes but found a string'],
  [":xpath('//a[@id = ^$id]')", 'variables are not supported'],
  [':xpath(\'re:test(., ^"(")\')', 'Invalid regular expression'],
  [":xpath('re:test(., ^@a)')", 'must be written as strings'],
  [':xpath(//a[^)', 'Expected an XPath expression'],
  [":xpath('//a[@id=^'x']')", `Write :xpath("//a[@id='x']")`],
  [`:xpath('${'('.repeat(65)}^1${')'.repeat(65)}')`, 'nests at most 64 deep'],
  ['a^:attr(href)', 'Did you mean ::attr(name)?'],
  ['a^:text', 'Did you mean ::text?'],
  ['a^:text(x)', 'Did you mean :has-text'],
  ['a::attr^', 'Write ::attr(name)'],
  ['a::attr(^)', 'the name of an attribute'],
])('%s is refused at the mark', (marked, problem) => {
  const error = thrownBy(() => page.findAll(marked.replace('^', '')));
  expect(error).toBeInstanceOf(SelectorError);
  expect(error.message).toContain(problem);
  expect(error.offset).toBe(marked.indexOf('^'));
});

test.each([
  '//a',
  './/a/text()',
  '/html/body/div[1]/a',
  '//*[@id="m"]/a',
  "//div[@id='m']/a",
  String.raw`//a[@title = concat("it's ", '"so"\')]`,
  '(//a)[1]',
  'html/body/div',
  'descendant::a',
  'normalize-space(//a)',
  'id("m")',
  'xpath=//a',
])('the message for the bare %s has a step that can be pasted', (expression) => {
  const { message } = thrownBy(() => page.findAll(expression));
  expect(page.getValues(/looks like XPath.* Write (.*)/.exec(message)[1])).toEqual(['one']);
});

test.each([
  'a:frist',
  '/a:frist',
  'offer > @type',
  '.w-1/2',
  'li:nth-child(x)',
  'a::before',
  'a:contians(x)',
  'a[href="/x"]:frist',
  '@type',
])('the slip %s is not taken for XPath', (selector) =>
  expect(thrownBy(() => page.findAll(selector)).message).not.toContain('XPath'),
);

test('a path that finds nothing says where it ends, and names the tbody', () => {
  const { message } = thrownBy(() => page.getValue(":xpath('//table/tr/td')"));
  expect(message).toContain('`//table` finds 1, but `//table/tr` finds nothing.');
  expect(message).toContain('write `table/tbody/tr`');
});

test('in XML, a name in another letter case or with a prefix is suggested', () => {
  const feed = parseXml('<rss><pubDate/><media:content/></rss>');
  expect(feed.explain(":xpath('//pubdate')").hints).toContain('Similar names there: pubDate.');
  expect(feed.explain(":xpath('//content')").hints).toContain('Similar names there: media:content.');
});
