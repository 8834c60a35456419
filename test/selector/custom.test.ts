// These change what built-in names mean, so they have a file, and with it a process, of their own.

import { expect, test } from 'vitest';
import { parseHtml, registerSelector } from '../../src/index.js';

test("a program's step takes the place of a newer built-in one, in selectors that ran before too", () => {
  const page = parseHtml('<p class=on hidden>a<p>b');
  expect(page.getValues('p:visible')).toEqual(['b']);
  registerSelector('Visible', (nodes) => nodes.filter((node) => node.matches('.on')));
  expect(page.getValues('p:visible')).toEqual(['a']);
  expect(page.getValues('p:hidden')).toEqual(['a']);
  expect(page.getValues('p', { visible: true })).toEqual(['b']);
  expect(() => registerSelector('visible', (nodes) => nodes)).toThrow('in use');
});

test.each(['active', 'nth-cell', 'link-url', 'without-subnodes'])('the name %s stays refused', (name) => {
  expect(() => registerSelector(name, (nodes) => nodes)).toThrow('in use');
});

test('steps that a program named as the steps for page data keep their meaning, and no hint sends it there', () => {
  const page = parseHtml('<p>a</p><script>window.__A__ = {b: 1}</script>');
  for (const name of ['page-state', 'structured-data', 'json-token-all']) {
    registerSelector(name, (nodes) => nodes.filter((node) => node.matches('p')));
    expect(page.getValues(`:${name}`)).toEqual(['a']);
    expect(page.explain(`body:${name}`).hints.join()).not.toMatch(/state|item/);
  }
});
