import { setTimeout as sleep } from 'node:timers/promises';
import { ShamanError } from '../../errors.js';
import type { CrawlResult } from '../recipe/types.js';
import { storable } from '../store/json.js';
import type { Lease, Outcome, Task } from '../store/store.js';
import type { Surroundings } from '../visit/surroundings.js';
import type { AwaitTurn } from '../visit/trail.js';
import { Visitor, type VisitSettings } from '../visit/visitor.js';
import type { Host } from './host.js';
import { Referee } from './referee.js';
import type { Rotation } from './rotation.js';

/** A visit waits this many milliseconds for its host. For longer than that, it gives its place to another. */
const SHORT_WAIT = 50;
const LONGEST_SLEEP = 60_000;

export interface AttemptSettings extends VisitSettings {
  readonly giveUpAfter: number | undefined;
  /** Ends the crawl with an error. */
  stop(reason: unknown): void;
}

/** Ends a visit before its first request, because its host is not ready. */
class NotReady extends Error {}

/** Visits a task in its host's turns, and then stores what it gave or puts it back. */
export class Attempts {
  private readonly visitor: Visitor;
  private readonly referee: Referee;

  constructor(
    private readonly around: Surroundings,
    private readonly settings: AttemptSettings,
    private readonly rotation: Rotation,
  ) {
    this.visitor = new Visitor(around, settings);
    this.referee = new Referee({
      giveUpAfter: settings.giveUpAfter,
      probe: (witness, failing) => this.visitor.probe(witness, failing, this.turns()),
      pause: (host, time) => {
        rotation.rest(host, time);
        return settings.store.pause(host.name, time);
      },
      isQuery: ({ kind }) => Boolean(around.recipe.kinds.get(kind)?.pager),
      onGiveUp: ({ name }, error) =>
        around.findings.warn({
          code: 'host-down',
          message: `${name} has been given up, so its pages fail. ${error.message}`,
        }),
    });
  }

  /** Returns the results to yield. `onFirstTurn` is called as the first request goes out. */
  async make(host: Host, lease: Lease, onFirstTurn: () => void): Promise<readonly CrawlResult[]> {
    const { task } = lease;
    const settle = async (given: Outcome) => {
      const outcome = this.settings.store.isLasting ? storable(given, task.from) : given;
      return (await lease.settle(outcome, this.around.findings.takeUnsaved())) ? outcome.results : [];
    };
    const putBack = (again: Task, delay: number) => lease.putBack(again, delay).then(() => []);

    const refusal = this.refusalOf(host, lease);
    if (refusal) return settle(this.visitor.failed(task, refusal));
    let startedAt = performance.now();
    const turns = this.turns(() => {
      startedAt = performance.now();
      onFirstTurn();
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
      this.settings.stop(error);
      return putBack(task, 0);
    }
  }

  /** Why a task fails without a request, if it does. */
  private refusalOf({ verdict }: Host, { task, abandonment }: Lease): ShamanError | null {
    const givenUp = (code: string, reason: string) =>
      new ShamanError(code, `${this.around.planner.shownUrl(task)} was given up: ${reason}`);
    if (abandonment) return givenUp('abandoned', abandonment);
    if (!verdict || verdict.triesEach) return null;
    return givenUp('host-down', `its host is down. ${verdict.error.message}`);
  }

  /** Gives each request of one call its turn. With `onFirst`, the first does not wait long for its host. */
  private turns(onFirst?: () => void): AwaitTurn {
    const { store, stopped } = this.settings;
    let first = onFirst;
    return async ({ url }, crawlDelay, isRobotsFile) => {
      const host = this.rotation.get(url.host);
      if (!isRobotsFile) host.crawlDelay = crawlDelay;
      for (;;) {
        const [hostWait, crawlWait] = await store.takeTurn(host.name, host.spacing);
        const wait = Math.max(hostWait, crawlWait);
        if (wait === 0) break;
        this.rotation.rest(host, hostWait);
        if (first && !isRobotsFile && hostWait > SHORT_WAIT) throw new NotReady();
        await sleep(Math.min(wait, LONGEST_SLEEP), null, { signal: stopped });
      }
      if (isRobotsFile) return;
      first?.();
      first = undefined;
      this.rotation.rest(host, host.spacing);
    };
  }
}
