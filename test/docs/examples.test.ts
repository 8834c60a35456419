import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, checkBlock, checkCommands, checkExample, read } from '../helpers/manual.js';
import { ROOT } from '../helpers/sandbox.js';

// What needs Redis or a browser runs in those suites.
const programs = blocksOf('js').filter(({ code }) => !code.includes('shaman-ts/bullmq'));
const files = readdirSync(join(ROOT, 'docs/examples')).filter((name) => name !== 'site.js');

test.each(programs)('the program $name prints what it says', ({ code }) => checkBlock(code));

test.each(blocksOf('sh').filter(({ code }) => code.startsWith('shaman-ts ')))(
  'the commands $name print what they say',
  ({ code }) => checkCommands(code),
);

test.each(files.filter((name) => name !== 'playwright.js'))('%s prints what it says', (name) =>
  checkExample(name),
);

test.each(blocksOf('ts'))('the excerpt $name is from a program that is run', ({ code }) => {
  expect(files.map((name) => read(`docs/examples/${name}`)).join()).toContain(code);
});
