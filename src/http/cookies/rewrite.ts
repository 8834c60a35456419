import { randomUUID } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import * as fs from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { hasCode, unlessMissing } from '../../support/files.js';
import { exists } from '../../support/owners.js';

/** How long a claim may stand in our way. Holding the lock takes milliseconds. */
const PATIENCE = 5000;

/**
 * Replaces a file with what `edit` makes of its content, while no other process does the same.
 *
 * The lock is a folder beside the file. A writer puts a claim in it, and holds the lock if that is the only
 * one. The claim takes the new content and is then renamed to be the file. So it is always safe to remove the
 * claim of a writer that seems dead: if that one is alive, its rename fails and it starts again.
 */
export async function rewrite(path: string, edit: (content: Buffer) => Buffer): Promise<void> {
  const target = await destinationOf(path);
  const lock = join(dirname(target), `.${basename(target)}.shaman-lock`);
  const firstSeen = new Map<string, number>();
  for (let attempt = 1; ; attempt++) {
    const name = `${process.pid}-${randomUUID()}`;
    const claim = join(lock, name);
    await fs.mkdir(lock).catch(except('EEXIST'));
    const handle = await unlessMissing(fs.open(claim, 'wx', 0o600));
    if (!handle) continue;
    try {
      const rivals = (await unlessMissing(fs.readdir(lock)))?.filter((other) => other !== name);
      if (rivals?.length === 0 && (await replace(target, claim, handle, edit))) return;
      for (const rival of rivals ?? []) {
        const since = firstSeen.get(rival) ?? performance.now();
        firstSeen.set(rival, since);
        if (!exists(Number.parseInt(rival, 10)) || performance.now() - since > PATIENCE)
          await unlessMissing(fs.unlink(join(lock, rival)));
      }
    } finally {
      await handle.close();
      await unlessMissing(fs.unlink(claim));
      await fs.rmdir(lock).catch(except('ENOENT', 'ENOTEMPTY', 'EEXIST'));
    }
    await sleep(Math.random() * Math.min(2 ** attempt, 50));
  }
}

/** Does the work under the lock. It returns `false` if the claim was taken away meanwhile. */
async function replace(
  target: string,
  claim: string,
  handle: fs.FileHandle,
  edit: (content: Buffer) => Buffer,
): Promise<boolean> {
  const old = await unlessMissing(fs.stat(target));
  const present = old ? await fs.readFile(target) : Buffer.alloc(0);
  const content = edit(present);
  if (content.equals(present)) return true;
  // A rename would go through even if the file is read-only.
  if (old) await fs.access(target, constants.W_OK);
  await handle.writeFile(content);
  try {
    // A new file would not have the old one's other names.
    if (!old || old.nlink === 1) {
      if (old) await inherit(handle, old);
      await handle.close();
      return (await unlessMissing(fs.rename(claim, target))) !== null;
    }
  } catch (error) {
    // The file has an owner that we cannot give to another, or it is mounted by itself into a container.
    if (!old || !hasCode(error, 'EPERM', 'EINVAL', 'ENOTSUP', 'EBUSY')) throw error;
  }
  if (!(await unlessMissing(fs.stat(claim)))) return false;
  await fs.writeFile(target, content, { flag: 'r+' });
  await fs.truncate(target, content.length);
  return true;
}

async function inherit(handle: fs.FileHandle, { uid, gid, mode }: Stats): Promise<void> {
  await handle.chown(uid, gid);
  await handle.chmod(mode);
}

/** Where a path leads through any symbolic links, even if nothing is there yet. */
async function destinationOf(path: string): Promise<string> {
  for (let at = path; ; ) {
    const real = await unlessMissing(fs.realpath(at));
    if (real) return real;
    const folder = await fs.realpath(dirname(at));
    const link = await fs.readlink(at).catch(except('ENOENT', 'EINVAL'));
    if (link === undefined) return join(folder, basename(at));
    at = resolve(folder, link);
  }
}

function except(...codes: string[]): (error: unknown) => undefined {
  return (error) => {
    if (!hasCode(error, ...codes)) throw error;
  };
}
