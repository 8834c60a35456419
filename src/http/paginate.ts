import { withoutFragment } from '../dom/urls.js';
import type { HtmlNode } from '../page/html-node.js';
import { is } from '../support/options.js';
import { Call } from './call.js';
import { READERS } from './fetch.js';
import { type Next, Pager, type Turn } from './paging/pager.js';
import { checkRequestOptions, REQUEST_RULES, type RequestOptions } from './request/options.js';
import { type Plan, planCall, planLater } from './request/plan.js';
import { referrerOf } from './request/referrer.js';
import type { Session } from './session.js';

/** Options of `client.paginate`. Where the next page is a link, a method and a body are for the first alone. */
export interface PaginateOptions extends RequestOptions {
  /** Stop after this many pages. Default: when there is no next page. */
  maxPages?: number;
}

export function paginate(
  session: Session,
  url: string | URL,
  next: Next,
  options: PaginateOptions,
): AsyncGenerator<HtmlNode, void> {
  checkRequestOptions('paginate', options, { ...REQUEST_RULES, maxPages: is.count });
  return pagesFrom(session, url, next, options);
}

async function* pagesFrom(
  session: Session,
  url: string | URL,
  next: Next,
  options: PaginateOptions,
): AsyncGenerator<HtmlNode, void> {
  const pager = new Pager(next, 'next');
  const first = await planCall(url, options, session.options);
  const planFor = (turn: Turn): Plan | Promise<Plan> =>
    'url' in turn
      ? planLater(first, turn.url, referrerOf(turn.source), session.options)
      : planCall(url, options, session.options, pager.amendment(turn.value));
  const seen = new Set<string>();
  let previous: string | undefined;
  let turn: Turn | null = null;

  for (let count = 0; count < (options.maxPages ?? Number.POSITIVE_INFINITY); count++) {
    const plan: Plan = turn ? await planFor(turn) : first;
    const read = await new Call(session, plan)
      .read((reply) => ({ reply, page: READERS.getHtml(reply) }))
      .catch((error) => (count > 0 && pager.isPastTheEnd(error) ? null : Promise.reject(error)));
    if (!read) return;
    const addresses = [plan.request, read.reply.request]
      .filter(({ method }) => method === 'GET')
      .map((request) => withoutFragment(request.url));
    const print = pager.printOf(read.reply);
    if (print === previous || (turn && 'url' in turn && seen.has(addresses.at(-1) as string))) return;
    previous = print;
    for (const address of addresses) seen.add(address);
    yield read.page;

    turn = pager.after(read.reply, plan);
    if (!turn || seen.has('url' in turn ? withoutFragment(turn.url) : ` ${turn.value.text}`)) return;
    if ('value' in turn) seen.add(` ${turn.value.text}`);
  }
}
