import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { createClient } from 'shaman-ts';
import { site } from './site.js';

const folder = await mkdtemp(join(tmpdir(), 'owls-'));
const state = join(folder, 'state.json');

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const tab = await browser.newPage();
await tab.goto(`${site}/login`);
await tab.fill('[name=user]', 'ada');
await tab.fill('[name=password]', 'hoot-hoot');
await tab.click('#login');
await tab.waitForURL('**/account');
await tab.context().storageState({ path: state });
await browser.close();

const client = createClient({ cookieFile: state });
const account = await client.getHtml(`${site}/account#$forbid-selector=[type=password]`);
console.log(account.getValue('h1'));
await rm(folder, { recursive: true });
// Welcome, Ada
