// [BENCH_PAGES=folder] npm run bench [-- name…]

import { availableParallelism, cpus } from 'node:os';
import { crawl, crawlee, redis } from './crawling.js';
import { growth, steps } from './growth.js';
import { json } from './json.js';
import { learning } from './learning.js';
import { markdown } from './markdown.js';
import { resources } from './network.js';
import { cold, extract, links, memory, parse, selectors, startup, table, text } from './pages.js';
import { chaos, journal } from './resilience.js';
import { xpath } from './xpath.js';

const JOBS = { parse, selectors, links, text, extract };
const DEFAULT = {
  ...JOBS,
  table,
  markdown,
  learning,
  memory,
  cold,
  startup,
  growth,
  steps,
  xpath,
  json,
  crawl,
  resources,
};
/** These run only by name: they take long, install Crawlee, or need redis-server. */
const BENCHMARKS = { ...DEFAULT, crawlee, redis, journal, chaos };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(DEFAULT);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) {
  throw new Error(`There is no benchmark "${unknown}". There are: ${Object.keys(BENCHMARKS).join(', ')}.`);
}

console.log(`Node.js ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}`);
for (const name of names) {
  console.log();
  const started = performance.now();
  await BENCHMARKS[name]();
  console.log(`(${name} took ${((performance.now() - started) / 1000).toFixed(0)} s)`);
}
