import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function timed(work) {
  const started = performance.now();
  work();
  return performance.now() - started;
}

/**
 * Runs each contender once a round, in an order that rotates, after one round of warming up.
 * A contender returns an object of figures; the result has the median of each, by contender.
 */
export async function interleave(contenders, rounds) {
  const names = Object.keys(contenders);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length];
      const figures = await contenders[name]();
      if (round > 0) samples[name].push(figures);
    }
  }
  const medians = (all) =>
    Object.fromEntries(Object.keys(all[0]).map((key) => [key, median(all.map((one) => one[key]))]));
  return Object.fromEntries(names.map((name) => [name, medians(samples[name])]));
}

/** Prints one figure of every contender, and how many times better ours is than the best peer's. */
export function report(title, results, key, { higherIsBetter = false } = {}) {
  const { 'shaman-ts': ours, ...peers } = results;
  const ratios = Object.values(peers).map((peer) =>
    higherIsBetter ? ours[key] / peer[key] : peer[key] / ours[key],
  );
  const figures = Object.entries(results).map(
    ([name, result]) => `${name} ${Number(result[key].toPrecision(3))}`,
  );
  console.log(`${title}\n  ${figures.join(', ')}\n  ${Math.min(...ratios).toFixed(2)}x the best peer`);
}

/** The memory in use after a full collection, typed arrays and buffers included. */
export async function memoryInUse() {
  for (let pass = 0; pass < 3; pass++) {
    globalThis.gc();
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Runs a script of this folder in a new process, and returns the JSON that it prints last. */
export async function inNewProcess(script, ...args) {
  const { stdout } = await promisify(execFile)(process.execPath, ['--expose-gc', beside(script), ...args]);
  return JSON.parse(stdout.trim().split('\n').at(-1));
}

/** Runs `use` while server.js serves on loopback from a process of its own. */
export async function withServer(use) {
  const child = fork(beside('server.js'));
  const [url] = await once(child, 'message');
  try {
    return await use(url);
  } finally {
    child.kill();
  }
}

/** Calls `work` with each number below `count`, so many at a time. */
export async function inParallel(count, concurrency, work) {
  let next = 0;
  const lane = async () => {
    while (next < count) await work(next++);
  };
  await Promise.all(Array.from({ length: concurrency }, lane));
}

export function check(condition, problem) {
  if (!condition) throw new Error(problem);
}
