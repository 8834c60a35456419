// A page or a file is one document, unless it is JSON Lines.

import type { Node } from '../../dom/node.js';
import { NO_PAGE, type Page } from '../../dom/page.js';
import { ParseError } from '../../errors.js';
import type { Content } from '../../http/response/content.js';
import { readJson } from '../../parse/json/read.js';

/** A document, or why one line could not be read. */
export type Document = { readonly line?: number } & (
  | { readonly root: Node }
  | { readonly error: ParseError }
);

export const JSON_LINES = 'application/x-ndjson';

/** As in jq, each line of JSON Lines is a document of its own. They are parsed one at a time. */
export function documentsOf(content: Content, url: URL | null): Iterable<Document> {
  return isJsonLines(content) ? linesOf(content.text, { ...NO_PAGE, url }) : [{ root: content.root }];
}

function isJsonLines(content: Content): boolean {
  if (content.kind === 'binary' || content.kind === 'xml') return false;
  const { type, text } = content;
  if (/nd-?json|jsonl/.test(type)) return !isJson(text);
  const [, first] = /^\s*([[{"][^\r\n]*)[\r\n]\s*[[{"]/.exec(text) ?? [];
  return first !== undefined && type !== 'text/plain' && isJson(first);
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

function* linesOf(text: string, page: Page): Generator<Document> {
  for (const [index, source] of text.split(/\r\n?|\n/).entries()) {
    if (source.trim() === '') continue;
    let document: Document;
    try {
      document = { root: readJson(source, page) };
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      document = { error: new ParseError(error.message.replace('at line 1,', `at line ${index + 1},`)) };
    }
    yield { ...document, line: index + 1 };
  }
}
