// The bytes of a file, or for `-` of standard input. They may be gzipped.

import { createReadStream } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import { decompress, isGzip } from '../../http/network/decompress.js';
import { Source } from '../../http/network/source.js';
import { limited } from '../../http/response/incoming.js';
import { DEFAULT_LIMITS } from '../../limits.js';
import { hasCode } from '../../support/files.js';
import { UsageError } from '../failures.js';

export function readBytes(path: string, signal: AbortSignal): Promise<Buffer> {
  return withBytes(path, signal, (source) => limited(source, DEFAULT_LIMITS));
}

export async function withBytes<Result>(
  path: string,
  signal: AbortSignal,
  use: (source: Source) => Promise<Result>,
): Promise<Result> {
  const raw = new Source(addAbortSignal(signal, path === '-' ? process.stdin : createReadStream(path)));
  try {
    const start = await raw.peek(3).catch((error) => Promise.reject(explained(error, path)));
    return await use(decompress(raw, isGzip(start) ? ['gzip'] : []));
  } finally {
    await raw.close();
  }
}

function explained(error: Error, path: string): Error {
  if (hasCode(error, 'ENOENT', 'ENOTDIR', 'ENAMETOOLONG')) return noFile(path);
  return hasCode(error, 'EISDIR', 'EACCES') ? new UsageError(`Cannot read ${path}: ${error.message}`) : error;
}

export function nameOf(path: string): string {
  return path === '-' ? 'Standard input' : path;
}

/** What was meant as a URL may hold a password, before its host or in a metaparameter. */
export function noFile(path: string): UsageError {
  const shown = path.replace(/#(?:[^#$]*&)?\$.*/s, '').replace(/^(\w+:\/\/)?[^/@:]*:[^/]*@/, '$1');
  return new UsageError(`There is no file ${shown}. A URL must begin with http:// or https://.`);
}
