import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { crawl, crawlResults, deleteCrawl } from '../../src/bullmq.js';
import { Connection } from '../../src/crawl/redis/connection.js';
import { idOf, State } from '../../src/crawl/redis/state.js';
import { ShamanError } from '../../src/index.js';
import { shop, shopRecipe } from '../crawl/suite/sites.js';
import { bigSite, collect, RECIPE, tally, wholeSite } from '../helpers/big-site.js';
import { rejectionOf } from '../helpers/errors.js';
import { blocksOf, checkBlock } from '../helpers/manual.js';
import { startRedis } from '../helpers/redis.js';
import { closedPort, scratchFolder, serve, start } from '../helpers/sandbox.js';
import { inTurn } from '../helpers/server.js';

let server;
let redis;
let client;
beforeAll(async () => {
  server = await startRedis();
  redis = server.url;
  client = new Redis(redis);
});
afterAll(async () => {
  client?.disconnect();
  await server?.stop();
});

const asJson = (recipe) =>
  JSON.stringify(recipe, (_, value) => (value instanceof RegExp ? value.source : value));
const command = (...args) => start(process.execPath, ['dist/bin.js', 'crawl', ...args]);
const lines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** Returns what starts one more worker process of a crawl. */
function workersOf(url, name) {
  const path = join(scratchFolder(), 'recipe.json');
  writeFileSync(path, asJson(RECIPE(url)));
  return (...flags) => command(path, '--redis', redis, '--name', name, ...flags);
}

test('of three workers one is killed, and no result is lost or doubled', async () => {
  const other = await serve({});
  const route = bigSite(2000, { offSite: other.url });
  let killedAt;
  const held = [];
  const site = await serve(async (request) => {
    // Only the first worker goes through the proxy, which marks its requests. It dies while it waits for one.
    if (!request.url.startsWith('http')) return sleep(20, route(request));
    const path = new URL(request.url).pathname;
    if (site.requests.length < 600) return sleep(20, route({ url: path }));
    held.push(path);
    killedAt ??= performance.now();
    doomed.child.kill('SIGKILL');
  });
  const startWorker = workersOf(site.url, 'killed');
  const doomed = startWorker('--proxy', site.url);
  const ends = await Promise.all([doomed, startWorker(), startWorker()].map((worker) => worker.done));

  expect(ends.map(({ status, signal }) => signal ?? status < 2)).toEqual(['SIGKILL', true, true]);
  expect(tally(await collect(crawlResults({ redis, name: 'killed' })))).toEqual(wholeSite(2000));
  const printed = ends.flatMap(({ stdout }) => lines(stdout).map(({ url }) => url));
  expect(new Set(printed).size).toBe(printed.length);
  for (const { stdout } of ends) expect(stdout).not.toBe('');
  expect(held).not.toEqual([]);
  for (const path of held) {
    expect(site.requests.find(({ url }) => url === path).time - killedAt).toBeLessThan(30_000);
  }
  expect(other.requests).toEqual([]);
});

test('a stopped crawl resumes, and --results prints all that is stored', async () => {
  const route = bigSite(500, { faults: false });
  const site = await serve((request) => sleep(30, route(request)));
  const startWorker = workersOf(site.url, 'resumed');
  const first = [startWorker(), startWorker()];
  await vi.waitFor(() => expect(first.every(({ output }) => output.stdout !== '')).toBe(true), 30_000);
  for (const { child } of first) child.kill('SIGINT');
  const stopped = {
    status: 130,
    stderr: expect.stringMatching(/^Stopped early, with \d+ records?, 0 failures.*\n$/),
  };
  expect(await Promise.all(first.map(({ done }) => done))).toMatchObject([stopped, stopped]);
  expect(await client.keys('shaman-ts:resumed:*:active')).toEqual([]);
  expect((await startWorker('--results').done).stderr).toContain('unfinished');

  const last = await startWorker().done;
  expect(last).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^\d+ records, 0 failures and 0 warnings in .*\n$/),
  });
  expect(
    tally([...first.map(({ output }) => output), last].flatMap(({ stdout }) => lines(stdout))).ids,
  ).toEqual(wholeSite(500).ids);
  const { stdout } = await command('--redis', redis, '--name', 'resumed', '--results').done;
  expect(tally(lines(stdout)).ids).toEqual(wholeSite(500).ids);
  expect(site.requests.length).toBeLessThanOrEqual(500 + 3 + 16);
  expect(await startWorker().done).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('--delete'),
  });
  expect((await startWorker('--results', '--format', 'csv').done).stdout).toMatch(/^url,kind,id\n/);
  await startWorker('--delete').done;
  expect(await client.keys('shaman-ts:resumed:*')).toEqual([]);
});

test('a RegExp travels, errors keep their code, and a deleted crawl leaves nothing', async () => {
  const site = await serve(bigSite(100));
  const stored = { redis, name: 'library' };
  const progress = [];
  expect(
    tally(await collect(crawl(RECIPE(site.url), { ...stored, onProgress: (step) => progress.push(step) }))),
  ).toEqual(wholeSite(100));
  expect(progress.at(-1)).toMatchObject({ queued: 0, failed: 4 });
  const { error } = (await collect(crawlResults(stored))).find((result) => result.error?.status);
  expect(error).toBeInstanceOf(ShamanError);
  expect(error).toMatchObject({ name: 'HttpError', code: 'status', status: 404 });
  await deleteCrawl(stored);
  expect(await client.keys('shaman-ts:library:*')).toEqual([]);
  await expect(collect(crawlResults(stored))).rejects.toThrow('no crawl named "library"');
});

test('the rate limit and maxPages hold for all workers together', async () => {
  const site = await serve(bigSite(100, { faults: false }));
  const options = {
    redis,
    name: 'limited',
    robots: false,
    maxPages: 20,
    rateLimit: { max: 5, duration: 400 },
  };
  const started = performance.now();
  const results = await Promise.all([1, 2].map(() => collect(crawl(RECIPE(site.url), options))));
  expect([results.flat().length, site.requests.length]).toEqual([20, 20]);
  expect(site.requests.at(-1).time - started).toBeGreaterThan(1199);
});

test("a page is retried after Retry-After, and no start URL's password is stored", async () => {
  const busy = { status: 503, headers: { 'retry-after': '1' } };
  const site = await serve({ '/get': inTurn(busy, '<h1>ok'), '/never': { status: 503 }, '/post': busy });
  const start = Object.fromEntries(
    ['/get', '/never', '/post#$post-pw=hunter2'].map((path) => [site.url + path, 'page']),
  );
  const monitor = await client.monitor();
  onTestFinished(() => monitor.disconnect());
  const commands = [];
  monitor.on('monitor', (_, args) => commands.push(args.join(' ')));
  const results = await collect(
    crawl({ start, pages: { page: { extract: { t: 'h1' } } } }, { redis, name: 'retried', robots: false }),
  );
  expect(results.map(({ data, error }) => data?.t ?? error.status).sort()).toEqual([503, 503, 'ok']);
  expect(site.paths().filter((path) => path === '/post')).toHaveLength(1);
  const [first, second] = site.requests.filter(({ url }) => url === '/get');
  expect(second.time - first.time).toBeGreaterThan(990);
  expect(commands.join()).toContain('/never');
  expect(commands.join()).not.toContain('hunter2');
});

test('a page on which BullMQ gave up is reported', async () => {
  const site = await serve({ '/': '<a href=/poison></a>', '/poison': () => {} });
  const recipe = { start: { [site.url]: 'page' }, pages: { page: { follow: { a: 'page' } } } };
  const options = { redis, name: 'abandoned', robots: false };
  const controller = new AbortController();
  const stopped = rejectionOf(collect(crawl(recipe, { ...options, signal: controller.signal })));
  await vi.waitFor(() => expect(site.paths()).toContain('/poison'), 10_000);
  controller.abort();
  await stopped;
  // This is how BullMQ marks a job that has stalled too often.
  const [job] = await client.keys(`shaman-ts:abandoned:*:${idOf(`${site.url}/poison`)}`);
  await client.hset(job, 'defa', 'job stalled more than allowable limit');
  expect(await collect(crawl(recipe, options))).toMatchObject([
    { url: `${site.url}/poison`, error: { code: 'abandoned' } },
  ]);
});

test('a different recipe, bound or format is refused, and so is a function', async () => {
  const site = await serve(bigSite(1, { faults: false }));
  const recipe = RECIPE(site.url);
  const join = (changed, options = {}) => collect(crawl(changed, { redis, name: 'same', ...options }));
  const extracting = (id) => ({ ...recipe, pages: { page: { ...recipe.pages.page, extract: { id } } } });
  expect(await join(recipe)).toHaveLength(1);
  expect(await join(extracting({ type: 'number', regex: /Page (\d+)/, selector: 'h1' }))).toEqual([]);
  await expect(join(extracting({ type: 'number', regex: /Page (\d)/, selector: 'h1' }))).rejects.toThrow(
    'started with a different recipe',
  );
  await expect(join(recipe, { maxPages: 5 })).rejects.toThrow('started with no maxPages');
  await expect(join(extracting({ transform: String }))).rejects.toThrow(
    'recipe.pages.page.extract.id.transform is a function',
  );
  await client.hset('shaman-ts:same:crawl-meta', 'format', '3');
  await expect(join(recipe)).rejects.toThrow('stored in format 3');
  expect(() => crawl(recipe, { redis })).toThrow('"name" of crawl is required');
});

test('state of format 1 is resumed', async () => {
  const recipe = {
    start: { 'http://127.0.0.1:47801/': 'page' },
    pages: { page: { extract: { t: { selector: 'h1', regex: /\w+/ } } } },
  };
  const result = { url: 'http://127.0.0.1:47801/', kind: 'page', data: { t: 'Owl' } };
  await client.hset('shaman-ts:old:crawl-meta', {
    format: '1',
    recipe: 'b3abd69c15c5e78e238481e5e35def3ad0d0f94a5ef58a201ada7ca29e9ea368',
    maxPages: '',
    added: 1,
    done: 1,
  });
  await client.hset('shaman-ts:old:crawl-pages', { pAiutmFJ0AT6jR1TSUyQ0: 'd' });
  await client.rpush('shaman-ts:old:crawl-results', JSON.stringify(result));
  expect(await collect(crawl(recipe, { redis, name: 'old' }))).toEqual([]);
  expect(await collect(crawlResults({ redis, name: 'old' }))).toEqual([result]);
});

test('a Redis that is refused, silent, locked or lost is a clear error, and the process ends', async () => {
  const silent = await serve({});
  silent.server.on('clientError', () => {});
  const locked = await startRedis('--requirepass', 'right');
  const lost = await startRedis();
  onTestFinished(() => Promise.all([locked.stop(), lost.stop()]));
  const site = await serve({ '/robots.txt': '', '*': () => void lost.stop() });
  const startWorker = workersOf(site.url, 'unreachable');
  const urls = [
    await closedPort(),
    silent.url,
    locked.url.replace('//', '//:hunter2@'),
    lost.url,
    `${redis}/99`,
  ].map((url) => url.replace('http', 'redis'));
  for (const end of await Promise.all(urls.map((url) => startWorker('--redis', url).done))) {
    expect(end).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/^shaman-ts: Redis at 127\.0\.0\.1:\d+ cannot be used .*\n$/),
    });
    expect(end.stderr).not.toContain('hunter2');
  }
});

test("the manual's example prints what it says", async () => {
  const { code } = blocksOf('js').find((block) => block.code.includes('shaman-ts/bullmq'));
  await checkBlock(code.replace('redis://localhost:6379', redis));
});

test('a crawl that Redis loses is an error, not complete', async () => {
  const route = bigSite(100, { faults: false });
  const site = await serve(async (request) =>
    request.url === '/page/9' ? client.flushall().then(() => route(request)) : route(request),
  );
  await expect(collect(crawl(RECIPE(site.url), { redis, name: 'flushed' }))).rejects.toThrow(
    'Redis has lost the crawl',
  );
});

test('the loss of any key that matters is noticed, by a worker and by a reader', async () => {
  const site = await serve(bigSite(100));
  for (const part of [
    'crawl-meta',
    'crawl-pages',
    'crawl-results',
    'crawl-failures',
    'crawl-hosts',
    'crawl-notes',
    '*:prioritized',
  ]) {
    const stored = { redis, name: `lost-${part.slice(2)}` };
    await collect(crawl(RECIPE(site.url), { ...stored, maxPages: 15, concurrency: 1 }));
    expect(await client.del(await client.keys(`shaman-ts:${stored.name}:${part}`))).toBe(1);
    await expect(collect(crawl(RECIPE(site.url), { ...stored, maxPages: 999 }))).rejects.toThrow('has lost');
    if (part.startsWith('crawl')) await expect(collect(crawlResults(stored))).rejects.toThrow('has lost');
  }
});

test('a link that a dying worker had only reserved, and that has since gone, does not hold up the end', async () => {
  const site = await serve(shop(3));
  const [recipe, stored] = [shopRecipe(site.url), { redis, name: 'reserved' }];
  await collect(crawl(recipe, { ...stored, maxPages: 1 }));
  const state = new State(await Connection.open(redis), stored.name);
  onTestFinished(() => state.connection.close());
  await state.run('reserve', [idOf(`${site.url}/gone`), new URL(site.url).host]);
  await collect(crawl(recipe, { ...stored, maxPages: Number.POSITIVE_INFINITY }));
  const onWarning = vi.fn();
  expect(tally(await collect(crawlResults({ ...stored, onWarning })))).toEqual({
    ids: [0, 1, 2],
    errors: {},
  });
  expect(onWarning).not.toHaveBeenCalled();
});

test('a server that evicts is refused', async () => {
  const evicting = await startRedis('--maxmemory-policy', 'allkeys-lru');
  onTestFinished(evicting.stop);
  const site = await serve({});
  await expect(collect(crawl(RECIPE(site.url), { redis: evicting.url, name: 'a' }))).rejects.toThrow(
    'noeviction',
  );
  expect(site.requests).toEqual([]);
});

test('Crawl-delay holds across workers', async () => {
  const site = await serve({
    '/robots.txt': 'User-agent: *\nCrawl-delay: 0.2',
    '*': bigSite(10, { faults: false }),
  });
  const started = performance.now();
  const results = await Promise.all(
    [1, 2, 3].map(() => collect(crawl(RECIPE(site.url), { redis, name: 'delayed' }))),
  );
  const pages = site.requests.filter(({ url }) => url !== '/robots.txt');
  expect([results.flat().length, pages.length]).toEqual([10, 10]);
  for (const [index, { time }] of pages.entries()) expect(time - started).toBeGreaterThan(200 * index);
});

test('more hosts than it keeps queues open for are all crawled', async () => {
  const sites = await Promise.all(Array.from({ length: 70 }, () => serve(bigSite(2, { faults: false }))));
  const start = Object.fromEntries(sites.map(({ url }) => [`${url}/page/0`, 'page']));
  const results = await collect(crawl({ ...RECIPE(''), start }, { redis, name: 'many', robots: false }));
  expect(new Set(results.map(({ url }) => url)).size).toBe(140);
});
