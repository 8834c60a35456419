// Asking for the rest of a file, and telling whether the answer is that.

import type { Call } from '../http/call.js';
import { HttpError } from '../http/errors.js';
import { headerOf } from '../http/network/head.js';
import type { Outgoing } from '../http/request/plan.js';
import type { PartialFile, Version } from './partial.js';
import { startTransfer, type Transfer } from './transfer.js';

/** The size of the whole file, if the response tells it. */
export function sizeOf(transfer: Transfer): number | null {
  const size =
    transfer.status === 206 ? rangeOf(transfer).total : Number(headerOf(transfer, 'content-length'));
  return transfer.isVerbatim && Number.isSafeInteger(size) ? size : null;
}

/** Asks for the rest of a partial file, and for the whole if the answer is no use. */
export async function resume(call: Call, request: Outgoing, partial: PartialFile): Promise<Transfer> {
  call.exchange.deadline.restart();
  if (!partial.version || partial.size === 0) return startTransfer(call, request);
  const headers = { range: `bytes=${partial.size}-`, 'if-range': partial.version.validator };
  try {
    const transfer = await startTransfer(call, { ...request, headers });
    if (transfer.status !== 206 || continues(transfer, partial)) return transfer;
    transfer.cancel();
  } catch (error) {
    if (!(error instanceof HttpError && error.status === 416)) throw error;
  }
  await partial.restart(null);
  const whole = await resume(call, request, partial);
  // A server that sends a piece again, having refused the next, would go round for ever.
  if (whole.status !== 206) return whole;
  whole.cancel();
  throw partOnly(whole, call);
}

/** Whether a response is the rest of the same file. A server may honour `Range` and ignore `If-Range`. */
export function continues(transfer: Transfer, { version, size }: PartialFile): boolean {
  if (!version || transfer.status !== 206 || !transfer.isVerbatim || rangeOf(transfer).start !== size) {
    return false;
  }
  const restated = headerOf(transfer, version.validator.startsWith('"') ? 'etag' : 'last-modified');
  return (
    (restated ?? version.validator) === version.validator &&
    (version.size === null || version.size === sizeOf(transfer))
  );
}

/** A server may send a range that nobody asked for. Unless that is the file, or its start, it is no use. */
export function checkWhole(transfer: Transfer, call: Call, partial: PartialFile): void {
  if (transfer.status !== 206 || call.plan.headers.has('range')) return;
  const { start, end, total } = rangeOf(transfer);
  if (start === 0 && (end + 1 === total || (partial.version && total > 0))) return;
  throw partOnly(transfer, call);
}

export function partOnly({ request }: Transfer, { plan }: Call): HttpError {
  const url = plan.secrets.show(request.url);
  return new HttpError('network', `${url} sends only a part of the file.`, { url });
}

function rangeOf(transfer: Transfer): { start: number; end: number; total: number } {
  const [, start, end, total] =
    /^bytes[ =](\d+)-(\d+)\/(\d+|\*)/i.exec(headerOf(transfer, 'content-range') ?? '') ?? [];
  return { start: Number(start), end: Number(end), total: Number(total) };
}

export function versionOf(transfer: Transfer, { plan }: Call): Version | null {
  const etag = headerOf(transfer, 'etag');
  const validator = etag?.startsWith('"') ? etag : headerOf(transfer, 'last-modified');
  const canResume = !plan.headers.has('range') && transfer.isVerbatim && transfer.request.method === 'GET';
  return validator && canResume ? { validator, size: sizeOf(transfer) } : null;
}
