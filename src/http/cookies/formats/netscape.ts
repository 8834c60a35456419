import type { Cookie } from 'tough-cookie';
import { encodePath } from '../tough-cookie.js';
import { fromForeign, type Sheet, secondsOf } from './format.js';

/** Python reads no file without this first line. */
export const NETSCAPE_HEADING = '# Netscape HTTP Cookie File\n';
const HTTP_ONLY = '#HttpOnly_';
const FLAG = /^(?:true|false)$/i;

/** Opens a `cookies.txt`, given as one character for each byte; `null` if it is something else. */
export function netscapeSheet(text: string): Sheet<string> | null {
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const entries = text.split(/\r\n?|\n/);
  if (entries.at(-1) === '') entries.pop();
  const hasHeading = /^\s*# ?(?:Netscape )?HTTP Cookie File/i.test(text);
  // A file that went through a spreadsheet still has its heading, but would seem to hold no cookie.
  const isMangled = entries.some((line) => /^[^#].*\b(?:TRUE|FALSE)\b/.test(line));
  if ((!hasHeading || isMangled) && !entries.some(read)) return null;
  return {
    entries,
    read,
    write,
    print: (lines) => Buffer.from(lines.map((line) => line + lineEnd).join(''), 'latin1'),
  };
}

/** A file that was pasted through a terminal or an editor has spaces where its tabs were. */
function fieldsOf(line: string): string[] {
  const bare = line.replace(/^[\t ]+/, '');
  const fields = bare.split('\t');
  if (fields.length >= 6) return fields.map((field) => field.replace(/^ +|(?<! ) +$/g, ''));
  const words = bare.split(/[\t ]+/).filter((word) => word !== '');
  return words.length > 7 ? [...words.slice(0, 6), words.slice(6).join(' ')] : words;
}

function read(line: string): Cookie | null {
  const [first = '', shared = '', path = '', secure = '', expires = '', key, value = '', ...more] =
    fieldsOf(line);
  const httpOnly = first.startsWith(HTTP_ONLY);
  if (key === undefined || more.some(Boolean) || (first.startsWith('#') && !httpOnly)) return null;
  if (!FLAG.test(shared) || !FLAG.test(secure)) return null;
  return fromForeign({
    key,
    value,
    domain: asText(httpOnly ? first.slice(HTTP_ONLY.length) : first),
    hostOnly: shared.toUpperCase() === 'FALSE',
    path: asText(path),
    secure: secure.toUpperCase() === 'TRUE',
    httpOnly,
    expires: Number(expires),
  });
}

function write(cookie: Cookie, old?: string): string {
  return [
    `${cookie.httpOnly ? HTTP_ONLY : ''}${cookie.hostOnly ? '' : '.'}${cookie.domain}`,
    cookie.hostOnly ? 'FALSE' : 'TRUE',
    old === undefined ? encodePath(cookie.path ?? '/') : fieldsOf(old)[2],
    cookie.secure ? 'TRUE' : 'FALSE',
    secondsOf(cookie) ?? 0,
    cookie.key,
    cookie.value,
  ].join('\t');
}

function asText(bytes: string): string {
  return Buffer.from(bytes, 'latin1').toString();
}
