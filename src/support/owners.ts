// Says in a file's name which process is using the file, so that another can tell when it may take over.

import { randomBytes } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { threadId } from 'node:worker_threads';
import { hasCode } from './files.js';
import { sha256 } from './hash.js';

const owned = new Set<string>();

/** A new name of the form `machine-pid-random`. It counts as alive until `retire` is called with it. */
export function newOwner(): string {
  const owner = `${machine()}-${process.pid}-${randomBytes(4).toString('hex')}`;
  owned.add(owner);
  return owner;
}

export function retire(owner: string): void {
  owned.delete(owner);
}

/**
 * Whether the owner of a file still lives. Another machine's process cannot be asked, and here a dead one's id
 * may have been given out again. So a file that has not been touched for `silence` milliseconds is free too.
 */
export async function isInUse(path: string, owner: string, silence: number): Promise<boolean> {
  const [place, pid] = owner.split('-');
  if (place === machine() && Number(pid) === process.pid) return owned.has(owner);
  if (place === machine() && !exists(Number(pid))) return false;
  return Date.now() - (await stat(path)).mtimeMs < silence;
}

export function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0); // Signal 0 only asks whether the process exists.
  } catch (error) {
    return !hasCode(error, 'ESRCH');
  }
}

/** Threads share a process id but not `owned`, so each counts as a machine. */
function machine(): string {
  return sha256(`${hostname()} ${threadId}`).slice(0, 8);
}
