import { Exit, UsageError } from './failures.js';
import { locate, type PageFlags, type Source, withSources } from './input/sources.js';
import { inOrder } from './input/urls.js';
import { toJson } from './output/cells.js';
import { FailureLog } from './output/failure-log.js';
import { beside, Output, type OutputFlags } from './output/output.js';
import { type Part, partsOf } from './parts.js';
import { type Reading, type ReadingFlags, readingFor } from './reading.js';
import { status } from './terminal.js';

export interface QueryFlags extends PageFlags, ReadingFlags, OutputFlags {
  concurrency?: number;
  errors?: string;
}

interface Job {
  readonly reading: Reading;
  readonly output: Output;
  readonly log: FailureLog;
  readonly signal: AbortSignal;
}

/** The main command: reads values or records from each page, and prints them. */
export async function query(
  first: string | undefined,
  second: string | undefined,
  flags: QueryFlags,
  signal: AbortSignal,
): Promise<Exit> {
  const { page, selector } = await locate(first, second, flags);
  if ((page ?? flags.urls) === '-' && flags.extract === '-') {
    throw new UsageError('The pages and the schema cannot both come from standard input.');
  }
  const reading = await readingFor(selector, flags, signal);

  return FailureLog.use(flags, signal, (log) =>
    Output.use(flags, signal, (output) =>
      withSources(page, first, flags, signal, async (sources) => {
        output.columns = { mayGrow: mayColumnsGrow(flags) };
        const job = { reading, output, log, signal };
        if (page === undefined) await readList(job, sources, flags.concurrency ?? 8);
        else await readOne(job, sources[0] as Source);
        return log.exit;
      }),
    ),
  );
}

/** Tables and JSON have the keys that each page gives them. But a reader cannot wait for pages without an end. */
function mayColumnsGrow({ table, json, next, urls, output = '-' }: QueryFlags): boolean {
  const isOpenEnded = next !== undefined && urls === undefined && output === '-';
  return Boolean(table || json) && !isOpenEnded;
}

/** Prints each document as it comes, since a source may have no end. */
async function readOne(job: Job, source: Source): Promise<void> {
  for await (const part of partsOf(source, job.reading, job.signal)) {
    await print(job, part.values);
    await report(job, source, part);
    if (part.isFatal) job.output.abandon();
  }
}

async function readList(job: Job, sources: readonly Source[], concurrency: number): Promise<void> {
  const gather = async (source: Source) => {
    const parts: Part[] = [];
    for await (const part of partsOf(source, job.reading, job.signal)) parts.push(part);
    return { source, parts };
  };
  let done = 0;
  for await (const { source, parts } of inOrder(sources, concurrency, gather)) {
    for (const part of parts) {
      await print(job, part.values, part.url);
      await report(job, source, part);
    }
    done++;
    status.show(done / sources.length, `${done} of ${sources.length} pages`);
  }
}

async function report({ log }: Job, { url }: Source, { errors = [], line, isMiss }: Part): Promise<void> {
  for (const error of errors) await log.report(error, { url, line });
  if (isMiss) log.raise(Exit.NoResult);
}

/** With a `url`, each value is printed beside it. */
async function print({ reading, output }: Job, values: readonly unknown[], url?: string): Promise<void> {
  if (values.length === 0) return;
  const isLines = output.format === 'lines';
  if (isLines && reading.asText) {
    const text = reading.asText(values, output.width);
    return output.print(url === undefined ? text : `${url}\n${text}\n`, { isExact: reading.isExact });
  }
  if (url === undefined) {
    return isLines && reading.isJson ? output.print(values.map(toJson).join('\n')) : output.write(values);
  }
  const isPlain = (value: unknown) => isLines && !reading.isJson && typeof value === 'string';
  return output.write(values.map((value) => (isPlain(value) ? `${url}\t${value}` : beside({ url }, value))));
}
