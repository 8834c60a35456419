// A page or a file is one document, unless it is JSON Lines.

import type { Node } from '../../dom/node.js';
import { NO_PAGE } from '../../dom/page.js';
import { Kind } from '../../dom/storage.js';
import { rawText } from '../../dom/text.js';
import { ParseError } from '../../errors.js';
import type { Content } from '../../http/response/content.js';
import { readJson } from '../../parse/json/read.js';

/** A document, or why one line could not be read. */
export type Document = { readonly line?: number } & (
  | { readonly root: Node }
  | { readonly error: ParseError }
);

export const JSON_LINES = 'application/x-ndjson';
const LINES_TYPE = /nd-?json|jsonl/i;

/** As in jq, each line of JSON Lines is a document of its own. They are parsed one at a time. */
export function documentsOf(content: Content, url: URL | null): Iterable<Document> {
  return isJsonLines(content) ? linesOf(splitLines(content.text), url) : [{ root: content.root }];
}

/** The same for a page that the library has parsed already, to which JSON Lines are only text. */
export function documentsIn(root: Node): Iterable<Document> {
  const { response, url } = root.tree.page;
  const isLines = root.kind !== Kind.Json && LINES_TYPE.test(String(response?.headers['content-type']));
  return isLines ? linesOf(splitLines(rawText(root)), url) : [{ root }];
}

function isJsonLines(content: Content): boolean {
  if (content.kind === 'binary' || content.kind === 'xml') return false;
  const { type, text } = content;
  if (LINES_TYPE.test(type)) return !isJson(text);
  return type !== 'text/plain' && beginsAsJsonLines(text);
}

/** Whether the first line is a whole JSON value, and the next one begins another. */
export function beginsAsJsonLines(text: string): boolean {
  const [, first] = /^\s*([[{"][^\r\n]*)[\r\n]\s*[[{"]/.exec(text) ?? [];
  return first !== undefined && isJson(first);
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (error) {
    if (error instanceof SyntaxError) return false;
    throw error;
  }
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

/** `before` is the number of lines that came before these. */
export function* linesOf(lines: readonly string[], url: URL | null, before = 0): Generator<Document> {
  const page = { ...NO_PAGE, url };
  for (const [index, source] of lines.entries()) {
    const line = before + index + 1;
    if (source.trim() === '') continue;
    let document: Document;
    try {
      document = { root: readJson(source, page) };
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      document = { error: new ParseError(error.message.replace('at line 1,', `at line ${line},`)) };
    }
    yield { ...document, line };
  }
}
