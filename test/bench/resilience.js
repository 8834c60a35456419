// What it costs to keep a crawl, and whether a kept one comes through everything.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { crawl, crawlResults } from 'shaman-ts';
import { crawlResults as resultsOnRedis } from 'shaman-ts/bullmq';
import { bigSite, collect, RECIPE, tally, wholeSite } from '../helpers/big-site.js';
import { startRedis } from '../helpers/redis.js';
import { startServer } from '../helpers/server.js';
import { check, inFolder, interleave, withServer } from './measure.js';

export async function journal() {
  await withServer(async (url) => {
    const run = async (state) => {
      const started = performance.now();
      const { length } = await collect(crawl(RECIPE(url), { state, concurrency: 16, maxPages: 4000 }));
      return { rate: (length * 1000) / (performance.now() - started) };
    };
    const { memory, kept } = await interleave({ memory: () => run(), kept: () => inFolder(run) }, 7);
    const cost = (100 * (1 - kept.rate / memory.rate)).toFixed(0);
    console.log(
      `Pages a second: ${memory.rate.toFixed(0)} in memory, ${kept.rate.toFixed(0)} with a journal, which costs ${cost}%`,
    );
  });

  await inFolder(async (state) => {
    const site = await startServer(() => '<h1>Page 1</h1>');
    const recipe = RECIPE(site.url);
    const key = (id) => `${site.url}/page/${id}`;
    await collect(crawl(recipe, { state, maxPages: 0 }));
    // Each of half a million finished pages has found two more.
    for (let from = 0; from < 500_000; from += 10_000) {
      const lines = Array.from({ length: 10_000 }, (_, index) => {
        const id = from + index;
        const add = [2 * id + 1, 2 * id + 2].map((other) => ({ key: key(other), kind: 'page' }));
        const parts = [
          { done: key(id), from: key(id), add },
          { url: key(id), kind: 'page', data: { id } },
        ];
        const content = parts.map((part) => JSON.stringify(part)).join('\t');
        return `${crc32(content).toString(16).padStart(8, '0')}\t${content}\n`;
      });
      appendFileSync(join(state, 'journal'), lines.join(''));
    }
    const megabytes = (statSync(join(state, 'journal')).size / 1e6).toFixed(0);
    const started = performance.now();
    for await (const { url } of crawl(recipe, { state, concurrency: 1 })) {
      check(url === key(500_000), `The crawl went on at ${url}.`);
      console.log(
        `A million URLs, half of them done, in ${megabytes} MB: the next result after ${((performance.now() - started) / 1000).toFixed(1)} s`,
      );
      break;
    }
    await site.close();
  });
}

const PAGES = 3000;
const KILLS = 6;

/** A site on which one request in ten goes wrong in some way, and which is now and then down altogether. */
function misbehaving(random) {
  const route = bigSite(PAGES, { faults: false });
  const faults = [
    () => ({ status: 500 }),
    () => ({ status: 403 }),
    () => ({ status: 429, headers: { 'retry-after': '0' } }),
    () => '<p id=captcha>',
    (response) => response.destroy(),
    (response) =>
      response.writeHead(200, { 'content-length': 999 }).write('<h1>Page 1', () => response.destroy()) &&
      response,
  ];
  let downUntil = 0;
  return async (request, response) => {
    if (random() < 0.001) downUntil = performance.now() + 2000;
    await sleep(5);
    if (performance.now() < downUntil) return { status: 503 };
    return random() < 0.1
      ? faults[Math.floor(random() * faults.length)](response) || response
      : route(request);
  };
}

/** `CHAOS_SEED` chooses the faults and the moments of the kills. */
export async function chaos() {
  const seed = Number(process.env.CHAOS_SEED ?? 1);
  let value = seed;
  const random = () => {
    value = (Math.imul(value, 1664525) + 1013904223) >>> 0;
    return value / 2 ** 32;
  };
  const redis = await startRedis();
  await inFolder(async (dir) => {
    const stores = [
      ['A journal', ['--state', dir], () => crawlResults({ state: dir })],
      [
        'Redis',
        ['--redis', redis.url, '--name', 'chaos'],
        () => resultsOnRedis({ redis: redis.url, name: 'chaos' }),
      ],
    ];
    for (const [name, flags, results] of stores) {
      const site = await startServer(misbehaving(random));
      const page = {
        follow: { a: 'page' },
        forbid: '#captcha',
        extract: { id: { selector: 'h1', type: 'number' } },
      };
      const path = join(dir, 'recipe.json');
      writeFileSync(path, JSON.stringify({ ...RECIPE(site.url), pages: { page } }));
      const run = (...more) =>
        spawn(process.execPath, ['dist/bin.js', 'crawl', path, ...flags, ...more], { stdio: 'ignore' });
      for (let kills = 0; kills < KILLS; kills++) {
        const child = run();
        const goal = site.requests.length + 50 + random() * (PAGES / KILLS - 50);
        while (site.requests.length < goal && child.exitCode === null) await sleep(2);
        check(child.kill('SIGKILL'), 'The crawl ended before it could be killed.');
        await once(child, 'exit');
      }
      await once(run(), 'exit');
      const first = await collect(results());
      const failed = first.filter(({ error }) => error).length;
      for (let rounds = 0; rounds < 3; rounds++) await once(run('--retry-failed'), 'exit');
      const { ids, errors } = tally(await collect(results()));
      await site.close();
      check(new Set(first.map(({ url }) => url)).size === first.length, `${name} has a result twice.`);
      check(
        String(ids) === String(wholeSite(PAGES).ids) && Object.keys(errors).length === 0,
        `${name} lost or doubled a record.`,
      );
      console.log(
        `${name}, seed ${seed}, killed ${KILLS} times: ${failed} pages were listed as failed. After --retry-failed, all ${PAGES} records are there once, from ${site.requests.length} requests`,
      );
    }
  }).finally(redis.stop);
}
