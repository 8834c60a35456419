import { setMaxListeners } from 'node:events';
import { CLIENT_RULE, type Client, createClient, sessionOf } from '../http/client.js';
import { onAbort } from '../http/network/deadline.js';
import { duration, signal } from '../http/request/options.js';
import { checkOptions, is, type Rule, type Rules } from '../support/options.js';
import { Outbox } from './outbox.js';
import { compileRecipe } from './recipe/compile.js';
import { pageKeys, spelledKeys } from './recipe/keys.js';
import type { CrawlResult, Recipe } from './recipe/types.js';
import { Scheduler } from './schedule/scheduler.js';
import type { CrawlProgress, Settings, Store } from './store/store.js';
import { type CrawlWarning, Findings } from './visit/findings.js';
import { Planner, planStarts } from './visit/planner.js';
import { Scope } from './visit/scope.js';

/** Options of `crawl`. */
export interface CrawlOptions {
  /** Pages at a time. Default 8. */
  concurrency?: number;
  /** The most pages to visit, of any kind. A stored crawl goes on if it is given more. Default: all. */
  maxPages?: number;
  /** The most links between a start page and any other. Going to a `next` page is none. Default: any number. */
  maxDepth?: number;
  /** At most `max` requests in `duration` milliseconds, evenly spaced. Default: no limit. */
  rateLimit?: { max: number; duration: number };
  /** Milliseconds until a host that is down is given up. Default 600,000, or 15,000 if it has never worked. */
  giveUpAfter?: number;
  /** A folder that keeps the crawl, so that the same call resumes it. Default: nothing is kept. */
  state?: string;
  /** Put the failed pages of a stored crawl back. A new result replaces the failure. Default `false`. */
  retryFailed?: boolean;
  /** The client whose cookies, cache, headers, retries and politeness apply. Default: a new one. */
  client?: Client;
  /** Obey robots.txt. Default: what the client says, or else `true`. */
  robots?: boolean;
  /** Stops the crawl, which then throws the signal's reason. */
  signal?: AbortSignal;
  /** Called as the counts change. */
  onProgress?: (progress: CrawlProgress) => void;
  /** Called for what goes wrong without failing a page, such as a selector that never gives a link. */
  onWarning?: (warning: CrawlWarning) => void;
}

export const folder: Rule = ['the path of a folder', (value) => typeof value === 'string' && value !== ''];
const amount: Rule = ['a number above 0', (value) => Number.isFinite(value) && Number(value) > 0];

export const CRAWL_RULES: Rules<Omit<CrawlOptions, 'state'>> = {
  concurrency: ['a whole number, 1 or more', (value) => Number.isInteger(value) && Number(value) > 0],
  maxPages: is.count,
  maxDepth: is.count,
  rateLimit: is.object,
  giveUpAfter: duration,
  retryFailed: is.boolean,
  client: CLIENT_RULE,
  robots: is.boolean,
  signal,
  onProgress: is.function,
  onWarning: is.function,
};

/** Checks the options that a store needs, beyond what `CRAWL_RULES` can. */
export function settingsOf({ maxPages, maxDepth, rateLimit, retryFailed = false }: CrawlOptions): Settings {
  if (rateLimit) checkOptions('rateLimit', rateLimit, { max: amount, duration: amount }, ['max', 'duration']);
  const spacing = rateLimit && rateLimit.duration / rateLimit.max;
  return { maxPages, maxDepth: Number.isFinite(maxDepth) ? maxDepth : undefined, spacing, retryFailed };
}

/** Runs a crawl on a store and yields its results. It does not end before all has stopped and been closed. */
export async function* run(
  recipe: Recipe,
  options: CrawlOptions,
  open: () => Promise<Store>,
): AsyncGenerator<CrawlResult, void> {
  const session = sessionOf(options.client ?? createClient());
  const compiled = compileRecipe(recipe);
  const starts = await planStarts(recipe, compiled, session.options);
  options.signal?.throwIfAborted();
  const store = await open();

  const outbox = new Outbox<CrawlResult>();
  const controller = new AbortController();
  const stopped = controller.signal;
  setMaxListeners(0, stopped);
  const stop = (reason: unknown) => {
    outbox.releaseProducers();
    controller.abort(reason);
  };
  const signals = [options.signal, session.options.signal, session.closed].filter(
    (given) => given !== undefined,
  );
  const subscriptions = signals.map((given) => onAbort(given, () => stop(given.reason)));

  const work = async () => {
    const findings = new Findings(await store.notes(), (warning) => {
      try {
        options.onWarning?.(warning);
      } catch (error) {
        stop(error); // It is no failure of the page that is being read.
      }
    });
    const scope = new Scope(
      starts.map(({ plan }) => plan.home),
      recipe.hosts ?? [],
      findings,
    );
    const keyOf = store.hasSpelledKeys ? spelledKeys : pageKeys(recipe.ignoreParams ?? []);
    const planner = new Planner(starts, compiled, session.options, scope, keyOf);
    const { maxDepth } = settingsOf(options);
    const { concurrency = 8, giveUpAfter, onProgress, robots = session.options.robots ?? true } = options;
    const deliver = outbox.put.bind(outbox);
    const scheduler = new Scheduler(
      { recipe: compiled, planner, scope, findings },
      { session, store, robots, maxDepth, concurrency, giveUpAfter, onProgress, stopped, stop, deliver },
    );
    await scheduler.run();
    if (stopped.aborted) return;
    await store.verify();
    scheduler.report();
    findings.conclude(await store.notes());
    await warnOfBounds(store, maxDepth, findings);
  };
  const working = work()
    .finally(() => store.close())
    .catch(stop)
    .finally(() => outbox.end());
  try {
    // A stored result will not come again, so it is yielded even after a stop.
    for await (const result of outbox) if (store.isLasting || !stopped.aborted) yield result;
    stopped.throwIfAborted();
  } finally {
    for (const unsubscribe of subscriptions) unsubscribe();
    stop(new DOMException('The crawl was left.', 'AbortError'));
    await working;
    if (!options.client) await session.close();
  }
}

async function warnOfBounds(store: Store, maxDepth: number | undefined, { warn }: Findings): Promise<void> {
  const { queued } = store.progress;
  const deeper = maxDepth === undefined ? 0 : await store.countDeeper(maxDepth);
  if (queued > 0) {
    // A crawl from format 1 may have dropped the links beyond its bound.
    const advice = store.isLasting && !store.hasSpelledKeys ? ' A higher bound goes on from there.' : '';
    const message = `The crawl stopped at maxPages ${store.maxPages}, with ${pages(queued)} not visited.${advice}`;
    warn({ code: 'max-pages', message });
  }
  if (deeper > 0)
    warn({ code: 'max-depth', message: `The crawl left out ${pages(deeper)} beyond maxDepth ${maxDepth}.` });
}

/** Options for reading a stored crawl. */
export interface ResultsOptions {
  /** Called at the end if the crawl is unfinished. Default: Node.js prints the warning. */
  onWarning?: (warning: CrawlWarning) => void;
}

export function warnIfUnfinished({ done, queued }: CrawlProgress, { onWarning }: ResultsOptions): void {
  if (queued === 0 && done > 0) return;
  const message = `The crawl is unfinished: it has done ${pages(done)}, and has ${queued} to go. Run it again to go on.`;
  if (onWarning) onWarning({ code: 'unfinished', message });
  else process.emitWarning(message, { code: 'unfinished' });
}

function pages(count: number): string {
  return count === 1 ? '1 page' : `${count} pages`;
}
