import { isIP } from 'node:net';
import { domainToASCII } from 'node:url';
import type { Cookie } from 'tough-cookie';
import { decodePath, expiryDate, fixExpiry, hasExpired, toughCookie } from './tough-cookie.js';

/** The most that browsers and curl take, for a name and a value together. */
const MAX_BYTES = 4096;
/** Where the bytes above ASCII wait during parsing: in Unicode's private use area. */
const SHELTER = 0xe000;

/** The response that sets a cookie. */
export interface Setting {
  readonly url: URL;
  /** What to add to a time on the server's clock to get ours. */
  readonly skew: number;
  readonly allowsPublicSuffix: boolean;
}

/** The cookie of a `Set-Cookie` line with its scope and its end worked out, or `null` if browsers refuse it. */
export function readSetCookie(line: string, setting: Setting): Cookie | null {
  const cookie = parse(line);
  if (!cookie || !isSendable(cookie) || cookie.key.length + cookie.value.length > MAX_BYTES) return null;
  // A server would take the value of such a nameless cookie for a protected name.
  if (cookie.key === '' && /^__(?:secure|host|http)-/i.test(cookie.value)) return null;
  const scope = scopeOf(cookie.domain, setting);
  if (!scope) return null;
  if (cookie.expires instanceof Date) cookie.expires = expiryDate(cookie.expires.getTime() + setting.skew);
  const path = decodePath(cookie.path ?? toughCookie().defaultPath(setting.url.pathname));
  return Object.assign(fixExpiry(cookie), scope, { path, pathIsDefault: cookie.path ? null : true });
}

/** Whether a `Cookie` header can carry a cookie. */
export function isSendable({ key, value }: Cookie): boolean {
  return key + value !== '' && !key.includes('=') && !/[^ -~\x80-\uffff]|;/.test(key + value);
}

/** Whether `cookie` could put an end to a held one that a browser would keep. */
export function mayDisplace(cookie: Cookie, url: URL): boolean {
  return hasExpired(cookie) || !isSecure(url);
}

/**
 * Whether a browser would keep `held`, which has the place in the jar that `cookie` would take. To a browser,
 * a host's cookie and its domain's are two, so deleting one leaves the other.
 */
export function outlasts(held: Cookie, cookie: Cookie, url: URL): boolean {
  if (hasExpired(held)) return false;
  return (held.secure && !isSecure(url)) || (hasExpired(cookie) && !held.hostOnly !== !cookie.hostOnly);
}

/** A URL's host as a jar spells it. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

function isSecure(url: URL): boolean {
  return url.protocol === 'https:' || /^(?:127(?:\.\d+){3}|::1|(?:.*\.)?localhost\.?)$/.test(hostOf(url));
}

/** tough-cookie takes a header's bytes for characters, and would trim A0, which ends à, as a space. */
function parse(line: string): Cookie | undefined {
  if (/[^\t -~\x80-\xff]/.test(line)) return undefined;
  const shift = (by: number) => (byte: string) => String.fromCharCode(byte.charCodeAt(0) + by);
  const restore = (text: string) => text.replace(/[\ue080-\ue0ff]/g, shift(-SHELTER));
  const asText = (text: string | null) => text && Buffer.from(restore(text), 'latin1').toString();
  const cookie = toughCookie().Cookie.parse(line.replace(/[\x80-\xff]/g, shift(SHELTER)), { loose: true });
  return (
    cookie &&
    Object.assign(cookie, {
      key: restore(cookie.key),
      value: restore(cookie.value),
      domain: asText(cookie.domain),
      path: asText(cookie.path),
      extensions: cookie.extensions?.map(restore) ?? null,
    })
  );
}

function scopeOf(stated: string | null, setting: Setting): Pick<Cookie, 'domain' | 'hostOnly'> | null {
  const host = hostOf(setting.url);
  const domain = stated && /[^ -~]/.test(stated) ? domainToASCII(stated) : stated?.replace(/^\[|\]$/g, '');
  if (domain === undefined) return { domain: host, hostOnly: true };
  if (domain !== host && (domain === '' || isIP(host) || !host.endsWith(`.${domain}`))) return null;
  const site = siteOf(domain);
  if (setting.allowsPublicSuffix || (site && site === siteOf(host))) return { domain, hostOnly: false };
  return domain === host ? { domain, hostOnly: true } : null;
}

/** The registered part of a name, if it has one. tough-cookie finds none once any label is irregular. */
function siteOf(name: string): string | undefined {
  const labels = name.replace(/\.$/, '').split('.');
  if (labels.length < 2 || isIP(name)) return undefined;
  const regular = labels.map((label) => (/^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/.test(label) ? label : 'odd'));
  return toughCookie().getPublicSuffix(regular.join('.'), { allowSpecialUseDomain: true });
}
