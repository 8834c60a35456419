// Which proxies a request may go through, by the option or the environment.

/** A proxy's URL, several to use in turn, or `false` for none. */
export type ProxyOption = string | URL | readonly (string | URL)[] | false;

export function isProxyOption(value: unknown): boolean {
  return (
    value === false ||
    (Array.isArray(value) ? value.length > 0 && value.every(isProxyUrl) : isProxyUrl(value))
  );
}

function isProxyUrl(value: unknown): boolean {
  const url = URL.parse(String(value));
  return url !== null && /^(?:https?|socks(?:5h?)?):$/.test(url.protocol) && url.hostname !== '';
}

/** The proxies to take turns with for a URL. None means a direct connection. */
export function proxiesFor(url: URL, option: ProxyOption | undefined): string[] {
  if (option !== undefined) return option === false ? [] : [option].flat().map(String);
  const proxy = (url.protocol === 'https:' && proxyVariable('HTTPS_PROXY')) || proxyVariable('HTTP_PROXY');
  return proxy && !isExempt(url) ? [proxy] : [];
}

function variable(name: string): string {
  return process.env[name.toLowerCase()] || process.env[name] || '';
}

function proxyVariable(name: string): string {
  const value = variable(name);
  const url = value === '' || value.includes('://') ? value : `http://${value}`;
  if (url === '' || isProxyUrl(url)) return url;
  throw new TypeError(
    `The environment variable ${name} must be an http:, https: or socks5: URL. To ignore it, set the option proxy to false.`,
  );
}

/** An entry of `NO_PROXY` is `*`, or a host with its subdomains, on any port or on one. */
function isExempt(url: URL): boolean {
  return variable('NO_PROXY')
    .toLowerCase()
    .split(/[\s,]+/)
    .some((entry) => {
      const [, name = entry, port] = /^(?:\*?\.)?(\[.*\]|[^:]*)(?::(\d+))?$/.exec(entry) ?? [];
      const isHost =
        [name, `[${name}]`].includes(url.hostname) || (name !== '' && url.hostname.endsWith(`.${name}`));
      return entry === '*' || (isHost && (port === undefined || Number(port) === portOf(url)));
    });
}

/** A proxy's address without its login. */
export function shownProxy(proxy: string | undefined): string | null {
  const url = proxy === undefined ? null : new URL(proxy);
  return url && `${url.protocol}//${url.host}`;
}

export function portOf({ port, protocol }: URL): number {
  return Number(port) || (protocol === 'https:' ? 443 : protocol === 'http:' ? 80 : 1080);
}
