import type { Cookie } from 'tough-cookie';
import { isRecord } from '../../../support/options.js';
import { expiryOf, fixExpiry, toughCookie } from '../tough-cookie.js';
import type { Sheet } from './format.js';
import { readPlaywright, writePlaywright } from './playwright.js';

/** The version of our own format, which docs/formats.md describes. */
const FORMAT = 1;

/** A file of our own format without cookies. */
export function emptyJson(): string {
  const jar = new (toughCookie().CookieJar)(undefined, { looseMode: true });
  return JSON.stringify({ shamanTsFormat: FORMAT, ...jar.serializeSync() }, null, 2);
}

/** Opens a serialised jar, Playwright's state or a bare list of its cookies; `null` for anything else. */
export function jsonSheet(text: string): Sheet | null {
  const root = parse(text);
  const entries: unknown = isRecord(root) ? root.cookies : root;
  if (!Array.isArray(entries)) return null;
  const indent = /\n([\t ]+)\S/.exec(text)?.[1] ?? '';
  const print = (cookies: readonly unknown[]) => {
    const json = JSON.stringify(isRecord(root) ? { ...root, cookies } : cookies, null, indent);
    const whole = text.endsWith('\n') ? `${json}\n` : json;
    return Buffer.from(text.includes('\r\n') ? whole.replaceAll('\n', '\r\n') : whole);
  };
  const playwright = { entries, print, read: readPlaywright, write: writePlaywright };
  if (!isRecord(root)) return entries.length === 0 || entries.some(readPlaywright) ? playwright : null;

  const jar = { entries, print, read: readSerialized, write: writeSerialized, settings: root };
  if ('shamanTsFormat' in root) return root.shamanTsFormat === FORMAT ? jar : null;
  if (String(root.version).startsWith('tough-cookie@')) return jar;
  if (Array.isArray(root.origins) || entries.some(readPlaywright)) return playwright;
  if (entries.length === 0) return Object.keys(root).length === 1 ? playwright : null;
  return entries.some(readSerialized) ? jar : null;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's message would quote the cookies.
    return null;
  }
}

function readSerialized(entry: unknown): Cookie | null {
  const cookie = isRecord(entry) ? toughCookie().Cookie.fromJSON(entry) : undefined;
  return cookie?.domain && cookie.path && !Number.isNaN(expiryOf(cookie)) ? fixExpiry(cookie) : null;
}

function writeSerialized(cookie: Cookie, old?: unknown): unknown {
  const known: readonly string[] = toughCookie().Cookie.serializableProperties;
  const unknown = Object.entries(isRecord(old) ? old : {}).filter(([field]) => !known.includes(field));
  return { ...cookie.toJSON(), ...Object.fromEntries(unknown) };
}
