import { checkOptions, is } from '../support/options.js';
import type { CheckedRecipe, CrawlResult, Recipe } from './recipe/types.js';
import {
  CRAWL_RULES,
  type CrawlOptions,
  folder,
  type ResultsOptions,
  run,
  settingsOf,
  warnIfUnfinished,
} from './run.js';
import { journalResults, openJournal } from './store/journal.js';
import { LocalStore } from './store/local.js';
import type { CrawlProgress } from './store/store.js';
import { fingerprint } from './store/wire.js';

/**
 * Crawls by a recipe, and yields each record, and an error for each page that fails. A slow consumer slows the
 * fetching, and leaving the loop stops it. With the option `state`, the same call resumes a crawl.
 */
export function crawl<const R extends Recipe>(
  recipe: CheckedRecipe<R>,
  options: CrawlOptions = {},
): AsyncGenerator<CrawlResult<R>, void> {
  checkOptions('crawl', options, { ...CRAWL_RULES, state: folder });
  const { state, retryFailed } = options;
  if (retryFailed && state === undefined)
    throw new TypeError('The option "retryFailed" of crawl needs "state".');
  const settings = settingsOf(options);
  const open = async () =>
    state === undefined
      ? new LocalStore(settings)
      : openJournal(state, fingerprint(recipe, 'allowed'), settings);
  return run(recipe, options, open) as AsyncGenerator<CrawlResult<R>, void>;
}

/** Yields each result that the crawl in the folder `state` has stored, once. An error is a `ShamanError`. */
export async function* crawlResults<R extends Recipe = Recipe>(
  options: { state: string } & ResultsOptions,
): AsyncGenerator<CrawlResult<R>, void> {
  checkOptions('crawlResults', options, { state: folder, onWarning: is.function }, ['state']);
  const results = journalResults(options.state);
  warnIfUnfinished(yield* results as AsyncGenerator<CrawlResult<R>, CrawlProgress>, options);
}
