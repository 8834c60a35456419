import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from 'bullmq';
import {
  type Lease,
  type Notes,
  type Outcome,
  type Owner,
  type Settings,
  type Standing,
  type Store,
  summaryOf,
  type Task,
  untried,
} from '../store/store.js';
import { encodeResult } from '../store/wire.js';
import { migrate } from './migration.js';
import { LOCK_DURATION, Queues } from './queues.js';
import { idOf, progressOf, type Snapshot, type State } from './state.js';

const POLL_INTERVAL = 200;
/** After so many polls without progress, the queues are searched for the pages that are said to be left. */
const QUIET_POLLS = 10;
/** A script takes its arguments from a stack, so a sitemap's links go in batches. */
const BATCH = 1000;

/** A crawl that workers share. BullMQ queues the pages, delays them, and recovers those of a dead worker. */
export class RedisStore implements Store {
  readonly isLasting = true;
  readonly hasSpelledKeys: boolean;
  progress;
  maxPages = Number.POSITIVE_INFINITY;
  private owner!: Owner;
  private readonly queues: Queues;
  private readonly token = randomUUID();
  private readonly held = new Set<Job<Task>>();
  private readonly closing = new AbortController();
  private loops: Promise<void>[] = [];

  constructor(
    private readonly state: State,
    private readonly joined: Snapshot,
    private readonly settings: Settings,
  ) {
    this.queues = new Queues(state);
    this.progress = joined.progress;
    this.hasSpelledKeys = joined.meta.format === '1' || 'spelledKeys' in joined.meta;
  }

  private get connection() {
    return this.state.connection;
  }

  async start(owner: Owner, tasks: readonly Task[]): Promise<void> {
    const { state, settings, connection } = this;
    this.owner = owner;
    if (this.joined.meta.format === '1') await migrate(state, this.queues, this.joined, owner, tasks);
    if (settings.spacing)
      await connection.within(connection.redis.hset(state.key('meta'), 'spacing', settings.spacing));
    const failures = await state.failures();
    for (const { task, landing } of settings.retryFailed ? failures : []) {
      await state.run('retry', [idOf(task.key), owner.placeOf(task).host, landing]);
    }
    // This also queues the failed pages that a worker had put back just before it died.
    await this.add([...tasks, ...failures.map(({ task }) => task)]);
    await this.refresh();
    let quiet = 0;
    this.loops = [
      this.every(LOCK_DURATION / 4, () =>
        Promise.all([...this.held].map((job) => job.extendLock(this.token, LOCK_DURATION))),
      ),
      this.every(POLL_INTERVAL, async () => {
        const { done } = this.progress;
        const { hosts } = await this.refresh();
        quiet = this.progress.done === done && this.held.size === 0 ? quiet + 1 : 0;
        if (quiet % QUIET_POLLS === QUIET_POLLS - 1 && (await this.hasLostJobs(hosts))) throw state.lost();
        owner.onProgress();
      }),
    ];
  }

  async take(host: string): Promise<Lease | null> {
    const taken = await this.queues.take(host, this.token);
    if (!taken) return null;
    const { job } = taken;
    if (!job.data?.key) throw this.state.lost();
    const id = idOf(job.data.key);
    this.held.add(job);
    const release = (move: () => Promise<unknown>) =>
      this.connection
        .within(move().catch(unlessTakenOver))
        .finally(() => this.held.delete(job) && taken.release());
    if (Number.isFinite(this.maxPages) && !(await this.state.run<number>('admit', [id]))) {
      await release(() => job.moveToWait(this.token));
      return null;
    }
    return {
      task: job.data,
      abandonment: job.deferredFailure && `${job.deferredFailure}.`,
      putBack: async (task, delay) => {
        await release(async () => {
          await this.connection.redis.srem(this.state.key('taken'), id);
          await job.updateData(task);
          await job.moveToDelayed(Date.now() + delay, this.token);
        });
        if (delay === 0) this.owner.onWork(host);
      },
      settle: async (outcome, notes) => {
        const isNew = await this.finish(job.data, outcome, notes);
        await release(() => job.moveToCompleted(null, this.token, false));
        return isNew;
      },
    };
  }

  async standing(key: string): Promise<Standing> {
    const { connection, state } = this;
    const standing = await connection.within(connection.redis.hget(state.key('pages'), idOf(key)));
    if (standing !== 'q' && standing !== 'r')
      return standing === 'd' ? 'done' : standing === 'p' ? 'passed' : 'unseen';
    const own = [...this.held].find(({ data }) => data.key === key)?.data;
    return own ?? (await this.queues.find(this.owner.placeOf({ key, kind: '' }).host, key)) ?? 'unseen';
  }

  async lower(depths: Parameters<Store['lower']>[0]): Promise<(number | null)[]> {
    const before: number[] = [];
    for (const batch of batches(depths)) {
      before.push(
        ...(await this.state.run<number[]>(
          'lower',
          batch.flatMap(([key, depth]) => [idOf(key), depth]),
        )),
      );
    }
    return before.map((depth) => (depth < 0 ? null : depth));
  }

  takeTurn(host: string, spacing: number): Promise<[number, number]> {
    return this.state.run('takeTurn', [host, spacing]);
  }

  pause(host: string, time: number): Promise<void> {
    return this.state.run('pause', [host, time]);
  }

  async notes(): Promise<Notes> {
    return Object.entries(
      await this.connection.within(this.connection.redis.hgetall(this.state.key('notes'))),
    );
  }

  countDeeper(depth: number): Promise<number> {
    return this.connection.within(
      this.connection.redis.zcount(this.state.key('depths'), `(${depth}`, '+inf'),
    );
  }

  async verify(): Promise<void> {
    await this.refresh();
  }

  async close(): Promise<void> {
    this.closing.abort();
    await Promise.all(this.loops);
    await this.queues.close().finally(() => this.connection.close());
  }

  private async add(tasks: readonly Task[]): Promise<void> {
    for (const batch of batches(tasks)) {
      const placed = new Map(batch.map((task) => [idOf(task.key), { task, ...this.owner.placeOf(task) }]));
      const needed = await this.state.run<string[]>(
        'reserve',
        [...placed].flatMap(([id, { host }]) => [id, host]),
      );
      if (needed.length === 0) continue;
      const byHost = new Map<string, [Task, number][]>();
      for (const { task, host, rank } of needed.flatMap((id) => placed.get(id) ?? [])) {
        byHost
          .set(host, byHost.get(host) ?? [])
          .get(host)
          ?.push([task, rank]);
      }
      for (const [host, jobs] of byHost) await this.queues.add(host, jobs);
      await this.state.run('confirm', needed);
      for (const host of byHost.keys()) this.owner.onWork(host);
    }
  }

  /** The links go first. If the worker dies in between, the page is visited again and nothing is lost. */
  private async finish(task: Task, outcome: Outcome, notes: Notes): Promise<boolean> {
    const { key, links, results } = outcome;
    await this.add(links.filter((link) => link.key !== key));
    const { hasErrors, hasRecords } = summaryOf(outcome);
    const failure = hasErrors
      ? `${hasRecords ? 'partly' : 'wholly'} ${idOf(key)} ${JSON.stringify(untried(task))}`
      : '';
    const hosts = [task, key === task.key ? task : { key, kind: '' }].map(
      (page) => this.owner.placeOf(page).host,
    );
    const wellFormed = notes.map((note) => note.map((text) => text.toWellFormed()));
    const head = [
      idOf(task.key),
      hosts[0] ?? '',
      idOf(key),
      hosts[1] ?? '',
      failure,
      JSON.stringify(wellFormed),
    ];
    const [isNew, added, done, failed] = await this.state.run<unknown[]>('finish', [
      ...head,
      ...results.map(encodeResult),
    ]);
    this.progress = progressOf(added, done, failed);
    return isNew === 1;
  }

  private async refresh(): Promise<Snapshot> {
    const snapshot = await this.state.inspect();
    if (!snapshot.isWhole) throw this.state.lost();
    this.progress = snapshot.progress;
    this.maxPages = Number(snapshot.meta.maxPages || Number.POSITIVE_INFINITY);
    for (const host of snapshot.hosts) this.owner.onWork(host);
    return snapshot;
  }

  /** Jobs move on while the queues are searched, so this holds only if the counts stand still meanwhile. */
  private async hasLostJobs(hosts: readonly string[]): Promise<boolean> {
    const before = this.progress;
    for (const host of hosts) if (await this.queues.hasJobs(host)) return false;
    await sleep(POLL_INTERVAL);
    for (const host of hosts) if (await this.queues.hasJobs(host)) return false;
    const { done, queued } = (await this.refresh()).progress;
    return queued > 0 && done === before.done && queued === before.queued;
  }

  private async every(interval: number, action: () => Promise<unknown>): Promise<void> {
    const { signal } = this.closing;
    try {
      for (;;) {
        await sleep(interval, null, { signal });
        await this.connection.within(action());
      }
    } catch (error) {
      if (!signal.aborted) this.owner.onError(error);
    }
  }
}

function batches<Item>(items: readonly Item[]): Item[][] {
  return Array.from({ length: Math.ceil(items.length / BATCH) }, (_, index) =>
    items.slice(index * BATCH, (index + 1) * BATCH),
  );
}

/** A worker that was held up for long finds its job with another. The page is then that one's to finish. */
function unlessTakenOver(error: Error): void {
  if (
    !/^(?:Missing (?:lock|key) for job|Lock mismatch for job|Job \S+ is not in the active state)/.test(
      error.message,
    )
  )
    throw error;
}
