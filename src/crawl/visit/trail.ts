import { pageUrl } from '../../dom/urls.js';
import type { Supervision } from '../../http/exchange.js';
import { isSafeToRepeat } from '../../http/network/retry.js';
import { Orders } from '../../http/request/metaparameters.js';
import type { Plan } from '../../http/request/plan.js';
import { checkReply } from '../../http/response/guards.js';
import type { Reply } from '../../http/response/reply.js';
import type { Store, Task } from '../store/store.js';
import type { Holds } from './holds.js';
import type { Surroundings } from './surroundings.js';

export type AwaitTurn = NonNullable<Supervision['awaitTurn']>;

/** Ends a visit that was redirected to a page that is done. */
export class Duplicate extends Error {}

/** The requests of one visit: which page they have led to, and whether they may be sent again. */
export class Trail {
  /** The page that is being requested, which after a redirect is not the task's. */
  page: Task;
  /** Whether a request was sent that may have changed something, and whether that is the one that failed. */
  change: 'none' | 'failed' | 'made' = 'none';
  /** The address of the page, if that is done and is requested only to check the task's `forbid`. */
  private doneAt: URL | null = null;

  private constructor(
    readonly task: Task,
    private readonly around: Surroundings,
    private readonly store: Store,
    private readonly holds: Holds,
    /** Lets other visits get to the page. */
    public release: () => void,
  ) {
    this.page = task;
  }

  static async begin(task: Task, around: Surroundings, store: Store, holds: Holds): Promise<Trail> {
    return new Trail(task, around, store, holds, await holds.take(task.key));
  }

  supervise(plan: Plan, awaitTurn: AwaitTurn): Supervision {
    return {
      isFresh: this.task.failedAt !== undefined,
      onRedirect: (target) => this.follow(target, plan),
      awaitTurn: async (request, ...rest) => {
        await awaitTurn(request, ...rest);
        if (!isSafeToRepeat(request)) this.change = 'failed';
        else if (this.change === 'failed') this.change = 'made';
      },
    };
  }

  /**
   * Throws if redirects have led to a page that is done, or to one that the task's kind forbids. A login page
   * may be a page of the crawl in its own right, and must still fail the pages that are sent to it.
   */
  checkLanding(reply: Reply, plan: Plan): void {
    const { forbidden, doneAt } = this;
    if (doneAt || this.page.kind !== this.task.kind) {
      checkReply(reply, Object.assign(new Orders(), { forbidden }), plan.secrets);
    }
    if (doneAt) throw this.duplicate(doneAt, plan);
  }

  private get forbidden(): readonly string[] {
    return this.around.recipe.kinds.get(this.task.kind)?.guards.forbidden ?? [];
  }

  /**
   * A redirect takes over the page that it leads to, as that is queued. It stops only at one that is done,
   * since many pages may pass through one address and come back.
   */
  private async follow(target: URL, plan: Plan): Promise<void> {
    const { task } = this;
    const { planner, scope } = this.around;
    if (this.change === 'failed') this.change = 'made';
    if (!planner.isStart(task)) scope.checkRedirect(target, plan);
    // What a POST leads to depends on it, and a sitemap is read by its own rules. Each is that task's alone.
    if (!task.key.startsWith('http') || task.sitemap !== undefined || task.isApart) return;
    const key = planner.keyOf(pageUrl(target));
    this.release();
    this.release = await this.holds.take(key);
    const standing = await this.store.standing(key);
    this.page = typeof standing === 'object' ? standing : { ...task, key };
    this.doneAt = standing === 'done' ? target : null;
    if (this.doneAt && this.forbidden.length === 0) throw this.duplicate(target, plan);
  }

  private duplicate(target: URL, { secrets }: Plan): Duplicate {
    const shown = secrets.show(new URL(target.pathname, target));
    // The visit that read the page is counted too.
    if (!this.task.prints) this.around.findings.countRedirect(this.page.key, shown, 1);
    return new Duplicate();
  }
}
