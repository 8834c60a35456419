import { withoutFragment } from '../dom/urls.js';
import { ShamanError } from '../errors.js';
import { HttpError } from './errors.js';
import type { Exchange } from './exchange.js';
import { Cache } from './network/cache.js';
import { TimeUp } from './network/deadline.js';
import { traitsOf, transferError } from './network/failures.js';
import { Retries } from './network/retry.js';
import { type Incoming, send } from './network/send.js';
import { titleCase } from './request/headers.js';
import type { Outgoing } from './request/plan.js';
import { proxiesFor, shownProxy } from './request/proxies.js';
import { readWhole, unpack } from './response/incoming.js';
import type { Received } from './response/reply.js';

/** A turn that comes sooner than this, in milliseconds, is no wait worth tracing. */
const SHORTEST_WAIT = 5;

/** One request of a call, through its stages: retries, the cache, the proxies, the host's queue, the wire. */
export class Hop {
  private cacheKey: string | undefined;
  private proxy: string | undefined;

  constructor(
    private readonly exchange: Exchange,
    readonly request: Outgoing,
    private readonly crawlDelay: number,
  ) {}

  private get url(): string {
    return this.exchange.plan.secrets.show(this.request.url);
  }

  /** Runs `attempt`, which gets the response and judges it, again for as long as a retry is due. */
  async withRetries<Result>(attempt: () => Promise<Result>): Promise<Result> {
    const { exchange } = this;
    const retries = new Retries(this.request, exchange.plan, exchange.deadline);
    for (;;) {
      try {
        return await attempt();
      } catch (error) {
        await retries.waitOrThrow(error);
        exchange.moveToNextProxy();
      }
    }
  }

  /** Gets a whole response. The first try looks in the cache. */
  async load(keepsRedirect: boolean): Promise<Received> {
    const { exchange, request } = this;
    const hit =
      this.cacheKey === undefined && exchange.cache && (await this.lookUp(exchange.cache, keepsRedirect));
    if (hit) return hit;
    const fresh = await this.open((incoming) => readWhole(request, incoming, exchange.plan, keepsRedirect));
    if (this.cacheKey) exchange.unsaved.set(this.cacheKey, fresh);
    return fresh;
  }

  /** Sends the request and hands the response to `consume`. A proxy that fails gives way to the next. */
  async open<Result>(consume: (incoming: Incoming) => Promise<Result>): Promise<Result> {
    const { exchange, request } = this;
    const { plan } = exchange;
    if (exchange.cache?.offline) {
      const message = `${request.method} ${this.url} is not in the cache, which is offline. Run without offline; pages are then kept, but never downloads.`;
      throw new HttpError('cache-miss', message, { url: this.url });
    }
    const proxies = plan.dispatcher ? [] : proxiesFor(request.url, plan.proxy);
    for (let tried = 1; ; tried++) {
      this.proxy = exchange.proxyFrom(proxies);
      try {
        return await this.attempt(consume);
      } catch (error) {
        if (tried >= proxies.length || !traitsOf(error)?.isProxyAtFault) throw error;
        plan.trace?.({ type: 'retry', url: this.url, attempt: tried + 1, reason: (error as Error).message });
        exchange.moveToNextProxy();
      }
    }
  }

  /** The error to throw for what went wrong while the request was under way. */
  failure(error: unknown): unknown {
    const { deadline, plan } = this.exchange;
    const { aborted, reason } = deadline.signal;
    if (aborted && !(reason instanceof TimeUp)) return reason;
    if (error instanceof ShamanError) return error;
    return transferError(aborted ? reason : error, { ...plan, url: this.url, proxy: shownProxy(this.proxy) });
  }

  /** A caller's cookie store may never answer. */
  private inTime<Result>(work: Promise<Result>): Promise<Result> {
    const { deadline } = this.exchange;
    return deadline
      .race(work)
      .catch((error) => Promise.reject(deadline.signal.aborted ? this.failure(null) : error));
  }

  private async lookUp(cache: Cache, keepsRedirect: boolean): Promise<Received | null> {
    const { exchange, request } = this;
    const { plan } = exchange;
    this.cacheKey = Cache.key(
      request,
      await exchange.callerHeaders(request),
      keepsRedirect,
      exchange.lastChange,
    );
    if (request.method !== 'GET') exchange.lastChange = this.cacheKey;
    const hit = exchange.supervision.isFresh && !cache.offline ? null : await cache.read(this.cacheKey);
    if (!hit) return null;
    if (exchange.deadline.signal.aborted) throw this.failure(null);
    plan.trace?.({ type: 'cache', url: this.url, status: hit.status });
    const age = Date.now() - hit.retrievedAt.getTime();
    await exchange.cookies.accept(hit, request.url, exchange.isHome(request.url), age);
    return { ...hit, bytes: await unpack(hit, hit.raw, plan.limits), fromCache: true };
  }

  /** Only the wire's own failures become network errors. Those of a jar or a trace function stay as they are. */
  private async attempt<Result>(consume: (incoming: Incoming) => Promise<Result>): Promise<Result> {
    const { exchange, proxy } = this;
    const { deadline, plan, session } = exchange;
    const { url, method, body } = this.request;
    const fail = (error: unknown) => Promise.reject(this.failure(error));
    const via = plan.dispatcher ?? session.routes.get(proxy, plan.tls);
    if (proxy && plan.headers.has('proxy-authorization')) {
      throw new TypeError(
        "Put a proxy's login in its URL. A Proxy-Authorization header could reach the site.",
      );
    }
    const endTurn = await this.waitForTurn();
    let incoming: Incoming | undefined;
    try {
      const sent = await this.inTime(exchange.headers(this.request));
      const spelled = Object.entries(sent).map(([name, value]) => [
        plan.spellings.get(name) ?? titleCase(name),
        value,
      ]);
      // Unlike `pathname` and `search`, this keeps a `?` with nothing after it.
      const path = withoutFragment(url).replace(/^.*?\/\/[^/]*/, '');
      const { signal } = deadline;
      const message = {
        origin: url.origin,
        path,
        method,
        headers: Object.fromEntries(spelled),
        body: body?.bytes,
        signal,
      };
      plan.trace?.({ type: 'request', url: this.url, method, proxy: shownProxy(proxy) });
      const start = performance.now();
      // A caller's dispatcher heeds the signal only once it has connected.
      incoming = { ...(await deadline.race(send(via, message, endTurn)).catch(fail)), sent };
      const elapsed = Math.round(performance.now() - start);
      plan.trace?.({ type: 'response', url: this.url, status: incoming.status, elapsed });
      await this.inTime(exchange.cookies.accept(incoming, url, exchange.isHome(url)));
      return await consume(incoming).catch(fail);
    } catch (error) {
      incoming?.cancel();
      endTurn();
      throw error;
    }
  }

  /** Waits in the host's queue with the clock stopped, and returns what ends the turn. */
  private async waitForTurn(): Promise<() => void> {
    const { deadline, plan, session } = this.exchange;
    if (deadline.signal.aborted) throw this.failure(null);
    const { awaitTurn } = this.exchange.supervision;
    const crawlDelay = awaitTurn ? 0 : this.crawlDelay;
    const start = performance.now();
    if (awaitTurn) await deadline.outside(awaitTurn(this.request, this.crawlDelay));
    const endTurn = session.hosts.isNeeded(crawlDelay)
      ? await deadline.outside(session.hosts.enter(this.request.url.host, crawlDelay, deadline.signal))
      : () => {};
    const delay = Math.floor(performance.now() - start);
    if (delay >= SHORTEST_WAIT) plan.trace?.({ type: 'wait', url: this.url, delay, reason: 'host' });
    return endTurn;
  }
}
