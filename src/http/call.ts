import { withoutFragment } from '../dom/urls.js';
import { LimitError } from '../errors.js';
import { handleOf } from '../page/html-node.js';
import { GuardError, HttpError } from './errors.js';
import { Exchange, type Supervision } from './exchange.js';
import { findButton, press } from './forms/press.js';
import { Hop } from './hop.js';
import type { Wait } from './network/robots.js';
import { fieldsOf } from './request/body.js';
import { Orders } from './request/metaparameters.js';
import type { Outgoing, Plan } from './request/plan.js';
import { checkReply } from './response/guards.js';
import { nextRequest } from './response/redirects.js';
import { Reply } from './response/reply.js';
import { meansNoRobotsFile, robotsPlan } from './robots-file.js';
import type { Session } from './session.js';

/** Gets one response: a `Reply`, or for a download something that is still being read. */
type Fetch<Open> = (hop: Hop) => Promise<Reply | Open>;

/** One call from its first request to its last: the form press, the redirects and the guards. */
export class Call {
  readonly exchange: Exchange;

  constructor(
    private readonly session: Session,
    readonly plan: Plan,
    private readonly supervision: Supervision = {},
  ) {
    this.exchange = new Exchange(session, plan, supervision);
  }

  /** Fetches the final page and reads it. The cache keeps the responses only if that succeeds too. */
  async read<Result>(read: (reply: Reply) => Result): Promise<Result> {
    try {
      const result = read(await this.page(await this.mainRequest(), this.plan.orders));
      await this.exchange.save();
      return result;
    } finally {
      this.exchange.deadline.dispose();
    }
  }

  /** The request for what the caller wants: the plan's own, or the one that its form press leads to. */
  async mainRequest(): Promise<Outgoing> {
    const { request, orders } = this.plan;
    if (orders.formButton === undefined) return request;
    const { allowRedirects, followNoscript } = orders;
    const { document } = await this.page(
      request,
      Object.assign(new Orders(), { allowRedirects, followNoscript }),
    );
    return press(findButton(document, orders.formButton), fieldsOf(orders.formFields));
  }

  /** Follows redirects and refreshes to the final response, and checks that by its guards and by `check`. */
  async follow<Open>(
    first: Outgoing,
    orders: Orders,
    fetch: Fetch<Open>,
    check?: (reply: Reply) => void,
  ): Promise<Reply | Open> {
    const { secrets, trace } = this.plan;
    const visited: string[] = [];
    for (let request = first; ; ) {
      const hop = new Hop(this.exchange, request, await this.crawlDelay(request));
      const [reply, next] = await hop.withRetries(async () => {
        const reply = await fetch(hop);
        if (!(reply instanceof Reply)) return [reply, null] as const;
        const next = orders.returnRedirect ? null : nextRequest(reply, orders.followNoscript === true);
        if (!next) {
          checkReply(reply, orders, secrets);
          check?.(reply);
        }
        return [reply, next] as const;
      });
      if (!next || !(reply instanceof Reply)) return reply;
      visited.push(withoutFragment(request.url));
      trace?.({
        type: 'redirect',
        url: reply.shownUrl,
        status: reply.received.status,
        to: secrets.show(next.url),
      });
      this.checkRedirect(reply, next.url, orders, visited);
      if (this.supervision.onRedirect) {
        await this.exchange.deadline.outside(this.supervision.onRedirect(next.url));
      }
      request = next;
    }
  }

  private page(request: Outgoing, orders: Orders): Promise<Reply> {
    return this.follow<never>(request, orders, async (hop) => {
      return new Reply(hop.request, await hop.load(orders.returnRedirect === true), orders, this.plan);
    });
  }

  private checkRedirect(reply: Reply, target: URL, orders: Orders, visited: readonly string[]): void {
    const url = reply.shownUrl;
    const redirects = `${url} redirects to ${this.plan.secrets.show(target)}`;
    if (orders.allowRedirects === false) {
      throw new HttpError('redirect', `${redirects}, which $allow-redir=0 forbids.`, { url });
    }
    const forbidden = orders.forbiddenRedirects.find((regex) => regex.test(target.href));
    if (forbidden) {
      const parameter = '$forbid-redirect-match';
      throw new GuardError(`${redirects}, which ${parameter}=${forbidden.source} forbids.`, {
        parameter,
        url,
        page: handleOf(reply.anyDocument),
      });
    }
    const { maxRedirects } = this.plan.limits;
    if (visited.length <= maxRedirects) return;
    // A URL may come again because a cookie has changed, so a loop is known only when the limit is reached.
    if (visited.includes(withoutFragment(target))) {
      throw new HttpError(
        'redirect',
        `${redirects} in a loop. The site may need a cookie that only a script sets.`,
        { url },
      );
    }
    throw new LimitError(`${redirects}, which makes more than ${maxRedirects} redirects`, {
      limit: 'maxRedirects',
    });
  }

  /** Checks robots.txt, if that is to be obeyed, and returns the delay that it asks for. */
  private crawlDelay(request: Outgoing): Promise<number> | number {
    const { session, exchange, plan } = this;
    if (!(this.supervision.robots ?? session.options.robots)) return 0;
    const { url } = request;
    const { deadline } = exchange;
    // In a crawl the file waits for its own turn, and it has its own timeout.
    const wait: Wait = (rules) =>
      this.supervision.awaitTurn ? deadline.outside(rules) : deadline.race(rules);
    return session.robots
      .check(
        url,
        plan.secrets.show(url),
        exchange.userAgent,
        (file, signal) => this.robotsFile(file, signal),
        wait,
      )
      .catch((error) => {
        if (this.supervision.awaitTurn) session.robots.forgetFailure(url.origin);
        throw deadline.signal.aborted ? new Hop(exchange, request, 0).failure(null) : error;
      });
  }

  /** Many calls may wait for the file, so it is fetched by a call of its own, without this one's bounds. */
  private async robotsFile(url: URL, signal: AbortSignal): Promise<string> {
    const { awaitTurn } = this.supervision;
    const plan = await robotsPlan(url, signal, this.plan, this.session.options);
    const call = new Call(this.session, awaitTurn ? { ...plan, retries: 0 } : plan, {
      robots: false,
      awaitTurn: awaitTurn && ((request) => awaitTurn(request, 0, true)),
    });
    try {
      return await call.read((reply) => reply.text);
    } catch (error) {
      if (!meansNoRobotsFile(error)) throw error;
      await call.exchange.save();
      return '';
    }
  }
}
