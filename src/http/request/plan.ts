import { withoutFragment } from '../../dom/urls.js';
import { DEFAULT_LIMITS, type ResolvedLimits, resolveLimits } from '../../limits.js';
import { percentBytes, percentDecode } from '../../support/encodings.js';
import { sha256 } from '../../support/hash.js';
import { quote } from '../../support/strings.js';
import { HttpError } from '../errors.js';
import type { Body } from './body.js';
import { readMetaparameters } from './fragment.js';
import {
  asHeaderBytes,
  headerProblem,
  isPublicHeader,
  mayShareHeaders,
  overrideCookies,
  splitCookies,
} from './headers.js';
import type { Orders } from './metaparameters.js';
import type { RequestOptions } from './options.js';
import { bodyOf, hasBody, hasOrderedBody } from './payload.js';
import { addQuery, setParameter } from './query.js';
import { Secrets } from './secrets.js';
import { mergeTls } from './tls.js';
import { discreetly } from './trace.js';

/** One request on the wire. A call makes several: redirects, refreshes, a form press. */
export interface Outgoing {
  readonly url: URL;
  readonly method: string;
  readonly body: Body | null;
  /** Headers of our own, such as `Range`. Unlike the caller's, they go to any origin. */
  readonly headers?: Readonly<Record<string, string>>;
  /** The page whose form or link this is, and its referrer policy. */
  readonly referrer?: { readonly url: URL; readonly policy: string; readonly sendsOrigin: boolean };
}

/** All that one call is to do. */
export interface Plan extends Pick<RequestOptions, 'proxy' | 'dispatcher' | 'tls' | 'retryOn' | 'trace'> {
  readonly request: Outgoing;
  readonly orders: Orders;
  /** The caller's headers by lower-case name, and cookies as `name=value`. Only `home`'s origin gets them. */
  readonly headers: ReadonlyMap<string, string>;
  readonly cookies: readonly string[];
  /** From a header's lower-case name to the caller's spelling of it. */
  readonly spellings: ReadonlyMap<string, string>;
  readonly home: URL;
  /** The header for the credentials that the URL had, if any. */
  readonly credentials: Readonly<Record<string, string>>;
  readonly timeout: number;
  readonly retries: number;
  /** Whether the call itself asked for retries, which a POST or PATCH needs. */
  readonly retriesAnyMethod: boolean;
  readonly limits: ResolvedLimits;
  readonly signals: readonly AbortSignal[];
  readonly secrets: Secrets;
}

export const DEFAULT_TIMEOUT = 30_000;
export const DEFAULT_RETRIES = 2;

/** Changes what a URL orders before it is planned. `bodies` are the options that the body would come from. */
export type Amendment = (orders: Orders, url: URL, bodies: RequestOptions) => void;

/** Turns a URL and options into a plan. It sends nothing, and changes nothing. */
export async function planCall(
  target: string | URL,
  call: RequestOptions,
  client: RequestOptions,
  amend?: Amendment,
): Promise<Plan> {
  const { address, orders } = readMetaparameters(target);
  const url = parseTarget(address, String(target));
  const secrets = new Secrets();
  addQuery(url, secrets, client.query, call.query);
  const bodies = hasBody(call) ? call : client;
  amend?.(orders, url, bodies);
  for (const [name, value] of orders.jsonQuery) setParameter(url, name, [String(value)]);
  for (const [name, value] of orders.formFields) secrets.addField(name, value);
  secrets.add(percentDecode(url.password));

  const credentials = takeCredentials(url);
  const ownHeaders = [...headersOf(call), ...orders.headers];
  const { headers, cookies } = mergeHeaders(
    [...headersOf(client), ...credentials, ...ownHeaders],
    orders,
    secrets,
  );

  const payload = await bodyOf(orders, bodies, secrets);
  // A client's default type is for its JSON or raw bodies. Form fields keep theirs, unless the call gives one.
  const keepsType = payload?.isForm && !ownHeaders.some(([name]) => name.toLowerCase() === 'content-type');
  const body = payload && {
    bytes: payload.bytes,
    type: (!keepsType && headers.get('content-type')) || payload.type,
  };
  if (body) headers.delete('content-type');
  const method = methodOf(orders, call, client, body !== null);
  const { proxy, dispatcher } = (call.proxy ?? call.dispatcher) === undefined ? client : call;
  if (dispatcher && call.tls)
    throw new TypeError('The option "tls" cannot apply to the client\'s "dispatcher".');
  const trace = call.trace ?? client.trace;
  return {
    request: { url, method, body },
    orders,
    headers,
    cookies,
    spellings: new Map([...headersOf(client), ...ownHeaders].map(([name]) => [name.toLowerCase(), name])),
    home: url,
    credentials: Object.fromEntries(credentials),
    timeout: orders.timeout ?? call.timeout ?? client.timeout ?? DEFAULT_TIMEOUT,
    retries: call.retries ?? client.retries ?? DEFAULT_RETRIES,
    retriesAnyMethod: call.retries !== undefined,
    limits: resolveLimits(call.limits, resolveLimits(client.limits, DEFAULT_LIMITS)),
    signals: [call.signal, client.signal].filter((signal) => signal !== undefined),
    secrets,
    proxy,
    dispatcher,
    tls: mergeTls(client.tls, call.tls),
    retryOn: call.retryOn ?? client.retryOn,
    trace: trace && discreetly(trace),
  };
}

/** A linked page of the same listing. The first page's headers, guards and parsing hold, but not its form press. */
export function planLater(
  first: Plan,
  link: URL,
  referrer: Outgoing['referrer'],
  client: RequestOptions,
): Plan {
  const url = new URL(link);
  if (mayShareHeaders(first.home, url)) addQuery(url, first.secrets, client.query);
  const orders = { ...first.orders, formButton: undefined };
  return { ...first, orders, request: { url, method: 'GET', body: null, referrer } };
}

/** Later headers replace earlier ones, and later cookies those of the same name. */
function mergeHeaders(given: readonly [string, string][], orders: Orders, secrets: Secrets) {
  const headers = new Map<string, string>();
  let cookies: string[] = [];
  for (const [name, value] of given) {
    if (name.toLowerCase() === 'cookie') {
      cookies = overrideCookies(cookies, splitCookies(asHeaderBytes(value)));
    } else headers.set(name.toLowerCase(), asHeaderBytes(value));
    if (!isPublicHeader(name)) for (const secret of [value, value.replace(/^\S+ /, '')]) secrets.add(secret);
  }
  headers.delete('content-length');
  cookies = overrideCookies(cookies, orders.cookies.map(asHeaderBytes));
  for (const cookie of cookies) secrets.add(cookie.slice(cookie.indexOf('=') + 1));
  return { headers, cookies };
}

/** A body implies POST. That wins over a GET of lower rank than itself, but over no other method. */
function methodOf(orders: Orders, call: RequestOptions, client: RequestOptions, sendsBody: boolean): string {
  if (orders.method !== undefined) return orders.method.toUpperCase();
  const chosen = (call.method ?? client.method ?? 'GET').toUpperCase();
  const outranksGet = hasOrderedBody(orders) || call.method === undefined;
  return sendsBody && chosen === 'GET' && outranksGet ? 'POST' : chosen;
}

/** What makes two calls ask for the same thing. A form press counts as ordered, since its tokens change. */
export function identityOf({ request, orders }: Plan): string {
  const body = request.body && sha256(request.body.bytes);
  return JSON.stringify([
    request.method,
    withoutFragment(request.url),
    body,
    orders.formButton ?? null,
    orders.formFields,
  ]);
}

export function isFetchable(url: URL): boolean {
  return url.protocol === 'http:' || url.protocol === 'https:';
}

/** Removes a URL's credentials, and returns them as a Basic authentication header. */
export function takeCredentials(url: URL): [name: string, value: string][] {
  if (url.username === '' && url.password === '') return [];
  const basic = percentBytes(`${url.username}:${url.password}`).toString('base64');
  url.username = url.password = '';
  return [['authorization', `Basic ${basic}`]];
}

/** `written` still has its fragment, since a `#` in a password would hide the `@` that marks it. */
function parseTarget(address: string, written: string): URL {
  const url = URL.parse(address);
  if (url && isFetchable(url)) return url;
  const shown = written.replace(/^([^/]*\/\/)?[^/]*@/s, '$1').replace(/[?#].*/s, '');
  throw new HttpError(
    'network',
    `Cannot fetch ${quote(shown, 200)}: it is malformed, or no absolute http: or https: URL.`,
    { url: shown },
  );
}

export function headersOf({ headers = {} }: RequestOptions): [name: string, value: string][] {
  const pairs: [string, string][] =
    Symbol.iterator in headers ? [...(headers as Headers)] : Object.entries(headers);
  for (const [name, value] of pairs) {
    const problem = headerProblem(name, value);
    if (problem) throw new TypeError(`The header ${quote(name.replace(/[:\s].*/s, ''))} ${problem}.`);
  }
  return pairs;
}
