import { fieldsOf } from '../../http/request/body.js';
import { isPublicHeader, mayShareHeaders } from '../../http/request/headers.js';
import type { ClientOptions } from '../../http/request/options.js';
import { headersOf, identityOf, type Plan, planCall, planLater } from '../../http/request/plan.js';
import { setParameter } from '../../http/request/query.js';
import { DEFAULT_POLICY } from '../../http/request/referrer.js';
import { sha256 } from '../../support/hash.js';
import type { CompiledRecipe } from '../recipe/compile.js';
import type { KeyOf } from '../recipe/keys.js';
import type { Recipe } from '../recipe/types.js';
import type { Task } from '../store/store.js';
import type { Scope } from './scope.js';

/** The kind in the result of a sitemap that fails. */
export const SITEMAP = 'sitemap';

/** What stands for a secret in a URL that is shown. */
const MASK = '***';

/** A URL of the recipe's own, with its metaparameters. It is never stored, since it may hold a password. */
export interface Start {
  readonly target: string;
  readonly plan: Plan;
  readonly task: Omit<Task, 'key'>;
}

/** Throws for a malformed URL. */
export async function planStarts(
  recipe: Recipe,
  { sitemaps }: CompiledRecipe,
  client: ClientOptions,
): Promise<Start[]> {
  const given = [
    ...Object.entries(recipe.start ?? {}).map(([target, kind]) => ({ target, task: { kind } })),
    ...sitemaps.map(({ target }, sitemap) => ({ target, task: { kind: SITEMAP, sitemap } })),
  ];
  return Promise.all(
    given.map(async (start) => ({ ...start, plan: await planCall(start.target, {}, client) })),
  );
}

/** Turns tasks into calls. */
export class Planner {
  private readonly starts = new Map<string, Start>();
  /** The client's options for a host that may not see its secrets. */
  private readonly stranger: ClientOptions;
  private readonly query: ReturnType<typeof fieldsOf>;

  constructor(
    starts: readonly Start[],
    private readonly recipe: CompiledRecipe,
    private readonly client: ClientOptions,
    private readonly scope: Scope,
    private readonly keys: KeyOf,
  ) {
    this.query = fieldsOf(client.query ?? {});
    const requests = new Set<string>();
    for (const start of starts) {
      const { request, orders } = start.plan;
      const extras = JSON.stringify([orders.headers, orders.cookies]);
      const identity = sha256(identityOf(start.plan), extras);
      const isPlainGet = request.method === 'GET' && !request.body && orders.formButton === undefined;
      const address = this.keyOf(request.url);
      // A sitemap is read in another way than a start page at the same URL.
      const role = start.task.sitemap ?? '';
      const sameness = `${role} ${isPlainGet ? address + extras : identity}`;
      const key = isPlainGet && !this.starts.has(address) ? address : identity + role;
      if (!requests.has(sameness)) this.starts.set(key, start);
      requests.add(sameness);
    }
    const headers = Object.fromEntries(headersOf(client).filter(([name]) => isPublicHeader(name)));
    this.stranger = { ...client, headers, query: undefined };
  }

  get startTasks(): Task[] {
    return [...this.starts].map(([key, { task }]) => ({ key, ...task }));
  }

  keyOf(url: URL): string {
    return this.keys(this.withoutClientQuery(url));
  }

  /** The client adds its `query` to each request again, so that is not for the store. It may hold a secret. */
  withoutClientQuery(url: URL): URL {
    if (this.query.size === 0 || !this.scope.isTrusted(url)) return url;
    const bare = new URL(url);
    for (const [name, values] of this.query) {
      const given = url.searchParams.getAll(name);
      // The page that a task is `from` has its secrets masked, and may be asked for again to probe its host.
      const isClients =
        given.length === values.length && given.every((value, at) => value === values[at] || value === MASK);
      if (isClients) setParameter(bare, name, []);
    }
    return bare;
  }

  isStart(task: Task): boolean {
    return this.starts.has(task.key);
  }

  /** A task's URL, as errors show it. */
  shownUrl(task: Task): string {
    const plan = this.startOf(task)?.plan;
    return plan ? plan.secrets.show(plan.request.url) : (task.url ?? task.key);
  }

  placeOf(task: Task): { host: string; rank: number } {
    const start = this.startOf(task);
    const address = task.url ?? task.key;
    const from = address.indexOf('//') + 2;
    const rank = task.sitemap === undefined ? this.recipe.kinds.get(task.kind)?.rank : undefined;
    return {
      host: start ? start.plan.request.url.host : address.slice(from, address.indexOf('/', from)),
      rank: rank ?? this.recipe.lastRank,
    };
  }

  async planFor(task: Task): Promise<Plan> {
    const own = this.startOf(task);
    const amendment = task.value && this.recipe.kinds.get(task.kind)?.pager?.amendment(task.value);
    if (own) return amendment ? planCall(own.target, {}, this.client, amendment) : own.plan;

    const start = this.starts.get(task.start ?? '');
    const url = this.withoutClientQuery(new URL(task.url ?? task.key));
    const referrer =
      task.from === undefined
        ? undefined
        : { url: new URL(task.from), policy: task.policy ?? DEFAULT_POLICY, sendsOrigin: true };
    if (start && !amendment && mayShareHeaders(start.plan.home, url))
      return planLater(start.plan, url, referrer, this.client);
    const plan = await planCall(url, {}, this.scope.isTrusted(url) ? this.client : this.stranger, amendment);
    const orders = start ? { ...start.plan.orders, formButton: undefined } : plan.orders;
    return { ...plan, orders, request: { ...plan.request, referrer } };
  }

  /** The start whose own request a task makes, be it with another page's number. */
  private startOf({ key, url, value, start = '' }: Task): Start | undefined {
    return this.starts.get(value && url === undefined ? start : key);
  }
}
