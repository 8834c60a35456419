import { setTimeout as sleep } from 'node:timers/promises';
import { ShamanError } from '../../errors.js';
import type { CrawlResult } from '../recipe/types.js';
import type { CrawlProgress, Lease, Outcome, Task } from '../store/store.js';
import type { Surroundings } from '../visit/reading.js';
import { type AwaitTurn, Visitor, type VisitSettings } from '../visit/visitor.js';
import type { Host } from './host.js';
import { Referee } from './referee.js';
import { Rotation } from './rotation.js';

/** A visit waits this many milliseconds for its host. For longer than that, it gives its place to another. */
const SHORT_WAIT = 50;
/** Under `maxPages`, each listing that is being read has so many pages kept free for the records that it finds. */
const PAGES_FOR_A_LISTING = 10;

export interface Schedule extends VisitSettings {
  readonly concurrency: number;
  readonly giveUpAfter: number | undefined;
  readonly onProgress: ((progress: CrawlProgress) => void) | undefined;
  /** Ends the crawl with an error. */
  stop(reason: unknown): void;
  /** Resolves once the consumer has taken the result. */
  deliver(result: CrawlResult): Promise<void>;
}

/** Ends a visit before its first request, because its host is not ready. */
class NotReady extends Error {}

/** Runs a crawl on any store: takes tasks from the hosts that are ready, and stores or retries what they give. */
export class Scheduler {
  private readonly rotation: Rotation;
  private readonly visitor: Visitor;
  private readonly referee: Referee;
  private wake = () => {};
  /** The visits that are, or may turn out to be, of pages that give no records. */
  private listings = 0;

  constructor(
    private readonly around: Surroundings,
    private readonly schedule: Schedule,
  ) {
    const { concurrency, session, store, giveUpAfter } = schedule;
    this.rotation = new Rotation(concurrency, session.options.perHost ?? {}, () => this.wake());
    this.visitor = new Visitor(around, schedule);
    this.referee = new Referee({
      giveUpAfter,
      probe: (witness, failing) => this.visitor.probe(witness, failing, this.turns()),
      pause: (host, time) => {
        this.rotation.rest(host, time);
        return store.pause(host.name, time);
      },
      isQuery: ({ kind }) => Boolean(around.recipe.kinds.get(kind)?.pager),
      onGiveUp: ({ name }, error) =>
        around.findings.warn({
          code: 'host-down',
          message: `${name} has been given up, so its pages fail. ${error.message}`,
        }),
    });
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
      const host = isOver || this.listings * PAGES_FOR_A_LISTING >= left ? null : rotation.enter();
      if (host)
        this.work(host)
          .catch(stop)
          .finally(() => rotation.leave(host));
      else await new Promise<void>((resolve) => (this.wake = resolve));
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
      if (!lease && host.announcements === announcements) host.hasWork = false;
      if (!lease) return;
      isListing = this.around.planner.placeOf(lease.task).rank > 0;
      if (!isListing) this.listings--;
      this.wake();
      results = await this.handle(host, lease, arrive);
    } finally {
      arrive();
      if (isListing) this.listings--;
    }
    // All are handed over first, so that stored results are yielded even if `onProgress` throws.
    const delivered = Promise.all(results.map(this.schedule.deliver));
    this.report();
    await delivered;
  }

  /** Returns the results to yield. */
  private async handle(host: Host, lease: Lease, arrive: () => void): Promise<readonly CrawlResult[]> {
    const { task, abandonment } = lease;
    const settle = async (outcome: Outcome) =>
      (await lease.settle(outcome, this.around.findings.takeUnsaved())) ? outcome.results : [];
    const putBack = (again: Task, delay: number) => lease.putBack(again, delay).then(() => []);

    const refusal =
      abandonment ??
      (host.verdict && !host.verdict.triesEach && `its host is down. ${host.verdict.error.message}`);
    if (refusal) {
      const message = `${this.around.planner.shownUrl(task)} was given up: ${refusal}`;
      return settle(
        this.visitor.failed(task, new ShamanError(abandonment ? 'abandoned' : 'host-down', message)),
      );
    }
    let startedAt = performance.now();
    const turns = this.turns(() => {
      startedAt = performance.now();
      arrive();
    });
    try {
      return await this.visitor.visit(task, turns, async (report) => {
        if (report.failure?.error instanceof NotReady) return putBack(task, 0);
        const retry = await this.referee.judge(host, task, report, startedAt);
        if (report.failure) this.visitor.throwIfStopped();
        return retry ? putBack(retry.task, retry.delay) : settle(report.outcome);
      });
    } catch (error) {
      // The page is not at fault, so it goes back for another worker or a later run.
      this.schedule.stop(error);
      return putBack(task, 0);
    }
  }

  /** Gives each request of one call its turn. With `onFirst`, the first does not wait long for its host. */
  private turns(onFirst?: () => void): AwaitTurn {
    const { store, stopped } = this.schedule;
    let first = onFirst;
    return async ({ url }, crawlDelay, isRobotsFile) => {
      const host = this.rotation.get(url.host);
      if (!isRobotsFile) host.crawlDelay = crawlDelay;
      for (;;) {
        const [hostWait, crawlWait] = await store.takeTurn(host.name, host.spacing);
        if (hostWait + crawlWait === 0) break;
        this.rotation.rest(host, hostWait);
        if (first && !isRobotsFile && hostWait > SHORT_WAIT) throw new NotReady();
        await sleep(Math.min(Math.max(hostWait, crawlWait), 60_000), null, { signal: stopped });
      }
      if (isRobotsFile) return;
      first?.();
      first = undefined;
      this.rotation.rest(host, host.spacing);
    };
  }
}
