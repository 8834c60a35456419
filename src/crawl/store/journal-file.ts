// The lines of a journal, as docs/formats.md describes them.

import { createReadStream } from 'node:fs';
import { crc32 } from 'node:zlib';
import { ShamanError } from '../../errors.js';

const [TAB, LINE_FEED] = [9, 10];
const CHECK_DIGITS = 8;

export interface JournalLine {
  /** The change, as JSON. */
  readonly change: string;
  /** The results, each as JSON, with tabs between. */
  readonly results: Buffer;
  /** The offset in the file after this line. */
  readonly end: number;
}

/** JSON has no raw tab or line feed, so neither needs an escape. */
export function journalLine(change: string, results: readonly string[]): Buffer {
  const content = Buffer.from([change, ...results].join('\t'));
  const check = crc32(content).toString(16).padStart(CHECK_DIGITS, '0');
  return Buffer.concat([Buffer.from(`${check}\t`), content, Buffer.of(LINE_FEED)]);
}

/**
 * Reads the whole lines of a journal, a batch at a time. Bad lines at the end are a torn write, and are left
 * out. One that has good lines after it means that something else has damaged the file.
 */
export async function* readJournal(path: string): AsyncGenerator<JournalLine[]> {
  let held: Buffer[] = [];
  let offset = 0;
  let number = 0;
  let firstBad = 0;
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 }) as AsyncIterable<Buffer>) {
    const lines: JournalLine[] = [];
    let from = 0;
    for (let to = chunk.indexOf(LINE_FEED); to >= 0; to = chunk.indexOf(LINE_FEED, from)) {
      const bytes =
        held.length > 0 ? Buffer.concat([...held, chunk.subarray(0, to)]) : chunk.subarray(from, to);
      held = [];
      from = to + 1;
      number++;
      const line = parse(bytes, offset + from);
      if (line && firstBad > 0) {
        throw new ShamanError(
          'crawl-damaged',
          `Line ${firstBad} of ${path} is damaged. Restore the file, or start anew.`,
        );
      }
      if (line) lines.push(line);
      else firstBad ||= number;
    }
    held.push(chunk.subarray(from));
    offset += chunk.length;
    yield lines;
  }
}

function parse(bytes: Buffer, end: number): JournalLine | null {
  const content = bytes.subarray(CHECK_DIGITS + 1);
  const check = Number.parseInt(bytes.toString('latin1', 0, CHECK_DIGITS), 16);
  if (content.length === 0 || check !== crc32(content)) return null;
  const tab = content.indexOf(TAB);
  const length = tab < 0 ? content.length : tab;
  return { change: content.toString('utf8', 0, length), results: content.subarray(length + 1), end };
}
