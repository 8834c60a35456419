// JSON Lines in a file or a pipe are read as they come, so there may be any number of them.

import { LimitError } from '../../errors.js';
import type { Source } from '../../http/network/source.js';
import { DEFAULT_LIMITS } from '../../limits.js';
import { decode } from '../../parse/charset.js';
import { beginsAsJsonLines, type Document, linesOf, splitLines } from './documents.js';

const NEWLINE = 0x0a;
/** Two lines, and a few blank ones that arrive by themselves. */
const MOST_BLOCKS = 4;

/** Looks at the first two lines, and leaves them in the source. */
export async function hasJsonLines(source: Source): Promise<boolean> {
  const blocks: Buffer[] = [];
  let start = '';
  while (blocks.length < MOST_BLOCKS && !start.trim().includes('\n')) {
    const block = await wholeLines(source);
    if (block.length === 0) break;
    blocks.push(block);
    start += block.toString();
  }
  for (const block of blocks.reverse()) source.giveBack(block);
  return beginsAsJsonLines(start);
}

export async function* jsonLinesIn(
  source: Source,
  { url, encoding }: { url?: URL; encoding?: string },
): AsyncGenerator<Document> {
  let count = 0;
  for (let block = await wholeLines(source); block.length > 0; block = await wholeLines(source)) {
    if (block.length > DEFAULT_LIMITS.maxBytes) {
      const problem = `Line ${count + 1} is longer than ${DEFAULT_LIMITS.maxBytes} bytes`;
      throw new LimitError(problem, { limit: 'maxBytes' });
    }
    const lines = splitLines(decode(block, { override: encoding, syntax: 'json' }).text);
    yield* linesOf(lines, url ?? null, count);
    count += lines.length - 1;
  }
}

/** The lines that have arrived, and at least one. It gives up on a line that is past the limit for a page. */
async function wholeLines(source: Source): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for (let length = 0; length <= DEFAULT_LIMITS.maxBytes; ) {
    const chunk = await source.next();
    if (!chunk) break;
    const end = chunk.lastIndexOf(NEWLINE) + 1;
    chunks.push(end === 0 ? chunk : chunk.subarray(0, end));
    length += chunk.length;
    if (end === 0) continue;
    source.giveBack(chunk.subarray(end));
    break;
  }
  return Buffer.concat(chunks);
}
