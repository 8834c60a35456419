import { CLIENT_RULE, type Client, createClient, sessionOf } from '../http/client.js';
import { onAbort } from '../http/network/deadline.js';
import { signal } from '../http/request/options.js';
import { is, type Rules } from '../support/options.js';
import { Outbox } from './outbox.js';
import type { CrawlResult, Recipe } from './recipe/types.js';
import { Visitor } from './visit/visitor.js';

/** How far a crawl is, in pages. */
export interface CrawlProgress {
  /** Finished, the failed ones included. */
  readonly done: number;
  /** Known and not finished. */
  readonly queued: number;
  readonly failed: number;
}

/** Options of `crawl`. */
export interface CrawlOptions {
  /** Pages at a time. Default 8. */
  concurrency?: number;
  /** The most pages to visit, of any kind. Default: all. */
  maxPages?: number;
  /** The client whose cookies, cache, headers and politeness apply. Default: a new one. */
  client?: Client;
  /** Obey robots.txt. Default: what the client says, or else `true`. */
  robots?: boolean;
  /** Stops the crawl, which then throws the signal's reason. */
  signal?: AbortSignal;
  /** Called as the counts change. */
  onProgress?: (progress: CrawlProgress) => void;
}

export const CRAWL_RULES: Rules<CrawlOptions> = {
  concurrency: ['a whole number, 1 or more', (value) => Number.isInteger(value) && Number(value) > 0],
  maxPages: is.count,
  client: CLIENT_RULE,
  robots: is.boolean,
  signal,
  onProgress: is.function,
};

/** What a queue works with. */
export interface Crawler {
  readonly visitor: Visitor;
  readonly concurrency: number;
  /** Fires when the consumer has left, the caller has aborted, or `stop` was called. */
  readonly stopped: AbortSignal;
  /** Ends the crawl with an error, and lets go whoever waits to deliver. */
  stop(reason: unknown): void;
  /** Resolves once the consumer has taken the result. */
  deliver(result: CrawlResult): Promise<void>;
}

/**
 * Runs a queue and yields its results. It does not end before the queue has stopped and cleaned up.
 * `onStop` says what becomes of the results that are ready when it is aborted: stored ones will not come again.
 */
export async function* run(
  recipe: Recipe,
  options: CrawlOptions,
  onStop: 'drop' | 'deliver',
  queue: (crawler: Crawler) => Promise<void>,
): AsyncGenerator<CrawlResult, void> {
  const session = sessionOf(options.client ?? createClient());
  const visitor = await Visitor.create(recipe, session, options.robots ?? session.options.robots ?? true);
  options.signal?.throwIfAborted();
  const outbox = new Outbox<CrawlResult>();
  const controller = new AbortController();
  const stop = (reason: unknown) => {
    outbox.releaseProducers();
    controller.abort(reason);
  };
  const unsubscribe = options.signal && onAbort(options.signal, () => stop(options.signal?.reason));
  const crawler = {
    visitor,
    concurrency: options.concurrency ?? 8,
    stopped: controller.signal,
    stop,
    deliver: outbox.put.bind(outbox),
  };
  const working = queue(crawler)
    .catch(stop)
    .finally(() => outbox.end());
  try {
    for await (const result of outbox) if (onStop === 'deliver' || !controller.signal.aborted) yield result;
    controller.signal.throwIfAborted();
  } finally {
    unsubscribe?.();
    stop(new DOMException('The crawl was left.', 'AbortError'));
    await working;
    if (!options.client) await session.close();
  }
}
