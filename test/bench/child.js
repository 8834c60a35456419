// Measurements that need a process to themselves: node child.js <name> <arguments…>

import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { RECIPE } from '../helpers/big-site.js';
import { realPages } from '../helpers/pages.js';
import { LIBRARIES, SELECTORS } from './libraries.js';
import { check, inParallel, memoryInUse } from './measure.js';

const megabytes = (bytes) => Number((bytes / 1e6).toFixed(1));

const MEASUREMENTS = {
  async startup(name) {
    const started = performance.now();
    (await LIBRARIES[name]()).parse('<!DOCTYPE html><p class=a>Hello &amp; welcome');
    return { time: performance.now() - started };
  },

  /** The source text counts, for as long as a library holds on to it. */
  async memory(name) {
    const { parse, count } = await LIBRARIES[name]();
    const before = await memoryInUse();
    const pages = realPages().map(({ html }) => parse(html));
    const parsed = megabytes((await memoryInUse()) - before);
    for (const page of pages) for (const selector of SELECTORS) count(page, selector);
    return { parsed, queried: megabytes((await memoryInUse()) - before), pages: pages.length };
  },

  /** How many times more function calls each query makes on ten times the input. Unlike time, it never varies. */
  async calls() {
    const session = new (await import('node:inspector/promises')).Session();
    session.connect();
    await session.post('Profiler.enable');
    await session.post('Profiler.startPreciseCoverage', { callCount: true });
    const { parseHtml } = await import('shaman-ts');
    const { SHAPES, STEPS } = await import('./scaling.js');
    const callsSoFar = async () => {
      const { result } = await session.post('Profiler.takePreciseCoverage');
      const ours = result.filter(({ url }) => url.includes('/dist/')).flatMap(({ functions }) => functions);
      return ours.reduce((sum, { ranges }) => sum + ranges[0].count, 0);
    };
    const callsOf = async (html, selector) => {
      const page = parseHtml(html);
      await callsSoFar();
      page.findAll(selector);
      return callsSoFar();
    };
    const ratios = {};
    for (const [shape, [size, markup]] of Object.entries(SHAPES)) {
      ratios[shape] = {};
      for (const step of STEPS)
        ratios[shape][step] = (await callsOf(markup(size * 10), step)) / (await callsOf(markup(size), step));
    }
    return ratios;
  },

  async download(url) {
    const { WebFile } = await import('shaman-ts');
    const dir = await mkdtemp(join(tmpdir(), 'shaman-ts-'));
    const { bytes } = await WebFile.fromUrl(`${url}/gigabyte`)
      .download(dir)
      .finally(() => rm(dir, { recursive: true }));
    check(bytes === 1 << 30, 'The file is not whole.');
    return { resident: megabytes(process.resourceUsage().maxRSS * 1024) };
  },

  async requests(url) {
    const { createClient } = await import('shaman-ts');
    const { subscribe } = await import('node:diagnostics_channel');
    let open = 0;
    subscribe('undici:client:connected', ({ socket }) => {
      open++;
      socket.once('close', () => open--);
    });
    const client = createClient({ signal: new AbortController().signal });
    const samples = { heap: [], sockets: [] };
    for (let batch = 0; batch < 5; batch++) {
      await inParallel(4000, 64, async (index) =>
        (await client.getHtml(`${url}/tiny/${batch}-${index}`)).getValue('h1'),
      );
      samples.sockets.push(open);
      samples.heap.push(megabytes(await memoryInUse()));
    }
    return samples;
  },

  async crawl(url) {
    const { crawl } = await import('shaman-ts');
    const started = performance.now();
    const ids = new Set();
    for await (const { data } of crawl(RECIPE(url), { concurrency: 16 })) ids.add(data.id);
    return { pages: ids.size, rate: (ids.size * 1000) / (performance.now() - started) };
  },

  async crawlMemory(url) {
    const { crawl } = await import('shaman-ts');
    const heap = [];
    let count = 0;
    for await (const _ of crawl(RECIPE(url), { concurrency: 16 })) {
      if (++count % 2000 === 0) heap.push(megabytes(await memoryInUse()));
    }
    return heap;
  },
};

const [name, ...args] = process.argv.slice(2);
console.log(JSON.stringify(await MEASUREMENTS[name](...args)));
