// What the command reads from disk or from standard input.

import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { NO_PAGE, type Page } from '../../dom/page.js';
import { pageUrl } from '../../dom/urls.js';
import { ParseError } from '../../errors.js';
import { Orders } from '../../http/request/metaparameters.js';
import { Content } from '../../http/response/content.js';
import { limited } from '../../http/response/incoming.js';
import { startOf } from '../../http/response/sniff.js';
import { DEFAULT_LIMITS } from '../../limits.js';
import type { HtmlNode } from '../../page/html-node.js';
import { parseJson } from '../../page/parse.js';
import { UsageError } from '../failures.js';
import { nameOf, noFile, readBytes, withBytes } from './bytes.js';
import { type Document, documentsOf, JSON_LINES } from './documents.js';
import { hasJsonLines, jsonLinesIn } from './json-lines.js';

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

interface FileOptions {
  url?: URL;
  encoding?: string;
}

/**
 * Reads a file, or for `-` standard input, by the rules for a response, and hands its documents to `use`.
 * `instead` is the argument that was taken for a selector, because it names no file.
 */
export function withDocuments<Result>(
  path: string,
  options: FileOptions & { instead?: string },
  signal: AbortSignal,
  use: (documents: Iterable<Document> | AsyncIterable<Document>) => Promise<Result>,
): Promise<Result> {
  const { instead, url = null } = options;
  return withBytes(path, signal, async (source) => {
    if (instead !== undefined && (await source.peek(1)).length === 0) {
      throw instead ? noFile(instead) : new UsageError('Give a page: a URL, a file, or a pipe.');
    }
    const mayBeJson = typeOf(path, '{').includes('json');
    if (mayBeJson && (await hasJsonLines(source))) return use(jsonLinesIn(source, options));
    return use(documentsOf(contentOf(await limited(source, DEFAULT_LIMITS), path, options), url));
  });
}

function contentOf(bytes: Buffer, path: string, { url, encoding }: FileOptions): Content {
  if (bytes.length === 0) throw new Error(`${nameOf(path)} is empty.`);
  const content = new FileContent(bytes, path, url ?? null, encoding);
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

/** What a file is most likely to be, since it has no content type. How it begins can still correct that. */
function typeOf(path: string, start: string): string {
  const byName = TYPES[extname(path.replace(/\.gz$/i, '')).toLowerCase()];
  if (byName) return byName;
  if (/^(?:\/\/.*\s+|\/\*[^*]*\*\/\s*)*(?:\{(?![{%])|\[\s*[[{"])/.test(start)) return 'application/json';
  return /^<\?xml/i.test(start) ? 'application/xml' : 'text/html';
}
