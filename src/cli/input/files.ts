// What the command reads from disk or from standard input.

import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import { addAbortSignal } from 'node:stream';
import { NO_PAGE, type Page } from '../../dom/page.js';
import { pageUrl } from '../../dom/urls.js';
import { ParseError } from '../../errors.js';
import { decompress, isGzip } from '../../http/network/decompress.js';
import { Source } from '../../http/network/source.js';
import { Orders } from '../../http/request/metaparameters.js';
import { Content } from '../../http/response/content.js';
import { limited } from '../../http/response/incoming.js';
import { startOf } from '../../http/response/sniff.js';
import { DEFAULT_LIMITS } from '../../limits.js';
import { type HtmlNode, handleOf } from '../../page/html-node.js';
import { parseJson } from '../../page/parse.js';
import { hasCode } from '../../support/files.js';
import { UsageError } from '../failures.js';

const TYPES: Readonly<Record<string, string>> = {
  '.json': 'application/json',
  '.xml': 'application/xml',
  '.txt': 'text/plain',
};

class FileContent extends Content {
  constructor(
    bytes: Buffer,
    path: string,
    private readonly url: URL | null,
    encoding: string | undefined,
  ) {
    super(bytes, typeOf(path, startOf(bytes)), Object.assign(new Orders(), { encoding }), path);
  }

  protected page(encoding: string): Page {
    return { ...NO_PAGE, url: this.url && pageUrl(this.url), encoding };
  }
}

export function isUrl(argument: string): boolean {
  if (!/^https?:/i.test(argument)) return false;
  if (!URL.canParse(argument)) throw new UsageError('The URL is malformed.');
  return true;
}

/** Reads a page from a file, or for `-` from standard input, by the rules for a response. */
export async function readPage(
  path: string,
  options: { url?: URL; encoding?: string },
  signal: AbortSignal,
): Promise<HtmlNode> {
  const bytes = await readBytes(path, signal);
  if (bytes.length === 0) throw new Error(`${path === '-' ? 'Standard input' : path} is empty.`);
  const content = new FileContent(bytes, path, options.url ?? null, options.encoding);
  if (content.kind === 'binary') throw new UsageError(`${path} is a binary file, not a page.`);
  return handleOf(content.document);
}

/** Reads a schema or a recipe. It may be JSON5, in any encoding that an editor saves. */
export async function readData<Data>(path: string, signal: AbortSignal): Promise<Data> {
  try {
    const root = parseJson(await readBytes(path, signal));
    const expression = root.tryGetValue('[json-kind=expression]');
    if (expression) {
      throw new UsageError(`In ${path}: ${expression} is no JSON value. Write it as a string, in quotes.`);
    }
    return root.getJson<Data>();
  } catch (error) {
    throw error instanceof ParseError ? new UsageError(`In ${path}: ${error.message}`) : error;
  }
}

/** What a file is most likely to be, since it has no content type. How it begins can still correct that. */
function typeOf(path: string, start: string): string {
  const byName = TYPES[extname(path.replace(/\.gz$/i, '')).toLowerCase()];
  if (byName) return byName;
  if (/^(?:\/\/.*\s+|\/\*[^*]*\*\/\s*)*(?:\{(?![{%])|\[\s*[[{"])/.test(start)) return 'application/json';
  return /^<\?xml/i.test(start) ? 'application/xml' : 'text/html';
}

async function readBytes(path: string, signal: AbortSignal): Promise<Buffer> {
  const raw = new Source(addAbortSignal(signal, path === '-' ? process.stdin : createReadStream(path)));
  try {
    return await limited(decompress(raw, isGzip(await raw.peek(3)) ? ['gzip'] : []), DEFAULT_LIMITS);
  } catch (error) {
    if (hasCode(error, 'ENOENT')) {
      throw new UsageError(`There is no file ${path}. A URL must begin with http:// or https://.`);
    }
    throw hasCode(error, 'EISDIR', 'EACCES')
      ? new UsageError(`Cannot read ${path}: ${(error as Error).message}`)
      : error;
  } finally {
    await raw.close();
  }
}
