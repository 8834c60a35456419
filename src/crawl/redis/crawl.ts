import type { Queue } from 'bullmq';
import { checkOptions, is, type Rules } from '../../support/options.js';
import type { CheckedRecipe, CrawlResult, Recipe } from '../recipe/types.js';
import { CRAWL_RULES, type CrawlOptions, run } from '../run.js';
import { fingerprint } from '../store/wire.js';
import type { Task } from '../visit/visitor.js';
import { Connection } from './connection.js';
import { State } from './state.js';
import { openQueue, work } from './worker.js';

/** Where a crawl is kept. */
export interface StoredCrawl {
  /** A URL such as `redis://localhost:6379`. */
  redis: string;
  /** Workers that give the same name share the crawl. Letters, digits, `.`, `_` and `-`. */
  name: string;
}

/** Options of the `crawl` on Redis. `concurrency` is this worker's; `maxPages` and `onProgress` count all. */
export interface RedisCrawlOptions extends CrawlOptions, StoredCrawl {
  /**
   * At most `max` pages in `duration` milliseconds, for all workers together. It stays until a worker gives
   * another.
   */
  rateLimit?: { max: number; duration: number };
}

const STORED_RULES: Rules<StoredCrawl> = {
  redis: [
    'a URL such as redis://localhost:6379',
    (value) =>
      typeof value === 'string' && URL.canParse(value) && /^rediss?:\/\/[^/]+(?:\/\d*)?(?:\?|$)/.test(value),
  ],
  name: [
    'letters, digits, ".", "_" and "-"',
    (value) => typeof value === 'string' && /^[\w.-]+$/.test(value),
  ],
};
const RULES: Rules<RedisCrawlOptions> = { ...CRAWL_RULES, ...STORED_RULES, rateLimit: is.object };

/**
 * Starts, joins or resumes a crawl on BullMQ and Redis, and yields the results that this worker stores.
 * It ends when the whole crawl is complete. Leaving the loop hands this worker's pages back.
 */
export function crawl<const R extends Recipe>(
  recipe: CheckedRecipe<R>,
  options: RedisCrawlOptions,
): AsyncGenerator<CrawlResult<R>, void> {
  checkOptions('crawl', options, RULES, ['redis', 'name']);
  const { rateLimit } = options;
  if (rateLimit) {
    checkOptions('rateLimit', rateLimit, { max: is.positive, duration: is.positive }, ['max', 'duration']);
  }
  const results = run(recipe, options, 'deliver', async (crawler) => {
    const recipeHash = fingerprint(recipe);
    await withQueue(options, async (connection, queue, state) => {
      await state.join(recipeHash, options.maxPages);
      if (rateLimit) await connection.within(queue.setGlobalRateLimit(rateLimit.max, rateLimit.duration));
      await work(crawler, connection, queue, state, options);
    });
  });
  return results as AsyncGenerator<CrawlResult<R>, void>;
}

/**
 * Yields all the results that a crawl has stored so far, from every worker. An error comes as a
 * `ShamanError`.
 */
export async function* crawlResults<R extends Recipe = Recipe>(
  stored: StoredCrawl,
): AsyncGenerator<CrawlResult<R>, void> {
  checkOptions('crawlResults', stored, STORED_RULES, ['redis', 'name']);
  const connection = await Connection.open(stored.redis);
  try {
    yield* new State(connection, stored.name).results() as AsyncGenerator<CrawlResult<R>, void>;
  } finally {
    connection.close();
  }
}

/** Removes a crawl from Redis, its results included. Stop its workers first. */
export async function deleteCrawl(stored: StoredCrawl): Promise<void> {
  checkOptions('deleteCrawl', stored, STORED_RULES, ['redis', 'name']);
  await withQueue(stored, async (_, queue, state) => {
    await queue.obliterate({ force: true });
    await state.delete();
  });
}

async function withQueue(
  { redis, name }: StoredCrawl,
  use: (connection: Connection, queue: Queue<Task>, state: State) => Promise<void>,
): Promise<void> {
  const connection = await Connection.open(redis);
  try {
    const queue = await openQueue(connection, name);
    await use(connection, queue, new State(connection, name)).finally(() => queue.close());
  } finally {
    connection.close();
  }
}
