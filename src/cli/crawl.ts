import { crawl as crawlHere } from '../crawl/crawl.js';
import type { CrawlResult, Recipe } from '../crawl/recipe.js';
import { crawl as crawlOnRedis, crawlResults } from '../crawl/redis/crawl.js';
import type { CrawlProgress } from '../crawl/run.js';
import { type SharedFlags, withClient } from './client.js';
import { Exit, messageFor, UsageError } from './failures.js';
import { readData } from './files.js';
import { type Format, Output } from './output.js';
import { status, warn } from './terminal.js';

export interface CrawlFlags extends SharedFlags {
  concurrency?: number;
  maxPages?: number;
  robots: boolean;
  redis?: string;
  name?: string;
  rate?: number;
  results?: boolean;
}

/** Runs a recipe here or on Redis, or prints what Redis has stored. */
export async function crawl(path: string | undefined, flags: CrawlFlags, signal: AbortSignal): Promise<Exit> {
  const { redis, name, rate, concurrency, maxPages, robots } = flags;
  const stored = redis !== undefined && name !== undefined ? { redis, name } : null;
  if (!stored && (redis ?? name ?? rate ?? flags.results) !== undefined) {
    throw new UsageError('A crawl on Redis needs both --redis and --name; so do --rate and --results.');
  }
  const recipe = path === undefined ? null : await readData<Recipe>(path, signal);
  if (stored && flags.results) return report(crawlResults(stored), recipe, flags.format);
  if (!recipe) throw new UsageError('Give a recipe, as in: shaman-ts crawl recipe.json. See --help.');

  return withClient(flags, signal, (client) => {
    const options = { client, signal, concurrency, maxPages, robots, onProgress: progressLine() };
    const rateLimit = rate === undefined ? undefined : { max: rate, duration: 1000 };
    return report(
      stored ? crawlOnRedis(recipe, { ...options, ...stored, rateLimit }) : crawlHere(recipe, options),
      recipe,
      flags.format,
    );
  });
}

/** Records go to standard output, and failures to standard error. */
async function report(
  results: AsyncIterable<CrawlResult>,
  recipe: Recipe | null,
  format: Format,
): Promise<Exit> {
  let output: Output | undefined;
  let exit: Exit = Exit.Success;
  for await (const { url, kind, data, error } of results) {
    if (error) {
      warn(error.message.includes(url) ? messageFor(error) : `${messageFor(error)} (${url})`);
      exit = Exit.NoResult;
      continue;
    }
    // By the first result the recipe has been checked, so its schemas can name the columns.
    const schemas = recipe ? Object.values(recipe.pages).map((page) => page.extract ?? {}) : [data];
    output ??= new Output(format, Object.keys(flatten({ url, kind }, Object.assign({}, ...schemas))));
    await output.write([format === 'csv' ? flatten({ url, kind }, data) : { url, kind, data }]);
  }
  return exit;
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
  let start: { time: number; done: number } | undefined;
  return ({ done, queued, failed }) => {
    start ??= { time: performance.now(), done };
    const rate = ((done - start.done) * 1000) / Math.max(performance.now() - start.time, 1);
    status.show(
      done / (done + queued || 1),
      `${done} done, ${queued} queued, ${failed} failed, ${rate.toFixed(1)} pages/s`,
    );
  };
}
