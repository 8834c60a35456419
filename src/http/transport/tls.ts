import type { Socket } from 'node:net';
import type { SecureContextOptions, TLSSocket } from 'node:tls';
import { lazy } from '../../support/lazy.js';
import { portOf } from '../request/proxies.js';
import { pemText, type TlsOptions } from '../request/tls.js';
import { undici } from './undici.js';

const tls = lazy<typeof import('node:tls') & { getCACertificates?(): string[] }>(() => require('node:tls'));

/** OpenSSL's SSL_OP_LEGACY_SERVER_CONNECT. */
const ALLOW_OLD_RENEGOTIATION = 4;

/** Runs TLS over a socket. `servername` is the name in a caller's `Host` header, if there is one. */
export type Securer = (socket: Socket, target: URL, servername?: string) => Promise<TLSSocket>;

/** Throws a `TypeError` for a certificate or a key that cannot be used. */
export function securer(options: TlsOptions, allowH2: boolean): Securer {
  const connect = undici().buildConnector({
    ...contextFor(options),
    ...(options.insecure && { rejectUnauthorized: false }),
    allowH2,
    timeout: 0,
  });
  return (httpSocket, target, servername) =>
    new Promise((resolve, reject) => {
      const { host, protocol } = target;
      const place = { host, hostname: bareHost(target), protocol, port: String(portOf(target)) };
      httpSocket.once('close', () => reject(new Error('the connection closed during the TLS handshake')));
      connect({ ...place, servername, httpSocket }, (error, socket) =>
        error ? reject(error) : resolve(socket as TLSSocket),
      );
    });
}

/** A URL's host as a socket takes it: an IPv6 address loses its brackets. */
export function bareHost({ hostname }: URL): string {
  return hostname.replace(/^\[|\]$/g, '');
}

function contextFor({ ca, cert, key, legacy }: TlsOptions): object {
  if (!ca && !cert && !legacy) return {};
  const { createSecureContext, getCACertificates, rootCertificates, DEFAULT_CIPHERS } = tls();
  const settings: SecureContextOptions = {
    ...(ca && { ca: [...(getCACertificates?.() ?? rootCertificates), ...[ca].flat().map(pemText)] }),
    ...(cert && key && { cert: pemText(cert), key: pemText(key) }),
    ...(legacy && {
      minVersion: 'TLSv1',
      ciphers: `${DEFAULT_CIPHERS}:@SECLEVEL=0`,
      secureOptions: ALLOW_OLD_RENEGOTIATION,
    }),
  };
  try {
    // Reading the trusted certificates takes tens of milliseconds, so all connections share one context.
    return { ...settings, secureContext: createSecureContext(settings), ...(legacy && { minDHSize: 512 }) };
  } catch (cause) {
    throw new TypeError(`The option "tls" cannot be used: ${(cause as Error).message}.`, { cause });
  }
}
