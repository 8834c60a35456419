import { expect, test } from 'vitest';
import { parseHtml, SelectorError, ShamanError } from '../../src/index.js';
import { thrownBy } from '../helpers/errors.js';

const page = parseHtml('<div class=m>0<p><hr><b><br></b></div>');

test.each([
  ['', 0, 'Expected a selector but found the end of the selector'],
  ['a,', 2, 'Expected a selector'],
  ['a >', 3, 'Expected a selector'],
  ['a > > b', 4, 'Expected a selector but found ">"'],
  ['a)', 1, 'Expected the end of the selector'],
  ['.', 1, 'Expected a class name'],
  ['a#', 2, 'Expected an id'],
  ['nothing:split-afer(hr)', 7, 'Did you mean :split-after?'],
  ['#form:field', 5, String.raw`escape it: #form\:field`],
  ['.w-1/2', 4, String.raw`escape it: .w-1\/2`],
  ['a:', 2, 'the name of a pseudo-class'],
  ['a::before', 1, 'The only pseudo-elements are ::text and ::attr(name)'],
  ['//div/a', 0, 'looks like XPath'],
  ['offer > @type', 8, "[key='@type']"],
  ['[@id]', 1, 'Leave out the @'],
  ['[a', 2, 'Expected "]"'],
  ['[a=]', 3, 'Expected a value'],
  ['[a=b c]', 5, 'needs quotes'],
  ['[a="b]', 3, 'never closed'],
  ['[a%="("]', 4, 'Invalid regular expression'],
  [':matches("[")', 9, 'Invalid regular expression'],
  [':contains(two words)', 14, "Write :contains('text')"],
  [':contains()', 10, 'Expected a string'],
  [':contains', 9, 'needs an argument'],
  [':split-text("")', 12, 'must not be empty'],
  [':first(1)', 7, 'takes no arguments'],
  [':take(x)', 6, 'Expected a whole number'],
  [':take(1.5)', 6, 'Expected a whole number'],
  [':take(-1)', 6, 'must not be negative'],
  [':between(a, b)', 13, 'Write :between(selector; selector)'],
  [':not(a; b)', 6, 'Expected ")"'],
  [':has(a', 6, 'Expected ")"'],
  [':nth-child(first)', 11, 'a position such as 2, odd or 3n+1'],
  [':nth-of-type(2 of a)', 15, 'Expected ")"'],
  [':has(:not(:frist))', 10, 'Did you mean :first?'],
  ['.m:split-all(br, hr)', 13, 'write /* > br, /* > hr'],
])('%j is refused at offset %i', (selector, offset, problem) => {
  const error = thrownBy(() => page.findAll(selector));
  expect(error).toBeInstanceOf(SelectorError);
  expect(error).toBeInstanceOf(ShamanError);
  expect(error).toMatchObject({ code: 'selector', selector, offset });
  expect(error.message).toContain(problem);
  expect(error.message).toContain(`\n  ${selector}\n  ${' '.repeat(offset)}^`);
});

test('even tryGetValue throws for a malformed selector', () => {
  expect(() => page.tryGetValue('a[')).toThrow(SelectorError);
});

test('a selector that is no string is a TypeError', () => {
  expect(() => page.findAll(undefined)).toThrow(TypeError);
  expect(() => page.getNode(undefined)).toThrow(TypeError);
});
