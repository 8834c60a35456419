import { randomBytes } from 'node:crypto';
import { type FileHandle, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { hasCode, unlessMissing } from '../support/files.js';
import { sha256 } from '../support/hash.js';

/** What tells one version of a remote file from the next. */
export interface Version {
  /** A strong ETag or a date, for `If-Range`. */
  readonly validator: string;
  readonly size: number | null;
}

/** The number is the version of the format, which docs/downloads.md describes. */
const PREFIX = '.shaman-ts-1.';
const NAME =
  /^\.shaman-ts-1\.\w+\.(?<owner>(?<machine>\w+)-(?<pid>\d+)-\w+)\.(?<size>\d*)\.(?<validator>[\w-]*)\.part$/;
/** The longest validator that fits in a file's name. */
const MAX_VALIDATOR = 120;
/**
 * Another machine's process cannot be asked whether it lives, so its file is taken over only after this
 * silence.
 */
const ABANDONED_AFTER = 10 * 60 * 1000;

const owned = new Set<string>();

/**
 * The hidden file that a download writes to. Its name holds all that a resume needs, and who is writing.
 * So one atomic rename takes it over, and no two downloads ever write to the same file.
 */
export class PartialFile {
  path: string;
  version: Version | null = null;
  size = 0;
  private readonly stem: string;
  private readonly owner = `${machine()}-${process.pid}-${randomBytes(4).toString('hex')}`;
  private handle: FileHandle | null = null;

  /** `identity` is whatever makes two downloads the same one. */
  constructor(
    private readonly dir: string,
    identity: string,
  ) {
    this.stem = `${PREFIX}${sha256(identity).slice(0, 24)}.`;
    this.path = this.pathFor(null);
    owned.add(this.owner);
  }

  /** Takes over what an earlier try left behind, if anything. */
  async adopt(): Promise<void> {
    for (const name of await readdir(this.dir)) {
      const { groups } = (name.startsWith(this.stem) && NAME.exec(name)) || {};
      if (!groups) continue;
      const validator = Buffer.from(groups.validator ?? '', 'base64url').toString('latin1');
      const version = validator ? { validator, size: groups.size ? Number(groups.size) : null } : null;
      try {
        if (await isInUse(join(this.dir, name), groups)) continue;
        await rename(join(this.dir, name), this.pathFor(version));
      } catch (error) {
        if (hasCode(error, 'ENOENT')) continue; // Another download took it first.
        throw error;
      }
      this.path = this.pathFor(version);
      this.version = version;
      this.size = (await stat(this.path)).size;
      return;
    }
  }

  /** Drops what there is, to start on this version of the file. One without a version cannot be resumed. */
  async restart(version: Version | null): Promise<void> {
    await this.remove();
    this.version = version && version.validator.length <= MAX_VALIDATOR ? version : null;
    this.path = this.pathFor(this.version);
    this.size = 0;
    this.handle = await open(this.path, 'wx');
  }

  async append(chunk: Buffer): Promise<void> {
    this.handle ??= await open(this.path, 'a');
    await this.handle.appendFile(chunk);
    this.size += chunk.length;
  }

  /** Makes sure that the bytes are on the disk before the file takes its final name. */
  async flush(): Promise<void> {
    await this.handle?.sync();
    await this.close();
  }

  async remove(): Promise<void> {
    await this.close();
    await rm(this.path, { force: true });
  }

  /** Ends the download. What it has is left for a later one if that can resume it. */
  async release(): Promise<void> {
    await (this.version && this.size > 0 ? this.close() : this.remove());
    owned.delete(this.owner);
    await unlessMissing(rename(this.path, this.pathFor(this.version, 'free-0-0')));
  }

  private async close(): Promise<void> {
    await this.handle?.close();
    this.handle = null;
  }

  private pathFor(version: Version | null, owner = this.owner): string {
    const validator = Buffer.from(version?.validator ?? '', 'latin1').toString('base64url');
    return join(this.dir, `${this.stem}${owner}.${version?.size ?? ''}.${validator}.part`);
  }
}

async function isInUse(
  path: string,
  { owner = '', machine: other, pid }: Record<string, string>,
): Promise<boolean> {
  if (other === 'free') return false;
  if (other !== machine()) return Date.now() - (await stat(path)).mtimeMs < ABANDONED_AFTER;
  if (Number(pid) === process.pid) return owned.has(owner);
  try {
    return process.kill(Number(pid), 0); // Signal 0 only asks whether the process exists.
  } catch (error) {
    return !hasCode(error, 'ESRCH');
  }
}

/** Threads share a process id but not `owned`, so each counts as a machine. */
function machine(): string {
  return sha256(`${hostname()} ${threadId}`).slice(0, 8);
}
