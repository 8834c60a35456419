import { type Client, createClient } from '../http/client.js';
import { hasCode } from '../support/files.js';
import { UsageError } from './failures.js';
import type { Format } from './output/output.js';

/** The flags that every command has. */
export interface SharedFlags {
  format: Format;
  cache?: string;
  cookies?: string;
  proxy?: string;
}

/** Runs a command with a client, and closes that however the command ends. */
export async function withClient<Result>(
  flags: SharedFlags,
  signal: AbortSignal,
  use: (client: Client) => Promise<Result>,
): Promise<Result> {
  const client = clientFor(flags, signal);
  try {
    return await use(client);
  } finally {
    await client.close();
  }
}

function clientFor({ cache, cookies, proxy }: SharedFlags, signal: AbortSignal): Client {
  try {
    return createClient({ cache, proxy, signal, cookieFile: cookies });
  } catch (error) {
    throw hasCode(error, 'cookie-file') ? new UsageError((error as Error).message) : error;
  }
}
