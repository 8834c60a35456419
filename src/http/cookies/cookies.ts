import type { Cookie, CookieJar } from 'tough-cookie';
import { type Head, headerOf } from '../network/head.js';
import { asHeaderBytes, cookieName, overrideCookies, splitCookies } from '../request/headers.js';
import type { CookieFile } from './file.js';
import { Jar } from './jar.js';
import { readSetCookie } from './set-cookie.js';
import { toughCookie } from './tough-cookie.js';

/** A jar that is made only when it is first needed, since most single calls meet no cookie. */
export class LazyJar {
  existing: Jar | undefined;

  constructor(
    given?: CookieJar,
    readonly file?: CookieFile,
  ) {
    this.existing = given && new Jar(given);
  }

  get jar(): Jar {
    this.existing ??= new Jar(new (toughCookie().CookieJar)(undefined, { looseMode: true }));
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
    const held = (await this.store.existing?.header(url)) ?? '';
    // A server's cookies are held as bytes, but the jar's owner may have put in text.
    const stored = held.replace(/[^;]+/g, (pair) =>
      /[\u0100-\uffff]/.test(pair) ? asHeaderBytes(pair) : pair,
    );
    return isHome && this.own.length > 0
      ? overrideCookies(splitCookies(stored), this.own).join('; ')
      : stored;
  }

  /**
   * Takes a response's cookies, and saves them if there is a file. Those of a cached one get the lifetime
   * that they had when it was `age` ms younger.
   */
  async accept(head: Head, url: URL, isHome: boolean, age = 0): Promise<void> {
    const lines = head.headers['set-cookie'];
    if (lines === undefined) return;
    const { jar, file } = this.store;
    // `Expires` is a time on the server's clock, which may be off. `Date` says what that clock showed.
    const sent = toughCookie().parseDate(headerOf(head, 'date'));
    const skew = sent ? Date.now() - sent.getTime() : age;
    const taken: Cookie[] = [];
    for (const line of [lines].flat()) {
      const cookie = readSetCookie(line, { url, skew, allowsPublicSuffix: jar.allowsPublicSuffix });
      if (!cookie || !(await jar.put(cookie, url))) continue;
      taken.push(cookie);
      if (isHome) this.own = this.own.filter((own) => cookieName(own) !== cookie.key);
    }
    if (file && !taken.every((cookie) => file.agreesOn(cookie))) await file.save();
  }
}
