// One crawl of the real pages, in a process of its own: node crawlers.js <name> <URL of their list> <their number>

import { inParallel, stopwatch } from './measure.js';

const AT_A_TIME = 8;

/** Each loads its library, and returns a crawl that reports the title and first link of every listed page. */
const CRAWLERS = {
  async 'shaman-ts'() {
    const { crawl } = await import('shaman-ts');
    const extract = {
      title: { selector: 'title', optional: true },
      link: { selector: 'a[href]', attribute: 'href', optional: true },
    };
    const pages = { list: { follow: { a: 'page' } }, page: { extract } };
    return async (list, keep) => {
      const results = crawl({ start: { [list]: 'list' }, pages }, { concurrency: AT_A_TIME });
      for await (const { url, data, error } of results) {
        if (error) throw error;
        keep(url, data);
      }
    };
  },

  async 'undici and cheerio/slim'() {
    const { request } = await import('undici');
    const { load } = await import('cheerio/slim');
    const get = async (url) => load(await (await request(url)).body.text());
    return async (list, keep) => {
      const urls = Array.from((await get(list))('a'), (a) => new URL(a.attribs.href, list).href);
      await inParallel(urls.length, AT_A_TIME, async (index) => {
        keep(urls[index], fields(await get(urls[index])));
      });
    };
  },

  async Crawlee() {
    const { crawl } = await import('./crawlee/crawl.js');
    return (list, keep) => crawl(list, AT_A_TIME, (url, $) => keep(url, fields($)));
  },
};

const fields = ($) => ({
  title: $('title').first().text().replace(/\s+/g, ' ').trim() || null,
  link: $('a[href]').attr('href') || null,
});

const [name, list, count] = process.argv.slice(2);
const records = [];
const stop = stopwatch();
const run = await CRAWLERS[name]();
let first;
await run(list, (url, { title, link }) => {
  if (records.push(`${url} ${title} ${link}`) === count / 2) first = stop();
});
const whole = stop();
const second = { time: whole.time - first.time, cpu: whole.cpu - first.cpu };
console.log(JSON.stringify({ first, second, records }));
