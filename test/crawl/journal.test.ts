import {
  appendFileSync,
  cpSync,
  readdirSync,
  readFileSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { crawl, crawlResults, createClient } from '../../src/index.js';
import { collect } from '../helpers/big-site.js';
import { rejectionOf } from '../helpers/errors.js';
import { ROOT, scratchFolder, serve, start } from '../helpers/sandbox.js';
import { crawlSuite } from './suite/index.js';
import { finish, shop, shopRecipe, summary, whole } from './suite/sites.js';

function open(state = scratchFolder()) {
  return {
    state,
    path: join(state, 'journal'),
    crawl: (recipe, options) => crawl(recipe, { ...options, state }),
    results: (options) => crawlResults({ ...options, state }),
  };
}

crawlSuite(open, { isStored: true });

test('the command resumes after kill -9 and Ctrl-C, and a second one is refused meanwhile', async () => {
  const route = shop(300);
  let allowed = 0;
  const site = await serve(async (request) => {
    while (site.requests.indexOf(request) >= allowed) await sleep(10);
    return route(request);
  });
  const { state } = open();
  const recipe = join(scratchFolder(), 'recipe.json');
  writeFileSync(recipe, JSON.stringify(shopRecipe(site.url)));
  const command = (...args) => start(process.execPath, ['dist/bin.js', 'crawl', '--state', state, ...args]);
  for (const signal of ['SIGKILL', 'SIGINT', 'SIGKILL']) {
    allowed = site.requests.length + 60;
    const { child, done } = command(recipe);
    await vi.waitFor(() => expect(site.requests.length).toBeGreaterThan(allowed), 20_000);
    if (signal === 'SIGINT')
      expect(await command(recipe).done).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('Another crawl'),
      });
    child.kill(signal);
    await done;
  }
  expect((await command('--results').done).stderr).toContain('unfinished');
  allowed = Number.POSITIVE_INFINITY;
  expect(await command(recipe).done).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^\d+ records, 0 failures and 0 warnings in .*\n$/),
  });
  const { stdout, stderr } = await command('--results').done;
  expect([
    summary(
      stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ),
    stderr,
  ]).toEqual([whole(300), '']);
  expect(site.requests.length).toBeLessThanOrEqual(301 + 4 + 3 * 8);
  expect(readdirSync(state)).toEqual(['journal']);
}, 90_000);

test('a journal that is cut anywhere after its header resumes to the same results', async () => {
  const [site, first] = [await serve(shop(3)), open()];
  await finish(first, shopRecipe(site.url), { robots: false });
  const bytes = readFileSync(first.path);
  for (let length = bytes.indexOf('\n') + 1; length < bytes.length; length += 37) {
    truncateSync(first.path, length);
    if (length % 2 === 0) appendFileSync(first.path, '\0\0\0\n\0');
    await finish(first, shopRecipe(site.url), { robots: false });
    expect(summary(await collect(first.results({})))).toEqual(whole(3));
    writeFileSync(first.path, bytes);
  }
});

test.each([
  [(text) => text.replace('"id":0', '"id":7'), 'crawl-damaged'],
  [() => 'My diary\n', 'crawl-mismatch'],
])('a journal that something else has changed is refused, and left as it is: %#', async (change, code) => {
  const [site, kept] = [await serve(shop(3)), open()];
  await finish(kept, shopRecipe(site.url), { concurrency: 1 });
  const changed = change(readFileSync(kept.path, 'utf8'));
  writeFileSync(kept.path, changed);
  expect(await rejectionOf(finish(kept, shopRecipe(site.url)))).toMatchObject({ code });
  expect(await rejectionOf(collect(kept.results({})))).toMatchObject({ code });
  expect(readFileSync(kept.path, 'utf8')).toBe(changed);
});

test("another machine's lock holds until it falls silent, and so does one in this process", async () => {
  const [site, kept] = [await serve(shop(30)), open()];
  const lock = join(kept.state, 'lock.elsewhere-1-0');
  writeFileSync(lock, '');
  expect(await rejectionOf(finish(kept, shopRecipe(site.url)))).toMatchObject({ code: 'crawl-locked' });
  utimesSync(lock, 0, 0);
  for await (const _ of kept.crawl(shopRecipe(site.url), {})) {
    expect(await rejectionOf(finish(kept, shopRecipe(site.url)))).toMatchObject({ code: 'crawl-locked' });
    break;
  }
  expect(readdirSync(kept.state)).toEqual(['journal']);
});

test("a transform may be stored, and no start URL's password is", async () => {
  const [site, kept] = [await serve(shop(1)), open()];
  const recipe = (transform) =>
    shopRecipe(`${site.url.replace('//', '//ada:hunter2@')}/#$post-pw=hunter2`, {
      extract: { id: { transform } },
    });
  await expect(
    finish(
      kept,
      recipe(() => new Map()),
    ),
  ).rejects.toThrow('JSON cannot hold');
  await finish(kept, recipe(Number));
  expect(summary(await collect(kept.results({})))).toEqual(whole(1));
  expect(readFileSync(kept.path, 'utf8')).not.toContain('hunter2');
});

test('the stored sample of format 1 is read', async () => {
  const kept = open();
  cpSync(join(ROOT, 'fixtures/stored/journal-1'), kept.state, { recursive: true });
  const warnings = [];
  const results = await collect(kept.results({ onWarning: ({ message }) => warnings.push(message) }));
  expect([summary(results), warnings]).toEqual([
    { ids: [0, 2], failed: ['/item/1'] },
    [expect.stringContaining('has 1 to go')],
  ]);
});

test('a folder without a crawl has no results, and a crawl without a folder no failures to retry', async () => {
  expect(await rejectionOf(collect(open().results({})))).toMatchObject({ code: 'no-crawl' });
  expect(() => crawl(shopRecipe(''), { retryFailed: true })).toThrow('needs "state"');
});

test("the client's query is not stored with a next page, a redirect or a link that repeats it", async () => {
  const site = await serve(({ url }) => {
    if (url.startsWith('/old')) return { status: 302, headers: { location: url.replace('old', 'new') } };
    return url.includes('page=2') ? '' : '<h1>0</h1><a href=/old></a><a href=/echo?api_key=hunter2></a>';
  });
  const [kept, recipe] = [open(), shopRecipe(site.url)];
  recipe.pages.list.next = { param: 'page', while: 'a' };
  await finish(kept, recipe, { robots: false, client: createClient({ query: { api_key: 'hunter2' } }) });
  expect(site.paths().filter((path) => path.endsWith('api_key=hunter2'))).toHaveLength(5);
  expect(readFileSync(kept.path, 'utf8')).not.toContain('hunter2');
});
