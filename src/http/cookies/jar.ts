import { isIP } from 'node:net';
import type { Cookie, CookieJar } from 'tough-cookie';
import { isRecord } from '../../support/options.js';
import { type Build, buildOf, canList } from './builds.js';
import { hostOf, mayDisplace, outlasts } from './set-cookie.js';
import { decodePath, fixExpiry, toughCookie } from './tough-cookie.js';

/** How every release of tough-cookie words the rules for secure cookies, which are a browser's too. */
const REFUSAL = /^Cookie (?:is Secure but|has __(?:Secure|Host) prefix)/;
const PUBLIC_SUFFIX = /^Cookie has domain set to (?:a|the) public suffix/;

type Done<Result> = (error: Error | null, result?: Result) => void;

/** A tough-cookie jar of any build, version and store, made to keep and find what a browser does. */
export class Jar {
  private readonly build: Build;

  constructor(readonly inner: CookieJar) {
    this.build = buildOf(inner);
  }

  get allowsPublicSuffix(): boolean {
    return Reflect.get(this.inner, 'rejectPublicSuffixes') === false;
  }

  /** The cookies for a request, as its header has them. */
  async header(url: URL): Promise<string> {
    const { inner } = this;
    const address = addressOf(url);
    if (isMisfiled(hostOf(url)) && canList(inner.store))
      return overWholeStore(inner).getCookieString(address);
    const header = await (this.build.hasPromises
      ? inner.getCookieString(address)
      : called<string>((done) => inner.getCookieString(address, {}, done)));
    // The jar's owner may have put in cookies that still have a `Max-Age`.
    if (header && inner.store?.synchronous) inner.getCookiesSync(address)?.forEach(fixExpiry);
    return header ?? '';
  }

  /** Stores a cookie, and says whether it was taken. Any failure but a browser's refusal is thrown. */
  async put(cookie: Cookie, url: URL): Promise<boolean> {
    const { inner, build } = this;
    if (inner.store && mayDisplace(cookie, url)) {
      const { domain, path, key } = cookie;
      const held = await called<Cookie | undefined>((done) =>
        inner.store.findCookie(domain, path, key, done),
      );
      if (held?.key === key && outlasts(held, cookie, url)) return false;
    }
    try {
      return await this.set(inner, cookie, url);
    } catch (error) {
      if (!PUBLIC_SUFFIX.test(messageOf(error))) throw error;
      // The domain has passed our own check. The jar's fails on irregular and special names.
      return this.set(new build.Jar(inner.store, { rejectPublicSuffixes: false }), cookie, url);
    }
  }

  private async set(jar: CookieJar, cookie: Cookie, url: URL): Promise<boolean> {
    const domain = cookie.hostOnly ? null : cookie.domain;
    const native = Object.assign(new this.build.Cookie(), cookie, { domain });
    try {
      const stored = await (this.build.hasPromises
        ? jar.setCookie(native, addressOf(url))
        : called<Cookie | undefined>((done) => jar.setCookie(native, addressOf(url), {}, done)));
      return Boolean(stored);
    } catch (error) {
      if (REFUSAL.test(messageOf(error))) return false;
      throw error;
    }
  }
}

/** The URL to give a jar, which decodes no part of a path if one part is not UTF-8. */
function addressOf({ origin, pathname }: URL): string {
  if (!pathname.includes('%')) return origin + pathname;
  const segments = pathname.split('/').map((part) => (decodePath(part) === part ? encodeURI(part) : part));
  return origin + segments.join('/');
}

/** Whether a store would look under the wrong domains: for `example.com.`, or for `name-.example.com`. */
function isMisfiled(host: string): boolean {
  return (
    host.endsWith('.') || (host.includes('.') && !isIP(host) && !toughCookie().permuteDomain(host, true))
  );
}

/** A jar that matches a request against every cookie of another. */
function overWholeStore({ store }: CookieJar): CookieJar {
  const { CookieJar, Store } = toughCookie();
  const view = Object.assign(new Store(), {
    findCookies: (_domain: string, _path: string, _special: boolean, done: Done<Cookie[]>) =>
      store.getAllCookies(done),
    removeCookie: store.removeCookie.bind(store),
  });
  return new CookieJar(view);
}

function called<Result>(start: (done: Done<Result>) => void): Promise<Result | undefined> {
  return new Promise((resolve, reject) =>
    start((error, result) => (error ? reject(error) : resolve(result))),
  );
}

function messageOf(error: unknown): string {
  return isRecord(error) ? String(error.message) : '';
}
