import type { Call } from '../http/call.js';
import type { Hop } from '../http/hop.js';
import type { Deadline } from '../http/network/deadline.js';
import { decompress, isGzip } from '../http/network/decompress.js';
import { type Head, headerOf, isRedirect, parseContentType } from '../http/network/head.js';
import { isPartial } from '../http/network/ranges.js';
import { type Incoming, WrongRange } from '../http/network/send.js';
import { Source } from '../http/network/source.js';
import type { Outgoing, Plan } from '../http/request/plan.js';
import { hasSelectorGuards, statusError } from '../http/response/guards.js';
import { readWhole } from '../http/response/incoming.js';
import { Reply } from '../http/response/reply.js';
import { kindOf, SNIFFED_BYTES, startOf } from '../http/response/sniff.js';
import { codingsFor } from './codings.js';

/** Text up to this size is read as a page first, since it may be a refresh that leads to the file. */
const SMALL_PAGE = 256 * 1024;
/** The statuses whose body is what was asked for. That of any other is a notice, or is not there. */
const FILE_STATUSES = new Set([200, 201, 203, 206, 207]);

/** A file that is on its way. */
export interface Transfer extends Head, Pick<Incoming, 'sent' | 'cancel'> {
  /** The last request, after any redirects. */
  readonly request: Outgoing;
  readonly shownUrl: string;
  /** Whether the body comes as it is stored, so that its size and ranges are those of the file. */
  readonly isVerbatim: boolean;
  /** The file's bytes. The timeout bounds the wait for each chunk, and does not run while one is being used. */
  readonly chunks: AsyncIterable<Buffer>;
  /** Whether `chunks` has failed because the body is not the range that it was said to be. */
  readonly hasWrongRange: () => boolean;
}

/** Follows a request to its file. Status errors and guards are thrown from here. */
export async function startTransfer(call: Call, first: Outgoing): Promise<Transfer> {
  const { exchange, plan } = call;
  const { orders } = plan;
  const asked = {
    ...first,
    headers: { 'accept-encoding': plan.headers.get('accept-encoding') ?? 'identity', ...first.headers },
  };
  let last: [Hop, Incoming] | undefined;
  let codings: string[] = [];

  const receive = async (hop: Hop, incoming: Incoming): Promise<Reply | Transfer> => {
    const { request } = hop;
    last = [hop, incoming];
    let page = { ...incoming, body: new Source(whileAlive(incoming.body, exchange.deadline)) };
    codings = await codingsFor(request.url, page);
    if (FILE_STATUSES.has(incoming.status)) {
      const body = decompress(page.body, codings);
      page = { ...page, body, headers: { ...incoming.headers, 'content-encoding': undefined } };
      if (!(await isPage(page, plan))) return transferOf(call, hop, { ...incoming, body }, codings);
    }
    const received = await readWhole(request, page, plan, orders.returnRedirect === true);
    exchange.deadline.restart();
    return new Reply(request, received, orders, plan);
  };
  const checkIsFile = (reply: Reply) => {
    if (FILE_STATUSES.has(reply.received.status) || isRedirect(reply.received)) return;
    throw statusError(reply, plan.secrets, 'That answer is not the file.');
  };
  const final = await call.follow(
    asked,
    orders,
    (hop) => hop.open((incoming) => receive(hop, incoming)),
    checkIsFile,
  );
  if (!(final instanceof Reply)) return final;
  const [hop, incoming] = last as [Hop, Incoming];
  return transferOf(call, hop, { ...incoming, body: new Source([final.received.raw]) }, codings);
}

/** Whether a body must be read as a page, for a guard or a refresh, before it can count as the file. */
async function isPage(incoming: Incoming, { orders, limits }: Plan): Promise<boolean> {
  if (isPartial(incoming)) return false;
  const { type } = parseContentType(orders.contentType ?? headerOf(incoming, 'content-type'));
  if (orders.forbidHtml || hasSelectorGuards(orders)) {
    const start = await incoming.body.peek(SNIFFED_BYTES);
    const kind = isGzip(start) ? 'binary' : kindOf(type, startOf(start));
    const hasNodes = kind !== 'binary' && kind !== 'text';
    if (kind === 'html' || orders.asserted.length > 0 || (hasNodes && hasSelectorGuards(orders))) return true;
  }
  if (/^\s*attachment/i.test(headerOf(incoming, 'content-disposition') ?? '')) return false;
  if (kindOf(type, '') !== 'html' && !(type === 'text/plain' && 'refresh' in incoming.headers)) return false;
  const small = Math.min(SMALL_PAGE, limits.maxBytes);
  const start = await incoming.body.peek(small);
  return start.length < small && !isGzip(start);
}

/** `incoming` has the headers as they came, and a body whose `codings` are undone. */
function transferOf({ exchange }: Call, hop: Hop, incoming: Incoming, codings: readonly string[]): Transfer {
  const { body, ...head } = incoming;
  let fault: unknown;
  async function* chunks() {
    try {
      yield* body;
    } catch (error) {
      fault = error;
      throw hop.failure(error);
    } finally {
      head.cancel();
    }
  }
  exchange.deadline.stop();
  return {
    ...head,
    request: hop.request,
    shownUrl: exchange.plan.secrets.show(hop.request.url),
    isVerbatim: codings.length === 0,
    chunks: chunks(),
    hasWrongRange: () => fault instanceof WrongRange,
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
