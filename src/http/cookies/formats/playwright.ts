import { isUtf8 } from 'node:buffer';
import type { Cookie } from 'tough-cookie';
import { isRecord } from '../../../support/options.js';
import { asHeaderBytes } from '../../request/headers.js';
import { encodePath } from '../tough-cookie.js';
import { fromForeign, secondsOf } from './format.js';

/** What Playwright and Puppeteer, browser extensions, and Selenium call the end of a cookie. */
const EXPIRY_FIELDS = ['expires', 'expirationDate', 'expiry'];

/** Reads a cookie of Playwright's `storageState()` or `cookies()`, or one meant for its `addCookies()`. */
export function readPlaywright(entry: unknown): Cookie | null {
  if (!isRecord(entry)) return null;
  const url = typeof entry.url === 'string' && URL.canParse(entry.url) ? new URL('.', entry.url) : null;
  const { name, value, domain = url?.hostname, path = url?.pathname ?? '/', sameSite } = entry;
  if (typeof name !== 'string' || typeof value !== 'string') return null;
  if (typeof domain !== 'string' || typeof path !== 'string' || isEmbedded(entry, domain)) return null;
  return fromForeign({
    key: asHeaderBytes(name),
    value: asHeaderBytes(value),
    domain,
    hostOnly: typeof entry.hostOnly === 'boolean' ? entry.hostOnly : !domain.startsWith('.'),
    path,
    secure: entry.secure === true || url?.protocol === 'https:',
    httpOnly: entry.httpOnly === true,
    sameSite: /^(?:strict|lax|none)$/.exec(String(sameSite).toLowerCase())?.[0],
    expires: Number(entry[expiryField(entry)] ?? -1),
  });
}

export function writePlaywright(cookie: Cookie, old?: unknown): unknown {
  const { url, ...kept } = isRecord(old) ? old : ({} as Record<string, unknown>);
  const host = cookie.domain?.includes(':') ? `[${cookie.domain}]` : cookie.domain;
  const [field, seconds] = [expiryField(kept), secondsOf(cookie)];
  // Chromium would drop a cookie that is `None` without being secure.
  const isOpen = cookie.sameSite === 'none' && cookie.secure;
  return {
    ...kept,
    name: asText(cookie.key),
    value: asText(cookie.value),
    domain: cookie.hostOnly ? host : `.${host}`,
    path: kept.path ?? encodePath(cookie.path ?? '/'),
    [field]: seconds ?? (field === 'expires' ? -1 : undefined),
    httpOnly: cookie.httpOnly,
    secure: cookie.secure,
    sameSite: cookie.sameSite === 'strict' ? 'Strict' : isOpen ? 'None' : 'Lax',
    ...('hostOnly' in kept && { hostOnly: Boolean(cookie.hostOnly) }),
    ...('session' in kept && { session: seconds === null }),
  };
}

function expiryField(entry: Record<string, unknown>): string {
  return EXPIRY_FIELDS.find((field) => field in entry) ?? 'expires';
}

/** Whether a partitioned cookie is for a frame inside another site. Our requests are never made from one. */
function isEmbedded({ partitionKey }: Record<string, unknown>, domain: string): boolean {
  const site = isRecord(partitionKey) ? partitionKey.topLevelSite : partitionKey;
  return (
    typeof site === 'string' && URL.canParse(site) && !`.${domain}`.endsWith(`.${new URL(site).hostname}`)
  );
}

function asText(held: string): string {
  const bytes = Buffer.from(held, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : held;
}
