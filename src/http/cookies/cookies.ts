import type { CookieJar } from 'tough-cookie';
import { lazy } from '../../support/lazy.js';
import type { Head } from '../network/head.js';
import { cookieName, overrideCookies, splitCookies } from '../request/headers.js';

const toughCookie = lazy<typeof import('tough-cookie')>(() => require('tough-cookie'));

/** A jar that is made only when it is first needed, since most single calls meet no cookie. */
export class LazyJar {
  constructor(public existing?: CookieJar) {}

  get jar(): CookieJar {
    this.existing ??= new (toughCookie().CookieJar)(undefined, { looseMode: true });
    return this.existing;
  }
}

/** The cookies of one call: those of a jar, and over them the caller's own until the server replaces them. */
export class Cookies {
  constructor(
    private readonly store: LazyJar,
    private own: readonly string[],
  ) {}

  /** The `Cookie` header for a request, or nothing. */
  async header(url: URL, isHome: boolean): Promise<string> {
    const stored = (await this.store.existing?.getCookieString(url.href)) ?? '';
    return isHome && this.own.length > 0
      ? overrideCookies(splitCookies(stored), this.own).join('; ')
      : stored;
  }

  /**
   * Takes a response's cookies. Those of a cached one get the lifetime that they had when it was `age` ms
   * younger.
   */
  async accept({ headers }: Head, url: URL, isHome: boolean, age = 0): Promise<void> {
    for (const line of [headers['set-cookie'] ?? []].flat()) {
      // tough-cookie would trim the byte A0, which ends characters such as à, as a no-break space.
      const cookie = toughCookie().Cookie.parse(line.replaceAll('\xa0', '\ue000'), { loose: true });
      if (!cookie) continue;
      const restore = (text: string) => text.replaceAll('\ue000', '\xa0');
      [cookie.key, cookie.value] = [restore(cookie.key), restore(cookie.value)];
      // It also decodes the path of a request before comparing it, but not that of a cookie.
      cookie.path &&= decodedPath(cookie.path);
      if (cookie.expires instanceof Date) cookie.expires = new Date(cookie.expires.getTime() + age);
      const stored = await this.store.jar.setCookie(cookie, url.href, { ignoreError: true });
      if (stored && isHome) this.own = this.own.filter((own) => cookieName(own) !== stored.key);
    }
  }
}

function decodedPath(path: string): string {
  try {
    return decodeURI(path);
  } catch {
    return path;
  }
}
