// What the command reads from disk or from standard input.

import { createReadStream, existsSync } from 'node:fs';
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
import type { HtmlNode } from '../../page/html-node.js';
import { parseJson } from '../../page/parse.js';
import { hasCode } from '../../support/files.js';
import { UsageError } from '../failures.js';
import { JSON_LINES } from './documents.js';

const TYPES: Readonly<Record<string, string>> = {
  '.json': 'application/json',
  '.jsonl': JSON_LINES,
  '.ndjson': JSON_LINES,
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

/**
 * Reads a page from a file, or for `-` from standard input, by the rules for a response. `instead` is the
 * argument that was taken for a selector, because it names no file.
 */
export async function readContent(
  path: string,
  options: { url?: URL; encoding?: string },
  signal: AbortSignal,
  instead?: string,
): Promise<Content> {
  const bytes = await readBytes(path, signal);
  if (bytes.length === 0 && instead !== undefined)
    throw instead ? noFile(instead) : new UsageError('Give a page: a URL, a file, or a pipe.');
  if (bytes.length === 0) throw new Error(`${nameOf(path)} is empty.`);
  const content = new FileContent(bytes, path, options.url ?? null, options.encoding);
  if (content.kind === 'binary') throw new UsageError(`${path} is a binary file, not a page.`);
  return content;
}

/** Reads a schema or a recipe, from a file in any encoding that an editor saves, or else from the argument itself. */
export async function readData(argument: string, signal: AbortSignal, flag: string): Promise<HtmlNode> {
  const isInline = /^\s*[[{]/.test(argument) && !existsSync(argument);
  if (isInline) return parseData(argument, flag);
  const bytes = await readBytes(argument, signal);
  if (bytes.length === 0) throw new UsageError(`${nameOf(argument)} is empty.`);
  return parseData(bytes, argument);
}

/** Parses JSON5. `origin` names it in errors. */
export function parseData(input: string | Buffer, origin: string): HtmlNode {
  try {
    const root = parseJson(input);
    const expression = root.tryGetValue('[json-kind=expression]');
    if (expression) {
      throw new UsageError(`In ${origin}: ${expression} is no JSON value. Write it as a string, in quotes.`);
    }
    return root;
  } catch (error) {
    throw error instanceof ParseError ? new UsageError(`In ${origin}: ${error.message}`) : error;
  }
}

function nameOf(path: string): string {
  return path === '-' ? 'Standard input' : path;
}

function noFile(path: string): UsageError {
  return new UsageError(`There is no file ${path}. A URL must begin with http:// or https://.`);
}

/** What a file is most likely to be, since it has no content type. How it begins can still correct that. */
function typeOf(path: string, start: string): string {
  const byName = TYPES[extname(path.replace(/\.gz$/i, '')).toLowerCase()];
  if (byName) return byName;
  if (/^(?:\/\/.*\s+|\/\*[^*]*\*\/\s*)*(?:\{(?![{%])|\[\s*[[{"])/.test(start)) return 'application/json';
  return /^<\?xml/i.test(start) ? 'application/xml' : 'text/html';
}

export async function readBytes(path: string, signal: AbortSignal): Promise<Buffer> {
  const raw = new Source(addAbortSignal(signal, path === '-' ? process.stdin : createReadStream(path)));
  try {
    return await limited(decompress(raw, isGzip(await raw.peek(3)) ? ['gzip'] : []), DEFAULT_LIMITS);
  } catch (error) {
    if (hasCode(error, 'ENOENT')) throw noFile(path);
    throw hasCode(error, 'EISDIR', 'EACCES')
      ? new UsageError(`Cannot read ${path}: ${(error as Error).message}`)
      : error;
  } finally {
    await raw.close();
  }
}
