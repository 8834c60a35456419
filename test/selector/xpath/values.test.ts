import { expect, test } from 'vitest';
import { parseHtml, parseJson } from '../../../src/index.js';
import { step } from '../../helpers/xpath.js';

const page = parseHtml(
  '<html lang=de><p data-lat=" 48.137 ">1.299</p><i lang=en>2.125</i><b>18<sup>50</sup></b>',
);

test.each([
  ['9 div 8', 1.125],
  ['string(9 div 8)', 1.125],
  ['1850', 1850],
  ['//p/@data-lat', 48.137],
  ['normalize-space(//p/@data-lat)', 48.137],
  ['concat("", //p/@data-lat)', 48.137],
  ['string(//p)', 1299],
  ['string(//i)', 2.125],
  ['string(//b)', 18.5],
])('on a German page, %s is the number %d', (expression, expected) => {
  const schema = { value: { selector: step(expression), type: 'number' } };
  expect(page.extract(schema).value).toBe(expected);
  expect(page.getNode('body').extract(schema).value).toBe(expected);
});

test('the option locale does not change a computed number', () => {
  expect(page.extract({ n: { selector: step('9 div 8'), type: 'number', locale: 'de' } }).n).toBe(1.125);
});

test.each([
  ['count(//p) = 1', true],
  ['count(//p) = 2', false],
  ['count(//p)', true],
  ['count(//table)', false],
])('%s is the boolean %s', (expression, expected) => {
  expect(page.extract({ is: { selector: step(expression), type: 'boolean' } }).is).toBe(expected);
});

test('a JSON number with an exponent is a number', () => {
  const json = parseJson('[1e-7, 2E3, 5, "1e3", 0x1e2]');
  expect(json.getValues(step('item[. < 1 or . > 1000]'))).toEqual(['1e-7', '2E3']);
});
