import type { PageResponse } from '../../dom/page.js';

export type Head = Pick<PageResponse, 'status' | 'headers'>;

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const LIST_ITEM = /(?:[^",]+|"(?:[^"\\]|\\.)*"?)+/gs;
const MEDIA_TYPE = /^\s*([\w!#$%&'*+.^`|~-]+\/[\w!#$%&'*+.^`|~-]+)(?=[\s;]|$)/;
const CHARSET_OR_STRING = /(?<![\w-])charset\s*=\s*["']?([^\s"';,]+)|"(?:[^"\\]|\\.)*"?/gis;

/** A header's value. Of a repeated one it is the last, but for `Content-Type`, whose values make a list. */
export function headerOf({ headers }: Head, name: string): string | undefined {
  const value = headers[name];
  return typeof value !== 'object' ? value : name === 'content-type' ? value.join(', ') : value.at(-1);
}

export function isRedirect(head: Head): boolean {
  return REDIRECTS.has(head.status) && Boolean(headerOf(head, 'location'));
}

/**
 * The lower-case type of a Content-Type value, or nothing, and its charset. This is the Fetch Standard's
 * "extract a MIME type": the last valid type of a list counts, with the charset of the same type before it.
 */
export function parseContentType(value = ''): { type: string; charset: string | undefined } {
  let result: ReturnType<typeof parseContentType> = { type: '', charset: undefined };
  let carried: string | undefined;
  for (const [item] of value.matchAll(LIST_ITEM)) {
    const type = MEDIA_TYPE.exec(item)?.[1]?.toLowerCase();
    if (type === undefined || type === '*/*') continue;
    const charset = charsetOf(item);
    if (type !== result.type) carried = charset;
    result = { type, charset: charset ?? carried };
  }
  // A lone value such as `charset=gbk` has no type, but leaves no doubt about the encoding.
  return result.type === '' ? { type: '', charset: charsetOf(value) } : result;
}

function charsetOf(item: string): string | undefined {
  return [...item.matchAll(CHARSET_OR_STRING)].find(([, label]) => label)?.[1];
}

/** Headers arrive as one character for each byte. In a URL, those above ASCII are escaped as they came. */
export function escapeRawBytes(value: string): string {
  return value.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}
