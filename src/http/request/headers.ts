import { trimSpace } from '../../support/strings.js';
import { TOKEN } from './options.js';

/** These describe the connection and the framing of the body, which are the transport's to choose. */
const MANAGED = new Set(['transfer-encoding', 'keep-alive', 'upgrade', 'expect']);

/** What is wrong with a header, as the end of a sentence, or `null`. It never quotes the value. */
export function headerProblem(name: string, value: unknown): string | null {
  if (!TOKEN.test(name)) return 'has a name that no header can have';
  if (MANAGED.has(name.toLowerCase())) return 'cannot be set: the connection decides it';
  if (typeof value !== 'string') return 'must have a string for its value';
  return /[^\t\P{Cc}]/u.test(value) ? 'holds a line break or another control character' : null;
}

export function cookieProblem(name: string, value: string): string | null {
  if (/[\s;=\p{Cc}]/u.test(name)) return 'has a name that no cookie can have';
  return value.includes(';')
    ? 'holds a semicolon, which would end the cookie'
    : headerProblem('cookie', value);
}

/** The cookies of a `Cookie` header, each as `name=value`. */
export function splitCookies(header: string): string[] {
  return header
    .split(';')
    .map(trimSpace)
    .filter((cookie) => cookie !== '');
}

export function cookieName(cookie: string): string {
  return cookie.slice(0, Math.max(cookie.indexOf('='), 0)).trim();
}

/** `cookies`, and those of `others` that have a different name. */
export function overrideCookies(others: readonly string[], cookies: readonly string[]): string[] {
  const names = new Set(cookies.map(cookieName));
  return [...others.filter((cookie) => !names.has(cookieName(cookie))), ...cookies];
}

/** A header's name as browsers spell it. */
export function titleCase(name: string): string {
  return name.replace(/(?<=^|-)[a-z]/g, (letter) => letter.toUpperCase());
}

/** undici writes a header's characters as single bytes, so text is handed over as its UTF-8 bytes. */
export function asHeaderBytes(text: string): string {
  return /[^\t -~]/.test(text) ? Buffer.from(text).toString('latin1') : text;
}

/** Whether one of the caller's headers says nothing secret, and so may go to any origin. */
export function isPublicHeader(name: string): boolean {
  return /^(?:user-agent|accept|accept-language)$/i.test(name);
}

/** Whether headers meant for `home` may go to `url`: the same origin, or its host upgraded to https. */
export function mayShareHeaders(home: URL, url: URL): boolean {
  const isUpgrade = home.protocol === 'http:' && url.protocol === 'https:' && url.hostname === home.hostname;
  return isUpgrade || url.origin === home.origin;
}
