import { afterAll, beforeAll, expect, test } from 'vitest';
import { AS_CHROMIUM } from '../helpers/download-names.js';
import { serve } from '../helpers/sandbox.js';
import { typed } from '../helpers/server.js';
import { launchChromium } from './chromium.js';

let browser;
let page;
beforeAll(async () => {
  // In another locale, Chromium on Linux gives up on a name that is not ASCII.
  process.env.LC_ALL = 'C.UTF-8';
  browser = await launchChromium();
  page = await browser.newPage();
});
afterAll(() => browser.close());

test.each(AS_CHROMIUM)(
  'Chromium saves %s of type %s with %j as %s',
  async (path, type, disposition, name) => {
    const site = await serve(() => typed(type, '\x01\x02', { 'content-disposition': disposition }));
    const download = page.waitForEvent('download');
    await expect(page.goto(site.url + path)).rejects.toThrow('Download is starting');
    expect((await download).suggestedFilename()).toBe(name);
  },
);
