import { randomUUID } from 'node:crypto';
import type { Job } from 'bullmq';
import type { Lease, Notes, Owner, Settings, Standing, Store, Task } from '../store/store.js';
import { migrate } from './migration.js';
import { type JobData, LOCK_DURATION, packed, Queues, unpacked } from './queues.js';
import { idOf, type Snapshot, type State } from './state.js';
import { Watch } from './watch.js';
import { Writer } from './writer.js';

/** A crawl that workers share. BullMQ queues the pages, delays them, and recovers those of a dead worker. */
export class RedisStore implements Store {
  readonly isLasting = true;
  readonly hasSpelledKeys: boolean;
  progress;
  maxPages = Number.POSITIVE_INFINITY;
  private owner!: Owner;
  private readonly queues: Queues;
  private readonly token = randomUUID();
  private readonly held = new Set<Job<JobData>>();
  private readonly watch: Watch;
  private writer!: Writer;

  constructor(
    private readonly state: State,
    private readonly joined: Snapshot,
    private readonly settings: Settings,
  ) {
    this.queues = new Queues(state);
    this.watch = new Watch(state, this.queues, (error) => this.owner.onError(error));
    this.progress = joined.progress;
    this.hasSpelledKeys = joined.meta.format === '1' || 'spelledKeys' in joined.meta;
  }

  private get connection() {
    return this.state.connection;
  }

  async start(owner: Owner, tasks: readonly Task[]): Promise<void> {
    const { state, settings, connection } = this;
    this.owner = owner;
    this.writer = new Writer(state, this.queues, owner);
    if (this.joined.meta.format === '1') await migrate(state, this.queues, this.joined, owner, tasks);
    if (settings.spacing)
      await connection.within(connection.redis.hset(state.key('meta'), 'spacing', settings.spacing));
    const failures = await state.failures();
    for (const { task, landing } of settings.retryFailed ? failures : []) {
      await state.run('retry', [idOf(task.key), owner.placeOf(task).host, landing]);
    }
    // This also queues the failed pages that a worker had put back just before it died.
    await this.writer.add([...tasks, ...failures.map(({ task }) => task)]);
    await this.refresh();
    this.watch.every(LOCK_DURATION / 4, () =>
      Promise.all([...this.held].map((job) => job.extendLock(this.token, LOCK_DURATION))),
    );
    this.watch.poll({
      progress: () => this.progress,
      isIdle: () => this.held.size === 0,
      refresh: () => this.refresh(),
      onPolled: () => owner.onProgress(),
    });
  }

  async take(host: string): Promise<Lease | null> {
    const taken = await this.queues.take(host, this.token);
    if (!taken) return null;
    const { job } = taken;
    if (!job.data?.key) throw this.state.lost();
    const task = unpacked(job.data);
    const id = idOf(task.key);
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
      task,
      abandonment: job.deferredFailure && `${job.deferredFailure}.`,
      putBack: async (changed, delay) => {
        await release(async () => {
          await this.connection.redis.srem(this.state.key('taken'), id);
          await job.updateData(packed(changed));
          await job.moveToDelayed(Date.now() + delay, this.token);
        });
        if (delay === 0) this.owner.onWork(host);
      },
      settle: async (outcome, notes) => {
        const { isNew, progress } = await this.writer.finish(task, outcome, notes);
        this.progress = progress;
        await release(() => job.moveToCompleted(null, this.token, false));
        return isNew;
      },
    };
  }

  async standing(key: string): Promise<Standing> {
    const { connection, state } = this;
    const standing = await connection.within(connection.redis.hget(state.key('pages'), idOf(key)));
    if (standing === 'd') return 'done';
    if (standing === 'p') return 'passed';
    if (standing === null) return 'unseen';
    const own = [...this.held].find(({ data }) => data.key === key)?.data;
    if (own) return unpacked(own);
    return (await this.queues.find(this.owner.placeOf({ key, kind: '' }).host, key)) ?? 'unseen';
  }

  lower(depths: Parameters<Store['lower']>[0]): Promise<(number | null)[]> {
    return this.writer.lower(depths);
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
    await this.watch.close();
    await this.queues.close().finally(() => this.connection.close());
  }

  private async refresh(): Promise<Snapshot> {
    const snapshot = await this.state.inspect();
    if (!snapshot.isWhole) throw this.state.lost();
    this.progress = snapshot.progress;
    this.maxPages = Number(snapshot.meta.maxPages || Number.POSITIVE_INFINITY);
    for (const host of snapshot.hosts) this.owner.onWork(host);
    return snapshot;
  }
}

/** A worker that was held up for long finds its job with another. The page is then that one's to finish. */
function unlessTakenOver(error: Error): void {
  const takenOver =
    /^(?:Missing (?:lock|key) for job|Lock mismatch for job|Job \S+ is not in the active state)/;
  if (!takenOver.test(error.message)) throw error;
}
