import { pageUrl, withoutFragment } from '../../dom/urls.js';
import { Call } from '../../http/call.js';
import { HttpError } from '../../http/errors.js';
import type { Supervision } from '../../http/exchange.js';
import { isSafeToRepeat } from '../../http/network/retry.js';
import { Orders } from '../../http/request/metaparameters.js';
import type { Plan } from '../../http/request/plan.js';
import { checkReply } from '../../http/response/guards.js';
import type { Reply } from '../../http/response/reply.js';
import type { Session } from '../../http/session.js';
import type { Outcome, Store, Task } from '../store/store.js';
import { withinDepth } from './depth.js';
import { Holds } from './holds.js';
import { sitemapLinks } from './links.js';
import { Reading } from './reading.js';
import type { Surroundings } from './surroundings.js';
import { type AwaitTurn, Duplicate, Trail } from './trail.js';

/** How a visit went. `outcome` is what to store, unless a failure is to be tried again. */
export interface Report {
  readonly outcome: Outcome;
  /** The page, if the server gave it just now. One that is known to work can later show whether the host does. */
  readonly witness?: Task;
  readonly failure?: Failure;
}

export interface Failure {
  readonly error: Error;
  /** With the retries that the client allows. */
  readonly plan: Plan;
  readonly change: Trail['change'];
}

export interface VisitSettings {
  readonly session: Session;
  readonly robots: boolean;
  readonly maxDepth: number | undefined;
  readonly store: Store;
  readonly stopped: AbortSignal;
}

/** Fetches and reads one page of a crawl. */
export class Visitor {
  private readonly holds = new Holds();

  constructor(
    private readonly around: Surroundings,
    private readonly settings: VisitSettings,
  ) {}

  /** No other visit gets to the same page until `conclude` has stored this one or put it back. */
  async visit<Result>(
    task: Task,
    awaitTurn: AwaitTurn,
    conclude: (report: Report) => Promise<Result>,
  ): Promise<Result> {
    const { store } = this.settings;
    const trail = await Trail.begin(task, this.around, store, this.holds);
    try {
      const isQueued = typeof (await store.standing(task.key)) === 'object';
      const report = isQueued ? await this.fetch(trail, awaitTurn) : nothing(task.key);
      return await conclude(await this.bounded(report, task));
    } finally {
      trail.release();
    }
  }

  /** Asks again for a page that worked, and throws as a visit would. `failing` lends it its `forbid` selectors. */
  async probe(witness: Task, failing: Task, awaitTurn: AwaitTurn): Promise<void> {
    const plan = await this.around.planner.planFor(witness);
    const [own, lent] = [witness, failing].map(({ kind }) => this.around.recipe.kinds.get(kind)?.guards);
    const guards =
      own?.asserted.length || own?.forbidden.length
        ? own
        : Object.assign(new Orders(), { forbidden: lent?.forbidden ?? [] });
    const onRedirect = async (target: URL) => this.around.scope.checkRedirect(target, plan);
    await this.call(plan, { awaitTurn, onRedirect, isFresh: true }).read((reply) =>
      checkReply(reply, guards, plan.secrets),
    );
  }

  /** The outcome of a page that could not be had. */
  failed(task: Task, error: Error, plan?: Plan, page = task): Outcome {
    // Pages that lead to one missing page are one failure. Any other is each page's own, to be tried again.
    const isShared =
      error instanceof HttpError &&
      (error.status === 404 || error.status === 410 || error.code === 'content-type');
    const { key, kind } = isShared ? page : task;
    const url = plan ? plan.secrets.show(plan.request.url) : this.around.planner.shownUrl(task);
    return {
      key,
      links: [],
      results: [{ url, kind, error, ...(task.from !== undefined && { from: task.from }) }],
    };
  }

  /** Throws the reason if the crawl or its client has been stopped. */
  throwIfStopped(): void {
    const { session, stopped } = this.settings;
    for (const signal of [stopped, session.options.signal, session.closed]) signal?.throwIfAborted();
  }

  private async fetch(trail: Trail, awaitTurn: AwaitTurn): Promise<Report> {
    const { task } = trail;
    let plan: Plan | undefined;
    try {
      const planned = await this.around.planner.planFor(task);
      plan = planned;
      const call = this.call(planned, trail.supervise(planned, awaitTurn));
      return await call.read((reply) => this.read(reply, planned, trail));
    } catch (thrown) {
      this.throwIfStopped();
      const error = thrown as Error;
      const { page, change } = trail;
      const pager = task.prints && this.around.recipe.kinds.get(task.kind)?.pager;
      if (error instanceof Duplicate || pager?.isPastTheEnd(error)) return nothing(page.key);
      return { outcome: this.failed(task, error, plan, page), failure: plan && { error, plan, change } };
    }
  }

  /** The scheduler does the retrying. Only a call with a POST in it retries its own steps that are safe. */
  private call(plan: Plan, supervision: Supervision): Call {
    const { session, robots, stopped } = this.settings;
    const isOneGet = isSafeToRepeat(plan.request) && plan.orders.formButton === undefined;
    const signals = [...plan.signals, stopped];
    return new Call(
      session,
      { ...plan, signals, retries: isOneGet ? 0 : plan.retries },
      { ...supervision, robots },
    );
  }

  /** Whatever throws here keeps the response out of the cache. */
  private read(reply: Reply, plan: Plan, trail: Trail): Report {
    const { task, page } = trail;
    const { planner, scope, recipe } = this.around;
    const kind = page.sitemap === undefined ? recipe.kinds.get(page.kind) : undefined;
    trail.checkLanding(reply, plan);
    if (kind) checkReply(reply, kind.guards, plan.secrets);
    if (planner.isStart(task)) scope.adopt(reply.request.url);
    const source = { ...page, key: task.key, url: task.url, start: task.start };
    const { links, results } = kind
      ? new Reading(this.around, reply, plan, source).readPage(kind)
      : { links: sitemapLinks(this.around, reply, plan, page.sitemap ?? 0), results: [] };
    return {
      outcome: { key: page.key, links, results: task.isRevisit ? [] : results },
      witness: this.witnessOf(reply, trail),
    };
  }

  private witnessOf({ request, received }: Reply, { task, page }: Trail): Task | undefined {
    if (received.fromCache) return undefined;
    if (request.method !== 'GET' || this.around.planner.isStart(task)) return task;
    return { key: withoutFragment(pageUrl(request.url)), kind: page.kind, start: task.start };
  }

  private async bounded(report: Report, task: Task): Promise<Report> {
    const { maxDepth, store } = this.settings;
    const { outcome } = report;
    if (outcome.links.length === 0) return report;
    const links =
      maxDepth === undefined
        ? outcome.links.map(({ depth, ...link }) => link)
        : await withinDepth(task, outcome.links, maxDepth, store, this.around.recipe);
    return { ...report, outcome: { ...outcome, links } };
  }
}

function nothing(key: string): Report {
  return { outcome: { key, links: [], results: [] } };
}
