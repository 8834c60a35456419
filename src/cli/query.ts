import { outerHtml } from '../dom/markup.js';
import type { Node } from '../dom/node.js';
import { withMetaparameters } from '../http/request/fragment.js';
import { type HtmlNode, nodeOf } from '../page/html-node.js';
import { readJsonValue } from '../read/json-value.js';
import { andThen, get, getEach, type Reader } from '../read/lookup.js';
import { compileSchema } from '../read/records/extract.js';
import { readTableRecords } from '../read/tables/table.js';
import { readLink, valueReader } from '../read/values.js';
import { compile } from '../selector/query.js';
import { type SharedFlags, withClient } from './client.js';
import { Exit, UsageError } from './failures.js';
import { isUrl, readData, readPage } from './input/files.js';
import { schemaOrder } from './input/schema.js';
import { Output } from './output/output.js';

export interface QueryFlags extends SharedFlags {
  attr?: string;
  regex?: string;
  links?: boolean;
  html?: boolean;
  json?: boolean;
  table?: boolean;
  explain?: boolean;
  extract?: string;
  next?: string;
  maxPages?: number;
  url?: URL;
  encoding?: string;
}

/** The main command: reads values or records from each page, and prints them. */
export async function query(
  source: string,
  selector: string | undefined,
  flags: QueryFlags,
  signal: AbortSignal,
): Promise<Exit> {
  if (selector === undefined && flags.extract === undefined && !flags.table && !flags.json) {
    throw new UsageError("Give a selector after the page, as in: shaman-ts page.html 'h1'. See --help.");
  }
  if (source === '-' && flags.extract === '-') {
    throw new UsageError('The page and the schema cannot both come from standard input.');
  }
  const wanted = selector ?? (flags.table ? 'table' : undefined);
  if (wanted !== undefined) compile(wanted);
  const read = await readerFor(flags, signal);
  const output = new Output(flags.json && flags.format === 'lines' ? 'jsonl' : flags.format, signal);

  let first: Node | undefined;
  let found = false;
  await forEachPage(source, flags, signal, async (page) => {
    const root = nodeOf(page);
    first ??= root;
    if (flags.explain && wanted !== undefined) {
      const explanation = page.explain(wanted);
      found ||= page.findSingle(wanted) !== null;
      await output.print(flags.format === 'lines' ? String(explanation) : JSON.stringify(explanation));
      return;
    }
    const values = getEach(root, wanted, read);
    found ||= values.length > 0;
    await output.write(flags.table ? values.flat() : values);
  });
  // Asking for the first value alone throws the error that says why there is none.
  if (!found && !flags.explain && first) get(first, wanted, read);
  return found ? Exit.Success : Exit.NoResult;
}

async function readerFor(flags: QueryFlags, signal: AbortSignal): Promise<Reader<unknown>> {
  if (flags.extract !== undefined) {
    const schema = await readData(flags.extract, signal);
    const extract = compileSchema(schema);
    const order = await schemaOrder(schema, flags.extract, signal);
    return (node) => order(extract(node, ''));
  }
  if (flags.links) return (node) => andThen(readLink(node), (url) => url.href);
  if (flags.html) return outerHtml;
  if (flags.json) return readJsonValue;
  return flags.table ? readTableRecords : valueReader({ attribute: flags.attr, regex: flags.regex });
}

async function forEachPage(
  source: string,
  flags: QueryFlags,
  signal: AbortSignal,
  use: (page: HtmlNode) => Promise<void>,
): Promise<void> {
  const { next, maxPages, encoding } = flags;
  if (maxPages !== undefined && next === undefined) throw new UsageError('--max-pages needs --next.');
  if (!isUrl(source)) {
    if (next !== undefined) throw new UsageError('--next needs a URL, not a file.');
    return use(await readPage(source, flags, signal));
  }
  if (flags.url) throw new UsageError('--url is for a file or standard input.');
  const url = withMetaparameters(source, { 'response-encoding': encoding });
  await withClient(flags, signal, async (client) => {
    if (next === undefined) return use(await client.getHtml(url));
    for await (const page of client.paginate(url, next, { maxPages })) await use(page);
  });
}
