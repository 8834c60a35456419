import { CheerioCrawler, Configuration, LogLevel, log } from '@crawlee/cheerio';

log.setLevel(LogLevel.ERROR);
const ids = new Set();
// Its quickest settings: storage in memory, no session pool, and full concurrency from the start.
const crawler = new CheerioCrawler(
  {
    minConcurrency: 16,
    maxConcurrency: 16,
    useSessionPool: false,
    persistCookiesPerSession: false,
    respectRobotsTxtFile: true,
    async requestHandler({ $, enqueueLinks }) {
      ids.add(Number(/Page (\d+)/.exec($('h1').text())[1]));
      await enqueueLinks({ selector: 'a[href]' });
    },
  },
  new Configuration({ persistStorage: false }),
);
const started = performance.now();
await crawler.run([`${process.argv[2]}/page/0`]);
console.log(JSON.stringify({ pages: ids.size, rate: (ids.size * 1000) / (performance.now() - started) }));
