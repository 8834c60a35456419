import type { Cookie, CookieJar, Store } from 'tough-cookie';
import { toughCookie } from './tough-cookie.js';

/** The copy of tough-cookie that a jar comes from. A jar takes no other copy's `Cookie`. */
export interface Build {
  readonly Jar: typeof CookieJar;
  readonly Cookie: typeof Cookie;
  /** Before version 4, there are only callbacks. */
  readonly hasPromises: boolean;
}

/** A jar does not name its `Cookie` class, so an empty jar of its base class is asked to make a cookie. */
export function buildOf(jar: CookieJar): Build {
  const ours = toughCookie();
  const Jar = (baseOf(jar, '_importCookies')?.constructor ?? ours.CookieJar) as typeof CookieJar;
  if (Jar === ours.CookieJar) return { Jar, Cookie: ours.Cookie, hasPromises: true };
  const sample = new Jar();
  return {
    Jar,
    Cookie: sample.setCookieSync('a=1', 'http://example.com/')?.constructor as typeof Cookie,
    hasPromises: !/@[0-3]\./.test(sample.serializeSync()?.version ?? ''),
  };
}

/** A store's `getAllCookies` is optional, and the one in the base class only throws. */
export function canList(store: Store | undefined): boolean {
  return store?.getAllCookies !== baseOf(store, 'findCookies')?.getAllCookies;
}

/** The deepest of an object's prototypes that has a method. */
function baseOf<Value extends object>(value: Value | undefined, method: string): Value | undefined {
  let base: Value | undefined;
  for (let at = value; at; at = Object.getPrototypeOf(at)) if (Object.hasOwn(at, method)) base = at;
  return base;
}
