import { type ResolvedLimits, tooLarge } from '../../limits.js';
import { Corrupt, codingsOf, decompress, isGzip } from '../network/decompress.js';
import { type Head, headerOf, isRedirect, parseContentType } from '../network/head.js';
import { isPartial, partOnly } from '../network/ranges.js';
import type { Incoming } from '../network/send.js';
import { Source } from '../network/source.js';
import type { Outgoing, Plan } from '../request/plan.js';
import { binaryError } from './content.js';
import type { Received } from './reply.js';
import { isMediaType } from './sniff.js';

/** Reads a body within the limits. That of a redirect is read only if it is to be kept. */
export async function readWhole(
  request: Outgoing,
  incoming: Incoming,
  { limits, secrets }: Plan,
  keepsRedirect: boolean,
): Promise<Received> {
  const { status, headers } = incoming;
  const isWanted = request.method !== 'HEAD' && (keepsRedirect || !isRedirect(incoming));
  if (isWanted && isPartial(incoming) && !incoming.sent.range) throw partOnly(secrets.show(request.url));
  if (!isWanted) incoming.cancel();
  else if (Number(headers['content-length']) > limits.maxBytes) {
    const { type } = parseContentType(headerOf(incoming, 'content-type'));
    throw isMediaType(type) ? binaryError(secrets.show(request.url), type) : tooLarge(limits);
  }
  const raw = isWanted ? await limited(incoming.body, limits) : Buffer.alloc(0);
  return {
    status,
    headers,
    raw,
    bytes: await unpack(incoming, raw, limits),
    retrievedAt: new Date(),
    fromCache: false,
  };
}

/** Undoes a body's codings, and then the gzip of a document such as `sitemap.xml.gz`. */
export async function unpack(
  { status, headers }: Head,
  raw: Buffer,
  limits: ResolvedLimits,
): Promise<Buffer> {
  const undo = (bytes: Buffer, codings: string[]) =>
    limited(decompress(new Source([bytes]), codings), limits);
  try {
    const bytes = await undo(raw, codingsOf(headers['content-encoding']));
    return isGzip(bytes) ? await undo(bytes, ['gzip']) : bytes;
  } catch (error) {
    // An error status says more than its damaged page.
    if (status >= 400 && error instanceof Corrupt) return Buffer.alloc(0);
    throw error;
  }
}

export async function limited(source: Source, limits: ResolvedLimits): Promise<Buffer> {
  const bytes = await source.take(limits.maxBytes + 1);
  if (bytes.length <= limits.maxBytes) return bytes;
  void source.close();
  throw tooLarge(limits);
}
