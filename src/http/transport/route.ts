import type { Socket } from 'node:net';
import type { buildConnector, Dispatcher } from 'undici';
import type { TlsOptions } from '../request/tls.js';
import { Connector, WantsHttp2 } from './connector.js';
import { ConnectFailure, loginRefused } from './faults.js';
import { MAX_HEAD_BYTES, refusesHttp1 } from './http1.js';
import { proxyLogin } from './tunnels.js';
import { undici } from './undici.js';

/** These headers are about an HTTP/1 connection. Over HTTP/2, Node.js throws where nobody can catch it. */
const HTTP1_ONLY = /^(?:proxy-connection|http2-settings|te)$/i;

export interface Message extends Dispatcher.RequestOptions {
  readonly origin: string;
  readonly headers: Record<string, string>;
  readonly signal: AbortSignal;
}

/**
 * One way to reach servers, directly or through one proxy, with its pools. Its connections are our
 * own, so every guarantee holds on every route, and the call's timeout is the only one.
 */
export class Route {
  readonly agent: Dispatcher;
  private readonly connector: Connector;
  /** undici asks for a connection while it is handed a request, but does not say for which. */
  private sending: AbortSignal | undefined;

  constructor(
    private readonly proxy: URL | null,
    tls: TlsOptions,
  ) {
    this.connector = new Connector(proxy, tls);
    const connect: buildConnector.connector = ({ protocol, host, servername }, done) =>
      this.connector.connect(new URL(`${protocol}//${host}`), servername, this.sending).then(
        (socket) => done(null, socket as unknown as Socket),
        (error) => done(error, null),
      );
    // The mender has the limit on headers. What it escapes may be three times as long.
    this.agent = new (undici().Agent)({
      connect,
      allowH2: true,
      pipelining: 1,
      maxHeaderSize: 3 * MAX_HEAD_BYTES,
    });
  }

  request(message: Message): Promise<Dispatcher.ResponseData> {
    if (message.origin.startsWith('https:')) return this.inEitherVersion(message);
    return this.proxy && this.connector.forwards(message.origin)
      ? this.forward(message, this.proxy)
      : this.dispatch(message);
  }

  /** HTTP/1.1 is offered alone first, since it keeps the caller's headers as they are spelled. */
  private async inEitherVersion(message: Message): Promise<Dispatcher.ResponseData> {
    const { origin, method } = message;
    if (!this.connector.offersHttp2(origin)) {
      try {
        const response = await this.dispatch(message);
        if (!refusesHttp1(response.statusCode)) return response;
        this.connector.offerHttp2(origin);
        if (method !== 'GET' && method !== 'HEAD') return response;
        discard(response);
      } catch (error) {
        if (!(error instanceof WantsHttp2)) throw error;
      }
    }
    const headers = Object.entries(message.headers).filter(([name]) => !HTTP1_ONLY.test(name));
    return this.dispatch({ ...message, headers: Object.fromEntries(headers) });
  }

  private async forward(message: Message, proxy: URL): Promise<Dispatcher.ResponseData> {
    const login = proxyLogin(proxy);
    const response = await this.dispatch({
      ...message,
      path: message.origin + message.path,
      headers: { ...message.headers, ...(login && { 'Proxy-Authorization': login }) },
    });
    if (response.statusCode !== 407) return response;
    discard(response);
    throw new ConnectFailure('proxy', loginRefused('407'));
  }

  private dispatch(message: Message): Promise<Dispatcher.ResponseData> {
    this.sending = message.signal;
    try {
      return this.agent.request(message);
    } finally {
      this.sending = undefined;
    }
  }
}

function discard({ body }: Dispatcher.ResponseData): void {
  body.on('error', () => {}).destroy();
}
