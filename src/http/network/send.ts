// One request on the wire, by a route of ours or the caller's dispatcher, with the same guarantees on each.

import type { Readable } from 'node:stream';
import type { Dispatcher } from 'undici';
import { BadResponse, cutOff } from '../transport/faults.js';
import { ResetWatch } from '../transport/resets.js';
import { type Message, Route } from '../transport/route.js';
import type { Head } from './head.js';
import { rangeOf } from './ranges.js';
import { Source } from './source.js';

/** A response whose body has yet to be read. Reading it to the end, or `cancel`, frees its connection. */
export interface Incoming extends Head {
  /** The headers of its request, by lower-case name. */
  readonly sent: Readonly<Record<string, string>>;
  /** It fails if it is not as long as its head says. */
  readonly body: Source;
  cancel(): void;
}

/** The body is longer or shorter than its `Content-Range`, so none of it can be trusted. */
export class WrongRange extends BadResponse {}

/** `onClose` is called when the response has been read or given up. */
export async function send(
  via: Route | Dispatcher,
  message: Message,
  onClose: () => void,
): Promise<Omit<Incoming, 'sent'>> {
  const watch = via instanceof Route ? null : new ResetWatch(message.origin, message.path);
  try {
    const response = await via.request({ ...message, headersTimeout: 0, bodyTimeout: 0 });
    const { statusCode: status, headers, body } = response;
    // The error reaches whoever reads the body. Nobody does after `cancel`, and then it is of no interest.
    body.on('error', () => {});
    body.once('close', () => {
      watch?.stop();
      onClose();
    });
    const hasBody = message.method !== 'HEAD' && status !== 204 && status !== 304;
    const chunks = hasBody ? whole(body, { status, headers }, watch) : body;
    return { status, headers, body: new Source(chunks), cancel: () => body.destroy() };
  } catch (error) {
    watch?.stop();
    throw error;
  }
}

async function* whole(body: Readable, head: Head, watch: ResetWatch | null): AsyncGenerator<Buffer> {
  const { 'content-length': stated, 'content-encoding': coding, 'transfer-encoding': chunked } = head.headers;
  const range = rangeOf(head);
  const expected = range && range.end + 1 - range.start;
  let length = 0;
  for await (const chunk of allThatCame(body)) {
    length += chunk.length;
    if (expected !== null && length > expected)
      throw new WrongRange('the body is longer than its Content-Range');
    yield chunk;
  }
  // A caller's dispatcher may have undone the coding and left the length.
  const isShort = stated === undefined ? !chunked && watch?.sawReset : !coding && length < Number(stated);
  if (isShort) throw cutOff();
  if (expected !== null && length < expected)
    throw new WrongRange('the body is shorter than its Content-Range');
}

/** A stream that fails skips the bytes that it still holds, which a download would have to fetch again. */
async function* allThatCame(body: Readable): AsyncGenerator<Buffer> {
  try {
    yield* body;
  } catch (error) {
    while (body.readableLength > 0) yield body.read();
    throw error;
  }
}
