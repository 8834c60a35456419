import type { Node } from '../dom/node.js';
import { type HtmlNode, nodeOf } from '../page/html-node.js';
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
import { headersOf, isFetchable, planCall } from './request/plan.js';
import { addQuery } from './request/query.js';
import { provenance } from './response/reply.js';
import type { Session } from './session.js';

/** Options of `client.submit`. The form decides the method and the body. */
export type SubmitOptions = Omit<RequestOptions, 'method' | 'form' | 'json' | 'body'>;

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
  addQuery(
    request.url,
    plan.secrets,
    isHome && plan.home.origin === request.url.origin ? session.options.query : undefined,
    options.query,
  );
  if (earlier) plan.secrets.inherit(earlier.secrets, site);
  for (const [name, values] of fields) for (const value of values) plan.secrets.addField(name, value);
  const result = await new Call(session, { ...plan, request, credentials: earlier?.credentials ?? {} }).read(
    READERS.getHtml,
  );
  // A further press must still know that it is away from home.
  if (!isHome) provenance.set(nodeOf(result).tree.page, { ...earlier, secrets: plan.secrets });
  return result;
}
