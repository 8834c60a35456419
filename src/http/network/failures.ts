// Puts into words what went wrong on the wire, and says whether another try could go better.

import { isNativeError } from 'node:util/types';
import { codeOf } from '../../support/files.js';
import { HttpError } from '../errors.js';
import type { Secrets } from '../request/secrets.js';
import { BadResponse, ConnectFailure, cutOff, ProxyRefusal } from '../transport/faults.js';
import { TimeUp } from './deadline.js';
import { Corrupt } from './decompress.js';

/** What is known of a network error. */
export interface Traits {
  /** The server is certain not to have seen the request. */
  readonly wasNeverSent: boolean;
  /** The same request on the same route would fail again. */
  readonly isFinal: boolean;
  readonly isProxyAtFault: boolean;
}

const UNREACHABLE = 'the host cannot be reached. Check the network';

/** Failures before any of the request left. */
const BEFORE_SENDING: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'the connection was refused. Check the host and the port, and that the server is running',
  ENOTFOUND: 'there is no such host. Check its spelling',
  EAI_AGAIN: 'the host name could not be looked up. Check the network',
  EHOSTUNREACH: UNREACHABLE,
  ENETUNREACH: UNREACHABLE,
  UND_ERR_CONNECT_TIMEOUT: UNREACHABLE,
};
const CUT_OFF =
  /^(?:ECONNRESET|EPIPE|UND_ERR_SOCKET|UND_ERR_RES_CONTENT_LENGTH_MISMATCH|ERR_HTTP2_STREAM_ERROR)$/;

/** Failures that last, by their code. The first that matches counts. */
const FINAL: readonly (readonly [code: RegExp, advice: string])[] = [
  [
    /^ERR_SSL_.*ALERT_(?:.*CERTIFICATE|UNKNOWN_CA)/,
    'the server wants a client certificate that it knows. Give one in the option tls, as tls.cert and tls.key',
  ],
  [
    /^(?!ERR_SSL_).*(?:CERT|_CA$|CRL|LEAF_SIGNATURE|INVALID_PURPOSE|HOSTNAME_MISMATCH|PATH_LENGTH)/,
    'its certificate is not trusted ($1). Give its authority in the option tls.ca, or accept any certificate with tls.insecure',
  ],
  [
    /^ERR_SSL_(?:WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG)/,
    'that port does not speak TLS. Try http: in place of https:',
  ],
  [
    /^ERR_(?:SSL_.*(?:PROTOCOL|LEGACY|TOO_SMALL|TOO_WEAK|HANDSHAKE_FAILURE|CIPHER|SIGNATURE_TYPE)|TLS_DH_PARAM_SIZE)/,
    'no TLS settings could be agreed on. For an old server, set the option tls.legacy; for one that wants a client certificate, tls.cert',
  ],
  [
    /^NO_ZSTD$/,
    'the body is in zstd, which needs Node.js 22.15. Leave zstd out of your Accept-Encoding header',
  ],
  [
    /^UND_ERR_HEADERS_OVERFLOW$/,
    "the headers are larger than the dispatcher allows. Raise the dispatcher's maxHeaderSize",
  ],
];

/** What a cause keeps. Its other fields may quote the response, which may repeat the request's cookies. */
const PLAIN_FIELDS = [
  'name',
  'code',
  'errno',
  'syscall',
  'address',
  'port',
  'hostname',
  'host',
  'statusCode',
];

const traits = new WeakMap<HttpError, Traits>();

export function traitsOf(error: unknown): Traits | undefined {
  return error instanceof HttpError ? traits.get(error) : undefined;
}

/** Where a request was going. `url` and `proxy` are fit to show. */
export interface Whereabouts {
  readonly url: string;
  readonly proxy: string | null;
  readonly timeout: number;
  readonly secrets: Secrets;
}

/** The error for what the network or the clock threw. */
export function transferError(thrown: unknown, { url, proxy, timeout, secrets }: Whereabouts): HttpError {
  const target = proxy ? `${url} through the proxy ${proxy}` : url;
  if (thrown instanceof TimeUp) {
    const message = `Timed out after ${timeout} ms while fetching ${target}. For a slow server, raise $timeout or the option timeout.`;
    return new HttpError('timeout', message, { url });
  }
  const stage = thrown instanceof ConnectFailure ? thrown.stage : null;
  const cause = thrown instanceof ConnectFailure ? thrown.cause : thrown;
  const code = codeOf(cause);
  const detail = secrets.mask(isNativeError(cause) ? cause.message.trim() : String(cause));
  const final = FINAL.find(([pattern]) => pattern.test(code))?.[1].replace('$1', () => detail);
  const reason =
    cause instanceof Corrupt && !final
      ? `the compressed body is cut short or damaged (${detail})`
      : (final ??
        BEFORE_SENDING[code] ??
        (CUT_OFF.test(code) && !stage ? cutOff().message : detail || UNREACHABLE));
  const blame = stage === 'proxy' ? 'The proxy failed' : '';
  const message = `Could not fetch ${target}${blame && `. ${blame}`}${code && ` (${code})`}: ${reason}.`;
  const error = new HttpError('network', message, { url, cause: discreet(cause, secrets) });
  traits.set(error, {
    wasNeverSent: stage !== null || Object.hasOwn(BEFORE_SENDING, code),
    isFinal: final !== undefined || (cause instanceof ProxyRefusal && cause.isFinal),
    isProxyAtFault: stage === 'proxy',
  });
  return error;
}

/** A copy of an error, of the same class, that is safe to print. */
function discreet(error: unknown, secrets: Secrets, depth = 0): unknown {
  if (!isNativeError(error) || depth > 3) return undefined;
  if (error instanceof BadResponse && !error.cause) return error;
  const inner = discreet(error.cause, secrets, depth + 1);
  const copy = new Error(secrets.mask(error.message), inner ? { cause: inner } : {});
  const fields = Object.entries(error).filter(([name]) => PLAIN_FIELDS.includes(name));
  Object.assign(copy, Object.fromEntries(fields), { stack: error.stack && secrets.mask(error.stack) });
  // The getters of a DOMException work only on a real one.
  return error instanceof DOMException ? copy : Object.setPrototypeOf(copy, Object.getPrototypeOf(error));
}
