import { VERSION } from '../support/version.js';
import { Cookies, LazyJar } from './cookies/cookies.js';
import type { Stored } from './network/cache.js';
import { Deadline } from './network/deadline.js';
import { ACCEPTED_CODINGS } from './network/decompress.js';
import { isPublicHeader, mayShareHeaders } from './request/headers.js';
import { type Outgoing, type Plan, takeCredentials } from './request/plan.js';
import { referrerHeaders } from './request/referrer.js';
import type { Session } from './session.js';

/** What a crawl adds to a call. Its waits are outside the call's timeout. */
export interface Supervision {
  /** Whether to obey robots.txt, in place of what the client says. */
  readonly robots?: boolean;
  /** Whether to ask the server even if the cache has an answer. */
  readonly isFresh?: boolean;
  /** Sees each redirect or refresh before it is requested, and may throw. */
  readonly onRedirect?: (target: URL) => Promise<void>;
  /** Holds each request until its turn, in place of the client's own wait for `Crawl-delay`. It may throw. */
  readonly awaitTurn?: (request: Outgoing, crawlDelay: number, isRobotsFile?: boolean) => Promise<void>;
}

/** What the requests of one call share: the clock, the cookies, the proxy, and what the cache is to keep. */
export class Exchange {
  readonly deadline: Deadline;
  readonly cookies: Cookies;
  /** The cache key of this call's last request that was no GET. */
  lastChange: string | null = null;
  readonly unsaved = new Map<string, Stored>();
  readonly cache: Session['cache'];
  private proxyTurn: number | undefined;

  constructor(
    readonly session: Session,
    readonly plan: Plan,
    readonly supervision: Supervision,
  ) {
    this.deadline = new Deadline(plan.timeout, [...plan.signals, session.closed]);
    this.cookies = new Cookies(session.jar ?? new LazyJar(), plan.cookies);
    this.cache = session.cache;
  }

  get userAgent(): string {
    return this.plan.headers.get('user-agent') ?? `shaman-ts/${VERSION}`;
  }

  /** A call keeps its proxy for as long as that works, since many sites tie a session to one address. */
  proxyFrom(proxies: readonly string[]): string | undefined {
    this.proxyTurn ??= this.session.routes.takeTurn(proxies);
    return proxies[this.proxyTurn % proxies.length];
  }

  moveToNextProxy(): void {
    if (this.proxyTurn !== undefined) this.proxyTurn++;
  }

  /** Stores the call's responses. It is called only once the call has succeeded. */
  async save(): Promise<void> {
    for (const [key, response] of this.unsaved) await this.cache?.write(key, response);
    this.unsaved.clear();
  }

  /** All the headers of a request, by lower-case name. */
  async headers(request: Outgoing): Promise<Record<string, string>> {
    return {
      'user-agent': this.userAgent,
      accept: '*/*',
      'accept-encoding': ACCEPTED_CODINGS,
      ...referrerHeaders(request),
      ...(await this.callerHeaders(request)),
      ...request.headers,
      ...(request.body && { 'content-type': request.body.type }),
    };
  }

  /** The cookies, and those of the caller's headers that the request's origin may see. */
  async callerHeaders({ url, body }: Outgoing): Promise<Record<string, string>> {
    const isHome = this.isHome(url);
    const hasLostBody = body !== this.plan.request.body;
    const allowed = [...this.plan.headers].filter(
      ([name]) => (isHome && !(hasLostBody && name.startsWith('content-'))) || isPublicHeader(name),
    );
    const cookie = await this.cookies.header(url, isHome);
    const credentials = url.username || url.password ? takeCredentials(new URL(url)) : [];
    return Object.fromEntries([...allowed, ...credentials, ...(cookie ? [['cookie', cookie]] : [])]);
  }

  isHome(url: URL): boolean {
    return mayShareHeaders(this.plan.home, url);
  }
}
