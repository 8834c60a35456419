import type { Cookie } from 'tough-cookie';
import { lazy } from '../../support/lazy.js';

export const toughCookie = lazy<typeof import('tough-cookie')>(() => require('tough-cookie'));

/** The end of the year 9999. Playwright refuses a later date, and a far later one is no `Date` at all. */
const LAST_EXPIRY = 253_402_300_799_000;

export function expiryDate(time: number): Date {
  return new Date(Math.max(0, Math.min(time, LAST_EXPIRY)));
}

/** When a cookie ends, in milliseconds; infinity for a session cookie. */
export function expiryOf(cookie: Cookie): number {
  return cookie.expiryTime() ?? Number.POSITIVE_INFINITY;
}

export function hasExpired(cookie: Cookie): boolean {
  return expiryOf(cookie) <= Date.now();
}

/** tough-cookie counts `Max-Age` from a cookie's last use, so one in use never ends. A date stays put. */
export function fixExpiry(cookie: Cookie): Cookie {
  if (cookie.maxAge == null) return cookie;
  return Object.assign(cookie, { expires: expiryDate(expiryOf(cookie)), maxAge: null });
}

/** A path as a jar holds it. tough-cookie decodes a request's path before comparing, but not a cookie's. */
export function decodePath(path: string): string {
  return path.replace(/[^/]+/g, (segment) => {
    try {
      return decodeURI(segment);
    } catch {
      return segment;
    }
  });
}

/** A jar's path as browsers and curl hold it. */
export function encodePath(path: string): string {
  return path.toWellFormed().replace(/%(?![\da-f]{2})|[^!-~]+|["<>`{}]/gi, encodeURIComponent);
}
