import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createClient } from '../../src/index.js';
import { CASES, cookieSite, cookiesSent } from '../helpers/cookie-cases.js';
import { scratchFolder } from '../helpers/sandbox.js';
import { launchChromium } from './chromium.js';

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

/** A browser for which every name is `site`. */
async function visitor(site, options = {}) {
  const context = await browser.newContext({
    proxy: { server: site.url, bypass: '<-loopback>' },
    ...options,
  });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  return { context, load: (url) => page.goto(url).then(() => page.textContent('p')) };
}

test.each(CASES.map((row, index) => [index, row[0], row] as const))(
  'Chromium sends what we expect in case %i, from %s',
  async (_index, _from, row) => {
    const { load } = await visitor(await cookieSite(row[1], row[3]));
    expect(await cookiesSent(row, load)).toEqual(row[2]);
  },
);

test.each(['storageState', 'cookies'])(
  "a login goes from Playwright's %s() to us and back",
  async (method) => {
    const url = 'http://www.example.com/caf%C3%A9/';
    const pairs = (text) => decodeURIComponent(text.replace('<p>', '')).split('; ').sort();
    const first = await visitor(
      await cookieSite(['a=1; HttpOnly', 'b=\xc3\xa9; Domain=example.com; Max-Age=99', 'c=1']),
    );
    await first.load(`${url}?set`);
    const cookieFile = join(scratchFolder(), 'state.json');
    writeFileSync(cookieFile, JSON.stringify(await first.context[method]()));

    const site = await cookieSite([
      'a=2',
      'c=; Max-Age=0',
      'd=\xc3\xa0; Max-Age=999999999999',
      'e=; SameSite=None',
    ]);
    const client = createClient({ cookieFile, proxy: site.url });
    onTestFinished(client.close);
    expect(pairs(await client.getString(`${url}?set`))).toEqual(['a=1', 'b=\xc3\xa9', 'c=1']);

    const second = await visitor(site, method === 'cookies' ? {} : { storageState: cookieFile });
    if (method === 'cookies') await second.context.addCookies(JSON.parse(readFileSync(cookieFile, 'utf8')));
    expect(pairs(await second.load(url))).toEqual(['a=2', 'b=\xc3\xa9', 'd=\xc3\xa0', 'e=']);
  },
);
