// Requests that come from a page: a form press, and the links to next pages.

import type { Node } from '../dom/node.js';
import { linkReference, linkUrl, withoutFragment } from '../dom/urls.js';
import { type HtmlNode, nodeOf } from '../page/html-node.js';
import { compile, selectFirst } from '../selector/query.js';
import { is } from '../support/options.js';
import { Call } from './call.js';
import { READERS } from './fetch.js';
import { press } from './forms/press.js';
import { fieldsOf } from './request/body.js';
import { isPublicHeader, mayShareHeaders } from './request/headers.js';
import {
  checkRequestOptions,
  type FormFields,
  REQUEST_RULES,
  type RequestOptions,
} from './request/options.js';
import { headersOf, isFetchable, type Outgoing, type Plan, planCall } from './request/plan.js';
import { referrerOf } from './request/referrer.js';
import { provenance } from './response/reply.js';
import type { Session } from './session.js';

/** Options of `client.submit`. The form decides the method and the body. */
export type SubmitOptions = Omit<RequestOptions, 'method' | 'form' | 'json' | 'body'>;

/** Options of `client.paginate`. A method and a body are for the first page alone. */
export interface PaginateOptions extends RequestOptions {
  /** Stop after this many pages. Default: when there is no next link. */
  maxPages?: number;
}

const { method, form, json, body, ...SUBMIT_RULES } = REQUEST_RULES;

export async function submit(
  session: Session,
  target: Node,
  given: FormFields,
  options: SubmitOptions,
): Promise<HtmlNode> {
  checkRequestOptions('submit', options, SUBMIT_RULES);
  const fields = fieldsOf(given);
  const request = await press(target, fields);
  // The call's headers are for the page's site, wherever its form leads. The client's, and a URL's credentials,
  // are too, unless a redirect led away from the site that they were meant for.
  const { page } = target.tree;
  const site = page.url && isFetchable(page.url) ? page.url : request.url;
  const earlier = provenance.get(page);
  const defaults = headersOf(session.options);
  const isHome = !earlier || mayShareHeaders(earlier.home, site);
  const headers = isHome
    ? { ...Object.fromEntries(defaults), ...earlier?.credentials }
    : Object.fromEntries(defaults.filter(([name]) => isPublicHeader(name)));
  const plan = await planCall(site, options, { ...session.options, headers });
  if (earlier) plan.secrets.inherit(earlier.secrets, site);
  for (const [name, values] of fields) for (const value of values) plan.secrets.addField(name, value);
  const result = await new Call(session, { ...plan, request, credentials: earlier?.credentials ?? {} }).read(
    READERS.getHtml,
  );
  // A further press must still know that it is away from home.
  if (!isHome) provenance.set(nodeOf(result).tree.page, { ...earlier, secrets: plan.secrets });
  return result;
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
    if (!next || !isFetchable(next) || seen.has(withoutFragment(next))) return;
    plan = { ...later, request: { url: next, method: 'GET', body: null, referrer: referrerOf(link) } };
  }
}
