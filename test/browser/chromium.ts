import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll } from 'vitest';

/** The Chromium that `CHROMIUM` names, or the one on the PATH. */
export function chromiumPath() {
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((dir) => join(dir, name)),
  );
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!executablePath) throw new Error('These tests need Chromium. Install it, or set CHROMIUM to its path.');
  return executablePath;
}

/** Starts a browser that can reach loopback only. */
export function launchChromium() {
  return chromium.launch({
    executablePath: chromiumPath(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-proxy-server',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}

/** Opens a tab without a network for all the tests of a file, and returns what gives it. */
export function offlineTab(options = {}) {
  let browser;
  let tab;
  beforeAll(async () => {
    browser = await launchChromium();
    tab = await (await browser.newContext({ offline: true, ...options })).newPage();
  });
  afterAll(() => browser?.close());
  return () => tab;
}
