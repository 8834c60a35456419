import { ShamanError } from '../../errors.js';
import { sha256 } from '../../support/hash.js';
import type { CrawlResult } from '../recipe/types.js';
import type { CrawlProgress } from '../run.js';
import { decodeResult, encodeResult } from '../store/wire.js';
import type { Outcome, Task } from '../visit/visitor.js';
import type { Connection } from './connection.js';

/** The version of what is stored, which docs/formats.md describes. */
const FORMAT = '1';
const RESULTS_AT_A_TIME = 500;

export const PREFIX = 'shaman-ts';

// Each script gets the keys meta, pages and results. A page is reserved (r), then queued (q), then done (d)
// or, if it redirected elsewhere, passed (p).

const JOIN = `
  if redis.call('hsetnx', KEYS[1], 'format', ARGV[1]) == 1 then
    redis.call('hset', KEYS[1], 'recipe', ARGV[2], 'maxPages', ARGV[3])
  end
  return redis.call('hmget', KEYS[1], 'format', 'recipe', 'maxPages')`;

/**
 * Gives the pages that need a job. One that is still reserved needs it too: its worker may have died in
 * between.
 */
const RESERVE = `
  local room = tonumber(redis.call('hget', KEYS[1], 'maxPages')) or math.huge
  local added = tonumber(redis.call('hget', KEYS[1], 'added')) or 0
  local needed = {}
  for _, id in ipairs(ARGV) do
    local state = redis.call('hget', KEYS[2], id)
    if not state and added < room then
      state, added = 'r', added + 1
      redis.call('hset', KEYS[2], id, state)
    end
    if state == 'r' then needed[#needed + 1] = id end
  end
  redis.call('hset', KEYS[1], 'added', added)
  return needed`;

const CONFIRM = `
  for _, id in ipairs(ARGV) do
    if redis.call('hget', KEYS[2], id) == 'r' then redis.call('hset', KEYS[2], id, 'q') end
  end`;

/** Marking a page done and storing its result are one step, which is what stores each result exactly once. */
const FINISH = `
  local task, final, result, failed = unpack(ARGV)
  local function finish(id, state)
    local before = redis.call('hget', KEYS[2], id)
    if before == 'r' or before == 'q' then redis.call('hincrby', KEYS[1], 'done', 1) end
    if before ~= 'd' then redis.call('hset', KEYS[2], id, state) end
    return before
  end
  local before = finish(task, 'p')
  if before == 'd' or before == 'p' or finish(final, 'd') == 'd' then return 0 end
  if result ~= '' then redis.call('rpush', KEYS[3], result) end
  if failed == '1' then redis.call('hincrby', KEYS[1], 'failed', 1) end
  return 1`;

/** A short id for a task's key, which is also that of its job. */
export function idOf(key: string): string {
  return `p${Buffer.from(sha256(key), 'hex').toString('base64url', 0, 15)}`;
}

/** What the workers of one crawl share besides BullMQ's queue: the pages seen, the counts and the results. */
export class State {
  private readonly keys: [meta: string, pages: string, results: string];

  constructor(
    private readonly connection: Connection,
    private readonly name: string,
  ) {
    const key = (part: string) => `${PREFIX}:${name}:crawl-${part}`;
    this.keys = [key('meta'), key('pages'), key('results')];
  }

  /** Starts the crawl, or checks that the one of that name is the same. */
  async join(recipe: string, maxPages: number | undefined): Promise<void> {
    const bound = Number.isFinite(maxPages) ? String(maxPages) : '';
    const [format, stored, storedBound] = (await this.run(JOIN, FORMAT, recipe, bound)) as string[];
    this.checkFormat(format);
    const advice = 'Give the same, or choose another name.';
    if (stored !== recipe) throw this.mismatch(`was started with a different recipe. ${advice}`);
    if (maxPages !== undefined && storedBound !== bound) {
      throw this.mismatch(
        `was started with ${storedBound ? `maxPages ${storedBound}` : 'no maxPages'}. ${advice}`,
      );
    }
  }

  /** Calls `enqueue` for those of the tasks that have no job yet. */
  async add(tasks: readonly Task[], enqueue: (tasks: Task[]) => Promise<unknown>): Promise<void> {
    // A script takes its arguments from the stack, so a sitemap's links go in batches.
    for (let from = 0; from < tasks.length; from += 1000) {
      const byId = new Map(tasks.slice(from, from + 1000).map((task) => [idOf(task.key), task]));
      const needed = (await this.run(RESERVE, ...byId.keys())) as string[];
      if (needed.length === 0) continue;
      await this.connection.within(enqueue(needed.map((id) => byId.get(id) as Task)));
      await this.run(CONFIRM, ...needed);
    }
  }

  async stateOf(key: string): Promise<'unseen' | 'queued' | 'passed' | 'done'> {
    const state = await this.connection.within(this.connection.redis.hget(this.keys[1], idOf(key)));
    return state === null ? 'unseen' : state === 'd' ? 'done' : state === 'p' ? 'passed' : 'queued';
  }

  /** Returns whether this was the first result for its page. */
  async finish(task: Task, { key, result }: Omit<Outcome, 'links'>): Promise<boolean> {
    const stored = result ? encodeResult(result) : '';
    return (await this.run(FINISH, idOf(task.key), idOf(key), stored, result?.error ? '1' : '0')) === 1;
  }

  async progress(): Promise<CrawlProgress> {
    const counts = await this.connection.within(
      this.connection.redis.hmget(this.keys[0], 'added', 'done', 'failed', 'format'),
    );
    if (counts[3] === null) throw this.lost();
    const [added = 0, done = 0, failed = 0] = counts.map(Number);
    return { done, queued: added - done, failed };
  }

  async *results(): AsyncGenerator<CrawlResult, void> {
    const { connection, keys } = this;
    const format = await connection.within(connection.redis.hget(keys[0], 'format'));
    if (format === null) throw new ShamanError('no-crawl', `Redis has no crawl named "${this.name}".`);
    this.checkFormat(format);
    for (let from = 0; ; from += RESULTS_AT_A_TIME) {
      const batch = await connection.within(
        connection.redis.lrange(keys[2], from, from + RESULTS_AT_A_TIME - 1),
      );
      yield* batch.map(decodeResult);
      if (batch.length < RESULTS_AT_A_TIME) return;
    }
  }

  async delete(): Promise<void> {
    await this.connection.within(this.connection.redis.unlink(...this.keys));
  }

  lost(): ShamanError {
    return new ShamanError(
      'redis',
      `Redis has lost the crawl "${this.name}", or a part of it. Run Redis with persistence and without eviction.`,
    );
  }

  private run(script: string, ...args: string[]): Promise<unknown> {
    return this.connection.within(
      this.connection.redis.eval(script, this.keys.length, ...this.keys, ...args),
    );
  }

  private checkFormat(format: string | undefined): void {
    if (format !== FORMAT) {
      throw this.mismatch(
        `is stored in format ${format}, and this release knows format ${FORMAT}. Upgrade shaman-ts.`,
      );
    }
  }

  private mismatch(problem: string): ShamanError {
    return new ShamanError('crawl-mismatch', `The crawl "${this.name}" ${problem}`);
  }
}
