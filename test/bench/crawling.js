import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { Redis } from 'ioredis';
import { crawl as crawlOnRedis } from 'shaman-ts/bullmq';
import { collect, RECIPE } from '../helpers/big-site.js';
import { startRedis } from '../helpers/redis.js';
import { agreement, check, inNewProcess, interleave, reportTime, withServer } from './measure.js';

const PAGES = 10_000;

const REAL_PAGES = 2000;

/** Each crawl has a new process. Its first half includes the imports, since shaman-ts loads undici on first use. */
const against = (peer, rounds) =>
  withServer(async (url) => {
    const found = {};
    const list = `${url}/list/${REAL_PAGES}`;
    const contender = (name) => async () => {
      const { first, second, records } = await inNewProcess('crawlers.js', name, list, REAL_PAGES);
      check(records.length === REAL_PAGES, `${name} read ${records.length} pages.`);
      found[name] = records;
      return { ...first, laterTime: second.time, laterCpu: second.cpu };
    };
    const results = await interleave(
      { 'shaman-ts': contender('shaman-ts'), [peer]: contender(peer) },
      rounds,
    );
    const half = REAL_PAGES / 2;
    reportTime(`Start, crawl ${half} real pages, 8 at a time, and read two fields from each`, results);
    reportTime(`The next ${half} pages`, results, 'laterTime', 'laterCpu');
    agreement(found);
  });

export const crawl = () => against('undici and cheerio/slim', 3);

export function crawlee() {
  const cwd = new URL('crawlee/', import.meta.url);
  if (!existsSync(new URL('node_modules', cwd))) {
    execSync('npm install --no-package-lock', { cwd, stdio: 'inherit' });
  }
  return against('Crawlee', 1);
}

/** What a page costs Redis, by its own counters. */
export const redis = () =>
  withServer(async (url) => {
    const server = await startRedis();
    const client = new Redis(server.url);
    const counters = async () =>
      Object.fromEntries(
        [...(await client.info()).matchAll(/^(\w+):([\d.]+)/gm)].map(([, name, value]) => [
          name,
          Number(value),
        ]),
      );
    try {
      const before = await counters();
      const started = performance.now();
      const results = await collect(
        crawlOnRedis(RECIPE(url), { redis: server.url, name: 'bench', concurrency: 16 }),
      );
      const rate = (PAGES * 1000) / (performance.now() - started);
      const after = await counters();
      check(results.length === PAGES, `The crawl found ${results.length} pages.`);
      const perPage = (...names) => names.reduce((sum, name) => sum + after[name] - before[name], 0) / PAGES;
      const seconds = perPage('used_cpu_sys', 'used_cpu_user');
      console.log(`One worker on Redis ${(await client.info()).match(/redis_version:(\S+)/)[1]}: ${rate.toFixed(0)} pages/s. For each page
  ${perPage('total_commands_processed').toFixed(0)} commands, those inside scripts included
  ${perPage('total_net_input_bytes', 'total_net_output_bytes').toFixed(0)} bytes on the wire
  ${perPage('used_memory').toFixed(0)} bytes kept
  ${(seconds * 1e6).toFixed(0)} µs of Redis's processor, so one core is full at ${(1 / seconds).toFixed(0)} pages/s`);
    } finally {
      client.disconnect();
      await server.stop();
    }
  });
