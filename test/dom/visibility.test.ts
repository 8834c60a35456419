import { expect, test } from 'vitest';
import { isHidden } from '../../src/dom/visibility.js';
import { parseHtml, parseXml } from '../../src/index.js';
import { nodeOf } from '../../src/page/html-node.js';
import { HIDDEN, SHOWN } from '../helpers/visibility.js';

const find = (page, selector) => nodeOf(page.getNode(selector));
const states = (node) => [':visible', ':hidden'].filter((state) => node.matches(state));

test.each(HIDDEN)('%s hides #x', (html) => {
  expect(states(parseHtml(html).getNode('#x'))).toEqual([':hidden']);
});

test.each(SHOWN)('%s shows #x', (html) => {
  expect(states(parseHtml(html).getNode('#x'))).toEqual([':visible']);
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

test('a text or a group is as visible as the element that it came from', () => {
  const page = parseHtml('<p hidden>a:1<hr></p><p>b:2</p>');
  expect(page.getValues("p:text-after(':'):visible")).toEqual(['2']);
  expect(page.getValues('p:before-weak(i):hidden:select-parent')).toEqual(['a:1']);
});
