import { ShamanError } from '../../errors.js';
import { checkOptions, is, type Rules } from '../../support/options.js';
import type { CheckedRecipe, CrawlResult, Recipe } from '../recipe/types.js';
import {
  CRAWL_RULES,
  type CrawlOptions,
  type ResultsOptions,
  run,
  settingsOf,
  warnIfUnfinished,
} from '../run.js';
import { fingerprint } from '../store/wire.js';
import { Connection } from './connection.js';
import { join } from './join.js';
import { State } from './state.js';
import { RedisStore } from './store.js';

/** Where a crawl is kept. */
export interface StoredCrawl {
  /** A URL such as `redis://localhost:6379`. */
  redis: string;
  /** Workers that give the same name share the crawl. Letters, digits, `.`, `_` and `-`. */
  name: string;
}

/**
 * Options of the `crawl` on Redis. `concurrency` is this worker's. `maxPages`, `rateLimit` and `onProgress`
 * count all workers together, and the first two stay in force until a worker gives others.
 */
export interface RedisCrawlOptions extends Omit<CrawlOptions, 'state'>, StoredCrawl {}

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
const RULES: Rules<RedisCrawlOptions> = { ...CRAWL_RULES, ...STORED_RULES };

/**
 * Starts, joins or resumes a crawl on BullMQ and Redis, and yields the results that this worker stores.
 * It ends when the whole crawl is complete. Leaving the loop hands this worker's pages back.
 */
export function crawl<const R extends Recipe>(
  recipe: CheckedRecipe<R>,
  options: RedisCrawlOptions,
): AsyncGenerator<CrawlResult<R>, void> {
  checkOptions('crawl', options, RULES, ['redis', 'name']);
  const settings = settingsOf(options);
  const open = async () => {
    const recipeHash = fingerprint(recipe, 'refused');
    const state = new State(await Connection.open(options.redis), options.name);
    try {
      return new RedisStore(state, await join(state, recipeHash, settings), settings);
    } catch (error) {
      state.connection.close();
      throw error;
    }
  };
  return run(recipe, options, open) as AsyncGenerator<CrawlResult<R>, void>;
}

/**
 * Yields all the results that a crawl has stored so far, from every worker. An error is a `ShamanError`.
 * If Redis has lost a part of the crawl, it yields what is left and then throws.
 */
export async function* crawlResults<R extends Recipe = Recipe>(
  stored: StoredCrawl & ResultsOptions,
): AsyncGenerator<CrawlResult<R>, void> {
  checkOptions('crawlResults', stored, { ...STORED_RULES, onWarning: is.function }, ['redis', 'name']);
  const state = new State(await Connection.open(stored.redis), stored.name);
  try {
    const { isEmpty, progress } = await state.inspect();
    if (isEmpty) throw new ShamanError('no-crawl', `Redis has no crawl named "${stored.name}".`);
    for await (const [, result] of state.entries()) yield result as CrawlResult<R>;
    if (!(await state.inspect()).isWhole) throw state.lost();
    warnIfUnfinished(progress, stored);
  } finally {
    state.connection.close();
  }
}

/** Removes a crawl from Redis, its results included. Stop its workers first. */
export async function deleteCrawl(stored: StoredCrawl): Promise<void> {
  checkOptions('deleteCrawl', stored, STORED_RULES, ['redis', 'name']);
  const connection = await Connection.open(stored.redis);
  await new State(connection, stored.name).delete().finally(() => connection.close());
}
