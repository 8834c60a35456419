// The encoding that a document declares. Only the bytes that may hold the declaration are looked at.

import { encodingOf } from '../../support/encodings.js';

/** Nearly every declaration is within this many bytes, and no `meta` tag that declares is longer. */
const NEAR_BYTES = 4096;
const WINDOW_BYTES = 65_536;

/** A comment, something that a browser takes for one, or the name of a tag. */
const OPENING = /<(?:!--(?:-?>|.*?(?:--!?>|$))|(\/?[a-z][^\t\n\f\r />]*)|[!?/][^>]*)/gis;
const ATTRIBUTE =
  /[\t\n\f\r /]*([^\t\n\f\r />][^\t\n\f\r />=]*)(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r >]*)))?/y;
const TEXT_ELEMENT = /^(?:script|style|textarea|title|xmp|iframe|noembed|noframes|plaintext)$/;
const CONTENT_CHARSET = /charset\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s;"'][^\s;]*)|)/i;
const XML_DECLARATION =
  /^\s*<\?xml\s+(?:[a-z]+\s*=\s*(?:"[^">]*"|'[^'>]*')\s*)*?encoding\s*=\s*["']([^"'>]+)/i;

/** The encoding of the first `meta` element that names one. Text that only looks like one does not count. */
export function metaEncoding(bytes: Buffer): string | null {
  const early = firstMeta(bytes.toString('latin1', 0, NEAR_BYTES));
  if (early || bytes.length <= NEAR_BYTES) return early;
  // Scripts and links name a charset all through a page, so reading stops at the last `meta` before that word.
  const word = lastMention(bytes, 'charset', bytes.length);
  const tag = lastMention(bytes, '<meta', word);
  return tag < 0 ? null : firstMeta(bytes.toString('latin1', 0, word + NEAR_BYTES), tag);
}

/** The encoding that the XML declaration names. */
export function xmlEncoding(bytes: Buffer): string | null {
  const label = XML_DECLARATION.exec(bytes.toString('latin1', 0, NEAR_BYTES))?.[1];
  const encoding = label === undefined ? null : encodingOf(label);
  return isWide(encoding) ? null : encoding;
}

/** Whether it is UTF-16 or UTF-32. A declaration that could be read as ASCII is in neither, whatever it says. */
export function isWide(encoding: string | null): boolean {
  return /^utf-(?:16|32)/.test(encoding ?? '');
}

/** Where a word last stands, in any letter case, up to about `until`; or -1. */
function lastMention(bytes: Buffer, word: string, until: number): number {
  const pattern = new RegExp(word, 'gi');
  for (let end = until; end > 0; end -= WINDOW_BYTES) {
    const from = Math.max(0, end - WINDOW_BYTES);
    const window = bytes.toString('latin1', from, end + word.length);
    const last = [...window.matchAll(pattern)].at(-1);
    if (last) return from + last.index;
  }
  return -1;
}

/** Looks at the tags that begin up to `last`. */
function firstMeta(html: string, last = html.length): string | null {
  OPENING.lastIndex = 0;
  for (let opening = OPENING.exec(html); opening && opening.index <= last; opening = OPENING.exec(html)) {
    const name = opening[1]?.toLowerCase();
    if (name === undefined) continue;
    const attributes = name === 'meta' ? new Map<string, string>() : null;
    const from = OPENING.lastIndex;
    const end = html.indexOf(
      '>',
      attributes ? readAttributes(html, from, attributes) : skipAttributes(html, from),
    );
    if (end < 0) break;
    const encoding = attributes && declaredBy(attributes);
    if (encoding) return encoding;
    OPENING.lastIndex = TEXT_ELEMENT.test(name) ? endOfText(html, end, name) : end;
  }
  return null;
}

function skipAttributes(html: string, from: number): number {
  let at = from;
  for (ATTRIBUTE.lastIndex = at; ATTRIBUTE.test(html); ) at = ATTRIBUTE.lastIndex;
  return at;
}

/** Returns the offset after the last one. */
function readAttributes(html: string, from: number, into: Map<string, string>): number {
  let at = from;
  ATTRIBUTE.lastIndex = at;
  for (let match = ATTRIBUTE.exec(html); match; match = ATTRIBUTE.exec(html)) {
    at = ATTRIBUTE.lastIndex;
    const name = (match[1] as string).toLowerCase();
    if (!into.has(name)) into.set(name, match[2] ?? match[3] ?? match[4] ?? '');
  }
  return at;
}

/** Where the content of an element that holds mere text ends. */
function endOfText(html: string, from: number, name: string): number {
  const marks = new RegExp(`<(/?)${name}[\\s/>]${name === 'script' ? '|<!(?=--)|-->' : ''}`, 'gi');
  marks.lastIndex = from;
  // Between `<!--` and `-->`, a script may write another script, whose end tag is not its own.
  let commented = false;
  let nested = false;
  for (let mark = marks.exec(html); mark && name !== 'plaintext'; mark = marks.exec(html)) {
    if (mark[1] === '/' && !nested) return mark.index;
    if (mark[1] === undefined) commented = mark[0] === '<!';
    if (mark[0] !== '<!') nested = commented && mark[1] === '';
  }
  return html.length;
}

function declaredBy(attributes: ReadonlyMap<string, string>): string | null {
  const isPragma = attributes.get('http-equiv')?.toLowerCase() === 'content-type';
  const match = isPragma ? CONTENT_CHARSET.exec(attributes.get('content') ?? '') : null;
  const label = attributes.get('charset') ?? match?.[1] ?? match?.[2] ?? match?.[3];
  const encoding = label === undefined ? null : encodingOf(label);
  if (isWide(encoding)) return 'utf-8';
  return encoding === 'x-user-defined' ? 'windows-1252' : encoding;
}
