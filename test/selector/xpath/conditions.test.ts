import { afterAll, expect, test } from 'vitest';
import { crawl, getHtml, parseHtml } from '../../../src/index.js';
import { startServer } from '../../helpers/server.js';
import { step } from '../../helpers/xpath.js';

const html =
  '<div><p id=a>1 <b>x</b></p><p id=b>2</p><p id=c data-error="Sold out">3</p></div><a href=/>a&b</a>';
const page = parseHtml(html);
const site = await startServer({ '/': html });
afterAll(() => site.close());

test.each([
  ["p:is(:xpath('self::*[b]'))", ['a']],
  ["p:is(:xpath('p[b]'))", ['a']],
  ["p:is(:xpath('//p[2]'))", ['b']],
  ["p:not(:xpath('self::*[b]'))", ['b', 'c']],
  ["p:is(:xpath('. > 2'))", ['c']],
  ["p:not(:xpath('. > 2'), :first)", ['b']],
  ["*:is(div > p:xpath('. = 2'))", ['b']],
  ["p:has(:xpath('b'))", ['a']],
  ["p:has(:xpath('following::p'))", ['a', 'b']],
  [":xpath('//p[b | i | @data-error]')", ['a', 'c']],
  ["p:has(:xpath('count(b) = 1'))", ['a']],
  ["p:has(:xpath('count(b)'))", ['a']],
  ["p:has(+ p:xpath('string(@data-error)'))", ['b']],
  ["b:closest(:xpath('self::p'))", ['a']],
  ["p:take-until(:xpath('self::*[. = 2]'))", ['a']],
  ["p:skip-until(:xpath('. = 2'))", ['b', 'c']],
])('%s keeps %j', (selector, ids) => expect(page.getValues(selector, { attribute: 'id' })).toEqual(ids));

test.each([
  ['self::p[b]', true],
  ['self::p[i]', false],
  ['@id = "a"', true],
  ['@id = "b"', false],
])('matches() with %s is %s', (expression, expected) => {
  expect(page.getNode('p').matches(step(expression))).toBe(expected);
});

const GUARDS = [
  ['//p[@id="b"]/following-sibling::p', true],
  ['//table', false],
  ['count(//p) + 1 > 3', true],
  ['count(//p) > 3', false],
  ['count(//table)', false],
  ['string(//h1)', false],
];

test.each(GUARDS)('to a guard, %s is %s', async (expression, holds) => {
  const outcome = (guard) =>
    getHtml(`${site.url}/#$${guard}-selector=${step(expression)}`, { retries: 0 }).then(
      () => 'passed',
      (error) => error.name,
    );
  const [yes, no] = holds ? ['passed', 'GuardError'] : ['GuardError', 'passed'];
  expect(await Promise.all(['assert', 'forbid', 'error'].map(outcome))).toEqual([yes, no, no]);
});

test('an error guard quotes the first string that is not empty', async () => {
  const url = `${site.url}/#$error-selector=p:xpath('string(@data-error)')`;
  await expect(getHtml(url, { retries: 0 })).rejects.toThrow('Sold out');
});

test('a recipe takes XPath for its rows, fields, links and guards', async () => {
  const list = {
    each: step('//p[position() > 1]'),
    extract: { id: '::attr(id)', before: step('count(preceding-sibling::p)') },
    follow: { [step('//a/@href')]: 'list' },
    assert: step('count(//p) = 3'),
    forbid: step('count(//p) = 0'),
  };
  const records = [];
  for await (const { data } of crawl({ start: { [site.url]: 'list' }, pages: { list } })) records.push(data);
  expect(records).toEqual([
    { id: 'b', before: '1' },
    { id: 'c', before: '2' },
  ]);
});
