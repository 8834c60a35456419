import { codeOf } from '../../support/files.js';
import { HttpError } from '../errors.js';
import { TimeUp } from './deadline.js';
import { Corrupt } from './decompress.js';

const UNREACHABLE = 'the host cannot be reached. Check the network, or the proxy';

/** Failures before any of the request left, in words. */
const BEFORE_SENDING: Readonly<Record<string, string>> = {
  ECONNREFUSED:
    'the connection was refused. Check the host and the port, and that the server or the proxy is running',
  ENOTFOUND: 'there is no such host. Check its spelling',
  EAI_AGAIN: 'the host name could not be looked up. Check the network',
  EHOSTUNREACH: UNREACHABLE,
  ENETUNREACH: UNREACHABLE,
  UND_ERR_CONNECT_TIMEOUT: UNREACHABLE,
};
const CUT_OFF = new Set(['ECONNRESET', 'EPIPE', 'UND_ERR_SOCKET', 'UND_ERR_RES_CONTENT_LENGTH_MISMATCH']);

/** Whether the server is certain not to have seen the request. */
export function wasNeverSent(error: HttpError): boolean {
  return Object.hasOwn(BEFORE_SENDING, codeOf(error.cause));
}

/** The error for what the network or the clock threw while `url` was being fetched. */
export function transferError(cause: unknown, url: string, timeout: number): HttpError {
  if (cause instanceof TimeUp) {
    const message = `Timed out after ${timeout} ms while fetching ${url}. For a slow server, raise $timeout or the option timeout.`;
    return new HttpError('timeout', message, { url });
  }
  const code = codeOf(cause);
  const detail = cause instanceof Error ? cause.message.trim() : String(cause);
  const reason =
    cause instanceof Corrupt
      ? `the compressed body is cut short or damaged (${detail})`
      : CUT_OFF.has(code)
        ? 'the connection closed before the response was complete, or the response is malformed'
        : (BEFORE_SENDING[code] ?? detail);
  return new HttpError('network', `Could not fetch ${url}${code ? ` (${code})` : ''}: ${reason}.`, {
    url,
    cause,
  });
}
