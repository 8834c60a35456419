import { crawl as crawlHere, crawlResults as resultsHere } from '../crawl/crawl.js';
import type { CrawlResult, Recipe } from '../crawl/recipe/types.js';
import { crawl as crawlOnRedis, deleteCrawl, crawlResults as resultsOnRedis } from '../crawl/redis/crawl.js';
import type { CrawlProgress } from '../crawl/store/store.js';
import type { CrawlWarning } from '../crawl/visit/findings.js';
import { type SharedFlags, withClient } from './client.js';
import { Exit, messageFor, UsageError } from './failures.js';
import { readData } from './input/files.js';
import { type Format, Output } from './output/output.js';
import { speedometer, status, warn } from './terminal.js';

export interface CrawlFlags extends SharedFlags {
  concurrency?: number;
  maxPages?: number;
  maxDepth?: number;
  giveUpAfter?: number;
  robots: boolean;
  state?: string;
  retryFailed?: boolean;
  redis?: string;
  name?: string;
  rate?: number;
  results?: boolean;
  delete?: boolean;
}

/** Runs a recipe here or on Redis, or prints what a crawl has stored. */
export async function crawl(path: string | undefined, flags: CrawlFlags, signal: AbortSignal): Promise<Exit> {
  const { redis, name, state, format } = flags;
  const shared = redis !== undefined && name !== undefined ? { redis, name } : null;
  const isStored = shared !== null || state !== undefined;
  if (
    (!shared && (redis ?? name ?? flags.delete) !== undefined) ||
    (!isStored && (flags.results ?? flags.retryFailed))
  ) {
    throw new UsageError(
      'A crawl on Redis needs both --redis and --name, and so does --delete. --results and --retry-failed need those, or --state.',
    );
  }
  if (shared && flags.delete) return deleteCrawl(shared).then(() => Exit.Success);
  if (flags.results) {
    const read = (onWarning: (warning: CrawlWarning) => void) =>
      shared ? resultsOnRedis({ ...shared, onWarning }) : resultsHere({ state: state as string, onWarning });
    const fields = {};
    if (format === 'csv') for await (const { data } of read(() => {})) Object.assign(fields, data);
    const { failed } = await report(read(printWarning), () => fields, format, signal);
    return failed > 0 ? Exit.NoResult : Exit.Success;
  }
  if (path === undefined) {
    throw new UsageError('Give a recipe, as in: shaman-ts crawl recipe.json. See --help.');
  }

  const recipe = await readData<Recipe>(path, signal);
  const { concurrency, maxPages, maxDepth, robots, retryFailed, rate, giveUpAfter } = flags;
  const showProgress = progressLine();
  let before: CrawlProgress | undefined;
  const options = {
    signal,
    concurrency,
    maxPages,
    maxDepth,
    robots,
    retryFailed,
    giveUpAfter: giveUpAfter && giveUpAfter * 1000,
    rateLimit: rate === undefined ? undefined : { max: rate, duration: 1000 },
    onWarning: printWarning,
    onProgress(progress: CrawlProgress) {
      before ??= progress;
      showProgress(progress);
    },
  };
  const { records, failed } = await withClient(flags, signal, (client) => {
    const results = shared
      ? crawlOnRedis(recipe, { ...options, ...shared, client })
      : crawlHere(recipe, { ...options, state, client });
    return report(results, () => fieldsOf(recipe), format, signal);
  });
  if (before?.failed) {
    warn(
      `Failed pages from before this run: ${before.failed}. --results lists them, and --retry-failed tries them again.`,
    );
  }
  if (failed > 0) return Exit.NoResult;
  if (records > 0 || Object.values(recipe.pages).every(({ extract }) => !extract)) return Exit.Success;
  if (shared || before?.done) {
    const anew = shared ? '--delete lets it start anew' : 'another folder for --state starts anew';
    warn(`This run of the crawl gave no record. --results prints all its records, and ${anew}.`);
    return Exit.Success;
  }
  warn(
    'shaman-ts: The crawl reached no page with an "extract". Check the selectors in "follow" with --explain.',
  );
  return Exit.NoResult;
}

function printWarning({ message }: CrawlWarning): void {
  warn(messageFor(`warning: ${message}`));
}

/** An object with a key for each field that the recipe's records can have. */
function fieldsOf({ pages }: Recipe): Record<string, unknown> {
  const kinds = Object.values(pages);
  const carried = kinds.flatMap(({ follow = {} }) =>
    Object.values(follow).map((rule) => typeof rule !== 'string' && rule.carry),
  );
  return Object.assign({}, ...carried, ...kinds.map(({ extract }) => extract));
}

/** Records go to standard output, and failures to standard error. `fields` is asked after the recipe's check. */
async function report(
  results: AsyncIterable<CrawlResult>,
  fields: () => Record<string, unknown>,
  format: Format,
  signal: AbortSignal,
) {
  let output: Output | undefined;
  const counts = { records: 0, failed: 0 };
  for await (const { url, kind, data, error, from } of results) {
    counts[error ? 'failed' : 'records']++;
    if (error) {
      const places = [!error.message.includes(url) && url, from && `linked from ${from}`].filter(Boolean);
      warn(messageFor(error) + (places.length > 0 ? ` (${places.join(', ')})` : ''));
    } else {
      output ??= new Output(format, signal, Object.keys(flatten({ url, kind }, fields())));
      await output.write([format === 'csv' ? flatten({ url, kind }, data) : { url, kind, data }]);
    }
  }
  return counts;
}

/** For CSV: the record's fields beside the page's. One that is called `url` or `kind` becomes `data.url`. */
function flatten(page: Record<string, string>, data: Record<string, unknown>): Record<string, unknown> {
  const fields = Object.entries(data).map(([name, value]) => [
    Object.hasOwn(page, name) ? `data.${name}` : name,
    value,
  ]);
  return { ...page, ...Object.fromEntries(fields) };
}

function progressLine(): (progress: CrawlProgress) => void {
  const speedAt = speedometer();
  return ({ done, queued, failed }) => {
    status.show(
      done / (done + queued || 1),
      `${done} done, ${queued} queued, ${failed} failed, ${speedAt(done).toFixed(1)} pages/s`,
    );
  };
}
