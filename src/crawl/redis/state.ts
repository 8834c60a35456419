import { ShamanError } from '../../errors.js';
import { sha256 } from '../../support/hash.js';
import type { CrawlResult } from '../recipe/types.js';
import { fromJson } from '../store/json.js';
import { type CrawlProgress, mismatch, type Task } from '../store/store.js';
import { decodeResult } from '../store/wire.js';
import type { Connection } from './connection.js';
import { PARTS, type Script, scripts } from './scripts.js';

/** The version of what is stored, which docs/formats.md describes. */
export const FORMAT = '2';
export const PREFIX = 'shaman-ts';
const RESULTS_AT_A_TIME = 500;

/** A short id for a task's key, which is also that of its job. */
export function idOf(key: string): string {
  return `p${Buffer.from(sha256(key), 'hex').toString('base64url', 0, 15)}`;
}

export function progressOf(added: unknown, done: unknown, failed: unknown): CrawlProgress {
  return {
    done: Number(done ?? 0),
    queued: Number(added ?? 0) - Number(done ?? 0),
    failed: Number(failed ?? 0),
  };
}

export interface Snapshot {
  readonly meta: Readonly<Record<string, string>>;
  readonly progress: CrawlProgress;
  /** The hosts that have unfinished pages. */
  readonly hosts: readonly string[];
  /** Whether every key is as large as the counts say. */
  readonly isWhole: boolean;
  readonly isEmpty: boolean;
}

/** The keys that the workers of one crawl share besides BullMQ's queues. */
export class State {
  readonly title: string;

  constructor(
    readonly connection: Connection,
    readonly name: string,
  ) {
    this.title = `The crawl "${name}"`;
    for (const [script, lua] of scripts()) {
      connection.redis.defineCommand(`shaman-${script}`, { numberOfKeys: PARTS.length, lua });
    }
  }

  key(part: (typeof PARTS)[number]): string {
    return `${PREFIX}:${this.name}:crawl-${part}`;
  }

  run<Result = void>(script: Script, args: readonly (string | number)[] = []): Promise<Result> {
    const { redis } = this.connection;
    const command: (args: readonly unknown[]) => Promise<Result> = Reflect.get(redis, `shaman-${script}`);
    return this.connection.within(command.call(redis, [...PARTS.map((part) => this.key(part)), ...args]));
  }

  /** Throws for a format that this release does not know. */
  async inspect(): Promise<Snapshot> {
    const [fields, sizes, queued] = await this.run<[string[], number[], string[]]>('inspect');
    const meta = Object.fromEntries(pairsOf(fields));
    const { format } = meta;
    if (format !== undefined && format !== '1' && format !== FORMAT) {
      throw mismatch(
        this.title,
        `is stored in format ${format}, and this release knows format ${FORMAT}. Upgrade shaman-ts.`,
      );
    }
    const counted = (name: string) => Number(meta[name] ?? 0);
    const [pages = 0, , , , results = 0] = sizes;
    const expected = [
      counted('added') + counted('landed'),
      ...['failures', 'hosts', 'notes', 'results', 'depths'].map(counted),
    ];
    return {
      meta,
      progress: progressOf(meta.added, meta.done, meta.failed),
      hosts: pairsOf(queued).flatMap(([host, count]) => (Number(count) > 0 ? host : [])),
      // Format 1 counts less, so it can show only some losses.
      isWhole:
        format === '1'
          ? pages >= counted('added') && results >= counted('failed')
          : format === FORMAT && sizes.join() === expected.join(),
      isEmpty: fields.length === 0 && sizes.every((size) => size === 0),
    };
  }

  /** The stored results with their places in the list. One that was replaced has left an empty place. */
  async *entries(): AsyncGenerator<[index: number, result: CrawlResult], void> {
    const { connection } = this;
    for (let from = 0; ; from += RESULTS_AT_A_TIME) {
      const batch = await connection.within(
        connection.redis.lrange(this.key('results'), from, from + RESULTS_AT_A_TIME - 1),
      );
      for (const [index, text] of batch.entries()) if (text !== '') yield [from + index, decodeResult(text)];
      if (batch.length < RESULTS_AT_A_TIME) return;
    }
  }

  /** Each failed page, with the id of the page that it led to. */
  async failures(): Promise<{ task: Task; landing: string }[]> {
    const entries = await this.connection.within(this.connection.redis.hvals(this.key('failures')));
    return entries.map((entry) => {
      const [, landing = '', task = ''] = /^\d+ \d+ \w+ (\S+) (.*)$/s.exec(entry) ?? [];
      return { task: fromJson<Task>(task), landing };
    });
  }

  /** The ids of the pages that were reserved and never confirmed. */
  async reserved(): Promise<string[]> {
    const { connection } = this;
    const ids = new Set<string>();
    let cursor = '0';
    do {
      const [next, fields] = await connection.within(
        connection.redis.hscan(this.key('pages'), cursor, 'COUNT', 1000),
      );
      for (const [id, standing] of pairsOf(fields)) if (standing === 'r') ids.add(id);
      cursor = next;
    } while (cursor !== '0');
    return [...ids];
  }

  /** Removes every key of the crawl, BullMQ's too. */
  async delete(): Promise<void> {
    const { connection } = this;
    let cursor = '0';
    do {
      const [next, keys] = await connection.within(
        connection.redis.scan(cursor, 'MATCH', `${PREFIX}:${this.name}:*`, 'COUNT', 1000),
      );
      if (keys.length > 0) await connection.within(connection.redis.unlink(keys));
      cursor = next;
    } while (cursor !== '0');
  }

  lost(): ShamanError {
    return new ShamanError(
      'redis',
      `Redis has lost the crawl "${this.name}", or a part of it. Run Redis with persistence and without eviction.`,
    );
  }
}

function pairsOf(flat: readonly string[]): [string, string][] {
  return Array.from({ length: flat.length / 2 }, (_, index) => [
    flat[2 * index] as string,
    flat[2 * index + 1] as string,
  ]);
}
