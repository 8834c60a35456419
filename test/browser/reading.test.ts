import { expect, test } from 'vitest';
import { parseHtml } from '../../src/index.js';
import { MEDIA } from '../helpers/media.js';
import { realPages } from '../helpers/pages.js';
import { AS_INNER_TEXT, UNLIKE_INNER_TEXT } from '../helpers/texts.js';
import { HIDDEN, SHOWN } from '../helpers/visibility.js';
import { offlineTab } from './chromium.js';
import { show } from './show.js';

const tab = offlineTab({ viewport: { width: 1920, height: 1080 } });

const innerText = () => tab().evaluate('document.body.innerText');

/** Inside an SVG group that is not displayed, only the lack of a box gives an element away. */
function showsX() {
  const element = document.getElementById('x');
  return element.checkVisibility({ visibilityProperty: true }) && element.getBoundingClientRect().width > 0;
}

test.each(AS_INNER_TEXT)('the innerText of %j is %j', async (html, text) => {
  await tab().setContent(`<!DOCTYPE html>${html}`);
  expect((await innerText()).replace(/\n+/g, '\n').replaceAll('\t', ' ').trim()).toBe(text);
});

test.each(UNLIKE_INNER_TEXT)('the innerText of %j is not %j but %j', async (html, _, text) => {
  await tab().setContent(`<!DOCTYPE html>${html}`);
  expect(await innerText()).toBe(text);
});

test.each([...HIDDEN.map((html) => [html, false]), ...SHOWN.map((html) => [html, true])])(
  'in %s, that #x shows is %s',
  async (html, shows) => {
    await tab().setContent(`<!DOCTYPE html>${html}`);
    expect(await tab().evaluate(showsX)).toBe(shows);
  },
);

test.each(MEDIA)('the media query %j is %s', async (query, matches) => {
  expect(await tab().evaluate((text) => matchMedia(text).matches, query)).toBe(matches);
});

/** Puts aside the differences in the manual that concern the kind and amount of whitespace, or letter case. */
function linesOf(text) {
  const lines = text.replaceAll('\xad', '').split('\n');
  return lines.map((line) => line.replace(/\s+/g, '').toLowerCase()).filter(Boolean);
}

test('on the real pages, the visible text has the lines of innerText', async () => {
  const differing = [];
  let total = 0;
  for (const { name, html } of realPages()) {
    await show(tab(), html);
    const theirs = linesOf(await innerText());
    const ours = linesOf(
      parseHtml(html).tryGetValue('body:without-subnodes(textarea)', { visible: true }) ?? '',
    );
    total += theirs.length;
    if (ours.join('\n') !== theirs.join('\n')) differing.push(name.slice(0, 8));
  }
  expect(total).toBeGreaterThan(50_000);
  expect(differing).toEqual([]);
});
