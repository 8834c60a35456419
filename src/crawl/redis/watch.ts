import { setTimeout as sleep } from 'node:timers/promises';
import type { CrawlProgress } from '../store/store.js';
import type { Queues } from './queues.js';
import type { Snapshot, State } from './state.js';

const POLL_INTERVAL = 200;
/** After so many polls without progress, the queues are searched for the pages that are said to be left. */
const QUIET_POLLS = 10;

/** The worker for which Redis is polled. */
interface Watched {
  progress(): CrawlProgress;
  isIdle(): boolean;
  refresh(): Promise<Snapshot>;
  onPolled(): void;
}

/** What a worker does in the background, until it closes. */
export class Watch {
  private readonly closing = new AbortController();
  private readonly loops: Promise<void>[] = [];

  constructor(
    private readonly state: State,
    private readonly queues: Queues,
    private readonly onError: (error: unknown) => void,
  ) {}

  every(interval: number, action: () => Promise<unknown>): void {
    const { signal } = this.closing;
    const loop = async () => {
      for (;;) {
        await sleep(interval, null, { signal });
        await this.state.connection.within(action());
      }
    };
    this.loops.push(loop().catch((error) => (signal.aborted ? undefined : this.onError(error))));
  }

  /** Keeps up with the other workers, and notices when Redis has lost the jobs of pages that are left. */
  poll(worker: Watched): void {
    let quiet = 0;
    this.every(POLL_INTERVAL, async () => {
      const { done } = worker.progress();
      const { hosts, progress } = await worker.refresh();
      quiet = progress.done === done && worker.isIdle() ? quiet + 1 : 0;
      const isSearchDue = quiet % QUIET_POLLS === QUIET_POLLS - 1;
      if (isSearchDue && (await this.hasLostJobs(worker, hosts))) throw this.state.lost();
      worker.onPolled();
    });
  }

  async close(): Promise<void> {
    this.closing.abort();
    await Promise.all(this.loops);
  }

  /** Jobs move on while the queues are searched, so this holds only if the counts stand still meanwhile. */
  private async hasLostJobs(worker: Watched, hosts: readonly string[]): Promise<boolean> {
    const before = worker.progress();
    for (const host of hosts) if (await this.queues.hasJobs(host)) return false;
    await sleep(POLL_INTERVAL);
    for (const host of hosts) if (await this.queues.hasJobs(host)) return false;
    // A worker died as it queued a page's links, and the next visit of that page did not find them again.
    await this.state.run('dropReserved', [JSON.stringify(await this.state.reserved())]);
    const { done, queued } = (await worker.refresh()).progress;
    return queued > 0 && done === before.done && queued === before.queued;
  }
}
