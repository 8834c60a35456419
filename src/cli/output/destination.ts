// Where output goes: standard output, or a file that keeps its old content until the new is complete.

import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { appendFileSync, constants } from 'node:fs';
import { access, open, realpath, rename, rm, stat } from 'node:fs/promises';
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

/** A name for a stream that the shell has opened, perhaps to append to a file. */
const OPEN_STREAM = /^\/(?:dev|proc\/self)\/fd\/\d+$/;

/** A file that cannot be written is refused here, before any work is done. `mode` is that of a new one. */
export async function openDestination(
  path: string | undefined,
  signal: AbortSignal,
  mode = 0o666,
): Promise<Destination> {
  if (path === undefined || path === '-' || path === '/dev/stdout')
    return standardStream(process.stdout, signal);
  if (path === '/dev/stderr') return standardStream(process.stderr, signal);
  if (path === '') throw new UsageError('The name of a file to write is empty.');
  try {
    return await openFile(path, mode);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new UsageError(
      `Cannot write ${path}: ${code === 'ENOENT' ? 'its folder does not exist' : message}.`,
    );
  }
}

function standardStream(stream: NodeJS.WriteStream, signal: AbortSignal): Destination {
  return {
    isTerminal: stream.isTTY === true,
    async write(text) {
      if (stream.isTTY) status.clear();
      // After a signal, the end of the output is left in the stream's buffer, and nobody waits for it.
      if (!stream.write(text) && !signal.aborted) await once(stream, 'drain', { signal });
    },
    close: async () => {},
  };
}

async function openFile(path: string, mode: number): Promise<Destination> {
  const old = await unlessMissing(stat(path));
  // A device or a pipe has no content to keep, and must not be replaced.
  if (old && (!old.isFile() || OPEN_STREAM.test(path))) {
    const file = await open(path, 'a');
    return { isTerminal: false, write: (text) => file.appendFile(text), close: () => file.close() };
  }
  if (old) await access(path, constants.W_OK);
  const target = old ? await realpath(path) : path;
  const draft = `${target}.${randomBytes(3).toString('hex')}.partial`;
  const file = await open(draft, 'wx', old ? old.mode & 0o777 : mode);
  return {
    isTerminal: false,
    // A trip to the thread pool for each record would take longer than all the rest.
    write: async (text) => appendFileSync(file.fd, text),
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
