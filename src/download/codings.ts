import { constants, gunzipSync } from 'node:zlib';
import { codingsOf, isGzip } from '../http/network/decompress.js';
import type { Incoming } from '../http/network/send.js';
import { hasCode } from '../support/files.js';

/** Enough of a gzip stream to hold its header, the codes of its first block, and some data. */
const GZIP_START = 1024;

/** The codings to undo to get the file. Some servers call the gzip of a `.tar.gz` file a coding, and that stays. */
export async function codingsFor(url: URL, { headers, body }: Incoming): Promise<string[]> {
  const codings = codingsOf(headers['content-encoding']);
  const isArchive = /\.t?gz$/i.test(url.pathname) && /gzip|tar/.test(String(headers['content-type']));
  if (!isArchive || codings.length !== 1 || !codings[0]?.endsWith('gzip')) return codings;
  return holdsGzip(await body.peek(GZIP_START)) ? codings : [];
}

function holdsGzip(start: Buffer): boolean {
  try {
    return isGzip(gunzipSync(start, { finishFlush: constants.Z_SYNC_FLUSH }));
  } catch (error) {
    // The rest of a resumed file begins in the middle of its stream.
    if (hasCode(error, 'Z_DATA_ERROR')) return false;
    throw error;
  }
}
