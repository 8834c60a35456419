import { domainToASCII } from 'node:url';
import type { Node } from '../../dom/node.js';
import { linkUrl, pageUrl, withoutFragment } from '../../dom/urls.js';
import { Call } from '../../http/call.js';
import { HttpError } from '../../http/errors.js';
import { isSafeToRepeat } from '../../http/network/retry.js';
import { identityOf, isFetchable, type Plan, planCall } from '../../http/request/plan.js';
import type { Session } from '../../http/session.js';
import { selectAll } from '../../selector/query.js';
import { sha256 } from '../../support/hash.js';
import { type CrawlResult, compileRecipe, type PageKind, type Recipe } from '../recipe/types.js';

/** A page to visit. It travels as JSON. */
export interface Task {
  /**
   * The URL without its fragment, or a hash for a start request that is more than that: it may hold a
   * password.
   */
  readonly key: string;
  readonly kind: string;
}

export interface Outcome {
  /** The key of the page that was read, which after a redirect is not the task's. */
  readonly key: string;
  readonly links: readonly Task[];
  readonly result: CrawlResult | null;
}

/** A page is queued, then either done, or passed if it redirected elsewhere. */
export type Standing = { readonly queuedAs: string } | 'done' | 'passed' | 'unseen';

/** What a visit needs of a queue. */
export interface Ledger {
  standing(key: string): Promise<Standing> | Standing;
  /** Takes in an outcome, and returns whether its result counts: it does not if that page was done already. */
  settle(task: Task, outcome: Outcome): Promise<boolean> | boolean;
  /** Given by a queue that does the retrying itself. It sees each failed request. */
  throwToRetry?(error: unknown, plan: Plan): void;
}

/** Ends a visit that was redirected to a page that is done. */
class Duplicate extends Error {}

/** Handles one page of a crawl, whichever queue it comes from. */
export class Visitor {
  /** The URLs that are being requested right now, and when each will have been dealt with. */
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
    const identities = new Set<string>();
    for (const [url, kind] of Object.entries(recipe.start)) {
      const plan = await planCall(url, {}, session.options);
      const { headers, cookies } = plan.orders;
      const identity = sha256(identityOf(plan), JSON.stringify([headers, cookies]));
      if (identities.has(identity)) continue;
      identities.add(identity);
      const address = withoutFragment(plan.request.url);
      starts.set(isPlainGet(plan) && !starts.has(address) ? address : identity, { plan, kind });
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
    const planned = this.starts.get(task.key)?.plan ?? (await planCall(task.key, {}, this.session.options));
    const isRetriedByQueue =
      ledger.throwToRetry && isSafeToRepeat(planned.request) && planned.orders.formButton === undefined;
    const plan = {
      ...planned,
      signals: [...planned.signals, signal],
      retries: isRetriedByQueue ? 0 : planned.retries,
    };
    let page = task;
    let release = await this.hold(task.key);

    // A redirect takes over the page that it leads to, as the kind that it is queued as. It stops only at one
    // that is done, since many pages may pass through one address and come back.
    const onRedirect = async (target: URL) => {
      this.checkHost(target, plan);
      if (!URL.canParse(task.key)) return; // What a POST leads to depends on it, and is that task's alone.
      const key = withoutFragment(pageUrl(target));
      release();
      release = await this.hold(key);
      const standing = await ledger.standing(key);
      page = { key, kind: typeof standing === 'object' ? standing.queuedAs : task.kind };
      if (standing === 'done') throw new Duplicate();
    };
    const failed = (error: Error): Outcome => {
      for (const stop of [...plan.signals, this.session.closed]) stop.throwIfAborted();
      if (error instanceof Duplicate) return { key: page.key, links: [], result: null };
      if (isRetriedByQueue) ledger.throwToRetry?.(error, planned);
      const { key, kind } = error instanceof HttpError && error.code === 'redirect' ? task : page;
      return { key, links: [], result: { url: plan.secrets.show(plan.home), kind, error } };
    };

    try {
      if (typeof (await ledger.standing(task.key)) !== 'object') return null;
      const outcome = await new Call(this.session, plan, { robots: this.robots, onRedirect })
        .read((reply): Outcome => ({ key: page.key, ...this.read(reply.root, page.kind, reply.shownUrl) }))
        .catch(failed);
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

  /** Waits until no other visit is requesting the URL, and returns what lets the next one in. */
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
