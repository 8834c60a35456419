import { crawl as crawlHere, crawlResults as resultsHere } from '../crawl/crawl.js';
import type { CrawlResult, Recipe } from '../crawl/recipe/types.js';
import { crawl as crawlOnRedis, deleteCrawl, crawlResults as resultsOnRedis } from '../crawl/redis/crawl.js';
import type { CrawlWarning } from '../crawl/visit/findings.js';
import { type HtmlNode, nodeOf } from '../page/html-node.js';
import { hasCode } from '../support/files.js';
import { type ClientFlags, withClient } from './client.js';
import { CrawlReport } from './crawl-report.js';
import { Exit, UsageError } from './failures.js';
import { readData } from './input/files.js';
import { FailureLog } from './output/failure-log.js';
import type { Columns } from './output/formats.js';
import { beside, columnsBeside, Output, type OutputFlags } from './output/output.js';
import { warn } from './terminal.js';

export interface CrawlFlags extends ClientFlags, OutputFlags {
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
  errors?: string;
}

type StoredResults = (onWarning?: (warning: CrawlWarning) => void) => AsyncIterable<CrawlResult>;

/** Runs a recipe here or on Redis, or prints what a crawl has stored. */
export async function crawl(path: string | undefined, flags: CrawlFlags, signal: AbortSignal): Promise<Exit> {
  const shared = sharedOf(flags);
  const stored = storedOf(flags);
  if (shared && flags.delete) return deleteCrawl(shared).then(() => Exit.Success);
  if (path === undefined && !flags.results) {
    throw new UsageError('Give a recipe, as in: shaman-ts crawl recipe.json. See --help.');
  }

  return FailureLog.use(flags, signal, async (log) => {
    const report = new CrawlReport(log);
    if (stored && flags.results) {
      return Output.use(flags, signal, async (output) => {
        await printStored(stored, output, report);
        return report.hasFailures ? Exit.NoResult : Exit.Success;
      });
    }
    const recipe = await readData(path as string, signal, 'the recipe');
    let exit: Exit | undefined;
    try {
      exit = await Output.use(flags, signal, (output) => run(recipe, flags, output, report, signal));
      return exit;
    } finally {
      // A crawl that breaks off has a summary too, unless it has done nothing or its reader has gone.
      const hasResults = report.records > 0 || report.hasFailures;
      if (exit !== undefined) report.summarize({ file: flags.output });
      else if (hasResults && !hasCode(signal.reason, 'EPIPE')) report.summarize({ isEarly: true });
    }
  });
}

async function run(
  source: HtmlNode,
  flags: CrawlFlags,
  output: Output,
  report: CrawlReport,
  signal: AbortSignal,
): Promise<Exit> {
  const recipe = source.getJson<Recipe>();
  const shared = sharedOf(flags);
  // A file is replaced as a whole, so it gets the records of the earlier runs too.
  const allRuns = (flags.output ?? '-') === '-' ? null : storedOf(flags);
  output.columns = columnsOf(fieldsOf(source));
  await withClient(flags, signal, async (client) => {
    const { onWarning, onProgress } = report;
    const options = { ...optionsOf(flags), client, signal, onWarning, onProgress };
    const results = shared
      ? crawlOnRedis(recipe, { ...options, ...shared })
      : crawlHere(recipe, { ...options, state: flags.state });
    for await (const result of results) {
      await report.count(result);
      if (!allRuns) await print(output, result);
    }
  });
  if (allRuns) report.written = await printStored(allRuns, output);
  return exitOf(report, recipe, shared !== null);
}

/** Where the crawl is on Redis, if it is there. */
function sharedOf({ redis, name, delete: isDeleted }: CrawlFlags): { redis: string; name: string } | null {
  if (redis !== undefined && name !== undefined) return { redis, name };
  if ((redis ?? name ?? isDeleted) === undefined) return null;
  throw new UsageError('A crawl on Redis needs both --redis and --name, and so does --delete.');
}

/** What reads the results of the crawl, if it is stored. */
function storedOf(flags: CrawlFlags): StoredResults | null {
  const { state } = flags;
  const shared = sharedOf(flags);
  if (shared) return (onWarning = () => {}) => resultsOnRedis({ ...shared, onWarning });
  if (state !== undefined) return (onWarning = () => {}) => resultsHere({ state, onWarning });
  if (!flags.results && !flags.retryFailed) return null;
  const flag = flags.results ? '--results' : '--retry-failed';
  throw new UsageError(`${flag} is for a stored crawl, which needs both --redis and --name, or --state.`);
}

function optionsOf({ concurrency, maxPages, maxDepth, robots, retryFailed, rate, giveUpAfter }: CrawlFlags) {
  const rateLimit = rate === undefined ? undefined : { max: rate, duration: 1000 };
  return {
    concurrency,
    maxPages,
    maxDepth,
    robots,
    retryFailed,
    rateLimit,
    giveUpAfter: giveUpAfter && giveUpAfter * 1000,
  };
}

function exitOf(report: CrawlReport, { pages }: Recipe, isShared: boolean): Exit {
  if (report.hasFailures) return Exit.NoResult;
  if (report.records > 0 || Object.values(pages).every(({ extract }) => !extract)) return Exit.Success;
  if (!isShared && !report.before?.done) {
    warn(
      'shaman-ts: The crawl reached no page with an "extract". Check the selectors in "follow" with --explain.',
    );
    return Exit.NoResult;
  }
  const anew = isShared ? '--delete lets it start anew' : 'another folder for --state starts anew';
  if (report.written === 0) {
    warn(`This run of the crawl gave no record. --results prints all its records, and ${anew}.`);
  }
  return Exit.Success;
}

/** Returns the number of records. */
async function printStored(stored: StoredResults, output: Output, report?: CrawlReport): Promise<number> {
  // Without the recipe, only the records can tell a CSV's header.
  if (output.format === 'csv' && !output.columns.names) {
    const fields = new Set<string>();
    for await (const { data } of stored()) for (const name of Object.keys(data ?? {})) fields.add(name);
    output.columns = columnsOf([...fields]);
  }
  let records = 0;
  for await (const result of stored(report?.onWarning)) {
    await report?.count(result);
    await print(output, result);
    if (result.data) records++;
  }
  return records;
}

async function print(output: Output, { url, kind, data }: CrawlResult): Promise<void> {
  if (data) await output.write([output.hasColumns ? beside({ url, kind }, data) : { url, kind, data }]);
}

/** Every field that a recipe's records can have. Only its nodes know the place of a key such as `2021`. */
function fieldsOf(recipe: HtmlNode): string[] {
  return ['> follow > * > carry', '> extract']
    .flatMap((schema) => recipe.findAll(`> pages > * ${schema} > *`))
    .map((field) => nodeOf(field).attribute('key') as string);
}

function columnsOf(fields: readonly string[]): Columns {
  return { names: columnsBeside(['url', 'kind'], [...new Set(fields)]) };
}
