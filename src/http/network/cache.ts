import { mkdir, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { withoutFragment } from '../../dom/urls.js';
import { unlessMissing, writePrivately } from '../../support/files.js';
import { sha256 } from '../../support/hash.js';
import { type CacheOptions, checkCacheOptions } from '../request/options.js';
import type { Outgoing } from '../request/plan.js';
import type { Head } from './head.js';

/** A response as it came, its body still compressed. */
export interface Stored extends Head {
  readonly raw: Buffer;
  readonly retrievedAt: Date;
}

/** The start of an entry's first line, with the version of the format that docs/formats.md describes. */
const SIGNATURE = 'shaman-ts-cache 1';

/** A folder of responses, each named by a hash of its request. */
export class Cache {
  readonly offline: boolean;
  private readonly dir: string;
  private readonly maxAge: number;

  constructor(given: string | CacheOptions) {
    const options = checkCacheOptions(given);
    this.dir = resolve(options.dir);
    this.maxAge = options.maxAge ?? Number.POSITIVE_INFINITY;
    this.offline = options.offline ?? false;
  }

  /**
   * `headers` are the caller's and the cookies. Our defaults stay out, so that a new release finds old entries.
   * `after` is the key of the POST that led here: a login often redirects to the very URL that showed its form.
   */
  static key(
    { method, url, body }: Outgoing,
    headers: Record<string, string>,
    keepsRedirect: boolean,
    after: string | null,
  ): string {
    const sorted = Object.entries(headers).sort(([a], [b]) => (a < b ? -1 : 1));
    const description = [method, withoutFragment(url), sorted, body?.type ?? null, keepsRedirect, after];
    return sha256(JSON.stringify(description), '\n', body?.bytes ?? '');
  }

  /** A missing, stale or damaged entry gives `null`. */
  async read(key: string): Promise<Stored | null> {
    const file = await unlessMissing(readFile(this.pathOf(key)));
    if (!file) return null;
    const content = file.subarray(file.indexOf('\n') + 1);
    if (file.toString('latin1', 0, file.length - content.length) !== firstLine(content)) return null;
    const bodyStart = content.indexOf('\n') + 1;
    const head: Head & { retrievedAt: string } = JSON.parse(content.toString('utf8', 0, bodyStart));
    const retrievedAt = new Date(head.retrievedAt);
    return Date.now() - retrievedAt.getTime() >= this.maxAge
      ? null
      : { ...head, retrievedAt, raw: content.subarray(bodyStart) };
  }

  async write(key: string, { status, headers, retrievedAt, raw }: Stored): Promise<void> {
    const head = Buffer.from(`${JSON.stringify({ status, headers, retrievedAt })}\n`);
    await mkdir(this.dir, { recursive: true, mode: 0o700 });
    await writePrivately(this.pathOf(key), [Buffer.from(firstLine(head, raw)), head, raw]);
  }

  private pathOf(key: string): string {
    return join(this.dir, `${key}.entry`);
  }
}

function firstLine(...content: Buffer[]): string {
  return `${SIGNATURE} ${sha256(...content)}\n`;
}
