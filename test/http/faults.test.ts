import { inspect } from 'node:util';
import { describe, expect, test, vi } from 'vitest';
import { createClient, GuardError, getHtml, getString, HttpError, ShamanError } from '../../src/index.js';
import { rejectionOf } from '../helpers/errors.js';
import { closedPort, serve } from '../helpers/sandbox.js';
import { cutOff, drip, inTurn, redirect, typed } from '../helpers/server.js';

const busy = (status, retryAfter = '0') => ({ status, headers: { 'retry-after': retryAfter } });

test('a 404 carries its status and its page', async () => {
  const site = await serve({ '/x': { status: 404, body: '<title>Gone</title><p>Try /y' } });
  const error = await rejectionOf(getHtml(`${site.url}/x#$timeout=9000`));
  expect(error).toBeInstanceOf(HttpError);
  expect(error).toBeInstanceOf(ShamanError);
  expect(error).toMatchObject({ code: 'status', status: 404, url: `${site.url}/x` });
  expect(error.message).toBe(`GET ${site.url}/x gave 404 Not Found (titled "Gone"). Check the URL.`);
  expect(error.page.getValue('p')).toBe('Try /y');
});

test.each([
  typed('application/json', '{broken'),
  typed('image/png', 'x'),
  typed('text/html', 'x', { 'content-encoding': 'gzip' }),
])('an unreadable body does not hide the status: %#', async (answer) => {
  const site = await serve({ '/': { ...answer, status: 500 } });
  expect(await rejectionOf(getHtml(site.url))).toMatchObject({ code: 'status', status: 500 });
  expect(site.requests).toHaveLength(1);
});

test('a refused connection says so, and keeps its cause', async () => {
  const error = await rejectionOf(getHtml(await closedPort(), { retries: 0 }));
  expect(error).toMatchObject({ name: 'HttpError', code: 'network', cause: { code: 'ECONNREFUSED' } });
  expect(error.message).toContain('the connection was refused. Check the host and the port');
});

test.each(['ftp://a.test/x', 'file:///etc/passwd', 'a.test/x', ''])('%j is not fetched', async (url) => {
  expect(await rejectionOf(getHtml(url))).toMatchObject({
    name: 'HttpError',
    message: expect.stringContaining('no absolute http: or https: URL'),
  });
});

test.each([
  ['silence', () => {}],
  ['a body that drips for ever', drip],
  ['slow redirects', ({ url }) => new Promise((resolve) => setTimeout(resolve, 40, redirect(`${url}x`)))],
])('the timeout bounds %s, and frees the connection', async (_, route) => {
  const site = await serve(route);
  const error = await rejectionOf(getHtml(`${site.url}/#$timeout=150`));
  expect(error).toMatchObject({
    name: 'HttpError',
    code: 'timeout',
    message: expect.stringMatching(/150 ms.*raise \$timeout/),
  });
  await vi.waitFor(() =>
    expect([...site.sockets].filter((socket) => site.requests.at(-1).port === socket.remotePort)).toEqual([]),
  );
});

test('a signal stops a call with its reason, at any point', async () => {
  const controller = new AbortController();
  const site = await serve({ '/': drip, '/busy': busy(503, '20') });
  const calls = [site.url, `${site.url}/busy`].map((url) =>
    rejectionOf(getHtml(url, { signal: controller.signal })),
  );
  await vi.waitFor(() => expect(site.requests).toHaveLength(2));
  const reason = new Error('enough');
  controller.abort(reason);
  calls.push(rejectionOf(createClient({ signal: controller.signal }).getHtml(site.url)));
  for (const error of await Promise.all(calls)) expect(error).toBe(reason);
  expect(site.requests).toHaveLength(2);
});

describe('retries', () => {
  test.each([408, 429, 502, 503, 504])('%i then 200 gives the page', async (status) => {
    const site = await serve({
      '/': inTurn(busy(status), busy(status, 'Sun, 06 Nov 1994 08:49:37 GMT'), 'ok'),
    });
    expect(await getString(site.url)).toBe('ok');
  });

  test('there are two by default', async () => {
    const site = await serve({ '/': busy(503) });
    expect(await rejectionOf(getString(site.url))).toMatchObject({ status: 503 });
    expect(site.requests).toHaveLength(3);
  });

  test('Retry-After is waited for, unless it would not fit in the timeout', async () => {
    const site = await serve({ '/': inTurn(busy(429, '1'), 'ok'), '/long': busy(429, '60') });
    await getString(site.url);
    expect(site.requests[1].time - site.requests[0].time).toBeGreaterThan(990);
    expect((await rejectionOf(getString(`${site.url}/long`))).message).toContain('Retry-After is "60"');
    expect(site.requests).toHaveLength(3);
  });

  test('a reset in mid-body is retried, and is never half a page', async () => {
    const site = await serve({ '/': inTurn(cutOff(), 'whole'), '/always': cutOff() });
    expect(await getString(site.url)).toBe('whole');
    const error = await rejectionOf(getString(`${site.url}/always`, { retries: 0 }));
    expect(error).toMatchObject({
      code: 'network',
      message: expect.stringContaining('closed before the response was complete'),
    });
  });

  test.each([busy(503), cutOff()])(
    'a POST that reached the server is retried only if the call asks: %#',
    async (fault) => {
      const site = await serve({ '/': inTurn(fault, fault, 'ok') });
      const client = createClient({ retries: 5 });
      await expect(client.getString(`${site.url}/#$post=1`)).rejects.toThrow(HttpError);
      expect(site.requests).toHaveLength(1);
      expect(await client.getString(`${site.url}/#$post=1`, { retries: 1 })).toBe('ok');
    },
  );

  test('a POST that could not connect is retried', async () => {
    const site = await serve({ '/': 'ok' });
    const { port } = site.server.address();
    await site.close();
    setTimeout(() => site.server.listen(port, '127.0.0.1'), 50);
    expect(await createClient({ retries: 6 }).getString(`${site.url}/#$post=1`)).toBe('ok');
  });
});

describe('guards', () => {
  const body =
    '<title>Blocked</title><h1>a</h1><ul id=list class=items></ul><p class=error>Too many  tries</p>';

  test('a page that passes is returned', async () => {
    const site = await serve({ '/': body });
    const page = await getHtml(
      `${site.url}/#$assert-selector=h1 + #list&$assert-selector=p&$forbid-selector=.captcha&$error-selector=.none`,
    );
    expect(page.getValue('h1')).toBe('a');
  });

  test.each([
    [
      200,
      '$assert-selector=h1&$assert-selector=.item',
      '$assert-selector',
      /titled "Blocked".*Similar classes there: \.items/s,
    ],
    [200, '$forbid-selector=.none&$forbid-selector=ul', '$forbid-selector', /<ul#list\.items>/],
    [200, '$error-selector=.error', '$error-selector', /"Too many tries"/],
    [403, '$error-selector=.error', '$error-selector', /"Too many tries"/],
    [200, '$error-selector=.error&$json-token=none', '$error-selector', /"Too many tries"/],
    [200, '$forbid-html=1', '$forbid-html', /is an HTML page/],
  ])('on a %i, %s fails', async (status, fragment, parameter, message) => {
    const site = await serve({ '/': { status, body } });
    const error = await rejectionOf(getString(`${site.url}/#${fragment}`));
    expect(error).toBeInstanceOf(GuardError);
    expect(error).toMatchObject({
      code: 'guard',
      parameter,
      url: `${site.url}/`,
      message: expect.stringMatching(message),
    });
    expect(error.page.getValue('h1')).toBe('a');
  });
});

describe('no error holds a secret', () => {
  const echo = ({ body, url }) => `<title>${body}</title><p class=error>Wrong: ${body} ${url}</p>`;
  const routes = {
    '/form': '<form action=/moved><input name=pw><button id=go></form>',
    '/moved': ({ url }) => redirect(`/echo?next=${encodeURIComponent(url)}&${url.split('?')[1]}`),
    '/echo': echo,
    '/fail': (request) => ({ status: 500, body: echo(request) }),
    '/json': ({ body }) => typed('application/json', `{"got": "${body}" oops}`),
    '/session': redirect('/fail;sid=hunter2'),
    '/slow': () => {},
    '/reset': cutOff(),
  };

  test.each([
    '/fail#$post-pw=hunter2&$header-X-Key=hunter2&$cookie-s=hunter2',
    '/fail#$json-post-user.pw=hunter2',
    '/echo#$post-pw=hunter2&$error-selector=.error',
    '/echo#$post=pw=hunter2&$assert-selector=p:text-is(x)',
    '/echo#$post-pw=hunter2',
    '/json#$post-pw=hunter2',
    '/slow#$post-pw=hunter2&$timeout=50',
    '/reset#$post-pw=hunter2',
    '/session#$cookie-sid=hunter2',
    '/#$header-Authorization: Bearer hunter2',
    '/form#$formbutton=go&$form-pw=hunter2&$allow-redir=0',
    '/form#$formbutton=go&$form-pw=hunter2&$assert-selector=.none',
    '/form#$formbutton=go&$form-pw=hunter2',
    '/form#$formbutton=none&$form-pw=hunter2',
  ])('%s', async (path) => {
    const site = await serve(routes);
    const url = site.url.replace('//', '//ada:hunter2@') + path;
    const error = await rejectionOf(getHtml(url).then((page) => page.getValue('p:text-is(x)')));
    expect(error).toBeInstanceOf(ShamanError);
    expect(inspect(error, { depth: 9, showHidden: true }) + JSON.stringify(error)).not.toContain('hunter2');
  });
});

test.each(['http://ada:hunter2?x@127.0.0.1/', 'http://ada:hunter2#x@127.0.0.1/'])(
  'the malformed URL %s does not show its password',
  async (url) => {
    expect(await rejectionOf(getHtml(url))).toMatchObject({
      url: 'http://127.0.0.1/',
      message: expect.not.stringContaining('hunter2'),
    });
  },
);

test('a reset is no end for a body without a length', async () => {
  const site = await serve((_, { socket }) => {
    socket.write('HTTP/1.1 200 OK\r\nConnection: close\r\n\r\nhalf');
    setTimeout(() => socket.resetAndDestroy(), 200);
  });
  expect(await rejectionOf(getString(site.url, { retries: 0 }))).toMatchObject({ code: 'network' });
});
