// Measurements that need a process to themselves: node child.js <name> <arguments…>

import { readFileSync } from 'node:fs';
import { LIBRARIES } from './libraries.js';
import { check, inFolder, inParallel, memoryInUse, peakMemory, stopwatch, timed } from './measure.js';

const megabytes = (bytes) => Number((bytes / 1e6).toFixed(1));

const MEASUREMENTS = {
  async cold(name, path) {
    const bytes = readFileSync(path);
    const stop = stopwatch();
    const { parse, links } = await LIBRARIES[name]();
    const { time } = timed(() => check(links(parse(bytes)).length > 0, `${name} found no links.`));
    return { ...stop(), page: time };
  },

  async startup(name) {
    const stop = stopwatch();
    const { parseHtml, load } = await import(name);
    const html = '<p>a &amp; b';
    const text = parseHtml ? parseHtml(html).getValue('p') : load(html)('p').text();
    check(text === 'a & b', `${name} read another text.`);
    return stop();
  },

  async table(name, path) {
    const empty = peakMemory();
    const { parse } = await LIBRARIES[name]();
    const bytes = readFileSync(path);
    return { ...timed(() => parse(bytes)), added: megabytes(peakMemory() - empty) };
  },

  async memory(name) {
    const { readPages } = await import('./corpus.js');
    const { parse, selectors } = await LIBRARIES[name]();
    // The library's compiled code is no part of what a page holds.
    for (const bytes of readPages()) selectors(parse(bytes));
    const before = await memoryInUse();
    const inputs = readPages();
    const pages = inputs.map(parse);
    const parsed = megabytes((await memoryInUse()) - before);
    for (const page of pages) selectors(page);
    const queried = megabytes((await memoryInUse()) - before);
    // The last use of both lists, which keeps them alive until here.
    check(pages.length === inputs.length, 'A page is missing.');
    return { parsed, queried };
  },

  /** How many times more function calls each query makes on ten times the input. Unlike time, it never varies. */
  async calls(divisor = 1, ...selectors) {
    const session = new (await import('node:inspector/promises')).Session();
    session.connect();
    await session.post('Profiler.enable');
    await session.post('Profiler.startPreciseCoverage', { callCount: true });
    const { parseHtml } = await import('shaman-ts');
    const { SHAPES, STEPS } = await import('./growth.js');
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
    for (const [shape, [fullSize, markup]] of Object.entries(SHAPES)) {
      const size = fullSize / divisor;
      ratios[shape] = {};
      for (const step of selectors.length > 0 ? selectors : STEPS)
        ratios[shape][step] = (await callsOf(markup(size * 10), step)) / (await callsOf(markup(size), step));
    }
    return ratios;
  },

  async download(url) {
    const { WebFile } = await import('shaman-ts');
    const { bytes } = await inFolder((dir) => WebFile.fromUrl(`${url}/gigabyte`).download(dir));
    check(bytes === 1 << 30, 'The file is not whole.');
    return { resident: megabytes(peakMemory()) };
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

  async crawlMemory(url) {
    const { crawl } = await import('shaman-ts');
    const { RECIPE } = await import('../helpers/big-site.js');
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
