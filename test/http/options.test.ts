import { describe, expect, test } from 'vitest';
import { createClient, getHtml, getString, WebFile } from '../../src/index.js';
import { rejectionOf } from '../helpers/errors.js';
import { scratchFolder, serve } from '../helpers/sandbox.js';
import { inTurn, redirect, typed } from '../helpers/server.js';

const failing = (status) => ({ status, headers: { 'retry-after': '0' } });

describe('retryOn', () => {
  test.each([
    [[403, 500], 403, 3],
    [[403], 503, 3],
    [[403], 404, 1],
    [(error) => error.status === 404, 404, 3],
    [() => false, 503, 1],
    [() => undefined, 503, 3],
  ])('%s makes a %i be asked for %i times', async (retryOn, status, count) => {
    const site = await serve({ '/': failing(status) });
    expect(await rejectionOf(getString(site.url, { retryOn }))).toMatchObject({ status });
    await rejectionOf(WebFile.fromUrl(site.url, { client: createClient({ retryOn }) }).open());
    expect(site.requests).toHaveLength(2 * count);
  });

  test('a function sees a failed guard, and the cache keeps only the page that passed', async () => {
    const site = await serve({ '/': inTurn('<p id=captcha>', '<h1>ok') });
    const client = createClient({ cache: scratchFolder(), retryOn: (error) => error.code === 'guard' });
    for (let run = 0; run < 2; run++) {
      expect(await client.getString(`${site.url}/#$forbid-selector=#captcha`)).toBe('<h1>ok');
    }
    expect(site.requests).toHaveLength(2);
  });

  test('does not by itself send a POST again', async () => {
    const site = await serve({ '/': failing(500) });
    await rejectionOf(getString(`${site.url}/#$post=1`, { retryOn: [500] }));
    expect(site.requests).toHaveLength(1);
  });
});

describe('query', () => {
  test.each([
    ['/', undefined, { q: 'a b&c=#$x', n: 2, on: true }, '/?q=a%20b%26c%3D%23%24x&n=2&on=true'],
    ['/?a=%7e+b&flag', undefined, { t: ['x', 'y'], none: undefined }, '/?a=%7e+b&flag&t=x&t=y'],
    ['/?page=1&old=1', undefined, { page: 2, old: null }, '/?page=2'],
    ['/?lang=de', { lang: 'en', key: 1, size: 1 }, { size: 9 }, '/?lang=de&key=1&size=9'],
    [
      '/#$json-query-q.a=1',
      undefined,
      new URLSearchParams('q=lost&b=1&b=2'),
      '/?b=1&b=2&q=%7B%22a%22%3A%221%22%7D',
    ],
  ])("%s with the client's %j and the call's %j", async (path, defaults, query, sent) => {
    const site = await serve({ '/': 'ok' });
    await createClient({ query: defaults }).getString(site.url + path, { query });
    expect(site.paths()).toEqual([sent]);
  });

  test("a call's is for the first page alone, and a client's also for later pages and forms", async () => {
    const site = await serve({
      '/': '<a href="?page=2">next</a><form action=/find><input name=q value=1></form>',
      '/find': '',
    });
    const client = createClient({ query: { v: 1 } });
    let last;
    for await (last of client.paginate(site.url, 'a', { query: { page: 1 } }));
    await client.submit(last.getNode('form'), {}, { query: { sort: 'new' } });
    expect(site.paths()).toEqual(['/?v=1&page=1', '/?page=2&v=1', '/find?q=1&v=1&sort=new']);
  });
});

describe('trace', () => {
  test('tells of each step, without secrets', async () => {
    const site = await serve({
      '/': redirect('/b'),
      '/b': inTurn({ status: 503, body: '<title>hunter2' }, 'ok'),
    });
    const events = [];
    const client = createClient({ cache: scratchFolder(), trace: (event) => events.push(event) });
    const url = `${site.url.replace('//', '//ada:hunter2@')}/#$cookie-a=hunter2&$header-X-Key=hunter2`;
    for (let run = 0; run < 2; run++) await client.getString(url, { query: { api_key: 'swordfish' } });
    expect(events.map(({ type, status }) => [type, status].join(' ').trim())).toEqual([
      ...[
        'request',
        'response 302',
        'redirect 302',
        'request',
        'response 503',
        'retry',
        'wait',
        'request',
        'response 200',
      ],
      ...['cache 302', 'redirect 302', 'cache 200'],
    ]);
    expect(events[2]).toMatchObject({ url: `${site.url}/?api_key=***`, to: `${site.url}/b` });
    expect(JSON.stringify(events)).not.toMatch(/hunter2|swordfish/);
  });

  test('hides what looks like a secret in any URL', async () => {
    const site = await serve({
      '/': redirect('/b?page=2&Signature=hunter2'),
      '/b': inTurn(failing(503), 'ok'),
    });
    const events = [];
    await getString(`${site.url}/?token=hunter2`, { trace: (event) => events.push(event) });
    expect(events.at(-1).url).toBe(`${site.url}/b?page=2&Signature=***`);
    expect(JSON.stringify(events)).not.toContain('hunter2');
  });

  test('tells of a wait for the host', async () => {
    const site = await serve({ '/': 'ok' });
    const events = [];
    const client = createClient({ perHost: { delay: 200 }, trace: (event) => events.push(event) });
    await Promise.all([client.getString(site.url), client.getString(site.url)]);
    expect(events).toContainEqual(expect.objectContaining({ type: 'wait', reason: 'host' }));
  });

  test('an error of the function fails the call as it is', async () => {
    const site = await serve({ '/': 'ok' });
    const trace = ({ type }) => type === 'response' && JSON.parse('{');
    await expect(getString(site.url, { trace })).rejects.toThrow(SyntaxError);
    expect(site.requests).toHaveLength(1);
  });
});

test.each([
  [['text/html; charset=windows-1251', 'text/html'], 'да'],
  ['text/html; charset=windows-1251, text/html', 'да'],
  [['text/html; charset=windows-1251', '*/*', 'nonsense', ''], 'да'],
  [['text/html; charset=koi8-r', 'text/html; charset=windows-1251'], 'да'],
  [['text/plain; charset=koi8-r', 'text/html'], 'äà'],
  ['text/html; name="a, text/plain; charset=koi8-r"; charset=windows-1251', 'да'],
  [['text/html', 'text/plain; charset=windows-1251'], '<meta charset=latin1>да'],
])('the Content-Type %j gives %s', async (type, text) => {
  const site = await serve({ '/': typed(type, Buffer.from('<meta charset=latin1>\xe4\xe0', 'latin1')) });
  expect((await getHtml(site.url)).getText()).toBe(text);
});

describe('a refresh', () => {
  test.each([
    { headers: { refresh: '2;url=/form' } },
    { headers: { refresh: '0' } },
    '<meta http-equiv=refresh content="0; url=form#top">',
  ])('to the URL of a POST goes on as a GET: %j', async (answer) => {
    const site = await serve({ '/form': inTurn(answer, 'done') });
    expect(await getString(`${site.url}/form#$post=1`)).toBe('done');
    expect(site.requests[1]).toMatchObject({
      method: 'GET',
      body: '',
      headers: { referer: `${site.url}/form` },
    });
  });

  test.each([
    ['', (origin) => `${origin}/`],
    ['<meta name=referrer content=no-referrer>', () => undefined],
  ])('to another origin heeds the referrer policy %j', async (policy, referer) => {
    const other = await serve({ '/': 'done' });
    const site = await serve({ '/a': `${policy}<meta http-equiv=refresh content="0;url=${other.url}">` });
    await getString(`${site.url}/a?private`);
    expect(other.requests[0].headers.referer).toBe(referer(site.url));
  });
});

test("robots.txt is asked for with the client's identity, and nothing that is about one page", async () => {
  const site = await serve({
    '/robots.txt': ({ headers }) =>
      headers['if-modified-since'] ? { status: 304 } : 'User-agent: HatBot\nDisallow: /',
  });
  const client = createClient({
    robots: true,
    query: { a: 1 },
    headers: { 'X-Client': '1', 'If-None-Match': '"1"' },
  });
  const headers = {
    'If-Modified-Since': 'Wed, 01 May 2024 00:00:00 GMT',
    'X-Call': '1',
    'User-Agent': 'HatBot/2',
  };
  expect(await rejectionOf(client.getString(`${site.url}/a#$cookie-a=1&$post=1`, { headers }))).toMatchObject(
    { code: 'robots' },
  );
  expect(site.requests).toMatchObject([{ method: 'GET', url: '/robots.txt' }]);
  expect(Object.keys(site.requests[0].headers).sort().join(' ')).toBe(
    'accept accept-encoding connection host user-agent x-client',
  );
});
