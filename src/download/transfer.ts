import type { Call } from '../http/call.js';
import type { Incoming } from '../http/exchange.js';
import { codingsOf, decompress } from '../http/network/decompress.js';
import { Source } from '../http/network/source.js';
import type { Request } from '../http/request/plan.js';
import { hasSelectorGuards } from '../http/response/guards.js';
import { type Head, headerOf, isRedirect, parseContentType } from '../http/response/head.js';
import { Reply } from '../http/response/reply.js';
import { kindOf, SNIFFED_BYTES, startOf } from '../http/response/sniff.js';

/** HTML up to this size is read as a page first, since it may be a refresh that leads to the file. */
const SMALL_PAGE = 256 * 1024;

/** A file that is on its way. */
export interface Transfer extends Head {
  /** The last request, after any redirects. */
  readonly request: Request;
  /** Whether the body comes as it is stored, so that its size and ranges are those of the file. */
  readonly isVerbatim: boolean;
  /** The file's bytes. The timeout bounds the wait for each chunk, and does not run while one is being used. */
  readonly chunks: AsyncIterable<Buffer>;
  cancel(): void;
}

/** Follows a request to its file. Status errors and guards are thrown from here. */
export async function startTransfer(call: Call, first: Request): Promise<Transfer> {
  const { exchange, plan } = call;
  const { orders } = plan;
  const asked = {
    ...first,
    headers: { 'accept-encoding': plan.headers.get('accept-encoding') ?? 'identity', ...first.headers },
  };

  const receive = async (
    request: Request,
    incoming: Incoming,
  ): Promise<Head & { result: Reply | Transfer }> => {
    const { status, headers } = incoming;
    exchange.deadline.restart();
    const live = { ...incoming, body: new Source(revivingDeadline(call, incoming.body)) };
    if (status >= 400 || isRedirect(incoming) || hasSelectorGuards(orders) || (await isPage(live, call))) {
      const received = await exchange.readAll(request, live, orders.returnRedirect === true);
      exchange.deadline.restart();
      return { status, headers, result: new Reply(request, received, orders, plan) };
    }
    return { status, headers, result: transferOf(call, request, live) };
  };
  const final = await call.follow(asked, orders, async (request, crawlDelay) => {
    return (await exchange.open(request, crawlDelay, (incoming) => receive(request, incoming))).result;
  });
  if (!(final instanceof Reply)) return final;
  const { status, headers, raw } = final.received;
  return transferOf(call, final.request, { status, headers, body: new Source([raw]), cancel() {} });
}

async function isPage(incoming: Incoming, { plan: { orders, limits } }: Call): Promise<boolean> {
  const { type } = parseContentType(orders.contentType ?? headerOf(incoming, 'content-type'));
  const isHtml = kindOf(type, '') === 'html';
  if (
    incoming.status === 206 ||
    /^\s*attachment/i.test(orders.forbidHtml ? '' : (headerOf(incoming, 'content-disposition') ?? ''))
  )
    return false;
  if (orders.forbidHtml) return kindOf(type, startOf(await incoming.body.peek(SNIFFED_BYTES))) === 'html';
  const small = Math.min(SMALL_PAGE, limits.maxBytes);
  return isHtml && (await incoming.body.peek(small)).length < small;
}

function transferOf(call: Call, request: Request, { status, headers, body, cancel }: Incoming): Transfer {
  // Some servers call the gzip of a `.tar.gz` file a coding as well. It is the file, so it stays.
  const isArchive = /\.t?gz$/i.test(request.url.pathname) && /gzip|tar/.test(String(headers['content-type']));
  const codings = isArchive ? [] : codingsOf(headers['content-encoding']);
  async function* chunks() {
    try {
      yield* decompress(body, codings);
    } catch (error) {
      throw call.exchange.failure(request, error);
    } finally {
      cancel();
    }
  }
  call.exchange.deadline.stop();
  return { request, status, headers, isVerbatim: codings.length === 0, chunks: chunks(), cancel };
}

async function* revivingDeadline({ exchange: { deadline } }: Call, body: Source): AsyncGenerator<Buffer> {
  for (;;) {
    deadline.restart();
    const chunk = await body.next();
    deadline.stop();
    if (!chunk) return;
    yield chunk;
  }
}
