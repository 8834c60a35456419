import { isUint8Array } from 'node:util/types';
import type { CookieJar } from 'tough-cookie';
import type { Dispatcher } from 'undici';
import { type Limits, resolveLimits } from '../../limits.js';
import { checkOptions, is, isRecord, type Rule, type Rules } from '../../support/options.js';
import type { GuardError, HttpError } from '../errors.js';
import { isProxyOption } from './proxies.js';
import { checkTlsOptions, type TlsOptions } from './tls.js';
import type { TraceEvent } from './trace.js';

type FormValue = string | number | boolean | Blob;

/** Form fields by name. An array gives several values, `null` none, and a `Blob` or `File` an upload. */
export type FormFields =
  Readonly<Record<string, FormValue | readonly FormValue[] | null | undefined>> | URLSearchParams | FormData;

type QueryValue = string | number | boolean;

/** Query parameters by name. An array gives several values, and `null` none. */
export type QueryFields =
  Readonly<Record<string, QueryValue | readonly QueryValue[] | null | undefined>> | URLSearchParams;

/** Options of one call. A metaparameter wins over these, and these over the client's. */
export interface RequestOptions {
  /** Headers, each replacing any default. They are not sent on to another origin. */
  headers?: Readonly<Record<string, string>> | Headers;
  /** Parameters for the URL. A call's replace those of the same name, and a client's are defaults. */
  query?: QueryFields;
  /** Default `GET`, or `POST` with a body. */
  method?: string;
  /** A form body: URL-encoded, or multipart if it holds a `Blob`. */
  form?: FormFields;
  /** A value to send as a JSON body. */
  json?: unknown;
  /** A raw body. */
  body?: string | Uint8Array;
  /** Milliseconds for the whole call: redirects, retries and body. Default 30,000. */
  timeout?: number;
  /** Stops the call, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /**
   * How often to try again after a network error or the status 408, 429, 502, 503 or 504. Default 2.
   * A POST or a PATCH is sent again only if the call itself gives this option.
   */
  retries?: number;
  /**
   * More statuses to retry, such as `[403, 500]`. Or a function that says whether to retry after an error,
   * and may return `undefined` to leave that to the usual rules.
   */
  retryOn?: readonly number[] | ((error: HttpError | GuardError) => boolean | undefined);
  /** Bounds on the response. */
  limits?: Limits;
  /**
   * A proxy's URL, a list of them to use in turn, or `false` for a direct connection.
   * Default: what `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY` say.
   */
  proxy?: string | URL | readonly (string | URL)[] | false;
  /** Certificates to trust or to show, and allowances for broken or old servers. */
  tls?: TlsOptions;
  /** Called for each request, response, redirect, retry, wait and cache hit. */
  trace?: (event: TraceEvent) => void;
  /** An undici dispatcher to send with, in place of our own. */
  dispatcher?: Dispatcher;
}

/** A disk cache for development and tests. */
export interface CacheOptions {
  /** The folder. Several processes may share it. */
  dir: string;
  /** Milliseconds after which an entry is fetched again. Default: never. */
  maxAge?: number;
  /** Make no request: a miss is an `HttpError`. Default `false`. */
  offline?: boolean;
}

/** Options of `createClient`. Those of a call stand here as defaults. */
export interface ClientOptions extends RequestOptions {
  /** A tough-cookie jar, such as one restored from a file. Default: a new one. */
  cookieJar?: CookieJar;
  /** A file that keeps the cookies between runs: ours, a Netscape `cookies.txt`, or Playwright's state. */
  cookieFile?: string;
  /** A cache folder, or its options. Default: that of `enableWebCache`, if any. */
  cache?: string | CacheOptions;
  /** Politeness towards each host. Time in this queue is outside the timeout. */
  perHost?: {
    /** Requests at a time. Default: any number. */
    concurrency?: number;
    /** Milliseconds from the start of one request to that of the next. Default 0. */
    delay?: number;
  };
  /** Obey robots.txt and its `Crawl-delay`. Default `false`; a crawl obeys it unless this is set to `false`. */
  robots?: boolean;
}

export const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

export function isMethod(value: unknown): boolean {
  return typeof value === 'string' && TOKEN.test(value) && value.toUpperCase() !== 'CONNECT';
}

function hasMethod(name: string): (value: unknown) => boolean {
  return (value) => isRecord(value) && typeof value[name] === 'function';
}

export const duration: Rule = [
  'a number of milliseconds',
  (value) => typeof value === 'number' && value >= 0,
];
export const signal: Rule = ['an AbortSignal', (value) => value instanceof AbortSignal];

export const REQUEST_RULES: Rules<RequestOptions> = {
  headers: is.object,
  query: is.object,
  method: ['an HTTP method', isMethod],
  form: is.object,
  json: ['a JSON value', (value) => typeof value !== 'function' && typeof value !== 'symbol'],
  body: ['a string or bytes', (value) => typeof value === 'string' || isUint8Array(value)],
  timeout: ['a number of milliseconds above 0', (value) => typeof value === 'number' && value > 0],
  signal,
  retries: is.count,
  retryOn: [
    'an array of statuses from 400 to 599, or a function',
    (value) =>
      typeof value === 'function' ||
      (Array.isArray(value) &&
        value.every((status) => Number.isInteger(status) && status >= 400 && status < 600)),
  ],
  limits: is.object,
  proxy: ['a URL such as http://host:8080, an array of those, or false', isProxyOption],
  tls: is.object,
  trace: is.function,
  dispatcher: ["one of undici's dispatchers", hasMethod('request')],
};

const CLIENT_RULES: Rules<ClientOptions> = {
  ...REQUEST_RULES,
  cookieJar: ['a tough-cookie jar', hasMethod('getCookieString')],
  cookieFile: ['the path of a file', (value) => typeof value === 'string' && value !== ''],
  cache: ['a folder, or { dir, maxAge, offline }', (value) => typeof value === 'string' || isRecord(value)],
  perHost: is.object,
  robots: is.boolean,
};

export function checkRequestOptions(
  owner: string,
  options: RequestOptions,
  rules: Record<string, Rule> = REQUEST_RULES,
): void {
  checkOptions(owner, options, rules);
  resolveLimits(options.limits);
  const [body, other] = (['form', 'json', 'body'] as const).filter((name) => options[name] !== undefined);
  if (other) {
    throw new TypeError(`The options "${body}" and "${other}" of ${owner} are both a body. Give one.`);
  }
  if (options.tls) checkTlsOptions(options.tls);
  if (options.dispatcher && (options.proxy || options.tls)) {
    throw new TypeError(`Give ${owner} a "${options.proxy ? 'proxy' : 'tls'}" or a "dispatcher", not both.`);
  }
}

export function checkClientOptions(options: ClientOptions): void {
  checkRequestOptions('createClient', options, CLIENT_RULES);
  if (options.perHost) {
    checkOptions('perHost', options.perHost, { concurrency: is.positive, delay: duration });
  }
}

export function checkCacheOptions(cache: string | CacheOptions): CacheOptions {
  const options = typeof cache === 'string' ? { dir: cache } : cache;
  checkOptions('the cache', options, { dir: is.string, maxAge: duration, offline: is.boolean });
  if (!options.dir) throw new TypeError('The cache needs a folder, "dir".');
  return options;
}
