import type { LazyJar } from './cookies/cookies.js';
import { Cache } from './network/cache.js';
import { HostQueue } from './network/hosts.js';
import { Robots } from './network/robots.js';
import type { CacheOptions, ClientOptions } from './request/options.js';
import { Routes } from './transport/routes.js';

let webCache: Cache | null = null;

/** Turns on a disk cache, meant for development and tests, for all calls without a cache of their own. */
export function enableWebCache(dir: string | CacheOptions): void {
  webCache = new Cache(dir);
}

/** Turns off the cache of `enableWebCache`. Its files stay. */
export function disableWebCache(): void {
  webCache = null;
}

/** What outlasts a call: connections, cookies, robots.txt and the queue of each host. */
export class Session {
  readonly routes = new Routes();
  readonly robots = new Robots();
  readonly hosts: HostQueue;
  private readonly ownCache: Cache | null;
  private readonly closing = new AbortController();

  /** Without a `jar`, each call has one of its own. */
  constructor(
    readonly options: ClientOptions,
    readonly jar: LazyJar | null,
  ) {
    this.hosts = new HostQueue(options.perHost?.concurrency, options.perHost?.delay);
    this.ownCache = options.cache === undefined ? null : new Cache(options.cache);
  }

  get cache(): Cache | null {
    return this.ownCache ?? webCache;
  }

  get closed(): AbortSignal {
    return this.closing.signal;
  }

  async close(): Promise<void> {
    this.closing.abort(new DOMException('The client is closed.', 'AbortError'));
    await this.routes.close();
  }
}

let shared: Session | undefined;

/** The session of the top-level functions. They share connections, but no cookies. */
export function sharedSession(): Session {
  shared ??= new Session({}, null);
  return shared;
}
