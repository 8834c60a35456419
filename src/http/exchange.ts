import { withoutFragment } from '../dom/urls.js';
import { ShamanError } from '../errors.js';
import { VERSION } from '../support/version.js';
import { Cookies, LazyJar } from './cookies/cookies.js';
import { HttpError } from './errors.js';
import { Cache, type Stored } from './network/cache.js';
import { Deadline, TimeUp } from './network/deadline.js';
import { transferError } from './network/failures.js';
import type { Head } from './network/head.js';
import { Retries } from './network/retry.js';
import { Source } from './network/source.js';
import { isPublicHeader, mayShareHeaders } from './request/headers.js';
import { type Outgoing, type Plan, takeCredentials } from './request/plan.js';
import { referrerHeaders } from './request/referrer.js';
import { type Incoming, readWhole, unpack } from './response/incoming.js';
import type { Received } from './response/reply.js';
import type { Session } from './session.js';

/** Makes single requests for one call, each through the stages: cache, retries, the host's queue, the wire. */
export class Exchange {
  readonly deadline: Deadline;
  private readonly cookies: Cookies;
  private readonly cache: Cache | null;
  /** The cache key of this call's last request that was no GET. */
  private lastChange: string | null = null;
  private readonly unsaved = new Map<string, Stored>();

  constructor(
    private readonly session: Session,
    private readonly plan: Plan,
  ) {
    this.deadline = new Deadline(plan.timeout, [...plan.signals, session.closed]);
    this.cookies = new Cookies(session.jar ?? new LazyJar(), plan.cookies);
    this.cache = session.cache;
  }

  get userAgent(): string {
    return this.plan.headers.get('user-agent') ?? `shaman-ts/${VERSION}`;
  }

  /** Gets a whole response, from the cache if it is there. */
  async load(request: Outgoing, crawlDelay: number, keepsRedirect: boolean): Promise<Received> {
    const key =
      this.cache && Cache.key(request, await this.callerHeaders(request), keepsRedirect, this.lastChange);
    if (request.method !== 'GET') this.lastChange = key;
    const hit = key ? await this.cache?.read(key) : null;
    if (hit && this.deadline.signal.aborted) throw this.failure(request, null);
    if (hit) {
      await this.cookies.accept(
        hit,
        request.url,
        this.isHome(request.url),
        Date.now() - hit.retrievedAt.getTime(),
      );
      return { ...hit, bytes: await unpack(hit, hit.raw, this.plan.limits), fromCache: true };
    }
    const fresh = await this.open(request, crawlDelay, (incoming) =>
      readWhole(request, incoming, this.plan, keepsRedirect),
    );
    if (key) this.unsaved.set(key, fresh);
    return fresh;
  }

  /** Sends a request and hands the response to `consume`, again for as long as a retry is due. */
  async open<Result extends Head>(
    request: Outgoing,
    crawlDelay: number,
    consume: (incoming: Incoming) => Promise<Result>,
  ): Promise<Result> {
    if (this.cache?.offline) {
      const url = this.plan.secrets.show(request.url);
      throw new HttpError(
        'cache-miss',
        `${request.method} ${url} is not in the cache, which is offline. Run without offline; pages are then kept, but never downloads.`,
        { url },
      );
    }
    const retries = new Retries(request, this.plan, this.deadline);
    for (;;) {
      try {
        const result = await this.attempt(request, crawlDelay, consume);
        if (!(await retries.afterResponse(result))) return result;
      } catch (error) {
        if (!(await retries.afterError(error))) throw error;
      }
    }
  }

  /** Stores the call's responses. It is called only once the call has succeeded. */
  async save(): Promise<void> {
    for (const [key, response] of this.unsaved) await this.cache?.write(key, response);
    this.unsaved.clear();
  }

  /** The error to throw for what went wrong while a request was under way. */
  failure(request: Outgoing, error: unknown): unknown {
    const { aborted, reason } = this.deadline.signal;
    if (aborted && !(reason instanceof TimeUp)) return reason;
    if (error instanceof ShamanError) return error;
    return transferError(aborted ? reason : error, this.plan.secrets.show(request.url), this.plan.timeout);
  }

  private async attempt<Result>(
    request: Outgoing,
    crawlDelay: number,
    consume: (incoming: Incoming) => Promise<Result>,
  ): Promise<Result> {
    const { deadline, session } = this;
    const dispatcher = this.plan.dispatcher ?? session.dispatchers.get(this.plan.proxy);
    const { url, method, body } = request;
    let endTurn = () => {};
    let incoming: Incoming | undefined;
    try {
      deadline.signal.throwIfAborted();
      if (session.hosts.isNeeded(crawlDelay)) {
        endTurn = await deadline.outside(session.hosts.enter(url.host, crawlDelay, deadline.signal));
      }
      const headers = await this.headers(request);
      // Unlike `pathname` and `search`, this keeps a `?` with nothing after it.
      const path = withoutFragment(url).replace(/^.*?\/\/[^/]*/, '');
      const options = {
        origin: url.origin,
        path,
        method,
        headers,
        body: body?.bytes,
        headersTimeout: 0,
        bodyTimeout: 0,
      };
      // undici heeds the signal only once it has connected.
      const response = await deadline.race(dispatcher.request({ ...options, signal: deadline.signal }));
      const { statusCode: status, body: stream } = response;
      stream.on('error', () => {}).once('close', endTurn);
      incoming = {
        status,
        headers: response.headers,
        body: new Source(stream),
        cancel: () => stream.destroy(),
      };
      await this.cookies.accept(incoming, url, this.isHome(url));
      return await consume(incoming);
    } catch (error) {
      incoming?.cancel();
      endTurn();
      throw this.failure(request, error);
    }
  }

  private async headers(request: Outgoing): Promise<Record<string, string>> {
    return {
      'user-agent': this.userAgent,
      accept: '*/*',
      'accept-encoding': 'gzip, deflate, br',
      ...referrerHeaders(request),
      ...(await this.callerHeaders(request)),
      ...request.headers,
      ...(request.body && { 'content-type': request.body.type }),
    };
  }

  /** The cookies, and those of the caller's headers that the request's origin may see. */
  private async callerHeaders({ url, body }: Outgoing): Promise<Record<string, string>> {
    const isHome = this.isHome(url);
    const hasLostBody = body !== this.plan.request.body;
    const allowed = [...this.plan.headers].filter(
      ([name]) => (isHome && !(hasLostBody && name.startsWith('content-'))) || isPublicHeader(name),
    );
    const cookie = await this.cookies.header(url, isHome);
    const credentials = url.username || url.password ? takeCredentials(new URL(url)) : [];
    return Object.fromEntries([...allowed, ...credentials, ...(cookie ? [['cookie', cookie]] : [])]);
  }

  private isHome(url: URL): boolean {
    return mayShareHeaders(this.plan.home, url);
  }
}
