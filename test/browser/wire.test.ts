import { afterAll, beforeAll, expect, test } from 'vitest';
import { getString } from '../../src/index.js';
import { lasting, serve } from '../helpers/sandbox.js';
import { BROKEN, SLOPPY, UNUSUAL } from '../helpers/sloppy.js';
import { startRawServer } from '../helpers/wire.js';
import { launchChromium } from './chromium.js';

let browser;
let tab;
beforeAll(async () => {
  browser = await launchChromium();
  tab = await browser.newPage();
});
afterAll(() => browser?.close());

test.each([...SLOPPY, ...UNUSUAL, ...BROKEN])('Chromium reads what we read: %s', async (_, answer) => {
  const site = await lasting(
    startRawServer((socket, _server, request) =>
      socket.end(request.startsWith('GET /it ') ? answer : 'HTTP/1.1 200 OK\r\n\r\n<html>', 'latin1'),
    ),
  );
  await tab.goto(site.url);
  const theirs = await tab.evaluate(() =>
    fetch('/it')
      .then((response) => response.text())
      .catch(() => null),
  );
  expect(await getString(`${site.url}/it`, { retries: 0 }).catch(() => null)).toBe(theirs);
});

test.each(['0;url=/post', '0; URL=', '0'])(
  'the refresh %j after a POST is what Chromium sends',
  async (refresh) => {
    const site = await serve({
      '/': '<form method=post action=/post><button id=go></form>',
      '/post': ({ method }) => (method === 'POST' ? { headers: { refresh } } : '<h1>done'),
    });
    await tab.goto(site.url);
    await tab.click('#go');
    await tab.waitForSelector('h1');
    await getString(`${site.url}/#$formbutton=go`);
    const seen = site.requests
      .filter(({ url }) => url === '/post')
      .map(({ method, headers }) => [method, headers.referer]);
    expect(seen.slice(2)).toEqual(seen.slice(0, 2));
  },
);
