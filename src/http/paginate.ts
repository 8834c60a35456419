import { linkReference, linkUrl, withoutFragment } from '../dom/urls.js';
import { type HtmlNode, nodeOf } from '../page/html-node.js';
import { compile, selectFirst } from '../selector/query.js';
import { is } from '../support/options.js';
import { Call } from './call.js';
import { READERS } from './fetch.js';
import { checkRequestOptions, REQUEST_RULES, type RequestOptions } from './request/options.js';
import { isFetchable, type Outgoing, type Plan, planCall } from './request/plan.js';
import { addQuery } from './request/query.js';
import { referrerOf } from './request/referrer.js';
import type { Session } from './session.js';

/** Options of `client.paginate`. A method and a body are for the first page alone. */
export interface PaginateOptions extends RequestOptions {
  /** Stop after this many pages. Default: when there is no next link. */
  maxPages?: number;
}

export function paginate(
  session: Session,
  url: string | URL,
  nextSelector: string,
  options: PaginateOptions,
): AsyncGenerator<HtmlNode, void> {
  checkRequestOptions('paginate', options, { ...REQUEST_RULES, maxPages: is.count });
  return pagesFrom(session, url, nextSelector, options);
}

async function* pagesFrom(
  session: Session,
  url: string | URL,
  nextSelector: string,
  options: PaginateOptions,
): AsyncGenerator<HtmlNode, void> {
  compile(nextSelector);
  const first = await planCall(url, options, session.options);
  // The first URL's headers, guards and parsing options hold for every page. Its form press does not.
  const later: Plan = { ...first, orders: { ...first.orders, formButton: undefined } };
  const seen = new Set<string>();
  const isNew = (request: Outgoing) => request.method !== 'GET' || !seen.has(withoutFragment(request.url));

  let plan = first;
  for (let count = 0; count < (options.maxPages ?? Number.POSITIVE_INFINITY); count++) {
    const [page, final] = await new Call(session, plan).read(
      (reply) => [READERS.getHtml(reply), reply.request] as const,
    );
    if (!isNew(final)) return;
    for (const { method, url } of [plan.request, final]) if (method === 'GET') seen.add(withoutFragment(url));
    yield page;
    const link = selectFirst(nodeOf(page), nextSelector);
    // A match such as `li.next` may only hold the link.
    const next =
      link && linkUrl(linkReference(link) === null ? (selectFirst(link, 'a[href]') ?? link) : link);
    if (next?.origin === first.home.origin) addQuery(next, first.secrets, session.options.query);
    if (!next || !isFetchable(next) || seen.has(withoutFragment(next))) return;
    plan = { ...later, request: { url: next, method: 'GET', body: null, referrer: referrerOf(link) } };
  }
}
