import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Call } from '../http/call.js';
import { Retries } from '../http/network/retry.js';
import { identityOf } from '../http/request/plan.js';
import { type ConflictMode, type DownloadResult, publish, yieldToExisting } from './conflicts.js';
import { numberedName, safeName, suggestedName } from './names.js';
import { PartialFile } from './partial.js';
import { checkWhole, continues, partOnly, resume, sizeOf, versionOf } from './ranges.js';
import type { Transfer } from './transfer.js';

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
