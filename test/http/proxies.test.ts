import { inspect } from 'node:util';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { proxiesFor } from '../../src/http/request/proxies.js';
import { createClient, getString } from '../../src/index.js';
import { rejectionOf } from '../helpers/errors.js';
import { closedPort, lasting, serve } from '../helpers/sandbox.js';
import { redirect } from '../helpers/server.js';
import {
  certificate,
  startBrokenProxy,
  startHttpProxy,
  startRawServer,
  startSocksProxy,
} from '../helpers/wire.js';

const identity = await certificate();
const withLogin = ({ url }, login) => url.replace('//', `//${login}@`);
const secureSite = () => lasting(startRawServer('HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok', identity));

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

describe.each([
  ['KEY:', ['KEY', '']],
  ['KEY', ['KEY', '']],
  [':pass', ['', 'pass']],
  ['a%40b:p%3A%2F%C3%A9', ['a@b', 'p:/é']],
  ['a:100%', ['a', '100%']],
])('the login %s', (written, login) => {
  test('goes to an HTTP proxy, and not through its tunnel', async () => {
    const [plain, secure, proxy] = await Promise.all([
      serve({ '/': 'ok' }),
      secureSite(),
      lasting(startHttpProxy()),
    ]);
    for (const { url } of [plain, secure]) {
      await getString(url, { proxy: withLogin(proxy, written), tls: { ca: identity.cert } });
    }
    const header = `Proxy-Authorization: Basic ${Buffer.from(login.join(':')).toString('base64')}\r\n`;
    expect(proxy.requests).toEqual([expect.stringContaining(header), expect.stringContaining(header)]);
    expect(secure.requests[0]).not.toMatch(/proxy/i);
  });

  test('goes to a SOCKS proxy', async () => {
    const [site, proxy] = await Promise.all([serve({ '/': 'ok' }), lasting(startSocksProxy())]);
    await getString(site.url, { proxy: withLogin(proxy, written) });
    expect(proxy.requests).toMatchObject([{ login }]);
  });
});

test.each([
  ['socks5h', 'localhost', 'localhost'],
  ['socks5', '127.0.0.1', '7f000001'],
  ['socks', '[::1]', `${'0'.repeat(31)}1`],
])('%s: is told the host %s', async (scheme, host, told) => {
  const [site, proxy] = await Promise.all([serve({ '/': 'ok' }), lasting(startSocksProxy())]);
  const options = { proxy: proxy.url.replace('socks5', scheme) };
  expect(await getString(site.url.replace('127.0.0.1', host), options)).toBe('ok');
  expect(proxy.requests).toEqual([{ host: told }]);
});

test.each([
  ['http', () => startBrokenProxy('http', 'HTTP/1.1 407 No\r\nContent-Length: 0\r\n\r\n')],
  ['https', () => startBrokenProxy('http', 'HTTP/1.1 407 No\r\n\r\n')],
  ['http', () => startSocksProxy({ password: 'other' })],
])('a refused login for an %s: page blames the proxy, and is not tried again: %#', async (scheme, start) => {
  const [site, proxy] = await Promise.all([serve({}), lasting(start())]);
  const error = await rejectionOf(
    getString(site.url.replace('http', scheme), { proxy: withLogin(proxy, 'ada:hunter2') }),
  );
  expect(error.message).toContain(`through the proxy ${proxy.url}. The proxy failed: it wants a login`);
  expect(inspect(error, { depth: 9 })).not.toContain('hunter2');
  expect(proxy.connections).toBe(1);
});

test.each(['http', 'socks5'])(
  "only the call's timeout ends the wait for a silent %s proxy",
  async (scheme) => {
    const [site, proxy] = await Promise.all([secureSite(), lasting(startBrokenProxy(scheme))]);
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const failure = rejectionOf(getString(site.url, { proxy: proxy.url, timeout: 600_000 }));
    await vi.waitFor(() => expect([...proxy.sockets][0].bytesRead).toBeGreaterThan(0));
    await vi.advanceTimersByTimeAsync(590_000);
    expect([proxy.connections, proxy.sockets.size]).toEqual([1, 1]);
    await vi.advanceTimersByTimeAsync(10_000);
    expect(await failure).toMatchObject({ code: 'timeout', message: expect.stringContaining(proxy.url) });
    await vi.waitFor(() => expect(proxy.sockets.size).toBe(0));
  },
);

describe('a list', () => {
  const answering = (...answers) =>
    Promise.all(answers.map((answer) => serve({ '/moved': redirect('/'), '*': answer })));

  test('is used in turn, and a call keeps its proxy through redirects', async () => {
    const site = await serve({});
    const proxies = await Promise.all(
      ['a', 'b'].map((name) => serve(({ url }) => (url.endsWith('/moved') ? redirect('/') : name))),
    );
    const client = createClient({ proxy: proxies.map(({ url }) => url) });
    let order = '';
    for (let count = 0; count < 4; count++) order += await client.getString(`${site.url}/moved`);
    expect([order, ...proxies.map(({ requests }) => requests.length)]).toEqual(['abab', 4, 4]);
  });

  test('moves on from proxies that fail, with a POST too and without any retries', async () => {
    const [site, refusing, good] = await answering('direct', { status: 407 }, 'ok');
    const client = createClient({ proxy: [await closedPort(), refusing.url, good.url], retries: 0 });
    for (let count = 0; count < 3; count++) expect(await client.getString(`${site.url}/#$post=1`)).toBe('ok');
    expect(good.requests).toHaveLength(3);
  });

  test('gives a retry to the next proxy', async () => {
    const [site, blocked, good] = await answering('direct', { status: 429 }, 'ok');
    expect(await getString(site.url, { proxy: [blocked.url, good.url] })).toBe('ok');
  });

  test('never falls back on a direct connection', async () => {
    const site = await serve({ '/': 'ok' });
    const proxy = [await closedPort(), await closedPort()];
    await expect(getString(site.url, { proxy, retries: 0 })).rejects.toThrow('The proxy failed');
    await expect(getString(site.url, { proxy: [] })).rejects.toThrow(TypeError);
    expect(site.requests).toEqual([]);
  });
});

test("false ignores the environment and the client's proxy", async () => {
  const [site, dead] = [await serve({ '/': 'ok' }), await closedPort()];
  vi.stubEnv('http_proxy', dead);
  vi.stubEnv('no_proxy', 'other.test');
  expect(await createClient({ proxy: dead }).getString(site.url, { proxy: false })).toBe('ok');
});

test.each([
  ['*', 'http://a.test/', true],
  ['b.test, A.test', 'http://www.a.test/', true],
  ['.a.test', 'https://a.test/', true],
  ['a.test:443', 'https://a.test/', true],
  ['a.test:443', 'http://a.test/', false],
  ['a.test', 'http://ba.test/', false],
  ['::1', 'http://[::1]:8080/', true],
  ['b.test,', 'http://a.test./', false],
])('with NO_PROXY=%s, that %s is exempt is %s', (list, url, isExempt) => {
  for (const name of ['http_proxy', 'https_proxy']) vi.stubEnv(name, 'proxy.test:1');
  vi.stubEnv('no_proxy', list);
  expect(proxiesFor(new URL(url), undefined)).toEqual(isExempt ? [] : ['http://proxy.test:1']);
});
