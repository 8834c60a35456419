import { test } from 'vitest';
import { checkExample } from '../helpers/manual.js';
import { chromiumPath } from './chromium.js';

test('the Playwright recipe prints what it says', () =>
  checkExample('playwright.js', { CHROMIUM: chromiumPath() }));
