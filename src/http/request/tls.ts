import { isUint8Array } from 'node:util/types';
import { asBuffer } from '../../support/encodings.js';
import { checkOptions, is, type Rule, type Rules } from '../../support/options.js';

/** How to secure connections, through a proxy too. Certificates and keys are PEM, as text or bytes. */
export interface TlsOptions {
  /** Certificates to trust besides the usual ones, such as a company's own or a missing intermediate. */
  ca?: string | Uint8Array | readonly (string | Uint8Array)[];
  /** A client certificate, for a server that asks for one. It needs `key`. */
  cert?: string | Uint8Array;
  /** The private key of `cert`. */
  key?: string | Uint8Array;
  /** Accept any certificate, which lets anyone on the way read and change the traffic. Default `false`. */
  insecure?: boolean;
  /** Accept TLS 1.0 and 1.1, weak ciphers, short keys and old renegotiation. Default `false`. */
  legacy?: boolean;
}

export function pemText(pem: string | Uint8Array): string {
  return typeof pem === 'string' ? pem : asBuffer(pem).toString();
}

// Node.js passes over a `ca` that is no certificate without a word, and a path is the usual mistake.
const isPem = (value: unknown) =>
  (typeof value === 'string' || isUint8Array(value)) && pemText(value).includes('-----BEGIN ');
const pem: Rule = ['the content of a PEM file, not its path', isPem];

const RULES: Rules<TlsOptions> = {
  ca: [pem[0], (value) => [value].flat().every(isPem)],
  cert: pem,
  key: pem,
  insecure: is.boolean,
  legacy: is.boolean,
};

export function checkTlsOptions(options: TlsOptions): void {
  checkOptions('tls', options, RULES, (options.cert ?? options.key) ? ['cert', 'key'] : []);
}

/** A call's settings over those of its client. */
export function mergeTls(
  client: TlsOptions | undefined,
  call: TlsOptions | undefined,
): TlsOptions | undefined {
  if (!client || !call) return call ?? client;
  return {
    ...client,
    ...Object.fromEntries(Object.entries(call).filter(([, value]) => value !== undefined)),
  };
}
