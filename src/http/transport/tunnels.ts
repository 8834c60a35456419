// Asks a proxy for a tunnel. undici's own agents and the package socks have time limits that override ours.

import type { Socket } from 'node:net';
import { percentBytes } from '../../support/encodings.js';
import { portOf } from '../request/proxies.js';
import { loginRefused, ProxyRefusal } from './faults.js';
import { MAX_HEAD_BYTES } from './http1.js';

const SOCKS = 5;
const [NO_LOGIN, PASSWORD] = [0, 2];
const [IPV4, NAME, IPV6] = [1, 3, 4];
/** The replies of RFC 1928, from one. */
const SOCKS_FAILURES = [
  'it failed',
  'its rules forbid the connection',
  'it cannot reach the network',
  'it cannot reach the host',
  'the host refused its connection',
  'its connection timed out',
];

export function isSocks(proxy: URL): boolean {
  return proxy.protocol.startsWith('socks');
}

/** The value of `Proxy-Authorization` for a proxy's URL. Many services take a key for a name, and no password. */
export function proxyLogin({ username, password }: URL): string | null {
  return username || password ? `Basic ${percentBytes(`${username}:${password}`).toString('base64')}` : null;
}

export function openTunnel(socket: Socket, proxy: URL, target: URL): Promise<void> {
  return isSocks(proxy) ? socksTunnel(socket, proxy, target) : httpTunnel(socket, proxy, target);
}

async function httpTunnel(socket: Socket, proxy: URL, target: URL): Promise<void> {
  const authority = `${target.hostname}:${portOf(target)}`;
  const login = proxyLogin(proxy);
  socket.write(
    `CONNECT ${authority} HTTP/1.1\r\nHost: ${authority}\r\n${login ? `Proxy-Authorization: ${login}\r\n` : ''}\r\n`,
  );
  const head = await answer(socket, (bytes) => /\n\r?\n/.test(bytes.toString('latin1')));
  const status = Number(/^\s*HTTP\/[\d.]+ +(\d{3})/i.exec(head.toString('latin1'))?.[1]);
  if (Number.isNaN(status)) throw new ProxyRefusal('it does not speak HTTP', true);
  if (status === 407) throw loginRefused('407');
  if (status >= 300) {
    throw new ProxyRefusal(`it answered ${status} when asked for a tunnel`, status < 500 && status !== 429);
  }
}

/** RFC 1928 and RFC 1929. The proxy looks the host's name up, so `socks5:` and `socks5h:` are the same. */
async function socksTunnel(socket: Socket, proxy: URL, target: URL): Promise<void> {
  const ask = (parts: (number[] | Buffer)[], isWhole = (bytes: Buffer) => bytes.length >= 2) => {
    socket.write(Buffer.concat(parts.map((part) => Buffer.from(part))));
    return answer(socket, isWhole);
  };
  const hasLogin = proxyLogin(proxy) !== null;
  const [version, method] = await ask([hasLogin ? [SOCKS, 2, NO_LOGIN, PASSWORD] : [SOCKS, 1, NO_LOGIN]]);
  if (version !== SOCKS) throw new ProxyRefusal('it does not speak SOCKS 5', true);
  if (method !== NO_LOGIN) {
    if (method !== PASSWORD || !hasLogin) throw loginRefused();
    const login = [proxy.username, proxy.password].map((part) => counted(percentBytes(part)));
    if ((await ask([[1], ...login]))[1] !== 0) throw loginRefused();
  }
  const port = portOf(target);
  const [, failure = 0] = await ask(
    [[SOCKS, 1, 0], socksAddress(target.hostname), [port >> 8, port & 0xff]],
    (bytes) =>
      Boolean(bytes[1]) ||
      bytes.length >= 6 + (bytes[3] === IPV4 ? 4 : bytes[3] === IPV6 ? 16 : 1 + (bytes[4] ?? 0)),
  );
  if (failure !== 0) throw new ProxyRefusal(SOCKS_FAILURES[failure - 1] ?? 'it failed', failure === 2);
}

function socksAddress(host: string): Buffer {
  if (/^[\d.]+$/.test(host)) return Buffer.from([IPV4, ...host.split('.').map(Number)]);
  if (!host.startsWith('[')) return Buffer.concat([Buffer.of(NAME), counted(Buffer.from(host))]);
  const [start = '', end = ''] = host
    .slice(1, -1)
    .split('::')
    .map((groups) => groups.replace(/(\w+):?/g, (_, group: string) => group.padStart(4, '0')));
  return Buffer.concat([Buffer.of(IPV6), Buffer.from(start.padEnd(32 - end.length, '0') + end, 'hex')]);
}

function counted(bytes: Buffer): Buffer {
  if (bytes.length > 255)
    throw new ProxyRefusal('SOCKS takes no name or password of more than 255 bytes', true);
  return Buffer.concat([Buffer.of(bytes.length), bytes]);
}

/** Reads what the proxy says. Nothing can follow it, since in both HTTP and TLS it is the client that begins. */
function answer(socket: Socket, isWhole: (bytes: Buffer) => boolean): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    let bytes = Buffer.alloc(0);
    const settle = (error?: Error) => {
      socket.off('data', onData).off('error', settle).off('close', onClose);
      if (error) reject(error);
      else resolve(bytes);
    };
    const onClose = () => settle(new ProxyRefusal('it closed the connection', false));
    const onData = (more: Buffer) => {
      bytes = Buffer.concat([bytes, more]);
      if (isWhole(bytes)) settle();
      else if (bytes.length > MAX_HEAD_BYTES) settle(new ProxyRefusal('its answer does not end', true));
    };
    socket.on('data', onData).on('error', settle).on('close', onClose);
  });
}
