import { expect, test } from 'vitest';
import { page } from '../helpers/learning.js';

const owl = page(`<html lang=en><title>Barn owl - Shop</title><h1>Barn owl</h1><p class=price>$1,299</p>
  <p><b>ISBN:</b> 978-3 <p data-stock=14><a class=more href=more>More</a><img class=photo src=owl.jpg>
  <script type=application/ld+json>{"@type": "Product", "name": "Barn owl"}</script>`);

test.each([
  ['Barn owl', 'h1'],
  ['1,299', ".price:capture('([\\d.,]*\\d)')"],
  ['978-3', "b:text-is('ISBN:'):following-text"],
  ['14', "[data-stock]:find-attribute('data-stock')"],
  ['https://shop.example/birds/more', '.more:link-url'],
  ['https://shop.example/birds/owl.jpg', '.photo:image-url'],
])('the best selector for %s is %s, and each of the few gives it', (value, best) => {
  const selectors = owl.findSelectors(value);
  expect(selectors[0]).toBe(best);
  expect(selectors.length).toBeLessThanOrEqual(5);
  expect(selectors.map((selector) => owl.getValue(selector))).toEqual(selectors.map(() => value));
});

test('a number is found however it is written', () => {
  expect(owl.findSelectors(1299)).toEqual(['.price']);
});

test.each([
  ['<h1>Owl</h1><p class=price>$1,299', 1299, ['.price']],
  ['<a class=tag href=/t/night>night</a> <a href=/>Home</a>', 'night', ['.tag']],
  ['<a class=more href=/t/night>More</a> <i>night</i>', 'night', ['i']],
  ['<p><b>ISBN:</b> 978-3', '978-3', ["b:text-is('ISBN:'):following-text"]],
  [
    '<dl><dt>Weight:<dd class=mass>330 g<dt>Span:<dd>89 cm</dl>',
    '330 g',
    ['.mass', "dt:text-is('Weight:') + dd"],
  ],
  ['<div class=shop><div class=offer><i>new</i> owl</div></div>', 'new', ['.offer i']],
  ['<p>Owl<p>Hen', 'Hen', ['body > p:nth-of-type(2)']],
])('the alternatives in %s are nearly as good, and rest on something else', (html, value, selectors) => {
  expect(page(html).findSelectors(value)).toEqual(selectors);
});

test('a value that is not there has no selectors', () => {
  expect(owl.findSelectors('Tawny owl')).toEqual([]);
});

test('the option from chooses where to look', () => {
  expect(owl.findSelectors('Barn owl', { from: 'data' })).toEqual([':structured-data(Product) > name']);
});

test('selectors start from the node that was asked', () => {
  const item = page('<ul class=birds><li><b>Owl</b> <i>shy</i><li><b>Hen</b> <i>shy</i></ul>').getNode(
    'li:last',
  );
  expect(item.findSelectors('Owl')).toEqual([]);
  expect(item.findSingle(item.findSelectors('shy')[0])).toBe(item.findSingle('i'));
  expect(item.getNode('b').findSelectors('Hen')).toEqual([':scope']);
});

test.each([' ', Number.NaN, null, ['Owl']])('%j is refused', (value) => {
  expect(() => owl.findSelectors(value)).toThrow(TypeError);
});
