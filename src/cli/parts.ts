// Reads a source, one document after another.

import type { Node } from '../dom/node.js';
import { pageUrl } from '../dom/urls.js';
import { SelectorError, ShamanError } from '../errors.js';
import type { Document } from './input/documents.js';
import type { Source } from './input/sources.js';
import type { Found, Reading } from './reading.js';

/** What one document gave. */
export interface Part extends Found {
  /** The URL of its page. */
  readonly url?: string;
  /** Its line, in JSON Lines. */
  readonly line?: number;
  /** Whether its error has ended the source. */
  readonly isFatal?: boolean;
}

/** An error that ends the source comes as a last part. One that would end every source is thrown. */
export async function* partsOf(source: Source, reading: Reading, signal: AbortSignal): AsyncGenerator<Part> {
  let first: Node | undefined;
  let isFound = false;
  try {
    for await (const document of source.documents()) {
      const root = 'root' in document ? document.root : undefined;
      // The first page keeps the URL that was asked for, so that a record can be matched with its list.
      const url = first || source.url === undefined ? root?.tree.page.url : pageUrl(new URL(source.url));
      const found = read(document, reading);
      first ??= root;
      isFound ||= found.values.length > 0 || Boolean(found.errors?.length);
      yield { ...found, line: document.line, url: url?.href };
    }
    if (first && !isFound) reading.explainMiss?.(first);
  } catch (error) {
    signal.throwIfAborted();
    if (!(error instanceof ShamanError) || error instanceof SelectorError) throw error;
    yield { values: [], errors: [error], isFatal: true };
  }
}

/** A line of JSON Lines is a row, which fails alone. */
function read(document: Document, reading: Reading): Found {
  if ('error' in document) return { values: [], errors: [document.error] };
  try {
    return reading.read(document.root);
  } catch (error) {
    if (document.line === undefined || !(error instanceof ShamanError)) throw error;
    return { values: [], errors: [error] };
  }
}
