import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { createClient, disableWebCache, enableWebCache, getHtml, getString } from '../../src/index.js';
import { rejectionOf } from '../helpers/errors.js';
import { ROOT, scratchFolder, serve, startScript } from '../helpers/sandbox.js';
import { cutOff, inTurn, redirect } from '../helpers/server.js';

afterEach(() => {
  disableWebCache();
  vi.useRealTimers();
});

const entries = (dir) => readdirSync(dir).map((name) => join(dir, name));

test('a second run of a login makes no request, even when its cookie has long expired', async () => {
  const expires = new Date(Date.now() + 60_000).toUTCString();
  const site = await serve({
    '/login': '<form method=post action=/session><input name=pw><button id=go></form>',
    '/session': redirect('/home', 302, { 'set-cookie': `sid=1; Expires=${expires}` }),
    '/home': ({ headers }) => ({
      headers: { 'content-encoding': 'gzip' },
      body: gzipSync(`<h1>${headers.cookie}`),
    }),
  });
  const cache = join(scratchFolder(), 'made');
  const run = async () => {
    const client = createClient({ cache, robots: true });
    await client.getHtml(`${site.url}/login#$formbutton=go&$form-pw=hunter2&$header-X-Key=hunter2`);
    return client.getHtml(`${site.url}/home?again`);
  };
  const first = await run();
  const { length } = site.requests;
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3_600_000 });
  const second = await run();
  expect(site.requests).toHaveLength(length);
  expect(second.getValue('h1')).toBe('sid=1');
  expect(second.response).toEqual({ ...first.response, fromCache: true });
  for (const path of entries(cache)) {
    expect(path + readFileSync(path, 'latin1')).not.toContain('hunter2');
    expect(statSync(path).mode & 0o777).toBe(0o600);
  }
});

test('the key covers the method, the URL, the body, cookies and headers, and nothing else', async () => {
  const site = await serve({ '/': { headers: { 'cache-control': 'no-store' }, body: '<p>x' } });
  enableWebCache(scratchFolder());
  const different = [
    '',
    '?q',
    '#$method=PUT',
    '#$post=1',
    '#$post=2',
    '#$cookie-a=1',
    '#$header-A=1',
    '#$header-A=2',
  ];
  for (const ending of [...different, ...different, '#top', '#$timeout=999&$assert-selector=p']) {
    await getString(`${site.url}/${ending}`);
  }
  for (let round = 0; round < 2; round++) await getString(site.url, { form: { file: new Blob(['x']) } });
  expect(site.requests).toHaveLength(different.length + 1);
  disableWebCache();
  expect((await getHtml(site.url)).response.fromCache).toBe(false);
});

test('guards run again on a hit', async () => {
  const site = await serve({ '/': '<p>x' });
  const client = createClient({ cache: scratchFolder() });
  await client.getHtml(site.url);
  await expect(client.getHtml(`${site.url}/#$forbid-selector=p`)).rejects.toThrow('$forbid-selector');
  expect(site.requests).toHaveLength(1);
});

test.each([
  ['a status', { status: 500 }, ''],
  ['a guard', '<p>blocked', '#$assert-selector=h1'],
  ['a cut-off body', cutOff(), ''],
  ['malformed JSON', { headers: { 'content-type': 'application/json' }, body: '{' }, ''],
])('a call that fails by %s stores nothing, its redirects included', async (_, answer, fragment) => {
  const site = await serve({ '/': redirect('/to'), '/to': answer });
  const cache = scratchFolder();
  await rejectionOf(createClient({ cache, retries: 0 }).getHtml(`${site.url}/${fragment}`));
  expect(entries(cache)).toEqual([]);
});

test('maxAge fetches again, and offline never does', async () => {
  const site = await serve({ '/': inTurn('old', 'new') });
  const dir = scratchFolder();
  const get = (options, path = '/') =>
    createClient({ cache: { dir, ...options } }).getString(site.url + path);
  expect([
    await get({}),
    await get({ maxAge: 60_000 }),
    await get({ maxAge: 0 }),
    await get({ offline: true }),
  ]).toEqual(['old', 'old', 'new', 'new']);
  expect(await rejectionOf(get({ offline: true }, '/other'))).toMatchObject({
    name: 'HttpError',
    code: 'cache-miss',
  });
  expect(site.requests).toHaveLength(2);
});

test.each([
  ['emptied', () => ''],
  ['cut short', (text) => text.slice(0, -1)],
  ['changed in its body', (text) => text.replace(/old$/, 'odd')],
  ['changed in its head', (text) => text.replace('"status":200', '"status":201')],
  ['of a later version', (text) => text.replace('cache 1', 'cache 2')],
])('an entry that is %s is a miss, and is replaced', async (_, damage) => {
  const site = await serve({ '/': inTurn('old', 'new', 'newer') });
  const cache = scratchFolder();
  const client = createClient({ cache });
  await client.getString(site.url);
  const [path] = entries(cache);
  writeFileSync(path, damage(readFileSync(path, 'latin1')), 'latin1');
  expect([await client.getString(site.url), await client.getString(site.url)]).toEqual(['new', 'new']);
});

test('two processes share a folder, and neither sees half an entry', async () => {
  const site = await serve(({ url }) => url.repeat(50_000));
  const dir = scratchFolder();
  const script = `
    import { createClient } from 'shaman-ts';
    const [writer, reader] = [{ maxAge: 0 }, { offline: true }].map((options) => createClient({ cache: { dir: ${JSON.stringify(dir)}, ...options } }));
    for (let round = 0; round < 60; round++) {
      const path = '/' + (round % 3);
      for (const client of [writer, reader]) if ((await client.getString('${site.url}' + path)) !== path.repeat(50_000)) throw new Error('wrong body');
    }`;
  const results = await Promise.all([startScript(script).done, startScript(script).done]);
  expect(results).toMatchObject([
    { status: 0, stderr: '' },
    { status: 0, stderr: '' },
  ]);
  expect(entries(dir)).toHaveLength(3);
});

test('entries of format 1 open, and are found by their requests', async () => {
  const dir = scratchFolder();
  cpSync(join(ROOT, 'fixtures/stored/cache-1'), dir, { recursive: true });
  const client = createClient({ cache: { dir, offline: true } });
  const page = await client.getHtml('http://127.0.0.1:47801/login#$post-user=ada&$header-X-App=1');
  expect([page.url.pathname, page.getValue('h1'), page.response.fromCache]).toEqual([
    '/home',
    'Welcome, café',
    true,
  ]);
});

test('a login that leads back to the page of its form is replayed rightly', async () => {
  const site = await serve({
    '/': inTurn('<form method=post><button id=go></form>', redirect('/'), '<h1>Welcome'),
  });
  const cache = scratchFolder();
  for (let run = 0; run < 2; run++) {
    const client = createClient({ cache });
    expect((await client.getHtml(`${site.url}#$formbutton=go`)).getValue('h1')).toBe('Welcome');
    expect((await client.submit((await client.getHtml(site.url)).getNode('#go'))).getValue('h1')).toBe(
      'Welcome',
    );
  }
  expect(site.requests).toHaveLength(3);
  await expect(createClient({ cache, signal: AbortSignal.abort('stop') }).getHtml(site.url)).rejects.toBe(
    'stop',
  );
});
