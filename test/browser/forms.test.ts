import { afterAll, beforeAll, expect, test } from 'vitest';
import { getHtml } from '../../src/index.js';
import { FORMS, summary } from '../helpers/forms.js';
import { serve } from '../helpers/sandbox.js';
import { launchChromium } from './chromium.js';

let browser;
let tab;
beforeAll(async () => {
  browser = await launchChromium();
  tab = await browser.newPage();
});
afterAll(() => browser?.close());

function seen(request) {
  const { referer, origin, 'content-type': type } = request.headers;
  return { request: summary(request), referer, origin, type: type?.replace(/boundary=.*/, '') };
}

test.each(FORMS)('the server sees the same from Chromium and from us: $name', async ({ route }) => {
  const site = await serve(route);
  const url = `${site.url}/dir/page?from=1`;
  await tab.goto(url);
  await tab.evaluate(() => document.getElementById('go').click());
  await tab.waitForSelector('h1');
  await getHtml(`${url}#$formbutton=go`);
  expect(site.requests).toHaveLength(4);
  expect(seen(site.requests[3])).toEqual(seen(site.requests[1]));
});
