import { decode } from '../../parse/charset.js';
import { isRecord } from '../../support/options.js';
import { UsageError } from '../failures.js';
import { readBytes } from './bytes.js';
import { splitLines } from './documents.js';

/** An entry of a list of URLs. One that is none has a `problem`, and fails in its turn like any other page. */
export interface Listed {
  readonly url: string;
  readonly problem?: string;
}

/** Reads a list with a URL on each line, bare or as JSON, such as the file of `--errors`. */
export async function readUrls(path: string, signal: AbortSignal): Promise<Listed[]> {
  const { text } = decode(await readBytes(path, signal), { syntax: 'text' });
  const name = path === '-' ? 'standard input' : path;
  if (text.includes('\0')) throw new UsageError(`${name} is a binary file, not a list of URLs.`);
  return splitLines(text).flatMap((line, index) => {
    const url = urlIn(line.trim());
    // The URL parser would drop a tab, and so join a second column to the URL.
    const isUrl = /^https?:\/\/[^\t#]*(?:#|$)/i.test(url) && URL.canParse(url);
    // The line is not quoted, since it may hold a password.
    return url === ''
      ? []
      : { url, problem: isUrl ? undefined : `Line ${index + 1} of ${name} is no http: or https: URL.` };
  });
}

function urlIn(line: string): string {
  if (!/^["{]/.test(line)) return withoutComment(line);
  try {
    const value: unknown = JSON.parse(line);
    const url = isRecord(value) ? value.url : value;
    return typeof url === 'string' && url !== '' ? url : line;
  } catch (error) {
    if (error instanceof SyntaxError) return line;
    throw error;
  }
}

/** Among metaparameters, `#main` may belong to a selector. There a comment has a space after its `#`. */
function withoutComment(line: string): string {
  const start = /(?<!\S)#/.exec(line);
  const isAmongOrders = start !== null && /[#&](?:\$|%24)/.test(line.slice(0, start.index));
  const comment = isAmongOrders ? /\s#(?!\S)/.exec(line) : start;
  return comment ? line.slice(0, comment.index).trimEnd() : line;
}

/** So many results for each running job may wait for an earlier one that is slow. */
const BACKLOG = 16;

/** Runs `work` on several items at a time, and yields the results in the order of the items. */
export async function* inOrder<Item, Result>(
  items: readonly Item[],
  concurrency: number,
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const waiting: Promise<Result>[] = [];
  let next = 0;
  let running = 0;
  const fill = () => {
    while (next < items.length && running < concurrency && waiting.length < concurrency * BACKLOG) {
      running++;
      const result = work(items[next++] as Item);
      waiting.push(result);
      // A failure is thrown when its turn comes, and nothing more is started after it.
      result.then(
        () => running-- && fill(),
        () => {},
      );
    }
  };
  try {
    for (fill(); waiting.length > 0; fill()) yield await (waiting.shift() as Promise<Result>);
  } finally {
    next = items.length;
  }
}
