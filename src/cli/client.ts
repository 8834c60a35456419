import { access, readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { CookieJar } from 'tough-cookie';
import { type Client, createClient } from '../http/client.js';
import { decode } from '../parse/charset.js';
import { hasCode, writePrivately } from '../support/files.js';
import { UsageError } from './failures.js';
import type { Format } from './output.js';

/** The flags that every command has. */
export interface SharedFlags {
  format: Format;
  cache?: string;
  cookies?: string;
  proxy?: string;
}

/** The version of the cookie file, which docs/cli.md describes. */
const COOKIE_FORMAT = 1;

/** Runs a command with a client, and saves the cookies however the command ends. */
export async function withClient<Result>(
  { cache, cookies, proxy }: SharedFlags,
  signal: AbortSignal,
  use: (client: Client) => Promise<Result>,
): Promise<Result> {
  const client = createClient({
    cache,
    proxy,
    signal,
    cookieJar: cookies === undefined ? undefined : await loadJar(cookies),
  });
  try {
    return await use(client);
  } finally {
    await client.close();
    if (cookies !== undefined) {
      await writePrivately(
        cookies,
        JSON.stringify({ shamanTsFormat: COOKIE_FORMAT, ...(await client.cookieJar.serialize()) }, null, 2),
      );
    }
  }
}

async function loadJar(path: string): Promise<CookieJar | undefined> {
  const bytes = await readFile(path).catch(async (error) => {
    if (!hasCode(error, 'ENOENT')) throw new UsageError(`Cannot read the cookies: ${error.message}`);
    await access(dirname(path)).catch(() =>
      Promise.reject(new UsageError(`There is no folder ${dirname(path)} for the cookies.`)),
    );
    return Buffer.alloc(0);
  });
  const { text } = decode(bytes, { syntax: 'text' });
  if (text.trim() === '') return undefined;
  const { CookieJar } = require('tough-cookie') as typeof import('tough-cookie');
  try {
    const { shamanTsFormat = COOKIE_FORMAT } = JSON.parse(text);
    if (shamanTsFormat === COOKIE_FORMAT) return await CookieJar.deserialize(text);
  } catch {
    // The parser's message would quote the cookies.
  }
  throw new UsageError(`${path} is no cookie file of this release, and is left as it is. Name another file.`);
}
