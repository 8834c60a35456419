// Reads a source, one document after another.

import { setImmediate } from 'node:timers/promises';
import type { Node } from '../dom/node.js';
import { pageUrl } from '../dom/urls.js';
import { ShamanError } from '../errors.js';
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

/** A signal is heard only between two turns of the event loop, so one must pass now and then. */
const DOCUMENTS_IN_A_TURN = 1000;

/** An error that ends the source comes as a last part. One that would end every source is thrown. */
export async function* partsOf(source: Source, reading: Reading, signal: AbortSignal): AsyncGenerator<Part> {
  let first: Node | undefined;
  let isFound = false;
  let count = 0;
  try {
    for await (const document of source.documents()) {
      if (++count % DOCUMENTS_IN_A_TURN === 0) await setImmediate();
      signal.throwIfAborted();
      const root = 'root' in document ? document.root : undefined;
      // The first page keeps the URL that was asked for, so that a record can be matched with its list.
      const isFirstPage = !first || first.tree.page.url === root?.tree.page.url;
      const url = root && isFirstPage && source.url ? pageUrl(new URL(source.url)) : root?.tree.page.url;
      const found = read(document, reading);
      first ??= root;
      isFound ||= found.values.length > 0 || Boolean(found.errors?.length);
      yield { ...found, line: document.line, url: url?.href };
      if (root && document.line !== undefined && reading.isForOneLine) break;
    }
    if (first && !isFound) reading.explainMiss?.(first);
  } catch (error) {
    signal.throwIfAborted();
    if (!(error instanceof ShamanError)) throw error;
    yield { values: [], errors: [error], isFatal: true };
  }
}

/** A page that does not fit fails alone, and so does a line of JSON Lines. */
function read(document: Document, reading: Reading): Found {
  if ('error' in document) return { values: [], errors: [document.error] };
  try {
    return reading.read(document.root);
  } catch (error) {
    if (!(error instanceof ShamanError)) throw error;
    return { values: [], errors: [error] };
  }
}
