import { randomBytes } from 'node:crypto';
import { type FileHandle, open, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { unlessMissing } from '../support/files.js';
import { sha256 } from '../support/hash.js';
import { isInUse, newOwner, retire } from '../support/owners.js';
import type { Version } from './version.js';

/** The number is the version of the format, which docs/formats.md describes. */
const PREFIX = '.shaman-ts-2.';
const OWNER = /(?<owner>\w+-\d+-\w+)/.source;
const NAMES = [
  new RegExp(`^\\.shaman-ts-2\\.\\w+\\.(?<id>\\w+)\\.${OWNER}\\.part$`),
  new RegExp(`^\\.shaman-ts-1\\.\\w+\\.${OWNER}\\.(?<size>\\d*)\\.(?<validator>[\\w-]*)\\.part$`),
];
/** After this silence, a file is taken over though its owner may still live. */
const ABANDONED_AFTER = 10 * 60 * 1000;

const FREE = 'free-0-0';

/**
 * The hidden file that a download writes to, and beside it the state that a resume needs. The file's name says
 * who is writing, so one atomic rename takes it over, and no two downloads ever write to the same file.
 */
export class PartialFile {
  version: Version | null = null;
  size = 0;
  private id = newId();
  private readonly request: string;
  private readonly owner = newOwner();
  private handle: FileHandle | null = null;

  /** `identity` is whatever makes two downloads the same one. */
  constructor(
    private readonly dir: string,
    identity: string,
  ) {
    this.request = sha256(identity).slice(0, 24);
  }

  get path(): string {
    return this.pathOf(`${this.owner}.part`);
  }

  /** Takes over what an earlier try left behind, if anything. */
  async adopt(): Promise<void> {
    for (const name of (await readdir(this.dir)).filter((entry) => entry.includes(this.request))) {
      const parts = NAMES.map((pattern) => pattern.exec(name)?.groups).find(Boolean);
      if (!parts?.owner) continue;
      const isTaken = parts.owner !== FREE && isInUse(join(this.dir, name), parts.owner, ABANDONED_AFTER);
      if (isTaken && (await unlessMissing(isTaken)) !== false) continue;
      this.id = parts.id ?? this.id;
      if ((await unlessMissing(rename(join(this.dir, name), this.path))) === null) {
        this.id = newId(); // Another download took it first.
        continue;
      }
      this.size = (await stat(this.path)).size;
      if (parts.id) this.version = await this.readState();
      else await this.writeState(versionInName(parts));
      return;
    }
  }

  /** Drops what there is, to start on this version of the file. One without a version cannot be resumed. */
  async restart(version: Version | null): Promise<void> {
    await this.remove();
    this.size = 0;
    this.handle = await open(this.path, 'wx');
    await this.writeState(version);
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
    this.version = null;
    await rm(this.pathOf('state'), { force: true });
    await rm(this.path, { force: true });
  }

  /** Ends the download. What it has is left for a later one if that can resume it. */
  async release(): Promise<void> {
    await (this.version && this.size > 0 ? this.close() : this.remove());
    await unlessMissing(rename(this.path, this.pathOf(`${FREE}.part`)));
    retire(this.owner);
  }

  private async close(): Promise<void> {
    await this.handle?.close();
    this.handle = null;
  }

  /** A state that is missing, or was cut off before its line ended, means starting over. */
  private async readState(): Promise<Version | null> {
    const text = await unlessMissing(readFile(this.pathOf('state'), 'utf8'));
    return text?.endsWith('}\n') ? JSON.parse(text) : null;
  }

  private async writeState(version: Version | null): Promise<void> {
    this.version = version;
    if (version) await writeFile(this.pathOf('state'), `${JSON.stringify(version)}\n`);
  }

  private pathOf(ending: string): string {
    return join(this.dir, `${PREFIX}${this.request}.${this.id}.${ending}`);
  }
}

function newId(): string {
  return randomBytes(4).toString('hex');
}

/** Format 1 has no state but the file's name. */
function versionInName({ validator = '', size }: Record<string, string>): Version | null {
  const decoded = Buffer.from(validator, 'base64url').toString('latin1');
  return decoded ? { validator: decoded, size: size ? Number(size) : null } : null;
}
