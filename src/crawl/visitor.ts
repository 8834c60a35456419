import { domainToASCII } from 'node:url';
import type { Node } from '../dom/node.js';
import { linkUrl, pageUrl, withoutFragment } from '../dom/urls.js';
import { Call } from '../http/call.js';
import { HttpError } from '../http/errors.js';
import { isSafeToRepeat } from '../http/network/retry.js';
import { identityOf, isFetchable, type Plan, planCall } from '../http/request/plan.js';
import type { Session } from '../http/session.js';
import { selectAll } from '../selector/query.js';
import { sha256 } from '../support/hash.js';
import { type CrawlResult, compileRecipe, type PageKind, type Recipe } from './recipe.js';

/** A page to visit. It travels as JSON, so a start URL, which may hold a password, stands as a hash. */
export interface Task {
  /** For a plain GET, the URL without its fragment. Two tasks with one key are the same request. */
  readonly key: string;
  readonly kind: string;
}

export interface Outcome {
  /** The key of the page that was read, which after a redirect is not the task's. */
  readonly key: string;
  readonly links: readonly Task[];
  readonly result: CrawlResult | null;
}

/** What a visit needs of a queue. */
export interface Ledger {
  /** Whether a page is queued or done. */
  has(key: string): Promise<boolean> | boolean;
  /** Takes in an outcome, and returns whether its result counts: it does not if another task has that page. */
  settle(task: Task, outcome: Outcome): Promise<boolean> | boolean;
  /** If given, the queue does the retrying: it is shown each failed request, and throws to get the task again. */
  retry?(error: unknown, plan: Plan): void;
}

/** Ends a visit that was redirected to another task's page. */
class Duplicate {}

/** Handles one page of a crawl, whichever queue it comes from. */
export class Visitor {
  /** The redirect targets that are being requested right now, and when each will have been dealt with. */
  private readonly underWay = new Map<string, Promise<void>>();

  private constructor(
    private readonly session: Session,
    private readonly robots: boolean,
    private readonly kinds: ReadonlyMap<string, PageKind>,
    private readonly starts: ReadonlyMap<string, { plan: Plan; kind: string }>,
    private readonly hosts: (url: URL) => boolean,
  ) {}

  /** Throws for a malformed recipe, before any request. */
  static async create(recipe: Recipe, session: Session, robots: boolean): Promise<Visitor> {
    const kinds = compileRecipe(recipe);
    const starts = new Map<string, { plan: Plan; kind: string }>();
    for (const [url, kind] of Object.entries(recipe.start)) {
      const plan = await planCall(url, {}, session.options);
      const key = isPlainGet(plan) ? withoutFragment(plan.request.url) : sha256(identityOf(plan));
      if (!starts.has(key)) starts.set(key, { plan, kind });
    }
    const own = new Set([...starts.values()].map(({ plan }) => plan.home.host));
    const listed = (recipe.hosts ?? []).map(hostTest);
    return new Visitor(
      session,
      robots,
      kinds,
      starts,
      (url) => own.has(url.host) || listed.some((test) => test(url)),
    );
  }

  get startTasks(): Task[] {
    return [...this.starts].map(([key, { kind }]) => ({ key, kind }));
  }

  /** Fetches, reads and settles a page, and returns what to yield. Only an abort and the ledger throw. */
  async visit(task: Task, ledger: Ledger, signal: AbortSignal): Promise<CrawlResult | null> {
    const plan = this.starts.get(task.key)?.plan ?? (await planCall(task.key, {}, this.session.options));
    const isRetriedByQueue =
      ledger.retry && isSafeToRepeat(plan.request) && plan.orders.formButton === undefined;
    let key = task.key;
    let release = () => {};
    // Only the page at the end of redirects counts as visited, since many pages may pass through one address.
    const onRedirect = async (target: URL) => {
      release();
      this.checkHost(target, plan);
      // What a POST leads to depends on it, so that page belongs to the task alone.
      if (!isPlainGet(plan)) return;
      key = withoutFragment(pageUrl(target));
      if (key === task.key) return;
      release = await this.hold(key);
      if (await ledger.has(key)) throw new Duplicate();
    };

    try {
      const own = {
        ...plan,
        signals: [...plan.signals, signal],
        retries: isRetriedByQueue ? 0 : plan.retries,
      };
      const call = new Call(this.session, own, { robots: this.robots, onRedirect });
      const outcome = await call
        .read((reply) => this.read(reply.root, task.kind, reply.shownUrl))
        .then(
          (reading): Outcome => ({ key, ...reading }),
          (error): Outcome => {
            for (const stop of [...own.signals, this.session.closed]) stop.throwIfAborted();
            if (error instanceof Duplicate) return { key: task.key, links: [], result: null };
            if (isRetriedByQueue) ledger.retry?.(error, plan);
            return {
              key: task.key,
              links: [],
              result: { url: plan.secrets.show(plan.home), kind: task.kind, error },
            };
          },
        );
      return (await ledger.settle(task, outcome)) ? outcome.result : null;
    } finally {
      release();
    }
  }

  /** A page whose record fails still gives its links. */
  private read(page: Node, kind: string, url: string): Omit<Outcome, 'key'> {
    const { follow, extract } = this.kinds.get(kind) as PageKind;
    const links = new Map<string, Task>();
    try {
      for (const [selector, linked] of follow) {
        for (const node of selectAll(page, selector)) {
          const link = linkUrl(node);
          if (!link || !isFetchable(link) || !this.hosts(link)) continue;
          const key = withoutFragment(link.username || link.password ? pageUrl(link) : link);
          if (!links.has(key) && !this.underWay.has(key)) links.set(key, { key, kind: linked });
        }
      }
      return { links: [...links.values()], result: extract && { url, kind, data: extract(page, '') } };
    } catch (thrown) {
      const error = thrown instanceof Error ? thrown : new Error(String(thrown), { cause: thrown });
      return { links: [...links.values()], result: { url, kind, error } };
    }
  }

  private checkHost(target: URL, { home, secrets }: Plan): void {
    if (this.hosts(target)) return;
    const url = secrets.show(home);
    const message = `${url} redirects to ${secrets.show(target)}, outside the crawl. To allow it, add ${target.host} to the recipe's hosts.`;
    throw new HttpError('redirect', message, { url });
  }

  /** Waits until no other visit is requesting the target, and returns what lets the next one in. */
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

function isPlainGet({ request, orders }: Plan): boolean {
  return request.method === 'GET' && !request.body && orders.formButton === undefined;
}

function hostTest(pattern: string): (url: URL) => boolean {
  const [, wildcard, name = '', port] = /^(\*\.)?(.*?)(?::(\d+))?$/.exec(pattern) ?? [];
  const host = domainToASCII(name) || name;
  return (url) =>
    (wildcard ? url.hostname.endsWith(`.${host}`) : url.hostname === host) &&
    (port === undefined || port === (url.port || (url.protocol === 'https:' ? '443' : '80')));
}
