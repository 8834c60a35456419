import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { type Client, createClient } from '../http/client.js';
import type { TraceEvent } from '../http/request/trace.js';
import { codeOf, hasCode } from '../support/files.js';
import { inCommandWords, UsageError } from './failures.js';
import { warn } from './terminal.js';

/** The flags of every command that fetches. Times are in seconds. */
export interface ClientFlags {
  header?: string[];
  userAgent?: string;
  timeout?: number;
  retries?: number;
  delay?: number;
  insecure?: boolean;
  cacert?: string;
  verbose?: boolean;
  cache?: string;
  cookies?: string;
  proxy?: string;
}

/** Runs a command with a client, and closes that however the command ends. */
export async function withClient<Result>(
  flags: ClientFlags,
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

function clientFor(flags: ClientFlags, signal: AbortSignal): Client {
  const { cache, proxy, retries, timeout, delay, insecure, cacert } = flags;
  const options = {
    cache,
    proxy,
    retries,
    signal,
    cookieFile: flags.cookies,
    headers: headersOf(flags),
    timeout: timeout && Math.ceil(timeout * 1000),
    perHost: delay ? { delay: delay * 1000 } : undefined,
    tls:
      insecure || cacert !== undefined
        ? { insecure, ca: cacert === undefined ? undefined : readCertificates(cacert) }
        : undefined,
    trace: flags.verbose ? (event: TraceEvent) => warn(describe(event)) : undefined,
  };
  try {
    return createClient(options);
  } catch (error) {
    throw hasCode(error, 'cookie-file') ? new UsageError((error as Error).message) : error;
  }
}

/** A header that is given twice is sent once, as a list. */
function headersOf({ header = [], userAgent }: ClientFlags): Record<string, string> {
  const headers = new Map<string, [name: string, value: string]>();
  for (const line of header) {
    const [, name, value = ''] = /^([^\s:]+):(.*)$/s.exec(line) ?? [];
    // The line is not quoted, since it may hold a password.
    if (name === undefined)
      throw new UsageError("-H needs a name and a colon, as in: -H 'Accept-Language: en'");
    const key = name.toLowerCase();
    const values = [headers.get(key)?.[1] ?? [], value.replace(/^[ \t]+|[ \t]+$/g, '')].flat();
    headers.set(key, [name, values.join(key === 'cookie' ? '; ' : ', ')]);
  }
  if (userAgent !== undefined && !headers.has('user-agent'))
    headers.set('user-agent', ['User-Agent', userAgent]);
  return Object.fromEntries(headers.values());
}

/** Takes PEM, and the DER that browsers and Windows export. */
function readCertificates(path: string): string {
  try {
    const bytes = readFileSync(path);
    const first = new X509Certificate(bytes);
    return bytes.includes('-----BEGIN ') ? bytes.toString() : first.toString();
  } catch (error) {
    const problem = codeOf(error).startsWith('ERR_') ? 'it holds no certificate' : (error as Error).message;
    throw new UsageError(`Cannot use --cacert ${path}: ${problem}.`);
  }
}

function describe(event: TraceEvent): string {
  switch (event.type) {
    case 'request':
      return `> ${event.method} ${event.url}${event.proxy ? ` through ${event.proxy}` : ''}`;
    case 'response':
      return `< ${event.status} ${event.url} (${event.elapsed} ms)`;
    case 'cache':
      return `< ${event.status} ${event.url} (from the cache)`;
    case 'redirect':
      return `* redirect to ${event.to}`;
    case 'retry':
      return `* retry, as attempt ${event.attempt}: ${inCommandWords(event.reason)}`;
    case 'wait':
      return `* wait of ${Math.round(event.delay)} ms ${event.reason === 'host' ? "for the host's turn" : 'before the retry'}: ${event.url}`;
  }
}
