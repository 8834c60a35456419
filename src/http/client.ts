import type { CookieJar } from 'tough-cookie';
import { HtmlNode, nodeOf } from '../page/html-node.js';
import type { Rule } from '../support/options.js';
import { LazyJar } from './cookies/cookies.js';
import { CookieFile } from './cookies/file.js';
import { fetchAs } from './fetch.js';
import { type PaginateOptions, paginate } from './paginate.js';
import type { Next } from './paging/pager.js';
import {
  type ClientOptions,
  checkClientOptions,
  type FormFields,
  type RequestOptions,
} from './request/options.js';
import { Session } from './session.js';
import { type SubmitOptions, submit } from './submit.js';

/** A session, which keeps cookies and connections between calls. An idle one lets the process exit. */
export interface Client {
  /** As the top-level `getHtml`. */
  getHtml(url: string | URL, options?: RequestOptions): Promise<HtmlNode>;
  /** As the top-level `getJson`. */
  getJson<Value = unknown>(url: string | URL, options?: RequestOptions): Promise<Value>;
  /** As the top-level `getString`. */
  getString(url: string | URL, options?: RequestOptions): Promise<string>;
  /** Submits a form, or presses a button or a link, as a browser does. `fields` are set or added first. */
  submit(formOrButton: HtmlNode, fields?: FormFields, options?: SubmitOptions): Promise<HtmlNode>;
  /** Yields a page and then each next one, until there is none, or it has been seen before. */
  paginate(url: string | URL, next: Next, options?: PaginateOptions): AsyncGenerator<HtmlNode, void>;
  /** The tough-cookie jar, which can be saved and restored. */
  readonly cookieJar: CookieJar;
  /** Closes the connections, aborts the calls that are under way, and saves the `cookieFile`. */
  close(): Promise<void>;
}

const sessions = new WeakMap<object, Session>();

/** @internal */
export const CLIENT_RULE: Rule = ['a client from createClient', (value) => sessions.has(value as object)];

/** @internal */
export function sessionOf(client: Client): Session {
  return sessions.get(client) as Session;
}

/** Makes a client, whose options are the defaults of its calls. */
export function createClient(options: ClientOptions = {}): Client {
  checkClientOptions(options);
  const { cookieFile, cookieJar } = options;
  if (cookieFile !== undefined && cookieJar) {
    throw new TypeError(
      'createClient takes cookieFile or cookieJar, not both. To add cookies to a file, set them in client.cookieJar.',
    );
  }
  const file = cookieFile === undefined ? undefined : new CookieFile(cookieFile);
  const jar = new LazyJar(file?.jar ?? cookieJar, file);
  const session = new Session({ ...options }, jar);
  const client: Client = {
    getHtml: (url, given) => fetchAs('getHtml', session, url, given),
    getJson: <Value>(url: string | URL, given?: RequestOptions) =>
      fetchAs('getJson', session, url, given) as Promise<Value>,
    getString: (url, given) => fetchAs('getString', session, url, given),
    async submit(target, fields = {}, given = {}) {
      if (!(target instanceof HtmlNode)) {
        throw new TypeError("submit needs a form, a button or a link, such as page.getNode('form').");
      }
      return submit(session, nodeOf(target), fields, given);
    },
    paginate: (url, next, given = {}) => paginate(session, url, next, given),
    get cookieJar() {
      return jar.jar.inner;
    },
    close: () => session.close().finally(() => file?.save()),
  };
  sessions.set(client, session);
  return client;
}
