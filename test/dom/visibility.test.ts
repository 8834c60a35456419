import { expect, test } from 'vitest';
import { isHidden } from '../../src/dom/visibility.js';
import { parseHtml, parseXml } from '../../src/index.js';
import { nodeOf } from '../../src/page/html-node.js';
import { HIDDEN, SHOWN } from '../helpers/visibility.js';

const find = (page, selector) => nodeOf(page.getNode(selector));

test.each(HIDDEN)('%s hides #x', (html) => {
  expect(isHidden(find(parseHtml(html), '#x'))).toBe(true);
});

test.each(SHOWN)('%s shows #x', (html) => {
  expect(isHidden(find(parseHtml(html), '#x'))).toBe(false);
});

test('within a hidden element, only what hides a part of it counts', () => {
  const page = parseHtml('<div hidden style="visibility:hidden"><b>a</b><i hidden><u>b</u></i></div>');
  const hidden = ['b', 'i', 'u'].map((name) => isHidden(find(page, name), find(page, 'div')));
  expect(hidden).toEqual([false, true, true]);
});

test('in plain XML, hidden and style are data', () => {
  const page = parseXml('<item hidden="no" style="display:none"><title>a</title></item>');
  expect(isHidden(find(page, 'title'))).toBe(false);
});
