import { domainToASCII } from 'node:url';
import { HttpError } from '../../http/errors.js';
import type { Plan } from '../../http/request/plan.js';
import { portOf } from '../../http/request/proxies.js';
import type { Findings } from './findings.js';

/** The hosts that a crawl stays on: those of its recipe, and those on which a start URL has landed. */
export class Scope {
  private readonly starts: ReadonlySet<string>;
  private readonly listed: readonly ((url: URL) => boolean)[];
  /** Hosts that have work. This is how a worker learns of one that another has adopted. */
  private readonly queued = new Set<string>();

  constructor(
    starts: readonly URL[],
    patterns: readonly string[],
    private readonly findings: Findings,
  ) {
    this.starts = new Set(starts.map(({ host }) => host));
    this.listed = patterns.map(hostTest);
  }

  has(url: URL): boolean {
    return this.isNamed(url) || this.queued.has(url.host) || this.findings.has(`host ${url.host}`);
  }

  /** Whether the client's own headers may go there. A site chooses where it redirects, so that is not enough. */
  isTrusted(url: URL): boolean {
    const { host } = url;
    return this.isNamed(url) || this.starts.has(host.startsWith('www.') ? host.slice(4) : `www.${host}`);
  }

  /** Throws if a call is redirected off the hosts. */
  checkRedirect(target: URL, { request, secrets }: Plan): void {
    if (this.has(target)) return;
    const url = secrets.show(request.url);
    const message = `${url} redirects to ${secrets.show(target)}, outside the crawl. To allow it, add ${target.host} to the recipe's hosts.`;
    throw new HttpError('redirect', message, { url });
  }

  adopt(url: URL): void {
    if (!this.isNamed(url)) this.findings.note(`host ${url.host}`);
  }

  noteWork(host: string): void {
    this.queued.add(host);
  }

  private isNamed(url: URL): boolean {
    return this.starts.has(url.host) || this.listed.some((test) => test(url));
  }
}

function hostTest(pattern: string): (url: URL) => boolean {
  const [, wildcard, name = '', port] = /^(\*\.)?(.*?)(?::(\d+))?$/.exec(pattern) ?? [];
  const host = domainToASCII(name) || name;
  return (url) =>
    (wildcard ? url.hostname.endsWith(`.${host}`) : url.hostname === host) &&
    (port === undefined || Number(port) === portOf(url));
}
