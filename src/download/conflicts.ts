import { link, lstat, open, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { ShamanError } from '../errors.js';
import { hasCode, unlessMissing } from '../support/files.js';
import { numberedName } from './names.js';

export const CONFLICT_MODES = ['rename', 'skip', 'overwrite', 'error'] as const;
export type ConflictMode = (typeof CONFLICT_MODES)[number];

/** What a download came to. */
export interface DownloadResult {
  /** The file's path, in the folder that was given. */
  readonly path: string;
  /** The file's size; if it was skipped, the existing file's. */
  readonly bytes: number;
  /** Whether a file of that name was there, and was left as it is. */
  readonly skipped: boolean;
}

/** With `skip` or `error`, deals with a name that is taken. Returns `null` if the download is to go on. */
export async function yieldToExisting(path: string, mode: ConflictMode): Promise<DownloadResult | null> {
  if (mode !== 'skip' && mode !== 'error') return null;
  const existing = await unlessMissing(lstat(path));
  if (!existing) return null;
  if (mode === 'skip') return { path, bytes: existing.size, skipped: true };
  throw new ShamanError(
    'file-exists',
    `${path} exists. To download all the same, set onConflict to 'rename' or 'overwrite'.`,
  );
}

/** Gives a complete file its name, or the first free one. Downloads that race never get the same. */
export async function publish(
  file: { path: string; size: number },
  dir: string,
  name: string,
  mode: ConflictMode,
): Promise<DownloadResult> {
  for (let number = 1; ; number += mode === 'rename' ? 1 : 0) {
    const path = join(dir, numberedName(name, number));
    if (mode === 'overwrite') await rename(file.path, path);
    if (mode === 'overwrite' || (await moveIfFree(file.path, path))) {
      return { path, bytes: file.size, skipped: false };
    }
    const skipped = await yieldToExisting(path, mode);
    if (skipped) return skipped;
  }
}

async function moveIfFree(from: string, to: string): Promise<boolean> {
  try {
    await link(from, to).catch(async (error) => {
      if (!hasCode(error, 'EPERM', 'EACCES', 'ENOTSUP', 'ENOSYS', 'EINVAL', 'EISDIR', 'EXDEV', 'EMLINK'))
        throw error;
      // A file system without hard links: hold the name with an empty file, and replace that.
      await (await open(to, 'wx')).close();
      await rename(from, to);
    });
  } catch (error) {
    if (hasCode(error, 'EEXIST')) return false;
    throw error;
  }
  await rm(from, { force: true });
  return true;
}
