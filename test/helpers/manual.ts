import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { site } from '../../docs/examples/site.js';
import { ROOT, scratchFolder, start, startScript } from './sandbox.js';

/** The address that the manual gives the example shop. */
const SHOP = 'https://shop.example';
/** Where `npm run shop` serves it, for the tutorial. */
const LOCAL_SHOP = 'http://127.0.0.1:8765';

export const read = (path) => readFileSync(join(ROOT, path), 'utf8');

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** The fenced blocks of one language in the whole manual. */
export function blocksOf(language) {
  return PAGES.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(
      ([, code], index) => ({ page, name: `${page} ${index + 1}`, code }),
    ),
  );
}

export const againstShop = (code) => code.replaceAll(SHOP, site).replaceAll(LOCAL_SHOP, site);
const asInManual = (output) => output.replace(/http:\/\/127\.0\.0\.1:\d+/g, SHOP);

/** What an example says that it prints: the comments at its end. */
export const promisedBy = (code) => /(?:^\/\/ .*\n)+(?![\s\S])/m.exec(code)[0].replace(/^\/\/ /gm, '');

export async function expectAsPromised(code, { done }) {
  const { stdout, stderr } = await done;
  expect(asInManual(stdout + stderr)).toBe(promisedBy(code));
}

/** A folder of its own, which has the package and tough-cookie. */
export function project() {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/shaman-ts'), 'junction');
  symlinkSync(join(ROOT, 'node_modules/tough-cookie'), join(cwd, 'node_modules/tough-cookie'), 'junction');
  return cwd;
}

export function checkBlock(code, cwd = project()) {
  return expectAsPromised(code, startScript(againstShop(code), { cwd }));
}

export function checkExample(name, env = {}) {
  const path = `docs/examples/${name}`;
  return expectAsPromised(read(path), start(process.execPath, [path], { env }));
}

/** Runs a block of commands, whose comments are what it prints. How long a crawl took may differ. */
export async function checkCommands(code, cwd = project()) {
  const commands = `shaman-ts() { "${process.execPath}" "${ROOT}dist/bin.js" "$@"; }; npx() { "$@"; }`;
  const { stdout } = await start('bash', ['-c', `${commands}; exec 2>&1\n${againstShop(code)}`], { cwd })
    .done;
  const timeless = (text) => text.replace(/ in [\d.]+ s\.$/gm, '');
  const promised = code.replace(/^(?!#).*\n/gm, '').replace(/^# ?/gm, '');
  expect(timeless(asInManual(stdout))).toBe(timeless(promised.replaceAll(LOCAL_SHOP, SHOP)));
}
