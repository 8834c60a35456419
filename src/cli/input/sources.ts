// Where the main command's pages come from: a URL, a list of URLs, a file or a pipe.

import { stat } from 'node:fs/promises';
import { SelectorError, ShamanError } from '../../errors.js';
import { Call } from '../../http/call.js';
import { type Client, sessionOf } from '../../http/client.js';
import { type Next, Pager } from '../../http/paging/pager.js';
import { withMetaparameters } from '../../http/request/fragment.js';
import { planCall } from '../../http/request/plan.js';
import { nodeOf } from '../../page/html-node.js';
import { compile } from '../../selector/query.js';
import { hasCode } from '../../support/files.js';
import { type ClientFlags, withClient } from '../client.js';
import { messageFor, UsageError } from '../failures.js';
import { warn } from '../terminal.js';
import { type Document, documentsIn, documentsOf } from './documents.js';
import { isUrl, parseData, withDocuments } from './files.js';
import { type Listed, readUrls } from './urls.js';

export interface PageFlags extends ClientFlags {
  urls?: string;
  next?: string;
  maxPages?: number;
  url?: URL;
  encoding?: string;
}

/** A URL with its next pages, or a file. */
export interface Source {
  /** As it was given, with its metaparameters. */
  readonly url?: string;
  documents(): Iterable<Document> | AsyncIterable<Document>;
}

/** Tells the page from the selector. With `--urls` there is no page, and a piped one is `-`. */
export async function locate(
  first: string | undefined,
  second: string | undefined,
  { urls }: PageFlags,
): Promise<{ page?: string; selector?: string }> {
  if (urls !== undefined) {
    if (second !== undefined || isUrl(first ?? '')) throw new UsageError('Give a page or --urls, not both.');
    return { selector: first };
  }
  const isPage =
    first !== undefined &&
    (second !== undefined || first === '-' || isUrl(first) || isPath(first) || (await isFile(first)));
  if (!isPage && !process.stdin.isTTY) return { page: '-', selector: first };
  if (first === undefined) throw new UsageError('Give a page: a URL, a file, or a pipe. See --help.');
  return { page: first, selector: second };
}

/** Whether it is a mistyped file, or a URL without its scheme, which no selector looks like. */
function isPath(argument: string): boolean {
  if (!/^[\w.:@~-]+\/\S*$/.test(argument)) return false;
  try {
    compile(argument);
    return false;
  } catch (error) {
    if (error instanceof SelectorError) return true;
    throw error;
  }
}

async function isFile(path: string): Promise<boolean> {
  try {
    return !(await stat(path)).isDirectory();
  } catch (error) {
    return !hasCode(error, 'ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'EINVAL');
  }
}

/** `argument` is the first one, which an empty pipe shows to have been meant as the page. */
export async function withSources<Result>(
  page: string | undefined,
  argument: string | undefined,
  flags: PageFlags,
  signal: AbortSignal,
  use: (sources: readonly Source[]) => Promise<Result>,
): Promise<Result> {
  if (flags.maxPages !== undefined && flags.next === undefined)
    throw new UsageError('--max-pages needs --next.');
  if (page !== undefined && !isUrl(page)) {
    if (flags.next !== undefined) throw new UsageError('--next needs a URL, not a file.');
    const instead = argument === page ? undefined : (argument ?? '');
    return withDocuments(page, { ...flags, instead }, signal, (found) => use([{ documents: () => found }]));
  }
  if (flags.url) throw new UsageError('--url is for a file or standard input.');
  const next =
    flags.next !== undefined && /^\s*[{"']/.test(flags.next)
      ? parseData(flags.next, '--next').getJson<Next>()
      : flags.next;
  if (next !== undefined) new Pager(next, '--next');
  const listed = page === undefined ? await readUrls(flags.urls as string, signal) : [{ url: page }];
  return withClient(flags, signal, async (client) => {
    let single = 0;
    async function* documents(entry: Listed) {
      if ((yield* fetched(client, entry, next, flags)) === 1) single++;
    }
    const result = await use(listed.map((entry) => ({ url: entry.url, documents: () => documents(entry) })));
    // A mistyped --next looks just like a listing of one page.
    if (next !== undefined && flags.maxPages !== 1 && single > 0 && single === listed.length) {
      warn(
        messageFor(
          'warning: --next found no second page. If there is one, check its selector with --explain.',
        ),
      );
    }
    return result;
  });
}

/** Returns the number of pages. */
async function* fetched(
  client: Client,
  { url, problem }: Listed,
  next: Next | undefined,
  flags: PageFlags,
): AsyncGenerator<Document, number> {
  if (problem) throw new ShamanError('url', problem);
  const target = withMetaparameters(url, { 'response-encoding': flags.encoding });
  if (next !== undefined) {
    let pages = 0;
    for await (const page of client.paginate(target, next, { maxPages: flags.maxPages })) {
      pages++;
      yield* documentsIn(nodeOf(page));
    }
    return pages;
  }
  const session = sessionOf(client);
  const call = new Call(session, await planCall(target, {}, session.options));
  yield* await call.read((reply) => documentsOf(reply, reply.request.url));
  return 1;
}
