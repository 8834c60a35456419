// Where a response sends us next: by `Location`, by a `Refresh` header or by a `meta` refresh.

import type { Node } from '../../dom/node.js';
import { parseForeignUrl, resolveUrl, withoutFragment } from '../../dom/urls.js';
import { elementsNamed } from '../../dom/walk.js';
import { isWide } from '../../parse/charset/declaration.js';
import { readHtml } from '../../parse/html/read.js';
import { HttpError } from '../errors.js';
import { escapeRawBytes, headerOf, isRedirect } from '../network/head.js';
import { isFetchable, type Outgoing } from '../request/plan.js';
import { referrerOf } from '../request/referrer.js';
import type { Reply } from './reply.js';
import { mayRefresh } from './sniff.js';

const LONGEST_REFRESH_DELAY = 10;
/** The HTML standard's "shared declarative refresh steps". */
const REFRESH =
  /^\s*(?=[\d.])(\d*)[\d.]*(?=[\s;,]|$)\s*(?:[;,]\s*)?(?:url\s*=\s*)?(?:'([^']*)|"([^"]*)|(.*))/is;
/** A `noscript` element, or something in which one would be mere text. */
const NOSCRIPT = /<!--.*?(?:-->|$)|<(script|noscript)[\s>].*?(?:<\/\1|$)/gis;

export function nextRequest(reply: Reply, followNoscript: boolean): Outgoing | null {
  if (isRedirect(reply.received)) return redirected(reply);
  if (reply.received.status >= 400) return null;
  const { url: from, method, headers } = reply.request;
  const stated = refreshTarget(escapeRawBytes(headerOf(reply.received, 'refresh') ?? ''));
  const url = (stated === null ? null : parseForeignUrl(stated, from)) ?? metaRefresh(reply, followNoscript);
  if (!url || !isFetchable(url)) return null;
  // Asking for the same page again would only go round. After a POST, a GET asks for something else.
  if ((method === 'GET' || method === 'HEAD') && withoutFragment(url) === withoutFragment(from)) return null;
  return { url, method: 'GET', body: null, headers, referrer: referrerOf(reply.anyDocument) };
}

function redirected({ request, received, shownUrl }: Reply): Outgoing {
  const location = escapeRawBytes(headerOf(received, 'location') as string);
  const url = parseForeignUrl(location, request.url);
  if (!url || !isFetchable(url)) {
    const problem = url ? `a ${url.protocol} URL, and only http: and https: are fetched` : 'a malformed URL';
    throw new HttpError(
      'redirect',
      `${shownUrl} redirects to ${problem}. To get the redirect itself, add $noredir=1.`,
      { url: shownUrl },
    );
  }
  if (!location.includes('#')) url.hash = request.url.hash;
  const { status } = received;
  const becomesGet = status === 303 ? request.method !== 'HEAD' : status <= 302 && request.method === 'POST';
  const referrer = request.referrer && {
    ...request.referrer,
    sendsOrigin: request.referrer.sendsOrigin && url.origin === request.url.origin,
  };
  return { ...request, url, referrer, ...(becomesGet && { method: 'GET', body: null }) };
}

/** Without a URL, a refresh leads to the page itself. With a delay too, it is there to keep a page current. */
function refreshTarget(content: string): string | null {
  const [, delay, ...spellings] = REFRESH.exec(content) ?? [];
  const target = spellings.find(Boolean)?.trim() ?? '';
  return Number(delay) <= (target === '' ? 0 : LONGEST_REFRESH_DELAY) ? target : null;
}

function metaRefresh(reply: Reply, followNoscript: boolean): URL | null {
  // Looking at the bytes first spares `getString` a parse, and `getHtml` the decoding.
  if (reply.kind !== 'html' || !(isWide(reply.encoding) || mayRefresh(reply.received.bytes))) return null;
  if (!/http-equiv\s*=\s*["']?\s*refresh/i.test(reply.text)) return null;
  // An image ends a `noscript` in the head early, so only the source can tell what was written inside one.
  const text = followNoscript
    ? reply.text
    : reply.text.replace(NOSCRIPT, (whole) => (/^<no/i.test(whole) ? '<noscript></noscript' : whole));
  const page: Node = text === reply.text ? reply.document : readHtml(text, reply.document.tree.page);
  for (const meta of elementsNamed(page.tree, 'meta')) {
    const isRefresh = meta.attribute('http-equiv')?.trim().toLowerCase() === 'refresh';
    const target = isRefresh ? refreshTarget(meta.attribute('content') ?? '') : null;
    if (target !== null) return target === '' ? reply.request.url : resolveUrl(meta, target);
  }
  return null;
}
