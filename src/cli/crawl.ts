import { crawl as crawlHere } from '../crawl/crawl.js';
import type { CrawlResult, Recipe } from '../crawl/recipe/types.js';
import { crawl as crawlOnRedis, crawlResults, deleteCrawl } from '../crawl/redis/crawl.js';
import type { CrawlProgress } from '../crawl/run.js';
import { type SharedFlags, withClient } from './client.js';
import { Exit, messageFor, UsageError } from './failures.js';
import { readData } from './files.js';
import { type Format, Output } from './output.js';
import { speedometer, status, warn } from './terminal.js';

export interface CrawlFlags extends SharedFlags {
  concurrency?: number;
  maxPages?: number;
  robots: boolean;
  redis?: string;
  name?: string;
  rate?: number;
  results?: boolean;
  delete?: boolean;
}

/** Runs a recipe here or on Redis, or prints what Redis has stored. */
export async function crawl(path: string | undefined, flags: CrawlFlags, signal: AbortSignal): Promise<Exit> {
  const { redis, name, rate, concurrency, maxPages, robots, format } = flags;
  const stored = redis !== undefined && name !== undefined ? { redis, name } : null;
  if (!stored && (redis ?? name ?? rate ?? flags.results ?? flags.delete) !== undefined) {
    throw new UsageError(
      'A crawl on Redis needs both --redis and --name; so do --rate, --results and --delete.',
    );
  }
  if (stored && flags.delete) return deleteCrawl(stored).then(() => Exit.Success);
  if (stored && flags.results) {
    const fields = {};
    if (format === 'csv') for await (const { data } of crawlResults(stored)) Object.assign(fields, data);
    return (await report(crawlResults(stored), () => fields, format, signal)).failed > 0
      ? Exit.NoResult
      : Exit.Success;
  }
  if (path === undefined) {
    throw new UsageError('Give a recipe, as in: shaman-ts crawl recipe.json. See --help.');
  }
  const recipe = await readData<Recipe>(path, signal);
  const fields = () => Object.assign({}, ...Object.values(recipe.pages).map((page) => page.extract));

  const { records, failed } = await withClient(flags, signal, (client) => {
    const options = { client, signal, concurrency, maxPages, robots, onProgress: progressLine() };
    const rateLimit = rate === undefined ? undefined : { max: rate, duration: 1000 };
    return report(
      stored ? crawlOnRedis(recipe, { ...options, ...stored, rateLimit }) : crawlHere(recipe, options),
      fields,
      format,
      signal,
    );
  });
  if (failed > 0) return Exit.NoResult;
  if (records > 0 || Object.keys(fields()).length === 0) return Exit.Success;
  warn(
    stored
      ? 'The crawl is complete, and left this worker no record. --results prints its records, and --delete lets it start anew.'
      : 'shaman-ts: The crawl reached no page with an "extract". Check the selectors in "follow" with --explain.',
  );
  return stored ? Exit.Success : Exit.NoResult;
}

/**
 * Records go to standard output, and failures to standard error. `fields` is asked once the recipe has been
 * checked.
 */
async function report(
  results: AsyncIterable<CrawlResult>,
  fields: () => Record<string, unknown>,
  format: Format,
  signal: AbortSignal,
) {
  let output: Output | undefined;
  const counts = { records: 0, failed: 0 };
  for await (const { url, kind, data, error } of results) {
    counts[error ? 'failed' : 'records']++;
    if (error) warn(error.message.includes(url) ? messageFor(error) : `${messageFor(error)} (${url})`);
    else {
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
