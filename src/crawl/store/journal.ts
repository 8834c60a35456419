import { writeSync } from 'node:fs';
import { type FileHandle, mkdir, open, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { ShamanError } from '../../errors.js';
import { unlessMissing, writePrivately } from '../../support/files.js';
import type { CrawlResult } from '../recipe/types.js';
import { journalLine, readJournal } from './journal-file.js';
import { fromJson, toJson } from './json.js';
import { type Change, Ledger } from './ledger.js';
import { LocalStore, type Log } from './local.js';
import { FolderLock } from './lock.js';
import { type CrawlProgress, checkSameCrawl, mismatch, type Settings, type Store } from './store.js';
import { decodeResult, encodeResult } from './wire.js';

/** The version of the format, which docs/formats.md describes. */
const FORMAT = 1;
const FILE = 'journal';
/** A killed process loses nothing. A machine that loses power loses at most this many milliseconds of work. */
const SYNC_INTERVAL = 1000;

interface Header {
  readonly shamanTsJournal: number;
  readonly recipe: string;
  readonly maxDepth: number | undefined;
}

/** Opens the crawl in a folder, or starts it there. `recipe` is the recipe's fingerprint. */
export async function openJournal(dir: string, recipe: string, settings: Settings): Promise<Store> {
  await mkdir(dir, { recursive: true, mode: 0o700 });
  const lock = await FolderLock.take(dir);
  try {
    const path = join(dir, FILE);
    const given: Header = { shamanTsJournal: FORMAT, recipe, maxDepth: settings.maxDepth };
    if (!(await unlessMissing(stat(path)))?.size)
      await writePrivately(path, [journalLine(JSON.stringify(given), [])]);
    const { header, ledger, end } = await replay(dir);
    checkSameCrawl(`The crawl in ${dir}`, header, given);
    const file = await open(path, 'a');
    await file.truncate(end);
    return new LocalStore(settings, ledger, new Journal(file, lock));
  } catch (error) {
    await lock.release();
    throw error;
  }
}

/** Yields the results that count, and returns how far the crawl is. Another process may be working on it. */
export async function* journalResults(dir: string): AsyncGenerator<CrawlResult, CrawlProgress> {
  const path = join(dir, FILE);
  if (!(await unlessMissing(stat(path)))) throw new ShamanError('no-crawl', `There is no crawl in ${dir}.`);
  const { ledger, end } = await replay(dir);
  const { replaced, progress } = ledger;
  let change = -1;
  for await (const lines of readJournal(path)) {
    for (const line of lines) {
      if (line.end > end) return progress;
      if (replaced.has(change++) || line.results.length === 0) continue;
      yield* line.results.toString().split('\t').map(decodeResult);
    }
  }
  return progress;
}

async function replay(dir: string): Promise<{ header: Header; ledger: Ledger; end: number }> {
  const ledger = new Ledger();
  let header: Header | undefined;
  let end = 0;
  for await (const lines of readJournal(join(dir, FILE))) {
    for (const line of lines) {
      if (header) ledger.apply(fromJson(line.change));
      else header = checkHeader(JSON.parse(line.change), dir);
      end = line.end;
    }
  }
  if (header) return { header, ledger, end };
  throw new ShamanError('crawl-mismatch', `${join(dir, FILE)} is no crawl's journal, and is left as it is.`);
}

function checkHeader(header: Header, dir: string): Header {
  if (header.shamanTsJournal === FORMAT) return header;
  const problem = `is stored in format ${header.shamanTsJournal}, and this release knows format ${FORMAT}.`;
  throw mismatch(`The crawl in ${dir}`, `${problem} Upgrade shaman-ts.`);
}

class Journal implements Log {
  /** After a failed write the file may end in half a line, so nothing more may be added. */
  private failure: unknown;
  private readonly timer = setInterval(() => this.sync(), SYNC_INTERVAL).unref();

  constructor(
    private readonly file: FileHandle,
    private readonly lock: FolderLock,
  ) {}

  append(change: Change, results: readonly CrawlResult[]): void {
    if (this.failure) throw this.failure;
    const line = journalLine(toJson(change), results.map(encodeResult));
    try {
      this.lock.renew();
      for (let written = 0; written < line.length; ) written += writeSync(this.file.fd, line, written);
    } catch (error) {
      this.failure = error;
      throw error;
    }
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await this.file
      .datasync()
      .finally(() => this.file.close())
      .finally(() => this.lock.release());
  }

  private async sync(): Promise<void> {
    try {
      this.lock.renew();
      await this.file.datasync();
    } catch (error) {
      this.failure ??= error;
    }
  }
}
