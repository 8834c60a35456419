// Where output goes: standard output, or a file that keeps its old content until the new is complete.

import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { constants } from 'node:fs';
import { access, type FileHandle, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { unlessMissing } from '../../support/files.js';
import { UsageError } from '../failures.js';
import { status, warn } from '../terminal.js';

/** `done` replaces a file. `broken` sets what was written aside, and `unused` drops it. */
export type Ending = 'done' | 'broken' | 'unused';

export interface Destination {
  readonly isTerminal: boolean;
  /** Waits while the reader is behind. */
  write(text: string): Promise<void>;
  close(ending: Ending): Promise<void>;
}

/** A file that cannot be written is refused here, before any work is done. */
export async function openDestination(path: string | undefined, signal: AbortSignal): Promise<Destination> {
  if (path === undefined || path === '-') return standardOutput(signal);
  try {
    return await openFile(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new UsageError(
      `Cannot write ${path}: ${code === 'ENOENT' ? 'its folder does not exist' : message}.`,
    );
  }
}

function standardOutput(signal: AbortSignal): Destination {
  const { stdout } = process;
  return {
    isTerminal: stdout.isTTY === true,
    async write(text) {
      if (stdout.isTTY) status.clear();
      if (!stdout.write(text)) await once(stdout, 'drain', { signal });
    },
    close: async () => {},
  };
}

async function openFile(path: string): Promise<Destination> {
  const old = await unlessMissing(stat(path));
  const writing = (file: FileHandle) => ({
    isTerminal: false,
    write: (text: string) => file.appendFile(text),
  });
  // A device or a pipe has no content to keep, and must not be replaced.
  if (old && !old.isFile()) {
    const file = await open(path, 'w');
    return { ...writing(file), close: () => file.close() };
  }
  if (old) await access(path, constants.W_OK);
  const target = old ? await realpath(path) : path;
  const draft = `${target}.${randomBytes(3).toString('hex')}.partial`;
  const file = await open(draft, 'wx', old ? old.mode & 0o777 : 0o666);
  return {
    ...writing(file),
    async close(ending) {
      await file.datasync().finally(() => file.close());
      if (ending === 'done') return rename(draft, target);
      const kept = old ? `${path} is left as it was. ` : '';
      if (ending === 'broken') return warn(`${kept}What this run had so far is in ${draft}.`);
      await rm(draft);
      if (old) warn(`${kept}This run had nothing to write there.`);
    },
  };
}
