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
import { Reading, type Surroundings } from './reading.js';

export type AwaitTurn = NonNullable<Supervision['awaitTurn']>;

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
  /** Whether the visit sent a request that may have changed something, and whether that is the one that failed. */
  readonly change: 'none' | 'failed' | 'made';
}

export interface VisitSettings {
  readonly session: Session;
  readonly robots: boolean;
  readonly maxDepth: number | undefined;
  readonly store: Store;
  readonly stopped: AbortSignal;
}

/** Ends a visit that was redirected to a page that is done. */
class Duplicate extends Error {}

/** Fetches and reads one page of a crawl. */
export class Visitor {
  /** The keys that are being requested right now, and when each will have been dealt with. */
  private readonly underWay = new Map<string, Promise<void>>();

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
    const { planner, findings } = this.around;
    const nothing = (key: string): Report => ({ outcome: { key, links: [], results: [] } });
    let release = await this.hold(task.key);
    let page = task;
    let change: Failure['change'] = 'none';

    // A redirect takes over the page that it leads to, as that is queued. It stops only at one that is done,
    // since many pages may pass through one address and come back.
    const onRedirect = async (target: URL, plan: Plan) => {
      if (!planner.isStart(task)) this.checkHost(target, plan);
      // What a POST leads to depends on it, and is that task's alone.
      if (!task.key.startsWith('http')) return;
      const key = planner.keyOf(pageUrl(target));
      release();
      release = await this.hold(key);
      const standing = await store.standing(key);
      page = typeof standing === 'object' ? standing : { ...task, key };
      if (standing !== 'done') return;
      if (!task.prints) findings.countRedirect(key, plan.secrets.show(new URL(target.pathname, target)));
      throw new Duplicate();
    };
    const watchedTurn: AwaitTurn = async (request, ...rest) => {
      await awaitTurn(request, ...rest);
      change =
        change !== 'none' && isSafeToRepeat(request) ? 'made' : isSafeToRepeat(request) ? 'none' : 'failed';
    };

    try {
      if (typeof (await store.standing(task.key)) !== 'object') return await conclude(nothing(task.key));
      let plan: Plan | undefined;
      const report = await (async () => {
        const planned = await planner.planFor(task);
        plan = planned;
        const supervision = {
          awaitTurn: watchedTurn,
          onRedirect: (target: URL) => onRedirect(target, planned),
          isFresh: task.failedAt !== undefined,
        };
        return this.call(planned, supervision).read((reply) => this.read(reply, planned, task, page));
      })().catch((error): Report => {
        this.throwIfStopped();
        const isPastTheEnd =
          task.prints && this.around.recipe.kinds.get(task.kind)?.pager?.isPastTheEnd(error);
        if (error instanceof Duplicate || isPastTheEnd) return nothing(page.key);
        return { outcome: this.failed(task, error, plan, page), failure: plan && { error, plan, change } };
      });
      return await conclude(await this.bounded(report, task));
    } finally {
      release();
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
    const onRedirect = async (target: URL) => this.checkHost(target, plan);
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
  private read(reply: Reply, plan: Plan, task: Task, page: Task): Report {
    const { planner, scope, recipe } = this.around;
    const kind = page.sitemap === undefined ? recipe.kinds.get(page.kind) : undefined;
    if (kind) checkReply(reply, kind.guards, plan.secrets);
    if (planner.isStart(task)) scope.adopt(reply.request.url);
    const reading = new Reading(this.around, reply, plan, {
      ...page,
      key: task.key,
      url: task.url,
      start: task.start,
    });
    // A body that cannot be parsed fails the page once, and not each of its parts.
    if (kind && reply.root) reading.readPage(kind);
    else reading.readSitemap(page.sitemap ?? 0);

    const { links, results, isRepeat } = reading;
    const isPlainGet = reply.request.method === 'GET' && !reply.received.fromCache;
    const url = withoutFragment(pageUrl(reply.request.url));
    return {
      outcome: {
        key: page.key,
        links: isRepeat ? [] : [...links.values()],
        results: isRepeat || task.isRevisit ? [] : results,
      },
      witness: reply.received.fromCache
        ? undefined
        : isPlainGet && !planner.isStart(task)
          ? { key: url, kind: page.kind, start: task.start }
          : task,
    };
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

  private checkHost(target: URL, { request, secrets }: Plan): void {
    if (this.around.scope.has(target)) return;
    const url = secrets.show(request.url);
    const message = `${url} redirects to ${secrets.show(target)}, outside the crawl. To allow it, add ${target.host} to the recipe's hosts.`;
    throw new HttpError('redirect', message, { url });
  }

  /** Waits until no other visit is requesting the page, and returns what lets the next one in. */
  private async hold(key: string): Promise<() => void> {
    while (this.underWay.has(key)) await this.underWay.get(key);
    let release = () => {};
    const held = new Promise<void>((resolve) => {
      release = () => {
        if (this.underWay.get(key) === held) this.underWay.delete(key);
        resolve();
      };
    });
    this.underWay.set(key, held);
    return release;
  }
}
