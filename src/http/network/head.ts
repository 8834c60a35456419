import type { PageResponse } from '../../dom/page.js';

export type Head = Pick<PageResponse, 'status' | 'headers'>;

const REDIRECTS = new Set([301, 302, 303, 307, 308]);

/** A header's value; of a repeated one, the last. */
export function headerOf({ headers }: Head, name: string): string | undefined {
  const value = headers[name];
  return typeof value === 'object' ? value.at(-1) : value;
}

export function isRedirect(head: Head): boolean {
  return REDIRECTS.has(head.status) && Boolean(headerOf(head, 'location'));
}

/** The lower-case type of a Content-Type value, or nothing, and its charset. */
export function parseContentType(value = ''): { type: string; charset: string | undefined } {
  return {
    type: /^\s*([^\s;,]*)/.exec(value)?.[1]?.toLowerCase() ?? '',
    charset: /charset\s*=\s*["']?([^\s"';,]+)/i.exec(value)?.[1],
  };
}

/** Headers arrive as one character for each byte. In a URL, those above ASCII are escaped as they came. */
export function escapeRawBytes(value: string): string {
  return value.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}
