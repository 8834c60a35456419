import { CheerioCrawler, Configuration, LogLevel, log } from '@crawlee/cheerio';

log.setLevel(LogLevel.ERROR);

/** With its quickest settings: storage in memory, no session pool, and full concurrency from the start. */
export function crawl(list, concurrency, read) {
  const options = {
    minConcurrency: concurrency,
    maxConcurrency: concurrency,
    useSessionPool: false,
    persistCookiesPerSession: false,
    respectRobotsTxtFile: true,
    requestHandler: ({ $, request, enqueueLinks }) =>
      request.url === list ? enqueueLinks() : read(request.url, $),
  };
  return new CheerioCrawler(options, new Configuration({ persistStorage: false })).run([list]);
}
