import { withoutFragment } from '../../dom/urls.js';
import { DEFAULT_LIMITS, type ResolvedLimits, resolveLimits } from '../../limits.js';
import { percentBytes, percentDecode } from '../../support/encodings.js';
import { sha256 } from '../../support/hash.js';
import { quote } from '../../support/strings.js';
import { HttpError } from '../errors.js';
import { type Body, type Entry, encodeEntries, entriesOf, MULTIPART, URL_ENCODED } from './body.js';
import { readMetaparameters } from './fragment.js';
import { asHeaderBytes, headerProblem, overrideCookies, splitCookies } from './headers.js';
import type { Orders } from './metaparameters.js';
import type { RequestOptions } from './options.js';
import { Secrets } from './secrets.js';

/** One request on the wire. A call makes several: redirects, refreshes, a form press. */
export interface Request {
  readonly url: URL;
  readonly method: string;
  readonly body: Body | null;
  /** Headers of our own, such as `Range`. Unlike the caller's, they go to any origin. */
  readonly headers?: Readonly<Record<string, string>>;
  /** The page whose form or link this is, and its referrer policy. */
  readonly referrer?: { readonly url: URL; readonly policy: string; readonly sendsOrigin: boolean };
}

/** All that one call is to do. */
export interface Plan extends Pick<RequestOptions, 'proxy' | 'dispatcher'> {
  readonly request: Request;
  readonly orders: Orders;
  /** The caller's headers by lower-case name, and cookies as `name=value`. They are for the origin of `home` alone. */
  readonly headers: ReadonlyMap<string, string>;
  readonly cookies: readonly string[];
  readonly home: URL;
  readonly timeout: number;
  readonly retries: number;
  /** Whether the call itself asked for retries, which a POST or PATCH needs. */
  readonly retriesAnyMethod: boolean;
  readonly limits: ResolvedLimits;
  readonly signals: readonly AbortSignal[];
  readonly secrets: Secrets;
}

const DEFAULT_TIMEOUT = 30_000;
const DEFAULT_RETRIES = 2;

/** Turns a URL and options into a plan. It sends nothing, and changes nothing. */
export async function planCall(
  target: string | URL,
  call: RequestOptions,
  client: RequestOptions,
): Promise<Plan> {
  const { address, orders } = readMetaparameters(target);
  const url = parseTarget(address);
  const secrets = new Secrets();
  for (const [name, value] of orders.jsonQuery) setParameter(url, name, String(value));
  for (const [name, value] of orders.formFields) secrets.addField(name, value);
  secrets.add(percentDecode(url.password));

  const headers = new Map<string, string>();
  let cookies: string[] = [];
  for (const [name, value] of [
    ...headersOf(client),
    ...takeCredentials(url),
    ...headersOf(call),
    ...orders.headers,
  ]) {
    if (name.toLowerCase() === 'cookie')
      cookies = overrideCookies(cookies, splitCookies(asHeaderBytes(value)));
    else headers.set(name.toLowerCase(), asHeaderBytes(value));
    for (const secret of [value, value.replace(/^\S+ /, '')]) secrets.add(secret);
  }
  cookies = overrideCookies(cookies, orders.cookies.map(asHeaderBytes));
  for (const cookie of cookies) secrets.add(cookie.slice(cookie.indexOf('=') + 1));

  const payload = await bodyOf(orders, hasBody(call) ? call : client, secrets);
  const body = payload && { ...payload, type: headers.get('content-type') ?? payload.type };
  if (body) headers.delete('content-type');
  headers.delete('content-length');
  const method = (orders.method ?? call.method ?? client.method ?? (body ? 'POST' : 'GET')).toUpperCase();
  const { proxy, dispatcher } = (call.proxy ?? call.dispatcher) ? call : client;
  return {
    request: { url, method, body },
    orders,
    headers,
    cookies,
    home: url,
    timeout: orders.timeout ?? call.timeout ?? client.timeout ?? DEFAULT_TIMEOUT,
    retries: call.retries ?? client.retries ?? DEFAULT_RETRIES,
    retriesAnyMethod: call.retries !== undefined,
    limits: resolveLimits(call.limits, resolveLimits(client.limits, DEFAULT_LIMITS)),
    signals: [call.signal, client.signal].filter((signal) => signal !== undefined),
    secrets,
    proxy,
    dispatcher,
  };
}

/** What makes two calls ask for the same thing. A form press counts as it is ordered: its tokens change from run to run. */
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

function parseTarget(address: string): URL {
  const url = URL.parse(address);
  if (url && isFetchable(url)) return url;
  const shown = address.replace(/[?#].*/s, '').replace(/^([^/]*\/\/)?.*@/s, '$1');
  throw new HttpError(
    'network',
    `Cannot fetch ${quote(shown, 200)}: only absolute http: and https: URLs are fetched.`,
    { url: shown },
  );
}

function setParameter(url: URL, name: string, value: string): void {
  const others = url.search
    .slice(1)
    .split('&')
    .filter((pair) => pair !== '' && percentDecode(pair.replace(/=.*/s, '')) !== name);
  url.search = [...others, `${encodeURIComponent(name)}=${encodeURIComponent(value)}`].join('&');
}

function headersOf({ headers = {} }: RequestOptions): [name: string, value: string][] {
  const pairs: [string, string][] =
    Symbol.iterator in headers ? [...(headers as Headers)] : Object.entries(headers);
  for (const [name, value] of pairs) {
    const problem = headerProblem(name, value);
    if (problem) throw new TypeError(`The header ${quote(name.replace(/[:\s].*/s, ''))} ${problem}.`);
  }
  return pairs;
}

function hasBody({ form, json, body }: RequestOptions): boolean {
  return form !== undefined || json !== undefined || body !== undefined;
}

async function bodyOf(orders: Orders, options: RequestOptions, secrets: Secrets): Promise<Body | null> {
  const ordered =
    orders.postFields.length > 0 || orders.jsonBody !== undefined || orders.rawBody !== undefined;
  const json = ordered ? orders.jsonBody?.toString() : JSON.stringify(options.json);
  if (json !== undefined) {
    JSON.parse(json, (_, value) => secrets.add(value));
    return { type: 'application/json', bytes: Buffer.from(json) };
  }
  const raw = ordered ? orders.rawBody : options.body;
  if (typeof raw === 'string')
    for (const value of [raw, ...new URLSearchParams(raw).values()]) secrets.add(value);
  if (raw !== undefined)
    return {
      type: typeof raw === 'string' ? URL_ENCODED : 'application/octet-stream',
      bytes: Buffer.from(raw),
    };
  if (!ordered && options.form === undefined) return null;

  const overridden = new Set(orders.postFields.map(([name]) => name));
  const entries: Entry[] = [
    ...entriesOf(options.form ?? {}).filter(([name]) => !overridden.has(name)),
    ...orders.postFields,
  ];
  for (const [, value] of entries) secrets.add(value);
  const hasUpload = entries.some(([, value]) => typeof value !== 'string');
  return encodeEntries(entries, hasUpload ? MULTIPART : URL_ENCODED);
}
