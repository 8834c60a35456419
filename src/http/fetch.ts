import { Kind } from '../dom/storage.js';
import { type HtmlNode, handleOf } from '../page/html-node.js';
import { readJsonValue } from '../read/json-value.js';
import { Call } from './call.js';
import { HttpError } from './errors.js';
import { checkRequestOptions, type RequestOptions } from './request/options.js';
import { planCall } from './request/plan.js';
import { binaryError } from './response/content.js';
import type { Reply } from './response/reply.js';
import { type Session, sharedSession } from './session.js';

/** How each of the three calls reads the final response. */
export const READERS = {
  getHtml: (reply: Reply): HtmlNode => handleOf(reply.root),
  getString: (reply: Reply): string => reply.text,
  getJson(reply: Reply): unknown {
    const { shownUrl: url, kind, type, request, received } = reply;
    if (received.status === 204 || received.status === 205 || request.method === 'HEAD') return null;
    if (kind === 'binary') throw binaryError(url, type);
    if (reply.root.kind === Kind.Json) return readJsonValue(reply.root);
    // A bare number or string is JSON too, and anything else that is malformed gets the parser's error.
    const root = received.bytes.length > 0 && !/^\s*</.test(reply.text) ? reply.json() : null;
    if (root && !root.firstElement) return readJsonValue(root);
    const found = received.bytes.length === 0 ? 'empty' : 'a page';
    const advice =
      found === 'empty' ? '' : ' Use getHtml, or for JSON inside it $html-wrapped-json or $json-token.';
    throw new HttpError('content-type', `The body of ${url} is ${found}, not JSON.${advice}`, { url });
  },
};

export async function fetchAs<Name extends keyof typeof READERS>(
  name: Name,
  session: Session,
  url: string | URL,
  options: RequestOptions = {},
) {
  checkRequestOptions(name, options);
  const call = new Call(session, await planCall(url, options, session.options));
  return call.read(READERS[name]) as Promise<ReturnType<(typeof READERS)[Name]>>;
}

/** Fetches an HTML, JSON, XML or text page as nodes. The URL's fragment may hold `$metaparameters`. */
export function getHtml(url: string | URL, options?: RequestOptions): Promise<HtmlNode> {
  return fetchAs('getHtml', sharedSession(), url, options);
}

/** Fetches JSON as a plain value. An integer beyond 2^53 comes as a string of its digits. */
export function getJson<Value = unknown>(url: string | URL, options?: RequestOptions): Promise<Value> {
  return fetchAs('getJson', sharedSession(), url, options) as Promise<Value>;
}

/** Fetches a body as decoded text. */
export function getString(url: string | URL, options?: RequestOptions): Promise<string> {
  return fetchAs('getString', sharedSession(), url, options);
}
