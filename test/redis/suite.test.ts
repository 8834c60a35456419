import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll } from 'vitest';
import { crawl, crawlResults } from '../../src/bullmq.js';
import { crawlSuite } from '../crawl/suite/index.js';
import { startRedis } from '../helpers/redis.js';

let server;
beforeAll(async () => {
  server = await startRedis();
});
afterAll(() => server?.stop());

crawlSuite(
  () => {
    const stored = { redis: server.url, name: randomUUID() };
    return {
      crawl: (recipe, options) => crawl(recipe, { ...options, ...stored }),
      results: (options) => crawlResults({ ...options, ...stored }),
    };
  },
  { isStored: true },
);
