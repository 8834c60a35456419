import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Call } from '../http/call.js';
import { HttpError } from '../http/errors.js';
import { isPartial, partOnly, rangeOf } from '../http/network/ranges.js';
import { isSafeToRepeat, Retries } from '../http/network/retry.js';
import { signal } from '../http/request/options.js';
import { identityOf, type Outgoing } from '../http/request/plan.js';
import { is, oneOf, type Rules } from '../support/options.js';
import {
  CONFLICT_MODES,
  type ConflictMode,
  type DownloadResult,
  publish,
  yieldToExisting,
} from './conflicts.js';
import { numberedName, safeName, suggestedName } from './names.js';
import { PartialFile } from './partial.js';
import { askForRest } from './resume.js';
import { startTransfer, type Transfer } from './transfer.js';
import { sizeOf, versionOf } from './version.js';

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

export const DOWNLOAD_RULES: Rules<DownloadOptions> = {
  fileName: is.string,
  onConflict: oneOf(...CONFLICT_MODES),
  onProgress: is.function,
  signal,
};

export async function download(call: Call, dir: string, options: DownloadOptions): Promise<DownloadResult> {
  const { onConflict = 'rename' } = options;
  const chosen = options.fileName === undefined ? null : numberedName(safeName(options.fileName), 1);
  if (chosen === '') throw new TypeError('The option "fileName" must hold a name, not only a path or dots.');
  if (call.plan.request.method === 'HEAD') {
    throw new TypeError('The answer to HEAD has no file to save. For its name and size, use info().');
  }
  const skippedEarly = chosen && (await yieldToExisting(join(dir, chosen), onConflict));
  if (skippedEarly) return skippedEarly;

  const request = await call.mainRequest();
  await mkdir(dir, { recursive: true });
  const partial = new PartialFile(dir, identityOf(call.plan));
  try {
    if (!call.plan.headers.has('range')) await partial.adopt();
    return await new Download(call, request, partial, options).saveAs(dir, chosen, onConflict);
  } finally {
    await partial.release();
  }
}

/** Fills a partial file, in as many requests as that takes, and gives it its name once it is whole. */
class Download {
  /** How often the server has sent a range that was not what it said, or a first piece and then no more. */
  private letdowns = 0;
  private hasAsked = false;

  constructor(
    private readonly call: Call,
    private readonly request: Outgoing,
    private readonly partial: PartialFile,
    private readonly options: DownloadOptions,
  ) {}

  async saveAs(dir: string, chosen: string | null, onConflict: ConflictMode): Promise<DownloadResult> {
    const { call, partial } = this;
    const retries = new Retries(this.request, call.plan, call.exchange.deadline);
    for (;;) {
      const { transfer, continues } = await this.ask();
      try {
        const suggested =
          (continues && partial.version?.name) || suggestedName(transfer, transfer.request.url);
        const name = chosen ?? suggested;
        const skipped = await yieldToExisting(join(dir, name), onConflict);
        if (skipped) return skipped;
        if (!continues) await this.startOver(transfer, suggested);
        if (!(await this.copy(transfer, retries))) continue;
        await partial.flush();
        const result = await publish(partial, dir, name, onConflict);
        await partial.remove();
        return result;
      } finally {
        transfer.cancel();
      }
    }
  }

  /** What there is of the file is kept until an answer has come that can take its place. */
  private async ask(): Promise<{ transfer: Transfer; continues: boolean }> {
    const { call, request } = this;
    const { version, size } = this.partial;
    if (version && size > 0) {
      await this.beginRequest();
      const rest = await askForRest(call, request, version, size);
      if (rest) return rest;
    }
    await this.beginRequest();
    return { transfer: await startTransfer(call, request), continues: false };
  }

  /** Restarts the clock, unless this would be a POST's second sending. Then the next download starts afresh. */
  private async beginRequest(): Promise<void> {
    const { call, request } = this;
    if (this.hasAsked && !isSafeToRepeat(request) && !call.plan.retriesAnyMethod) {
      await this.partial.remove();
      const url = call.plan.secrets.show(request.url);
      const message = `${url} did not send the whole file, and a ${request.method} is not sent twice. Download again, or give the option retries.`;
      throw new HttpError('network', message, { url });
    }
    this.hasAsked = true;
    call.exchange.deadline.restart();
  }

  private async startOver(transfer: Transfer, name: string): Promise<void> {
    if (this.call.plan.headers.has('range')) return this.partial.restart(null);
    const version = versionOf(transfer, name);
    // A server may send a file a piece at a time, unasked. If it starts again, it would do so for ever.
    if (isPartial(transfer) && (rangeOf(transfer)?.start !== 0 || !version?.size || this.letdowns++ > 0)) {
      if (this.letdowns > 1) await this.partial.remove();
      throw partOnly(transfer.shownUrl);
    }
    await this.partial.restart(version);
  }

  /** Returns whether the file is now whole. */
  private async copy(transfer: Transfer, retries: Retries): Promise<boolean> {
    const { partial } = this;
    const { onProgress } = this.options;
    const total = sizeOf(transfer) ?? partial.version?.size ?? null;
    try {
      onProgress?.({ transferred: partial.size, total });
      for await (const chunk of transfer.chunks) {
        await partial.append(chunk);
        onProgress?.({ transferred: partial.size, total });
      }
    } catch (error) {
      if (transfer.hasWrongRange()) {
        await partial.restart(null);
        if (this.letdowns++ === 0) return false;
      }
      this.call.exchange.deadline.restart();
      await retries.waitOrThrow(error);
      return false;
    }
    return partial.version === null || partial.size >= (total ?? 0);
  }
}
