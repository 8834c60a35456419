import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Call } from '../http/call.js';
import { HttpError } from '../http/errors.js';
import { Retries } from '../http/network/retry.js';
import { identityOf, type Outgoing } from '../http/request/plan.js';
import { headerOf } from '../http/response/head.js';
import { type ConflictMode, type DownloadResult, publish, yieldToExisting } from './conflicts.js';
import { numberedName, safeName, suggestedName } from './names.js';
import { PartialFile, type Version } from './partial.js';
import { startTransfer, type Transfer } from './transfer.js';

/** How far a download is, in bytes. A resumed one starts above zero. */
export interface DownloadProgress {
  readonly transferred: number;
  /** `null` if the server does not say. */
  readonly total: number | null;
}

/** Options of `WebFile.download`. */
export interface DownloadOptions {
  /** The name to save under. Default: the one that the server or the URL gives. */
  fileName?: string;
  /** What to do if the name is taken. Default `rename`, which gives `a (2).pdf`. */
  onConflict?: ConflictMode;
  /** Called at the start and after each chunk. */
  onProgress?: (progress: DownloadProgress) => void;
  /** Stops the download. What it has so far is kept for a later one. */
  signal?: AbortSignal;
}

export async function download(call: Call, dir: string, options: DownloadOptions): Promise<DownloadResult> {
  const { onConflict = 'rename', onProgress } = options;
  const chosen = options.fileName === undefined ? null : numberedName(safeName(options.fileName), 1);
  if (chosen === '') throw new TypeError('The option "fileName" must hold a name, not only a path or dots.');
  const skippedEarly = chosen && (await yieldToExisting(join(dir, chosen), onConflict));
  if (skippedEarly) return skippedEarly;

  const request = await call.mainRequest();
  const retries = new Retries(request, call.plan, call.exchange.deadline);
  await mkdir(dir, { recursive: true });
  const partial = new PartialFile(dir, identityOf(call.plan));
  let transfer: Transfer | undefined;
  try {
    await partial.adopt();
    for (;;) {
      transfer = await resume(call, request, partial);
      const name = chosen ?? suggestedName(transfer, transfer.request.url);
      const skipped = await yieldToExisting(join(dir, name), onConflict);
      if (skipped) return skipped;
      if (!continues(transfer, partial)) {
        await partial.restart(versionOf(transfer, call));
        checkWhole(transfer, call, partial);
      }
      try {
        if (!(await copy(call, transfer, partial, onProgress))) continue;
      } catch (error) {
        call.exchange.deadline.restart();
        if (await retries.afterError(error)) continue;
        throw error;
      }
      await partial.flush();
      const result = await publish(partial, dir, name, onConflict);
      await partial.remove();
      return result;
    }
  } finally {
    transfer?.cancel();
    await partial.release();
  }
}

/** The size of the whole file, if the response tells it. */
export function sizeOf(transfer: Transfer): number | null {
  const size =
    transfer.status === 206 ? rangeOf(transfer).total : Number(headerOf(transfer, 'content-length'));
  return transfer.isVerbatim && Number.isSafeInteger(size) ? size : null;
}

/** Asks for the rest of a partial file, and for the whole if the answer is no use. */
async function resume(call: Call, request: Outgoing, partial: PartialFile): Promise<Transfer> {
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
function continues(transfer: Transfer, { version, size }: PartialFile): boolean {
  if (!version || transfer.status !== 206 || !transfer.isVerbatim || rangeOf(transfer).start !== size)
    return false;
  const restated = headerOf(transfer, version.validator.startsWith('"') ? 'etag' : 'last-modified');
  return (
    (restated ?? version.validator) === version.validator &&
    (version.size === null || version.size === sizeOf(transfer))
  );
}

/** Returns whether the file is now whole. A server may send a range a piece at a time. */
async function copy(
  call: Call,
  transfer: Transfer,
  partial: PartialFile,
  onProgress: DownloadOptions['onProgress'],
): Promise<boolean> {
  const before = partial.size;
  const total = sizeOf(transfer);
  onProgress?.({ transferred: before, total });
  for await (const chunk of transfer.chunks) {
    await partial.append(chunk);
    onProgress?.({ transferred: partial.size, total });
  }
  const isPiece = transfer.status === 206 && partial.version !== null && partial.size < (total ?? 0);
  if (isPiece && partial.size === before) throw partOnly(transfer, call);
  return !isPiece;
}

/** A server may send a range that nobody asked for. Unless that is the file, or its start, it is no use. */
function checkWhole(transfer: Transfer, call: Call, partial: PartialFile): void {
  if (transfer.status !== 206 || call.plan.headers.has('range')) return;
  const { start, end, total } = rangeOf(transfer);
  if (start === 0 && (end + 1 === total || (partial.version && total > 0))) return;
  throw partOnly(transfer, call);
}

function partOnly({ request }: Transfer, { plan }: Call): HttpError {
  const url = plan.secrets.show(request.url);
  return new HttpError('network', `${url} sends only a part of the file.`, { url });
}

function rangeOf(transfer: Transfer): { start: number; end: number; total: number } {
  const [, start, end, total] =
    /^bytes[ =](\d+)-(\d+)\/(\d+|\*)/i.exec(headerOf(transfer, 'content-range') ?? '') ?? [];
  return { start: Number(start), end: Number(end), total: Number(total) };
}

function versionOf(transfer: Transfer, { plan }: Call): Version | null {
  const etag = headerOf(transfer, 'etag');
  const validator = etag?.startsWith('"') ? etag : headerOf(transfer, 'last-modified');
  const canResume = !plan.headers.has('range') && transfer.isVerbatim && transfer.request.method === 'GET';
  return validator && canResume ? { validator, size: sizeOf(transfer) } : null;
}
