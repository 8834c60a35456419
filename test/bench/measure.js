import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Returns what tells the milliseconds since now: on the clock, and of the processor on all threads. */
export function stopwatch() {
  const [started, usage] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(usage);
    return { time: performance.now() - started, cpu: (user + system) / 1000 };
  };
}

/** The mean of so many runs of `work`. */
export function timed(work, runs = 1) {
  const stop = stopwatch();
  for (let run = 0; run < runs; run++) work();
  const { time, cpu } = stop();
  return { time: time / runs, cpu: cpu / runs };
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

/** One figure of every contender, and how many times smaller ours is than the best peer's. */
function comparison(results, key) {
  const { 'shaman-ts': ours, ...peers } = results;
  const best = Math.min(...Object.values(peers).map((peer) => peer[key]));
  const figures = Object.entries(results).map(([name, one]) => `${name} ${Number(one[key].toPrecision(3))}`);
  return `${figures.join(', ')}: ${(best / ours[key]).toFixed(2)}x`;
}

export function report(title, results, key) {
  console.log(`${title}\n  ${comparison(results, key)}`);
}

export function reportTime(title, results, time = 'time', cpu = 'cpu') {
  report(`${title} (ms)`, results, time);
  console.log(`  processor time: ${comparison(results, cpu)}`);
}

/**
 * Prints the share of answers that each peer has in common with us, and fails if one did other work. They never
 * agree wholly, because the peers do not build the standard's tree.
 */
export function agreement({ 'shaman-ts': answers, ...peers }) {
  const ours = new Set(answers);
  const shares = Object.entries(peers).map(([name, theirs]) => {
    const distinct = new Set(theirs);
    const common = [...distinct].filter((answer) => ours.has(answer)).length;
    return [name, (100 * common) / Math.max(ours.size, distinct.size)];
  });
  const figures = shares.map(([name, share]) => `${name} ${share.toFixed(1)}%`);
  console.log(`  the same answers, of ${ours.size}: ${figures.join(', ')}`);
  check(
    shares.some(([, share]) => share >= 90) && shares.every(([, share]) => share >= 50),
    'The answers are too different to compare the times.',
  );
}

/** The most memory that this process has had resident. On Linux, `maxRSS` starts from that of its parent. */
export function peakMemory() {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return 1024 * (/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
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

export async function inFolder(use) {
  const dir = mkdtempSync(join(tmpdir(), 'shaman-ts-'));
  return use(dir).finally(() => rmSync(dir, { recursive: true }));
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
