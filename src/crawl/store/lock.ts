import { utimesSync } from 'node:fs';
import { readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ShamanError } from '../../errors.js';
import { hasCode, unlessMissing } from '../../support/files.js';
import { isInUse, newOwner, retire } from '../../support/owners.js';

const PREFIX = 'lock.';
const RENEW_AFTER = 1000;
const ABANDONED_AFTER = 30_000;
/** Two processes that start together see each other's claims, and both step back. */
const TRIES = 4;

/** Keeps a folder for one crawl. Each process puts a claim there, and holds the lock if no other claim lives. */
export class FolderLock {
  private readonly owner = newOwner();
  private renewedAt = Date.now();

  private constructor(private readonly dir: string) {}

  static async take(dir: string): Promise<FolderLock> {
    for (let tries = 0; tries < TRIES; tries++) {
      const lock = new FolderLock(dir);
      await writeFile(lock.path, '');
      if (!(await lock.hasRival())) return lock;
      await lock.release();
      await sleep(Math.random() * 50);
    }
    throw new ShamanError(
      'crawl-locked',
      `Another crawl is using ${dir}. If it ran on another machine and has died, the folder is free within ${ABANDONED_AFTER / 1000} seconds.`,
    );
  }

  private get path(): string {
    return join(this.dir, PREFIX + this.owner);
  }

  /** Shows a sign of life. Throws if the process was stopped for so long that another has taken over. */
  renew(): void {
    const now = new Date();
    if (now.getTime() - this.renewedAt < RENEW_AFTER) return;
    try {
      utimesSync(this.path, now, now);
    } catch (cause) {
      if (!hasCode(cause, 'ENOENT')) throw cause;
      throw new ShamanError('crawl-locked', `${this.dir} was removed, or taken over by another crawl.`, {
        cause,
      });
    }
    this.renewedAt = now.getTime();
  }

  async release(): Promise<void> {
    await rm(this.path, { force: true });
    retire(this.owner);
  }

  private async hasRival(): Promise<boolean> {
    for (const name of await readdir(this.dir)) {
      const owner = /^lock\.(\w+-\d+-\w+)$/.exec(name)?.[1];
      if (owner === undefined || owner === this.owner) continue;
      if (await unlessMissing(isInUse(join(this.dir, name), owner, ABANDONED_AFTER))) return true;
      await rm(join(this.dir, name), { force: true });
    }
    return false;
  }
}
