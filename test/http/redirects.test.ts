import { createServer } from 'node:https';
import { Agent } from 'undici';
import { describe, expect, test } from 'vitest';
import { createClient, GuardError, getHtml, getString, HttpError, LimitError } from '../../src/index.js';
import { rejectionOf } from '../helpers/errors.js';
import { serve } from '../helpers/sandbox.js';
import { drip, inTurn, redirect } from '../helpers/server.js';

test.each([
  [301, 'POST', 'GET'],
  [302, 'POST', 'GET'],
  [302, 'PUT', 'PUT'],
  [303, 'PUT', 'GET'],
  [307, 'POST', 'POST'],
  [308, 'POST', 'POST'],
])('after %i, a %s is a %s', async (status, first, method) => {
  const site = await serve({ '/': redirect('/to', status), '/to': '<a href=x>' });
  const page = await getHtml(
    `${site.url}/#top&$method=${first}&$post=x&$header-Content-Type=a/b&$header-Content-Language=de`,
  );
  const { body, headers } = site.requests[1];
  expect([site.requests[1].method, body, headers['content-type']]).toEqual(
    method === 'GET' ? [method, '', undefined] : [method, 'x', 'a/b'],
  );
  expect('content-language' in headers).toBe(method !== 'GET');
  expect(page.url.href).toBe(`${site.url}/to#top`);
});

test('HEAD stays HEAD after 303, and gives an empty page', async () => {
  const site = await serve({ '/': redirect('/to', 303), '/to': 'body' });
  expect((await getHtml(site.url, { method: 'HEAD' })).childNodes).toEqual([]);
  expect(site.requests[1].method).toBe('HEAD');
});

test.each([
  ['/n\xc3\xa9', '/n%C3%A9'],
  ['/n\xe9?q=\xe9', '/n%E9?q=%E9'],
  ['a b', '/a%20b'],
])('the Location %j is requested as %s', async (location, path) => {
  const site = await serve({ '/': redirect(location), '*': 'ok' });
  await getString(site.url);
  expect(site.paths()).toEqual(['/', path]);
});

test('only the caller gives orders', async () => {
  const orders = '/x#$method=DELETE&$header-A=b';
  const site = await serve({
    '/link': `<a href="${orders}">x</a><img src="${orders}"><form action="${orders}"></form>`,
    '/redirect': redirect(orders),
    '/refresh': `<meta http-equiv=refresh content="0;url=${orders}">`,
    '/x': 'ok',
  });
  const page = await getHtml(`${site.url}/link`);
  for (const url of [
    page.getLinkUrl('a'),
    page.getImageUrl('img'),
    page.getValue('a:link-url'),
    `${site.url}/redirect`,
    `${site.url}/refresh`,
  ]) {
    await getHtml((await getHtml(url)).url);
  }
  await createClient().submit(page.getNode('form'));
  const reached = site.requests.filter(({ url }) => url.startsWith('/x'));
  expect(reached.map(({ method, headers }) => [method, headers.a])).toEqual(
    Array(11).fill(['GET', undefined]),
  );
});

describe("the caller's headers", () => {
  const headers = {
    authorization: 'Bearer t',
    cookie: 'c=1',
    'x-key': 'k',
    'user-agent': 'ua',
    accept: 'a/b',
    'accept-language': 'de',
  };

  test('stay with the origin, except the public three', async () => {
    const other = await serve({ '/': () => redirect(`${site.url}/back`) });
    const site = await serve({ '/': redirect('/same'), '/same': redirect(other.url), '/back': 'ok' });
    await getString(`${site.url}/#$cookie-m=2&$header-X-Meta=m`, { headers });
    for (const request of site.requests) {
      expect(request.headers).toMatchObject({ ...headers, cookie: 'c=1; m=2', 'x-meta': 'm' });
    }
    const { host, connection, 'accept-encoding': codings, ...seen } = other.requests[0].headers;
    expect(seen).toEqual({ 'user-agent': 'ua', accept: 'a/b', 'accept-language': 'de' });
  });

  test('survive an upgrade to https on the same host', async () => {
    // A pre-shared key gives real TLS without a certificate.
    const tls = { ciphers: 'PSK+HIGH', maxVersion: 'TLSv1.2' };
    const psk = Buffer.alloc(32, 1);
    const secure = await serve({ '/': 'ok' }, (handler) =>
      createServer({ ...tls, pskCallback: () => psk }, handler),
    );
    const site = await serve({ '/': redirect(secure.url.replace('http', 'https')) });
    const dispatcher = new Agent({
      connect: { ...tls, pskCallback: () => ({ psk, identity: 'test' }), checkServerIdentity() {} },
    });
    expect(await getString(site.url, { headers, dispatcher })).toBe('ok');
    expect(secure.requests[0].headers).toMatchObject(headers);
  });
});

describe('cookies', () => {
  const cookiesSeen = (site) => site.requests.map((request) => request.headers.cookie);

  test('are rebuilt at each hop, and a redirect to the same URL that sets one is no loop', async () => {
    const setCookie = ['a=new', 'deep=1; Path=/deep', 'bad=1; Domain=other.test', '=', 'gone=1; Max-Age=0'];
    const site = await serve({
      '/': inTurn(redirect('/', 302, { 'set-cookie': setCookie }), redirect('/deep')),
      '/deep': 'ok',
    });
    await getString(`${site.url}/#$cookie-a=old&$cookie-b=own`);
    expect(cookiesSeen(site)).toEqual(['a=old; b=own', 'a=new; b=own', 'deep=1; a=new; b=own']);
  });

  test('keep bytes above ASCII, and match escaped paths', async () => {
    const site = await serve({
      '/': redirect('/caf%C3%A9', 302, { 'set-cookie': 'n=voil\xc3\xa0; Path=/caf%C3%A9' }),
      '*': 'ok',
    });
    await getString(site.url, { headers: { cookie: 'o=à' } });
    expect(cookiesSeen(site)[1]).toBe('n=voil\xc3\xa0; o=\xc3\xa0');
  });

  test('last for one top-level call, and for the life of a client', async () => {
    const site = await serve({ '/': { headers: { 'set-cookie': 's=1' } } });
    const client = createClient();
    for (const get of [getString, getString]) await get(site.url);
    await client.getString(`${site.url}/#$cookie-once=1`);
    await client.getString(site.url);
    const restored = createClient({
      cookieJar: await client.cookieJar.constructor.deserialize(JSON.stringify(client.cookieJar)),
    });
    await restored.getString(site.url);
    expect(cookiesSeen(site)).toEqual([undefined, undefined, 'once=1', 's=1', 's=1']);
  });
});

test('headers of nearly 256 KiB are accepted', async () => {
  const site = await serve({ '/': { headers: { big: 'x'.repeat(250_000) } } });
  expect((await getHtml(site.url)).response.headers.big).toHaveLength(250_000);
});

test('the body of a redirect is not waited for', async () => {
  const site = await serve({
    '/': (request, response) => drip(request, response.writeHead(302, { location: '/to' })),
    '/to': 'ok',
  });
  expect(await getString(site.url)).toBe('ok');
});

test('a loop is an HttpError, and a long chain a LimitError', async () => {
  const site = await serve({
    '/a': redirect('/b'),
    '/b': redirect('/a'),
    '*': ({ url }) => redirect(`${url}x`),
  });
  expect(await rejectionOf(getHtml(`${site.url}/a`))).toMatchObject({
    name: 'HttpError',
    code: 'redirect',
    message: expect.stringContaining('loop'),
  });
  expect(site.requests).toHaveLength(21);
  expect(await rejectionOf(getHtml(`${site.url}/x`, { limits: { maxRedirects: 2 } }))).toBeInstanceOf(
    LimitError,
  );
  expect(site.requests).toHaveLength(24);
});

test.each(['file:///etc/passwd', 'http://['])('a redirect to %s is refused', async (location) => {
  const site = await serve({ '/': redirect(location) });
  expect(await rejectionOf(getHtml(site.url))).toMatchObject({ code: 'redirect', url: `${site.url}/` });
});

describe.each([
  ['a redirect', { ...redirect('/login?next=1'), body: '<p>moved' }],
  ['a refresh', '<meta http-equiv=refresh content="0; url=/login?next=1"><p>moved'],
])('%s', (_, answer) => {
  test('is returned with $noredir', async () => {
    const site = await serve({ '/': answer });
    expect((await getHtml(`${site.url}/#$noredir=1`)).getValue('p')).toBe('moved');
  });

  test.each([
    ['$allow-redir=0', HttpError, 'redirect'],
    ['$forbid-redirect-match=log.n', GuardError, 'guard'],
    ['$formbid-redirect-match=(?i)LOGIN', GuardError, 'guard'],
  ])('is not requested with %s', async (fragment, Class, code) => {
    const site = await serve({ '/': answer });
    const error = await rejectionOf(getHtml(`${site.url}/#${fragment}`));
    expect(error).toBeInstanceOf(Class);
    expect(error).toMatchObject({ code, message: expect.stringContaining('/login') });
    expect(site.paths()).toEqual(['/']);
  });
});

const refresh = (content) => `<meta http-equiv=refresh content="${content}">`;

test.each([
  [refresh('10;url=to'), '', '/to'],
  [`<META CONTENT="0 , URL = 'to' ignored" HTTP-EQUIV='Refresh'>`, '', '/to'],
  [refresh('0.5 to'), '', '/to'],
  [`<meta http-equiv${' '.repeat(24)}=refresh content="0;to">`, '', '/to'],
  [`<meta http-equiv=${'\n'.repeat(99)}refresh content="0;to">`, '', '/to'],
  [{ body: Buffer.from(`\ufeff${refresh('0;to')}`, 'utf16le') }, '', '/to'],
  [`<base href=/base/>${refresh('0;url=to')}`, '', '/base/to'],
  [{ headers: { refresh: '1; url=/to\xe9' } }, '', '/to%E9'],
  [refresh('11;url=to'), '', '/'],
  [refresh('5'), '', '/'],
  [refresh('0;url=/#again'), '', '/'],
  [refresh('0;url=javascript:go()'), '', '/'],
  [`<!-- ${refresh('0;url=to')} -->`, '', '/'],
  [`<noscript>${refresh('0;url=to')}</noscript>`, '', '/'],
  [`<!-- <noscript> --><script>'<noscript>'</script>${refresh('0;url=to')}`, '', '/to'],
  [`<noscript><img src=p.gif>${refresh('0;url=to')}</noscript>`, '', '/'],
  [`<noscript><img src=p.gif></noscript>${refresh('0;url=to')}`, '', '/to'],
  [`<noscript>${refresh('0;url=to')}</noscript>`, '#$follownoscript=1', '/to'],
  [`${refresh('0;url=to')}<p class=wait>`, '#$forbid-selector=.wait', '/to'],
])('the refresh %j%s ends at %s', async (answer, fragment, path) => {
  const site = await serve({ '/': answer, '*': 'there' });
  expect((await getHtml(`${site.url}/${fragment}`)).url.pathname).toBe(path);
  expect(site.requests).toHaveLength(path === '/' ? 1 : 2);
});
