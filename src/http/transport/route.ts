import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { buildConnector, Dispatcher } from 'undici';
import { hasCode } from '../../support/files.js';
import { lazy } from '../../support/lazy.js';
import { portOf } from '../request/proxies.js';
import type { TlsOptions } from '../request/tls.js';
import { ConnectFailure, loginRefused } from './faults.js';
import { Http1Mender, MAX_HEAD_BYTES } from './http1.js';
import { Http2Mender } from './http2.js';
import { MendedSocket } from './mended-socket.js';
import { bareHost, type Securer, securer } from './tls.js';
import { isSocks, openTunnel, proxyLogin } from './tunnels.js';
import { undici } from './undici.js';

const net = lazy<typeof import('node:net')>(() => require('node:net'));

/** Node.js gives up on each of a host's addresses but the last after 250 ms, which a far server can exceed. */
const TIME_FOR_AN_ADDRESS = 1500;
const MAX_REMEMBERED_ORIGINS = 10_000;

export interface Message extends Dispatcher.RequestOptions {
  readonly origin: string;
  readonly headers: Record<string, string>;
  readonly signal: AbortSignal;
}

interface Connection {
  readonly tcp: Socket;
  readonly socket: Socket;
}

/**
 * One way to reach servers, directly or through one proxy, with its pools. It makes the connections for
 * undici, so every guarantee holds on every route, and the call's timeout is the only one.
 */
export class Route {
  readonly agent: Dispatcher;
  private readonly secure: Record<'http1' | 'either' | 'proxy', Securer>;
  /** The origins that did not agree to HTTP/1.1, and so are offered HTTP/2 as well. */
  private readonly offeredHttp2 = new Set<string>();
  /** undici asks for a connection while it is handed a request, but does not say for which. */
  private sending: AbortSignal | undefined;

  constructor(
    private readonly proxy: URL | null,
    tls: TlsOptions,
  ) {
    const once = (options: TlsOptions, allowH2: boolean): Securer => {
      const made = lazy(() => securer(options, allowH2));
      return (...args) => made()(...args);
    };
    this.secure = {
      http1: securer(tls, false),
      either: once(tls, true),
      proxy: once({ ca: tls.ca, insecure: tls.insecure }, false),
    };
    const connect: buildConnector.connector = ({ protocol, host, servername }, done) =>
      this.connect(new URL(`${protocol}//${host}`), servername, this.sending).then(
        (socket) => done(null, socket as unknown as Socket),
        (error) => done(error, null),
      );
    // The mender has the limit on headers. What it escapes may be three times as long.
    this.agent = new (undici().Agent)({ connect, allowH2: true, maxHeaderSize: 3 * MAX_HEAD_BYTES });
  }

  async request(message: Message): Promise<Dispatcher.ResponseData> {
    const { proxy } = this;
    if (!proxy || !this.forwards(message.origin)) return this.dispatch(message);
    const login = proxyLogin(proxy);
    const response = await this.dispatch({
      ...message,
      path: message.origin + message.path,
      headers: { ...message.headers, ...(login && { 'Proxy-Authorization': login }) },
    });
    if (response.statusCode !== 407) return response;
    response.body.on('error', () => {}).destroy();
    throw new ConnectFailure('proxy', loginRefused('407'));
  }

  /** Many proxies allow CONNECT to port 443 only, so plain HTTP goes to them as it is. */
  private forwards(origin: string): boolean {
    return this.proxy !== null && !isSocks(this.proxy) && origin.startsWith('http:');
  }

  private dispatch(message: Message): Promise<Dispatcher.ResponseData> {
    this.sending = message.signal;
    try {
      return this.agent.request(message);
    } finally {
      this.sending = undefined;
    }
  }

  private async connect(target: URL, servername?: string, signal?: AbortSignal): Promise<MendedSocket> {
    const opened: Socket[] = [];
    const abandon = () => {
      for (const socket of opened) socket.destroy();
    };
    const reach = () => this.reach(target, (socket) => opened.push(socket));
    signal?.addEventListener('abort', abandon);
    try {
      const { tcp, socket } = await (target.protocol === 'https:'
        ? this.negotiate(target, servername, reach)
        : reach());
      const isHttp2 = target.protocol === 'https:' && (socket as TLSSocket).alpnProtocol === 'h2';
      tcp.ref();
      return new MendedSocket(
        socket,
        tcp,
        isHttp2 ? new Http2Mender() : new Http1Mender(),
        isHttp2 ? 'h2' : 'http/1.1',
      );
    } catch (error) {
      abandon();
      throw error;
    } finally {
      signal?.removeEventListener('abort', abandon);
    }
  }

  /** HTTP/1.1 is offered alone first, since it keeps the caller's headers as they are spelled. */
  private async negotiate(
    target: URL,
    servername: string | undefined,
    reach: () => Promise<Connection>,
  ): Promise<Connection> {
    const offersHttp2 = this.offeredHttp2.has(target.origin);
    const { tcp, socket: plain } = await reach();
    const socket = await this.secure[offersHttp2 ? 'either' : 'http1'](plain, target, servername).catch(
      (error) => {
        if (!offersHttp2 && hasCode(error, 'ERR_SSL_TLSV1_ALERT_NO_APPLICATION_PROTOCOL')) return null;
        throw new ConnectFailure('tls', error);
      },
    );
    // A server that names no protocol is most often just old. If it fails now, a retry will offer it more.
    if (!socket?.alpnProtocol) {
      if (this.offeredHttp2.size >= MAX_REMEMBERED_ORIGINS) this.offeredHttp2.clear();
      this.offeredHttp2.add(target.origin);
    }
    if (socket) return { tcp, socket };
    tcp.destroy();
    return this.negotiate(target, servername, reach);
  }

  /** Opens a connection on which to speak to the target, or to the proxy that forwards to it. */
  private async reach(target: URL, onOpened: (tcp: Socket) => void): Promise<Connection> {
    const { proxy } = this;
    const tcp = net().connect({
      host: bareHost(proxy ?? target),
      port: portOf(proxy ?? target),
      noDelay: true,
      keepAlive: true,
      keepAliveInitialDelay: 60_000,
      autoSelectFamilyAttemptTimeout: TIME_FOR_AN_ADDRESS,
    });
    // The call's timer keeps the process alive. A connection that nobody waits for must not.
    onOpened(tcp.unref());
    try {
      await new Promise((resolve, reject) => {
        tcp.once('connect', resolve).on('error', reject);
        tcp.once('close', () => reject(new Error('the connection was given up')));
      });
      const socket = proxy?.protocol === 'https:' ? await this.secure.proxy(tcp, proxy) : tcp;
      if (proxy && !this.forwards(target.origin)) await openTunnel(socket, proxy, target);
      return { tcp, socket };
    } catch (error) {
      throw new ConnectFailure(proxy ? 'proxy' : 'host', error);
    }
  }
}
