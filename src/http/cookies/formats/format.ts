import type { Cookie, CreateCookieOptions } from 'tough-cookie';
import { decodePath, expiryDate, expiryOf, toughCookie } from '../tough-cookie.js';

/** A cookie file's content. An entry stays as it was found until its cookie changes. */
export interface Sheet<Entry = unknown> {
  readonly entries: readonly Entry[];
  /** The options of a jar, as tough-cookie serialises them. Only our own format has any. */
  readonly settings?: Readonly<Record<string, unknown>>;
  /** An entry's cookie, or `null` for a comment or anything else that we do not understand. */
  read(entry: Entry): Cookie | null;
  /** The entry for a cookie. It keeps what it can of the `old` one that it replaces. */
  write(cookie: Cookie, old?: Entry): Entry;
  print(entries: readonly Entry[]): Buffer;
}

/** Another program's cookie. Its `expires` is in seconds, and is not above zero for a session cookie. */
interface Foreign extends Omit<CreateCookieOptions, 'expires'> {
  readonly domain: string;
  readonly path: string;
  readonly expires: number;
}

export function fromForeign({ domain, path, expires, ...rest }: Foreign): Cookie | null {
  // wget writes the port too.
  const host = domain.replace(/^\./, '').replace(/^([^:]*):\d+$/, '$1');
  const address = `http://${host.includes(':') && !host.startsWith('[') ? `[${host}]` : host}`;
  if (!URL.canParse(address) || /[/@]/.test(host) || !path.startsWith('/') || Number.isNaN(expires))
    return null;
  return new (toughCookie().Cookie)({
    ...rest,
    domain: new URL(address).hostname.replace(/^\[|\]$/g, ''),
    path: decodePath(path),
    expires: expires > 0 ? expiryDate(expires * 1000) : 'Infinity',
  });
}

/** When a cookie ends, in whole seconds, or `null` for a session cookie. */
export function secondsOf(cookie: Cookie): number | null {
  const time = expiryOf(cookie);
  return Number.isFinite(time) ? Math.ceil(time / 1000) : null;
}
