import { existsSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { ConflictMode } from '../download/conflicts.js';
import type { DownloadProgress } from '../download/download.js';
import { WebFile } from '../download/web-file.js';
import { ShamanError } from '../errors.js';
import { hasCode } from '../support/files.js';
import { type ClientFlags, withClient } from './client.js';
import { type Exit, UsageError } from './failures.js';
import { isUrl } from './input/files.js';
import { type Listed, readUrls } from './input/urls.js';
import { FailureLog } from './output/failure-log.js';
import { Output, type OutputFlags } from './output/output.js';
import { formatBytes, speedometer, status, warn } from './terminal.js';

export interface DownloadFlags extends ClientFlags, OutputFlags {
  urls?: string;
  errors?: string;
  dir?: string;
  onConflict?: ConflictMode;
}

/** Downloads each URL in turn and prints its path. One that fails does not stop the others. */
export async function download(
  urls: readonly string[],
  flags: DownloadFlags,
  signal: AbortSignal,
): Promise<Exit> {
  if (urls.length === 0 && flags.urls === undefined)
    throw new UsageError('Give the URL of a file, or --urls.');
  if (!urls.every(isUrl)) throw new UsageError('A URL must begin with http:// or https://.');
  const listed: Listed[] = [
    ...urls.map((url) => ({ url })),
    ...(flags.urls === undefined ? [] : await readUrls(flags.urls, signal)),
  ];
  // As in curl, `-o` names the file itself, and replaces it.
  const { output: named, format } = flags;
  if (named !== undefined && (listed.length !== 1 || named === '-'))
    throw new UsageError('-o names the file of one URL. For several, use --dir.');
  const dir =
    named === undefined
      ? (flags.dir ?? '.')
      : dirname(flags.dir === undefined ? named : resolve(flags.dir, named));
  if (named !== undefined && isFolder(named, dir))
    throw new UsageError(`-o names a file, but ${named} is a folder. To save in it, use --dir.`);
  const options = {
    fileName: named && basename(named),
    onConflict: flags.onConflict ?? (named === undefined ? 'rename' : 'overwrite'),
  };

  return FailureLog.use(flags, signal, (log) =>
    Output.use({ format }, signal, (output) =>
      withClient(flags, signal, async (client) => {
        for (const [index, { url, problem }] of listed.entries()) {
          const onProgress = progressBar(listed.length > 1 ? `${index + 1}/${listed.length}  ` : '');
          try {
            if (problem) throw new ShamanError('url', problem);
            const result = await WebFile.fromUrl(url, { client }).download(dir, { ...options, onProgress });
            if (result.skipped) warn(`${result.path} exists, and is left as it is.`);
            await output.write([output.format === 'lines' ? result.path : result]);
          } catch (error) {
            if (signal.aborted && process.stderr.isTTY)
              warn('Stopped. The same command resumes the download.');
            signal.throwIfAborted();
            if (hasCode(error, 'EEXIST', 'ENOTDIR')) throw new UsageError(`--dir ${dir} is no folder.`);
            await log.report(error, { url });
          }
        }
        return log.exit;
      }),
    ),
  );
}

function isFolder(named: string, dir: string): boolean {
  const path = resolve(dir, basename(named));
  return named.endsWith('/') || (existsSync(path) && statSync(path).isDirectory());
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
