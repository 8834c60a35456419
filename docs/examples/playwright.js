import { chromium } from 'playwright-core';
import { parseHtml } from 'shaman-ts';
import { site } from './site.js';

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const tab = await browser.newPage();
await tab.goto(`${site}/app`);
const page = parseHtml(await tab.content(), { url: tab.url() });
await browser.close();
console.log(page.getValue('h2'), page.getLinkUrl('h2 + a').href);
// Little owl https://shop.example/owls/1
