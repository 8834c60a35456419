import type { Job, Queue, Worker } from 'bullmq';
import { sha256 } from '../../support/hash.js';
import { fromJson, toJson } from '../store/json.js';
import type { Task } from '../store/store.js';
import { loadPeers } from './connection.js';
import { idOf, PREFIX, type State } from './state.js';

/** A dead worker's lock runs out, and then two checks in a row find its page stalled: 20 seconds at most. */
export const LOCK_DURATION = 10_000;
const STALLED_INTERVAL = 4_000;
/** A page that takes down more workers than this is reported as failed. */
const MAX_STALLS = 5;
/** BullMQ opens a connection for each queue that is worked on, so those that have long been idle are closed. */
const MAX_OPEN = 64;

/** A task as a job holds it. BullMQ's own JSON would change what it carries, so that is a text of ours. */
export type JobData = Omit<Task, 'carry'> & { readonly carry?: string };

export function packed(task: Task): JobData {
  return { ...task, carry: task.carry && toJson(task.carry) };
}

export function unpacked({ carry, ...task }: JobData): Task {
  return carry === undefined ? task : { ...task, carry: fromJson(carry) };
}

interface Lane {
  readonly queue: Queue<JobData>;
  worker?: Worker<JobData>;
  users: number;
}

/** A BullMQ queue for each host, so that work can be taken from just the hosts that are ready. */
export class Queues {
  /** The least recently used first. */
  private readonly lanes = new Map<string, Lane>();

  constructor(private readonly state: State) {}

  add(host: string, tasks: readonly (readonly [task: Task, rank: number])[]): Promise<unknown> {
    const jobs = tasks.map(([task, rank]) => ({
      name: 'page',
      data: packed(task),
      opts: { jobId: idOf(task.key), priority: rank + 1 },
    }));
    return this.using(host, ({ queue }) => queue.addBulk(jobs));
  }

  /** The next job of a host. Its queue stays open until `release` is called. */
  async take(host: string, token: string): Promise<{ job: Job<JobData>; release(): void } | null> {
    const lane = this.open(host);
    const release = () => void lane.users--;
    if (!lane.worker) {
      const options = {
        lockDuration: LOCK_DURATION,
        stalledInterval: STALLED_INTERVAL,
        maxStalledCount: MAX_STALLS,
      };
      lane.worker = new (loadPeers().bullmq.Worker)<JobData>(lane.queue.name, null, {
        ...this.options,
        ...options,
      }).on('error', () => {});
      await lane.worker.startStalledCheckTimer();
    }
    const job = await this.state.connection.within(lane.worker.getNextJob(token, { block: false }));
    if (!job) release();
    return job ? { job, release } : null;
  }

  async find(host: string, key: string): Promise<Task | undefined> {
    const job = await this.using(host, ({ queue }) => queue.getJob(idOf(key)));
    return job?.data && unpacked(job.data);
  }

  async hasJobs(host: string): Promise<boolean> {
    const counts = await this.using(host, ({ queue }) =>
      queue.getJobCounts('waiting', 'prioritized', 'active', 'delayed'),
    );
    return Object.values(counts).some((count) => count > 0);
  }

  async close(): Promise<void> {
    await Promise.all([...this.lanes.values()].map(closeLane));
    this.lanes.clear();
  }

  private get options() {
    const { connection, name } = this.state;
    return { connection: connection.redis, prefix: `${PREFIX}:${name}` };
  }

  private async using<Result>(host: string, use: (lane: Lane) => Promise<Result>): Promise<Result> {
    const lane = this.open(host);
    return this.state.connection.within(use(lane)).finally(() => lane.users--);
  }

  private open(host: string): Lane {
    const lane = this.lanes.get(host) ?? { queue: this.newQueue(host), users: 0 };
    this.lanes.delete(host);
    this.lanes.set(host, lane);
    lane.users++;
    for (const [name, idle] of this.lanes) {
      if (this.lanes.size <= MAX_OPEN) break;
      if (idle.users === 0 && this.lanes.delete(name)) void closeLane(idle);
    }
    return lane;
  }

  private newQueue(host: string): Queue<JobData> {
    const queue = new (loadPeers().bullmq.Queue)<JobData>(`h${sha256(host).slice(0, 16)}`, {
      ...this.options,
      defaultJobOptions: { removeOnComplete: true },
      streams: { events: { maxLen: 100 } },
    });
    // Whatever a queue or a worker reports of the connection, the next command reports too.
    return queue.on('error', () => {});
  }
}

/** Closing changes nothing that is stored, so a failure of it loses nothing. */
async function closeLane({ queue, worker }: Lane): Promise<void> {
  await Promise.allSettled([worker?.close(true), queue.close()]);
}
