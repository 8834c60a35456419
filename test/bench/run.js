// npm run bench [-- name…]

import { availableParallelism, cpus } from 'node:os';
import { crawl, redis } from './crawling.js';
import { json } from './json.js';
import { http, resources } from './network.js';
import { fallback, memory, pages, startup } from './pages.js';
import { chaos, journal } from './resilience.js';
import { scaling } from './scaling.js';

const DEFAULT = { pages, memory, http, json, startup, fallback, scaling, resources };
/** These run only by name: they take long, install Crawlee, or need redis-server. */
const BENCHMARKS = { ...DEFAULT, crawl, redis, journal, chaos };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(DEFAULT);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) {
  throw new Error(`There is no benchmark "${unknown}". There are: ${Object.keys(BENCHMARKS).join(', ')}.`);
}

console.log(`Node.js ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}`);
for (const name of names) {
  console.log();
  await BENCHMARKS[name]();
}
