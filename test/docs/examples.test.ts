import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, checkBlock, checkCommands, checkExample, project, read } from '../helpers/manual.js';
import { ROOT } from '../helpers/sandbox.js';

const inTutorial = ({ page }) => page === 'docs/tutorial.md';
// What needs Redis or a browser runs in those suites.
const programs = blocksOf('js').filter(
  (block) => !inTutorial(block) && !block.code.includes('shaman-ts/bullmq'),
);
const SHOP_FILES = ['site.js', 'catalogue.js'];
const files = readdirSync(join(ROOT, 'docs/examples')).filter((name) => !SHOP_FILES.includes(name));

test.each(programs)('the program $name prints what it says', ({ code }) => checkBlock(code));

test.each(blocksOf('sh').filter(({ code }) => code.startsWith('shaman-ts ')))(
  'the commands $name print what they say',
  ({ code }) => checkCommands(code),
);

test('the tutorial works from its first step to its last', { timeout: 120_000 }, async () => {
  const [setUp, ...steps] = blocksOf('sh').filter(inTutorial);
  expect(setUp.code).toContain('npm run shop');
  const cwd = project();
  for (const { code } of steps) await checkCommands(code, cwd);
  for (const { code } of blocksOf('js').filter(inTutorial)) await checkBlock(code, cwd);
});

test.each(files.filter((name) => !read(`docs/examples/${name}`).includes('playwright-core')))(
  '%s prints what it says',
  (name) => checkExample(name),
);

test.each(blocksOf('ts'))('the excerpt $name is from a program that is run', ({ code }) => {
  expect(files.map((name) => read(`docs/examples/${name}`)).join()).toContain(code);
});
