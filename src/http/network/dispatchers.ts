import type { Socket } from 'node:net';
import type { buildConnector, Dispatcher, Pool } from 'undici';
import { lazy } from '../../support/lazy.js';

// Bun swaps the bare name for a stub of its own.
const undici = lazy<typeof import('undici')>(() => require('undici/index.js'));

/** The call's own timeout is the one that counts. This only clears away what was given up on. */
const CONNECT_TIMEOUT = 120_000;
/** How long a proxy may take to open a tunnel. undici cannot be told to stop waiting for one. */
const TUNNEL_TIMEOUT = 10_000;

/** The connection pools of a client: one for each proxy that it has used, and one for none. */
export class Dispatchers {
  private readonly byProxy = new Map<string, Dispatcher>();

  get(proxy: string | URL | undefined): Dispatcher {
    const proxies =
      proxy === undefined ? ['HTTP_PROXY', 'HTTPS_PROXY'].map(proxyFromEnvironment) : [String(proxy)];
    const key = proxies.join(' ');
    let dispatcher = this.byProxy.get(key);
    if (!dispatcher) {
      dispatcher = create(proxies);
      this.byProxy.set(key, dispatcher);
    }
    return dispatcher;
  }

  async close(): Promise<void> {
    const open = [...this.byProxy.values()];
    this.byProxy.clear();
    await Promise.all(open.map((dispatcher) => dispatcher.destroy()));
  }
}

export function isProxyUrl(value: unknown): boolean {
  const url = URL.parse(String(value));
  return url !== null && /^(?:https?|socks5?):$/.test(url.protocol) && !/%(?![\da-f]{2})/i.test(url.href);
}

function proxyFromEnvironment(name: string): string {
  const value = process.env[name.toLowerCase()] || process.env[name] || '';
  const url = value === '' || value.includes('://') ? value : `http://${value}`;
  if (url === '' || isProxyUrl(url)) return url;
  throw new TypeError(`The environment variable ${name} must be an http:, https: or socks5: URL.`);
}

/** `proxies` is the one that the caller gave, or the environment's two. */
function create([httpProxy = '', httpsProxy]: readonly string[]): Dispatcher {
  const { Agent, EnvHttpProxyAgent, ProxyAgent } = undici();
  const options = {
    factory: createPool,
    clientFactory: (origin: URL, given: object) =>
      createPool(origin, { ...given, headersTimeout: TUNNEL_TIMEOUT }),
    // Many proxies allow CONNECT to port 443 only, so plain HTTP goes to them as it is.
    proxyTunnel: false,
  };
  if (httpsProxy === undefined) return new ProxyAgent({ ...options, uri: httpProxy });
  return httpProxy || httpsProxy
    ? new EnvHttpProxyAgent({ ...options, httpProxy, httpsProxy })
    : new Agent({ factory: createPool });
}

/** Unlike an agent's own options, a factory also reaches the connections to a proxy. */
function createPool(origin: string | URL, given: Pool.Options): Pool {
  const { buildConnector, Pool } = undici();
  const connect =
    typeof given.connect === 'function' ? given.connect : buildConnector({ timeout: CONNECT_TIMEOUT });
  return new Pool(origin, { ...given, connect: watched(connect), maxHeaderSize: 256 * 1024 });
}

function watched(connect: buildConnector.connector): buildConnector.connector {
  return (options, done) => {
    const pending: unknown = connect(options, (...result) => {
      result[1]?.ref().prependListener('error', reportReset);
      done(...result);
    });
    // The call's timer keeps the process alive. A connection that the call has given up on must not.
    (pending as Partial<Socket> | undefined)?.unref?.();
  };
}

/** undici takes this one code for the regular end of a body without a length, and would deliver half of it. */
function reportReset(error: NodeJS.ErrnoException): void {
  if (error.code === 'ECONNRESET') error.code = 'UND_ERR_SOCKET';
}
