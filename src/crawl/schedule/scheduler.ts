import type { CrawlResult } from '../recipe/types.js';
import type { CrawlProgress } from '../store/store.js';
import type { Surroundings } from '../visit/surroundings.js';
import { type AttemptSettings, Attempts } from './attempts.js';
import type { Host } from './host.js';
import { Rotation } from './rotation.js';

/** Under `maxPages`, each listing that is being read has so many pages kept free for the records that it finds. */
const PAGES_FOR_A_LISTING = 10;

export interface Schedule extends AttemptSettings {
  readonly concurrency: number;
  readonly onProgress: ((progress: CrawlProgress) => void) | undefined;
  /** Resolves once the consumer has taken the result. */
  deliver(result: CrawlResult): Promise<void>;
}

/** Runs a crawl on any store: takes tasks from the hosts that are ready, and yields what they give. */
export class Scheduler {
  private readonly rotation: Rotation;
  private readonly attempts: Attempts;
  private wake = () => {};
  /** The visits that are, or may turn out to be, of pages that give no records. */
  private listings = 0;

  constructor(
    private readonly around: Surroundings,
    private readonly schedule: Schedule,
  ) {
    const { concurrency, session } = schedule;
    this.rotation = new Rotation(concurrency, session.options.perHost ?? {}, () => this.wake());
    this.attempts = new Attempts(around, schedule, this.rotation);
  }

  /** Ends when the crawl is complete or has been stopped, and no visit is left. */
  async run(): Promise<void> {
    const { rotation, around } = this;
    const { store, stopped, stop } = this.schedule;
    stopped.addEventListener('abort', () => this.wake());
    await store.start(
      {
        placeOf: (task) => around.planner.placeOf(task),
        urlOf: (task) => around.planner.shownUrl(task),
        onWork: (host) => {
          around.scope.noteWork(host);
          rotation.announce(host);
        },
        onProgress: () => this.report(),
        onError: stop,
      },
      around.planner.startTasks,
    );
    this.report();
    for (;;) {
      const { done, queued } = store.progress;
      const left = store.maxPages - done;
      const isOver = stopped.aborted || queued === 0 || left <= 0;
      if (isOver && rotation.isIdle) break;
      const isRestKept = this.listings * PAGES_FOR_A_LISTING >= left;
      const host = isOver || isRestKept ? null : rotation.enter();
      if (host) {
        this.work(host)
          .catch(stop)
          .finally(() => rotation.leave(host));
      } else await new Promise<void>((resolve) => (this.wake = resolve));
    }
    rotation.close();
  }

  report(): void {
    const { store, onProgress } = this.schedule;
    const { done, queued, failed } = store.progress;
    this.wake();
    onProgress?.({ done, queued: Math.max(Math.min(queued, store.maxPages - done), 0), failed });
  }

  private async work(host: Host): Promise<void> {
    const { announcements } = host;
    let hasArrived = false;
    const arrive = () => {
      if (!hasArrived) host.approaching--;
      hasArrived = true;
    };
    let isListing = true;
    let results: readonly CrawlResult[];
    host.approaching++;
    this.listings++;
    try {
      const lease = await this.schedule.store.take(host.name);
      if (!lease) {
        if (host.announcements === announcements) host.hasWork = false;
        return;
      }
      isListing = this.around.planner.placeOf(lease.task).rank > 0;
      if (!isListing) this.listings--;
      this.wake();
      results = await this.attempts.make(host, lease, arrive);
    } finally {
      arrive();
      if (isListing) this.listings--;
    }
    // All are handed over first, so that stored results are yielded even if `onProgress` throws.
    const delivered = Promise.all(results.map(this.schedule.deliver));
    this.report();
    await delivered;
  }
}
