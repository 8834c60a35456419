import { request as forward } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { createClient, getString, SelectorError } from '../../src/index.js';
import { rejectionOf } from '../helpers/errors.js';
import { serve, startScript } from '../helpers/sandbox.js';
import { redirect, typed } from '../helpers/server.js';

const gaps = (requests) => requests.slice(1).map((request, index) => request.time - requests[index].time);

test('connections are reused, after redirects and errors too, until the client closes', async () => {
  const site = await serve({ '/': { ...redirect('/ok'), body: 'moved' }, '/ok': '{"a": 1}' });
  const client = createClient();
  for (let round = 0; round < 5; round++) {
    expect(await client.getJson(site.url)).toEqual({ a: 1 });
    await rejectionOf(client.getHtml(`${site.url}/missing`));
  }
  expect(new Set(site.requests.map((request) => request.port)).size).toBeLessThan(3);
  await client.close();
  await vi.waitFor(() => expect(site.sockets.size).toBe(0));
  await expect(client.getHtml(site.url)).rejects.toThrow('The client is closed.');
});

test('a script that has finished leaves nothing that would keep it alive', async () => {
  const site = await serve({ '/': 'ok', '/slow': () => {}, '/robots.txt': () => {} });
  site.server.on('clientError', () => {}); // It never answers a TLS handshake.
  const { done } = startScript(`
    import { createClient, getString } from 'shaman-ts';
    const client = createClient({ perHost: { delay: 600000 } });
    await client.getString('${site.url}');
    await getString('${site.url}');
    await getString('${site.url}/slow', { timeout: 50 }).catch(() => {});
    await getString('${site.url.replace('http', 'https')}', { timeout: 200 }).catch(() => {});
    await createClient({ robots: true }).getString('${site.url}', { timeout: 200 }).catch(() => {});
    setTimeout(() => console.log('still alive'), 2000).unref();`);
  expect(await done).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

test.each([
  [{ perhost: {} }, 'Did you mean perHost?'],
  [{ perHost: { concurrency: 0 } }, '1 or more'],
  [{ cache: { offline: true } }, 'needs a folder'],
  [{ cookieJar: {} }, 'tough-cookie jar'],
])('the client options %j are refused', (options, message) => {
  expect(() => createClient(options)).toThrow(message);
});

describe('perHost', () => {
  test('bounds the requests at a time, for each host, and the wait is outside the timeout', async () => {
    const held = [];
    const site = await serve(() => new Promise((resolve) => held.push(resolve)));
    const other = await serve({ '/': 'other' });
    const client = createClient({ perHost: { concurrency: 2 } });
    const calls = [9000, 9000, 300].map((timeout) => client.getString(site.url, { timeout }));
    expect(await client.getString(other.url)).toBe('other');
    await sleep(400);
    expect(held).toHaveLength(2);
    held.push = (resolve) => resolve('late');
    for (const resolve of held) resolve('ok');
    expect(await Promise.all(calls)).toEqual(['ok', 'ok', 'late']);
  });

  test('spaces requests by the delay', async () => {
    const site = await serve({ '/': 'ok' });
    const client = createClient({ perHost: { delay: 100 } });
    const started = performance.now();
    await Promise.all([1, 2, 3].map(() => client.getString(site.url)));
    expect(site.requests[2].time - started).toBeGreaterThan(199);
  });

  test('a call that fails or is aborted gives up its turn', async () => {
    const site = await serve({ '/': 'ok', '/slow': () => {} });
    const client = createClient({ perHost: { concurrency: 1 } });
    const calls = [
      client.getString(`${site.url}/slow`, { timeout: 200 }),
      client.getString(site.url, { signal: AbortSignal.timeout(50) }),
      client.getString(site.url),
    ];
    expect((await Promise.allSettled(calls)).map((result) => result.value ?? result.reason.name)).toEqual([
      'HttpError',
      'TimeoutError',
      'ok',
    ]);
    expect(site.paths()).toEqual(['/slow', '/']);
  });
});

describe('robots', () => {
  const rules =
    'User-agent: *\nDisallow: /\n\nUser-agent: Shaman-TS\nDisallow: /private\nAllow: /private/open$\nDisallow: /*.pdf\nDisallow: /%7Euser';

  test.each([
    ['/page', {}, true],
    ['/private/open', {}, true],
    ['/private/open/x', {}, false],
    ['/a.pdf', {}, false],
    ['/~user', {}, false],
    ['/to-private', {}, false],
    ['/page', { 'User-Agent': 'OtherBot/1.0' }, false],
  ])('%s with %j is allowed: %s', async (path, headers, allowed) => {
    const site = await serve({
      '/robots.txt': redirect('/rules'),
      '/rules': typed('text/plain', `\ufeff${rules}`),
      '/to-private': redirect('/private'),
      '*': 'ok',
    });
    const result = await createClient({ robots: true, headers })
      .getString(site.url + path)
      .catch((error) => error.code);
    expect(result).toBe(allowed ? 'ok' : 'robots');
    expect(site.paths()).not.toContain('/private');
  });

  test.each([
    [{ status: 404 }, 'ok'],
    [{ status: 403 }, 'ok'],
    [redirect('/robots.txt'), 'ok'],
    [{ status: 500 }, 'robots'],
  ])('a file that answers %j means %s', async (answer, expected) => {
    const site = await serve({ '/robots.txt': answer, '/': 'ok' });
    expect(
      await createClient({ robots: true })
        .getString(site.url)
        .catch((error) => error.code),
    ).toBe(expected);
  });

  test("one call's bounds do not decide for the next", async () => {
    const site = await serve({ '/robots.txt': () => sleep(200, 'User-agent: *'), '/': 'ok' });
    const client = createClient({ robots: true });
    expect(await rejectionOf(client.getString(site.url, { timeout: 50 }))).toMatchObject({ code: 'timeout' });
    expect(await client.getString(site.url, { limits: { maxBytes: 2 } })).toBe('ok');
  });

  test('the file is fetched once, and Crawl-delay is kept', async () => {
    const site = await serve({ '/robots.txt': 'User-agent: *\nCrawl-delay: 0.2', '/': 'ok' });
    const client = createClient({ robots: true });
    await Promise.all([1, 2, 3].map(() => client.getString(site.url)));
    expect(site.paths()).toEqual(['/robots.txt', '/', '/', '/']);
    expect(gaps(site.requests).reduce((sum, gap) => sum + gap)).toBeGreaterThan(399);
  });
});

describe('proxies', () => {
  afterEach(() => vi.unstubAllEnvs());

  async function siteBehindProxy() {
    const site = await serve({ '/': 'ok' });
    const proxy = await serve(({ url, headers }, response) => {
      forward(site.url + new URL(url).pathname, { headers }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      ).end();
    });
    return { site, proxy };
  }

  test('the option sends a request through one, with its credentials', async () => {
    const { site, proxy } = await siteBehindProxy();
    expect(await getString(site.url, { proxy: proxy.url.replace('//', '//u:p@') })).toBe('ok');
    expect(proxy.requests).toMatchObject([
      { url: `${site.url}/`, headers: { 'proxy-authorization': `Basic ${btoa('u:p')}` } },
    ]);
  });

  test('HTTP_PROXY and NO_PROXY are honoured', async () => {
    const { site, proxy } = await siteBehindProxy();
    for (const name of ['http_proxy', 'no_proxy', 'NO_PROXY']) vi.stubEnv(name, undefined);
    vi.stubEnv('HTTP_PROXY', proxy.url.replace('http://', ''));
    await getString(site.url);
    vi.stubEnv('NO_PROXY', '127.0.0.1');
    await getString(site.url);
    expect([proxy.requests.length, site.requests.length]).toEqual([1, 2]);
  });

  test('a variable that names no usable proxy says so', async () => {
    const site = await serve({});
    vi.stubEnv('http_proxy', site.url.replace('http', 'ftp'));
    await expect(getString(site.url)).rejects.toThrow('The environment variable HTTP_PROXY');
  });

  test('HTTPS_PROXY is asked for a tunnel', async () => {
    const { site, proxy } = await siteBehindProxy();
    const tunnels = [];
    proxy.server.on(
      'connect',
      ({ url }, socket) => tunnels.push(url) && socket.end('HTTP/1.1 403 No\r\n\r\n'),
    );
    for (const name of ['https_proxy', 'no_proxy', 'NO_PROXY']) vi.stubEnv(name, undefined);
    vi.stubEnv('HTTPS_PROXY', proxy.url);
    expect(
      (await rejectionOf(getString(site.url.replace('http', 'https'), { retries: 0 }))).message,
    ).toContain('403');
    expect(tunnels).toEqual([new URL(site.url).host]);
  });
});

describe('paginate', () => {
  const titles = async (pages) => {
    const found = [];
    for await (const page of pages) found.push(page.getValue('h1'));
    return found.join(' ');
  };
  const page = (title, next) => `<h1>${title}</h1>${next ? `<a class=next href="${next}">next</a>` : ''}`;

  test.each([
    ['there is no next link', page(3), {}, '1 2 3'],
    ['the link was seen', page(3, '/2#again'), {}, '1 2 3'],
    ['the link redirects to a page that was seen', page(3, '/back'), {}, '1 2 3'],
    ['the link leads nowhere', page(3, 'javascript:void 0'), {}, '1 2 3'],
    ['maxPages is reached', page(3), { maxPages: 2 }, '1 2'],
  ])('ends when %s', async (_, last, options, expected) => {
    const site = await serve({ '/1': page(1, '2'), '/2': page(2, '3'), '/3': last, '/back': redirect('/1') });
    expect(await titles(createClient().paginate(`${site.url}/1`, 'a.next', options))).toBe(expected);
  });

  test('a body is for the first page, and headers and guards for all', async () => {
    const site = await serve({ '/1': page(1, '2'), '/2': page(2, '3'), '/3': '<p>blocked' });
    const pages = createClient().paginate(
      `${site.url}/1#$post-q=x&$header-A=b&$assert-selector=h1`,
      'a.next',
    );
    await expect(titles(pages)).rejects.toThrow('$assert-selector');
    expect(site.requests.map(({ method, headers }) => method + headers.a)).toEqual(['POSTb', 'GETb', 'GETb']);
  });

  test('the match may hold the link, and false is no link', async () => {
    const site = await serve({
      '/': '<h1>1</h1><next><a href=/2></a></next>',
      '/2': '{"h1": 2, "next": false}',
    });
    expect(await titles(createClient().paginate(site.url, 'next'))).toBe('1 2');
  });

  test('it follows a link in JSON, and fetches only as pages are asked for', async () => {
    const site = await serve(({ url }) => JSON.stringify({ next: `${url}x` }));
    for await (const { url } of createClient().paginate(`${site.url}/`, '> next')) {
      if (url.pathname === '/x') break;
    }
    expect(site.paths()).toEqual(['/', '/x']);
    await expect(createClient().paginate(site.url, 'a[').next()).rejects.toThrow(SelectorError);
  });
});
