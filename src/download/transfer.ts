import type { Call } from '../http/call.js';
import type { Deadline } from '../http/network/deadline.js';
import { codingsOf, decompress } from '../http/network/decompress.js';
import { type Head, headerOf, isRedirect, parseContentType } from '../http/network/head.js';
import { Source } from '../http/network/source.js';
import type { Outgoing, Plan } from '../http/request/plan.js';
import { hasSelectorGuards } from '../http/response/guards.js';
import { type Incoming, readWhole } from '../http/response/incoming.js';
import { Reply } from '../http/response/reply.js';
import { kindOf, SNIFFED_BYTES, startOf } from '../http/response/sniff.js';

/** Text up to this size is read as a page first, since it may be a refresh that leads to the file. */
const SMALL_PAGE = 256 * 1024;

/** A file that is on its way. */
export interface Transfer extends Head {
  /** The last request, after any redirects. */
  readonly request: Outgoing;
  /** Whether the body comes as it is stored, so that its size and ranges are those of the file. */
  readonly isVerbatim: boolean;
  /** The file's bytes. The timeout bounds the wait for each chunk, and does not run while one is being used. */
  readonly chunks: AsyncIterable<Buffer>;
  cancel(): void;
}

/** Follows a request to its file. Status errors and guards are thrown from here. */
export async function startTransfer(call: Call, first: Outgoing): Promise<Transfer> {
  const { exchange, plan } = call;
  const { orders } = plan;
  const asked = {
    ...first,
    headers: { 'accept-encoding': plan.headers.get('accept-encoding') ?? 'identity', ...first.headers },
  };
  let lastHead: Head | undefined;

  const receive = async (
    request: Outgoing,
    incoming: Incoming,
  ): Promise<Head & { result: Reply | Transfer }> => {
    const { status, headers } = incoming;
    lastHead = incoming;
    let page = { ...incoming, body: new Source(whileAlive(incoming.body, exchange.deadline)) };
    if (status < 400 && !isRedirect(incoming)) {
      const body = decompress(page.body, codingsFor(request, incoming));
      page = { ...page, body, headers: { ...headers, 'content-encoding': undefined } };
      if (!(await isPage(page, plan))) {
        return { status, headers, result: transferOf(call, request, { ...incoming, body }) };
      }
    }
    const received = await readWhole(request, page, plan, orders.returnRedirect === true);
    exchange.deadline.restart();
    return { status, headers, result: new Reply(request, received, orders, plan) };
  };
  const final = await call.follow(asked, orders, async (request, crawlDelay) => {
    return (await exchange.open(request, crawlDelay, (incoming) => receive(request, incoming))).result;
  });
  if (!(final instanceof Reply)) return final;
  return transferOf(call, final.request, {
    ...(lastHead as Head),
    body: new Source([final.received.raw]),
    cancel() {},
  });
}

/** Whether a body must be read as a page, for a guard or a refresh, before it can count as the file. */
async function isPage(incoming: Incoming, { orders, limits }: Plan): Promise<boolean> {
  if (incoming.status === 206) return false;
  const { type } = parseContentType(orders.contentType ?? headerOf(incoming, 'content-type'));
  if (orders.forbidHtml || hasSelectorGuards(orders)) {
    const kind = kindOf(type, startOf(await incoming.body.peek(SNIFFED_BYTES)));
    const hasNodes = kind !== 'binary' && kind !== 'text';
    if (kind === 'html' || orders.asserted.length > 0 || (hasNodes && hasSelectorGuards(orders))) return true;
  }
  if (/^\s*attachment/i.test(headerOf(incoming, 'content-disposition') ?? '')) return false;
  const mayRefresh = kindOf(type, '') === 'html' || (type === 'text/plain' && 'refresh' in incoming.headers);
  const small = Math.min(SMALL_PAGE, limits.maxBytes);
  return mayRefresh && (await incoming.body.peek(small)).length < small;
}

function codingsFor({ url }: Outgoing, { headers }: Head): string[] {
  // Some servers call the gzip of a `.tar.gz` file a coding as well. It is the file, so it stays.
  const isArchive = /\.t?gz$/i.test(url.pathname) && /gzip|tar/.test(String(headers['content-type']));
  return isArchive ? [] : codingsOf(headers['content-encoding']);
}

/** `incoming` has the headers as they came, and a body whose codings are undone. */
function transferOf({ exchange }: Call, request: Outgoing, incoming: Incoming): Transfer {
  const { status, headers, body, cancel } = incoming;
  async function* chunks() {
    try {
      yield* body;
    } catch (error) {
      throw exchange.failure(request, error);
    } finally {
      cancel();
    }
  }
  exchange.deadline.stop();
  return {
    request,
    status,
    headers,
    isVerbatim: codingsFor(request, incoming).length === 0,
    chunks: chunks(),
    cancel,
  };
}

/** Runs the clock anew for each wait for a chunk. */
async function* whileAlive(body: Source, deadline: Deadline): AsyncGenerator<Buffer> {
  for (;;) {
    deadline.restart();
    const chunk = await body.next();
    deadline.stop();
    if (!chunk) return;
    yield chunk;
  }
}
