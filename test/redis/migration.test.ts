import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { crawl, crawlResults } from '../../src/bullmq.js';
import { idOf } from '../../src/crawl/redis/state.js';
import { fingerprint } from '../../src/crawl/store/wire.js';
import { identityOf, planCall } from '../../src/http/request/plan.js';
import { createClient } from '../../src/index.js';
import { sha256 } from '../../src/support/hash.js';
import { range, shop, shopRecipe } from '../crawl/suite/sites.js';
import { collect, tally } from '../helpers/big-site.js';
import { startRedis } from '../helpers/redis.js';
import { ROOT, serve } from '../helpers/sandbox.js';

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

test('a crawl that the last release stored half done is migrated, resumed and retried', async () => {
  const sample = JSON.parse(readFileSync(join(ROOT, 'fixtures/stored/redis-1.json'), 'utf8'));
  for (const [key, { hash, list, string, zset }] of Object.entries(sample)) {
    const name = key.replace(':old:', ':sample:');
    if (hash) await client.hset(name, hash);
    if (list) await client.rpush(name, list);
    if (string) await client.set(name, string);
    if (zset) await client.zadd(name, ...zset.toReversed());
  }
  // The sample's own address is reached through a proxy, so that no fixed port is needed.
  const proxy = await serve(
    ({ url }) => `<h1>${/item.(\d)/.exec(url)[1]}</h1><a href="/item/2?b=1&a=2"></a>`,
  );
  const item = { follow: { a: 'item' }, extract: { id: { selector: 'h1', type: 'number' } } };
  const recipe = {
    start: { 'http://127.0.0.1:47801/': 'list' },
    pages: { list: { follow: { a: 'item' } }, item },
  };
  const stored = { redis, name: 'sample' };
  const options = { ...stored, robots: false, client: createClient({ proxy: proxy.url }) };
  const read = async () => tally(await collect(crawlResults({ ...stored, onWarning() {} })));
  expect(await read()).toEqual({ ids: [0, 2], errors: { status: 1 } });
  expect(tally(await collect(crawl(recipe, options))).ids).toEqual([3, 4]);
  expect(await client.hget('shaman-ts:sample:crawl-meta', 'spacing')).toBe('10');
  await collect(crawl(recipe, { ...options, retryFailed: true }));
  expect([await read(), proxy.requests.length]).toEqual([{ ids: [0, 1, 2, 3, 4], errors: {} }, 3]);
});

/** Stores a crawl in format 1. `pages` goes from each key to its standing. */
async function storeFormat1(name, recipe, pages, results) {
  const count = Object.keys(pages).length;
  const failed = results.filter(({ error }) => error).length;
  const meta = {
    format: '1',
    recipe: fingerprint(recipe, 'refused'),
    maxPages: '',
    added: count,
    done: Object.values(pages).filter((standing) => 'dp'.includes(standing)).length,
  };
  await client.hset(`shaman-ts:${name}:crawl-meta`, { ...meta, failed });
  for (const [key, standing] of Object.entries(pages))
    await client.hset(`shaman-ts:${name}:crawl-pages`, idOf(key), standing);
  for (const result of results) await client.rpush(`shaman-ts:${name}:crawl-results`, JSON.stringify(result));
}
const ITEM = { item: { extract: { id: { selector: 'h1', type: 'number' } } } };
const FAILURE = { kind: 'item', error: { code: 'status', message: 'It gave 500.' } };

test('a page of format 1 that failed after a redirect is read when it is retried', async () => {
  const site = await serve({ '/a': { status: 302, headers: { location: '/b' } }, '/b': '<h1>0</h1>' });
  const [a, b] = [`${site.url}/a`, `${site.url}/b`];
  const [recipe, stored] = [
    { start: { [a]: 'item' }, pages: ITEM },
    { redis, name: 'redirected' },
  ];
  await storeFormat1(stored.name, recipe, { [a]: 'p', [b]: 'd' }, [{ url: a, ...FAILURE }]);
  await collect(crawl(recipe, { ...stored, retryFailed: true }));
  expect(tally(await collect(crawlResults(stored)))).toEqual({ ids: [0], errors: {} });
});

test.each([
  ['both have failed, are both sent again', [FAILURE, FAILURE], { ids: [0, 1], errors: {} }, 2],
  [
    'one has failed, stay as they are',
    [{ kind: 'item', data: { id: 0 } }, FAILURE],
    { ids: [0], errors: { status: 1 } },
    0,
  ],
])('two POSTs of format 1 to one URL, of which %s', async (_, results, expected, sent) => {
  const site = await serve(({ body }) => `<h1>${String(body).at(-1)}</h1>`);
  const recipe = {
    start: { [`${site.url}/#$post-id=0`]: 'item', [`${site.url}/#$post-id=1`]: 'item' },
    pages: ITEM,
  };
  const plans = await Promise.all(Object.keys(recipe.start).map((url) => planCall(url, {}, {})));
  const keys = plans.map((plan) =>
    sha256(identityOf(plan), JSON.stringify([plan.orders.headers, plan.orders.cookies])),
  );
  const stored = { redis, name: `posts-${sent}` };
  await storeFormat1(
    stored.name,
    recipe,
    Object.fromEntries(keys.map((key) => [key, 'd'])),
    results.map((result) => ({ url: `${site.url}/`, ...result })),
  );
  await collect(crawl(recipe, { ...stored, robots: false, retryFailed: true }));
  expect([tally(await collect(crawlResults(stored))), site.requests.length]).toEqual([expected, sent]);
});

test('a crawl of format 1 that was killed as it queued links can be resumed more than once', async () => {
  const site = await serve(shop(5));
  const [home, recipe, stored] = [`${site.url}/`, shopRecipe(site.url), { redis, name: 'reserved' }];
  const links = Object.fromEntries(range(5).map((id) => [`${site.url}/item/${id}`, 'r']));
  await storeFormat1(stored.name, recipe, { [home]: 'q', ...links }, []);
  const queue = new Queue(stored.name, { connection: client, prefix: 'shaman-ts' });
  await queue.add('page', { key: home, kind: 'list' }, { jobId: idOf(home) }).finally(() => queue.close());
  for await (const _ of crawl(recipe, { ...stored, concurrency: 1 })) break;
  await collect(crawl(recipe, stored));
  expect(tally(await collect(crawlResults(stored)))).toEqual({ ids: range(5), errors: {} });
});
