import type { Dispatcher, Pool } from 'undici';
import { lazyPackage } from '../../support/lazy.js';

const undici = lazyPackage<typeof import('undici')>('undici');

const PROXY_VARIABLES = ['http_proxy', 'HTTP_PROXY', 'https_proxy', 'HTTPS_PROXY'];

/** The connection pools of a client: one for each proxy that it has used, and one for none. */
export class Dispatchers {
  private readonly byProxy = new Map<string, Dispatcher>();

  get(proxy: string | URL | undefined): Dispatcher {
    const key = proxy?.toString() ?? PROXY_VARIABLES.map((name) => process.env[name] ?? '').join(' ');
    let dispatcher = this.byProxy.get(key);
    if (!dispatcher) {
      dispatcher = create(proxy, key.trim() !== '');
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

function create(proxy: string | URL | undefined, isProxied: boolean): Dispatcher {
  const { Agent, EnvHttpProxyAgent, Pool, ProxyAgent } = undici();
  const options = {
    // Unlike the agent's own options, a factory also reaches the connections to a proxy.
    factory: (origin: string | URL, given: Pool.Options) =>
      new Pool(origin, { ...given, maxHeaderSize: 256 * 1024 }),
    // Many proxies allow CONNECT to port 443 only, so plain HTTP goes to them as it is.
    proxyTunnel: false,
  };
  if (proxy !== undefined) return new ProxyAgent({ ...options, uri: String(proxy) });
  if (!isProxied) return new Agent(options);
  const fromEnvironment = (name: string) => {
    const value = process.env[name.toLowerCase()] || process.env[name] || '';
    const url = value === '' || value.includes('://') ? value : `http://${value}`;
    if (url !== '' && !URL.canParse(url))
      throw new TypeError(`The environment variable ${name} is no valid URL.`);
    return url;
  };
  return new EnvHttpProxyAgent({
    ...options,
    httpProxy: fromEnvironment('HTTP_PROXY'),
    httpsProxy: fromEnvironment('HTTPS_PROXY'),
  });
}
