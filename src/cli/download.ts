import type { ConflictMode } from '../download/conflicts.js';
import type { DownloadProgress } from '../download/download.js';
import { WebFile } from '../download/web-file.js';
import { hasCode } from '../support/files.js';
import { type SharedFlags, withClient } from './client.js';
import { Exit, exitFor, messageFor, UsageError } from './failures.js';
import { isUrl } from './input/files.js';
import { Output } from './output/output.js';
import { formatBytes, speedometer, status, warn } from './terminal.js';

export interface DownloadFlags extends SharedFlags {
  dir: string;
  onConflict: ConflictMode;
}

/** Downloads each URL in turn and prints its path. One that fails does not stop the others. */
export function download(urls: readonly string[], flags: DownloadFlags, signal: AbortSignal): Promise<Exit> {
  if (!urls.every(isUrl)) throw new UsageError('A URL must begin with http:// or https://.');
  const output = new Output(flags.format, signal);
  return withClient(flags, signal, async (client) => {
    let exit: Exit = Exit.Success;
    for (const [index, url] of urls.entries()) {
      const onProgress = progressBar(urls.length > 1 ? `${index + 1}/${urls.length}  ` : '');
      try {
        const result = await WebFile.fromUrl(url, { client }).download(flags.dir, {
          onConflict: flags.onConflict,
          onProgress,
        });
        if (result.skipped) warn(`${result.path} exists, and is left as it is.`);
        await output.write([flags.format === 'lines' ? result.path : result]);
      } catch (error) {
        if (signal.aborted && process.stderr.isTTY) warn('Stopped. The same command resumes the download.');
        signal.throwIfAborted();
        if (hasCode(error, 'EEXIST', 'ENOTDIR')) throw new UsageError(`--dir ${flags.dir} is no folder.`);
        warn(messageFor(error));
        exit = Math.max(exit, exitFor(error)) as Exit;
      }
    }
    return exit;
  });
}

function progressBar(label: string): (progress: DownloadProgress) => void {
  const speedAt = speedometer();
  return ({ transferred, total }) => {
    const size = total === null ? '' : ` of ${formatBytes(total)}`;
    status.show(
      total ? transferred / total : null,
      `${label}${formatBytes(transferred)}${size}, ${formatBytes(speedAt(transferred))}/s`,
    );
  };
}
