import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { hasCode } from '../../support/files.js';
import { lazy } from '../../support/lazy.js';
import { portOf } from '../request/proxies.js';
import type { TlsOptions } from '../request/tls.js';
import { ConnectFailure } from './faults.js';
import { Http1Mender } from './http1.js';
import { Http2Socket } from './http2.js';
import { MendedSocket } from './mended-socket.js';
import { bareHost, type Securer, securer } from './tls.js';
import { isSocks, openTunnel } from './tunnels.js';

const net = lazy<typeof import('node:net')>(() => require('node:net'));

/** Node.js gives up on each of a host's addresses but the last after 250 ms, which a far server can exceed. */
const TIME_FOR_AN_ADDRESS = 1500;
const MAX_REMEMBERED_ORIGINS = 10_000;

interface Connection {
  readonly tcp: Socket;
  readonly socket: Socket;
}

/** The server refused HTTP/1.1 in the handshake, before any request. From now on it is offered HTTP/2. */
export class WantsHttp2 extends Error {}

/** Makes the connections of one route. */
export class Connector {
  private readonly secure: Record<'http1' | 'either' | 'proxy', Securer>;
  /** The origins that did not agree to HTTP/1.1. */
  private readonly offeredHttp2 = new Set<string>();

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
  }

  /** Many proxies allow CONNECT to port 443 only, so plain HTTP goes to them as it is. */
  forwards(origin: string): boolean {
    return this.proxy !== null && !isSocks(this.proxy) && origin.startsWith('http:');
  }

  offersHttp2(origin: string): boolean {
    return this.offeredHttp2.has(origin);
  }

  offerHttp2(origin: string): void {
    if (this.offeredHttp2.size >= MAX_REMEMBERED_ORIGINS) this.offeredHttp2.clear();
    this.offeredHttp2.add(origin);
  }

  async connect(target: URL, servername?: string, signal?: AbortSignal): Promise<MendedSocket> {
    const opened: Socket[] = [];
    const abandon = () => {
      for (const socket of opened) socket.destroy();
    };
    signal?.addEventListener('abort', abandon);
    try {
      const isOffered = this.offersHttp2(target.origin);
      const { tcp, socket: plain } = await this.reach(target, (socket) => opened.push(socket));
      const secure =
        target.protocol === 'https:' && (await this.negotiate(plain, target, servername, isOffered));
      tcp.ref();
      return secure && secure.alpnProtocol === 'h2'
        ? new Http2Socket(secure, tcp)
        : new MendedSocket(secure || plain, tcp, new Http1Mender(), 'http/1.1');
    } catch (error) {
      abandon();
      throw error;
    } finally {
      signal?.removeEventListener('abort', abandon);
    }
  }

  private async negotiate(
    plain: Socket,
    target: URL,
    servername: string | undefined,
    offersHttp2: boolean,
  ): Promise<TLSSocket> {
    const socket = await this.secure[offersHttp2 ? 'either' : 'http1'](plain, target, servername).catch(
      (error) => {
        if (!offersHttp2 && hasCode(error, 'ERR_SSL_TLSV1_ALERT_NO_APPLICATION_PROTOCOL')) return null;
        throw new ConnectFailure('tls', error);
      },
    );
    // A server that names no protocol is most often just old. If it fails now, a retry will offer it more.
    if (!socket?.alpnProtocol) this.offerHttp2(target.origin);
    if (!socket) throw new WantsHttp2();
    return socket;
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
