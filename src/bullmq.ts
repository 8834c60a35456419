import { installSelectorFinder } from './learn/find.js';

export type { RedisCrawlOptions, StoredCrawl } from './crawl/redis/crawl.js';
export { crawl, crawlResults, deleteCrawl } from './crawl/redis/crawl.js';

installSelectorFinder();
