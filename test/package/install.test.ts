import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { againstShop, blocksOf, expectAsPromised } from '../helpers/manual.js';
import { ROOT, start } from '../helpers/sandbox.js';
import { npm } from './tarball.js';

const scratch = mkdtempSync(join(tmpdir(), 'shaman-ts-'));
const tool = (name) => join(ROOT, 'node_modules/.bin', name);
const [{ code: example }] = blocksOf('js');

const tarball = inject('tarball');
afterAll(() => rmSync(scratch, { recursive: true }));

test('the tarball holds only what users need', () => {
  const files = execFileSync('tar', ['-tf', tarball], { encoding: 'utf8' }).trim().split('\n');
  const others = files.filter((file) => !/^package\/dist\/[\w-]+\.(?:c?js|d\.c?ts)$/.test(file));
  expect(others.sort()).toEqual([
    'package/LICENSE',
    'package/README.md',
    'package/dist/LICENSES.txt',
    'package/package.json',
  ]);
});

test('publint and Are the Types Wrong pass', async () => {
  expect(await start(tool('publint'), ['run', tarball, '--strict']).done).toMatchObject({ status: 0 });
  expect(await start(tool('attw'), [tarball]).done).toMatchObject({ status: 0 });
});

describe.each([
  ['the tarball', () => tarball],
  ['a git URL', () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`],
])('installed from %s', (_, source) => {
  const cwd = mkdtempSync(join(scratch, 'project-'));
  const write = (name, text) => writeFileSync(join(cwd, name), text);
  const shaman = (...args) => start(join(cwd, 'node_modules/.bin/shaman-ts'), args, { cwd }).done;
  beforeAll(() => {
    write('package.json', '{"private": true}');
    npm(cwd, 'install', '--prefer-offline', source(), '@types/node@20');
  });

  test('the first example runs through import and require', async () => {
    const [, body] = againstShop(example).split("from 'shaman-ts';");
    write('example.mjs', againstShop(example));
    write('example.cjs', `const { getHtml } = require('shaman-ts');\n(async () => {${body}})();`);
    for (const file of ['example.mjs', 'example.cjs']) {
      await expectAsPromised(example, start(process.execPath, [file], { cwd }));
    }
  });

  test('a login is kept across runs of the command', async () => {
    const run = async (url) => (await shaman(againstShop(url), 'h1', '--cookies', 'cookies.json')).stdout;
    expect(await run('https://shop.example/')).toBe('The Owl Shop\n');
    await run('https://shop.example/login#$formbutton=login&$form-password=hoot-hoot');
    expect(await run('https://shop.example/account')).toBe('Welcome, Ada\n');
  });

  test('its types resolve for both', async () => {
    const code = `import { createClient, parseHtml } from 'shaman-ts';
      import { CookieJar } from 'tough-cookie';
      createClient({ cookieJar: new CookieJar() });
      import { crawlResults } from 'shaman-ts/bullmq';
      export const price: number = parseHtml('').extract({ price: { type: 'number' } }).price;
      // @ts-expect-error
      crawlResults({ name: 1 });`;
    for (const file of ['types.mts', 'types.cts']) write(file, code);
    const args = '--noEmit --strict --module nodenext --types node types.mts types.cts'.split(' ');
    expect(await start(tool('tsc'), args, { cwd }).done).toMatchObject({ status: 0, stdout: '' });
  });

  test('the command works, and says what --redis needs', async () => {
    expect(await shaman(againstShop('https://shop.example/'), 'h1')).toMatchObject({
      status: 0,
      stdout: 'The Owl Shop\n',
    });
    write('recipe.json', againstShop('{"start": {"https://shop.example/": "home"}, "pages": {"home": {}}}'));
    const result = await shaman(
      'crawl',
      'recipe.json',
      '--redis',
      againstShop('https://shop.example').replace('http', 'redis'),
      '--name',
      'x',
    );
    expect(result).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('npm install bullmq ioredis'),
    });
  });
});
