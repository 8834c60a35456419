import { test } from 'vitest';
import { checkExample } from '../helpers/manual.js';
import { chromiumPath } from './chromium.js';

test.each(['playwright.js', 'browser-login.js'])('%s prints what it says', (name) =>
  checkExample(name, { CHROMIUM: chromiumPath() }),
);
