import { createHash, randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { createClient, WebFile } from '../../src/index.js';
import { rejectionOf } from '../helpers/errors.js';
import { scratchFolder, serve, startScript } from '../helpers/sandbox.js';
import { cutOff, drip, inTurn, redirect, typed } from '../helpers/server.js';

const sha = (bytes) => createHash('sha256').update(bytes).digest('hex');
const CONTENT = randomBytes(400_000);
const BINARY = 'application/octet-stream';

/** A route that serves a file, and ranges of it as RFC 9110 says. */
function file(
  content = CONTENT,
  validators = { etag: '"v1"' },
  { checksVersion = true, piece = Number.POSITIVE_INFINITY } = {},
) {
  return ({ headers }) => {
    const from = Number(/bytes=(\d+)-/.exec(headers.range)?.[1]);
    if (!from || (checksVersion && !Object.values(validators).includes(headers['if-range']))) {
      return typed(BINARY, content, validators);
    }
    if (from >= content.length) return { status: 416 };
    const body = content.subarray(from, from + piece);
    return {
      status: 206,
      ...typed(BINARY, body, {
        ...validators,
        'content-range': `bytes ${from}-${from + body.length - 1}/${content.length}`,
      }),
    };
  };
}

/** A route that sends the first half of the file and then falls silent. */
const stalls =
  (validators = { etag: '"v1"' }) =>
  (_, response) => {
    response
      .writeHead(200, { ...validators, 'content-length': CONTENT.length })
      .write(CONTENT.subarray(0, CONTENT.length / 2));
  };

const folderHolds = (dir) =>
  Object.fromEntries(readdirSync(dir).map((name) => [name, sha(readFileSync(join(dir, name)))]));

test('a download follows redirects, reports progress and leaves only the file', async () => {
  const site = await serve({ '/get': redirect('/files/a.bin'), '/files/a.bin': file() });
  const dir = join(scratchFolder(), 'made');
  const progress = [];
  const result = await WebFile.fromUrl(`${site.url}/get`, { limits: { maxBytes: 10 } }).download(dir, {
    onProgress: (step) => progress.push(step),
  });
  expect(result).toEqual({ path: join(dir, 'a.bin'), bytes: CONTENT.length, skipped: false });
  expect(folderHolds(dir)).toEqual({ 'a.bin': sha(CONTENT) });
  expect([progress[0], progress.at(-1)]).toEqual(
    [0, CONTENT.length].map((transferred) => ({ transferred, total: CONTENT.length })),
  );
});

test.each([
  ['an empty file', '/a', typed(BINARY, ''), ''],
  ['a coded file', '/a', typed(BINARY, gzipSync(CONTENT), { 'content-encoding': 'gzip' }), CONTENT],
  ['a gzip file', '/a.xml.gz', typed('application/gzip', gzipSync('x')), gzipSync('x')],
  [
    'an archive that is called coded too',
    '/a.tgz',
    typed('application/x-gzip', gzipSync('x'), { 'content-encoding': 'gzip' }),
    gzipSync('x'),
  ],
  [
    'an archive that is in truth gzipped again',
    '/a.tgz',
    typed('application/gzip', gzipSync(gzipSync(CONTENT)), { 'content-encoding': 'gzip' }),
    gzipSync(CONTENT),
  ],
  [
    'an archive in another coding',
    '/a.tar.gz',
    typed('application/gzip', brotliCompressSync(gzipSync('x')), { 'content-encoding': 'br' }),
    gzipSync('x'),
  ],
  ['a file with a guard', '/file#$error-selector=.error', '', CONTENT],
  ['a coded page', '/a', { headers: { 'content-encoding': 'gzip' }, body: gzipSync('<p>x') }, '<p>x'],
  [
    'the file behind a Refresh header',
    '/a',
    typed('text/plain', 'Wait', { refresh: '1;url=/file' }),
    CONTENT,
  ],
  ['a small page', '/a', '<p>\xe9', '<p>\xe9'],
  ['a large page', '/a', 'x'.repeat(300_000), 'x'.repeat(300_000)],
  ['the file behind a refresh', '/a', '<meta http-equiv=refresh content="3;url=/file">', CONTENT],
  [
    'the file behind a form',
    '/a#$formbutton=go&$forbid-html=1',
    '<form method=post action=/file><button id=go></form>',
    CONTENT,
  ],
])('%s is saved and streamed whole', async (_, path, answer, content) => {
  const site = await serve({ '/file': file(), '*': answer });
  const remote = WebFile.fromUrl(site.url + path);
  expect(sha(readFileSync((await remote.download(scratchFolder())).path))).toBe(sha(content));
  expect(sha(await buffer(await remote.open()))).toBe(sha(content));
});

test("info tells the name, size, type and date, with the client's cookies", async () => {
  const headers = {
    'content-disposition': 'attachment; filename=caf\xc3\xa9.pdf',
    'last-modified': 'Wed, 01 May 2024 00:00:00 GMT',
  };
  const site = await serve({
    '/login': { headers: { 'set-cookie': 's=1' } },
    '/': typed('application/pdf; x=1', CONTENT, headers),
    '/drip': drip,
  });
  const client = createClient();
  await client.getHtml(`${site.url}/login`);
  expect(await WebFile.fromUrl(site.url, { client }).info()).toEqual({
    name: 'café.pdf',
    size: CONTENT.length,
    type: 'application/pdf',
    date: new Date('2024-05-01'),
  });
  expect(site.requests[1].headers.cookie).toBe('s=1');
  expect(await WebFile.fromUrl(`${site.url}/drip`).info()).toEqual({
    name: 'drip',
    size: null,
    type: null,
    date: null,
  });
});

test('a stream fails if it is cut off, and frees its connection if it is destroyed', async () => {
  const site = await serve({ '/cut': cutOff(), '/stalls': stalls() });
  await expect(buffer(await WebFile.fromUrl(`${site.url}/cut`).open())).rejects.toThrow('closed before');
  const stream = await WebFile.fromUrl(`${site.url}/stalls`).open();
  await new Promise((resolve) => stream.on('data', resolve));
  stream.destroy();
  await vi.waitFor(() =>
    expect([...site.sockets].map((socket) => socket.remotePort)).not.toContain(site.requests[1].port),
  );
});

test.each([
  ['/missing', { code: 'status', status: 404 }],
  ['/login#$forbid-html=1', { code: 'guard', parameter: '$forbid-html' }],
  ['/disguised#$forbid-html=1', { code: 'guard', parameter: '$forbid-html' }],
  ['/login#$error-selector=h1', { code: 'guard', parameter: '$error-selector' }],
  ['/cut', { code: 'network' }],
  ['/coded#$forbid-html=1', { code: 'guard' }],
  ['/part', { code: 'network' }],
  ['/same-part', { code: 'network' }],
])('%s fails, and never harms the file that is there', async (path, error) => {
  const site = await serve({
    '/login': '<h1>Log in',
    '/disguised': typed(BINARY, '<!DOCTYPE html>'),
    '/cut': cutOff(),
    '/coded': typed(BINARY, gzipSync('<html>'), { 'content-encoding': 'gzip' }),
    '/part': { status: 206, ...typed(BINARY, 'hello', { 'content-range': 'bytes 0-4/100' }) },
    '/same-part': {
      status: 206,
      ...typed(BINARY, 'hello', { 'content-range': 'bytes 0-4/100', etag: '"1"' }),
    },
  });
  const dir = scratchFolder();
  writeFileSync(join(dir, 'a'), 'old');
  expect(
    await rejectionOf(
      WebFile.fromUrl(site.url + path, { retries: 0 }).download(dir, {
        fileName: 'a',
        onConflict: 'overwrite',
      }),
    ),
  ).toMatchObject(error);
  expect(folderHolds(dir)).toEqual({ a: sha('old') });
});

test('the timeout bounds silence, not the transfer, and not a slow reader', async () => {
  const slow = async (_, response) => {
    for (let count = 0; count < 12; count++) await sleep(50, response.write('x'));
    response.end();
  };
  const site = await serve({ '/slow': slow, '/stalls': stalls(), '/file': file() });
  const at = (path) => WebFile.fromUrl(`${site.url}${path}#$timeout=400`);
  const lateReader = at('/file')
    .open()
    .then((stream) => sleep(600, stream))
    .then(buffer);
  const [saved, error, read] = await Promise.all([
    at('/slow').download(scratchFolder()),
    rejectionOf(at('/stalls').download(scratchFolder())),
    lateReader,
  ]);
  expect([saved.bytes, error.code, read.length]).toEqual([12, 'timeout', CONTENT.length]);
});

test.each([
  ['a refresh', '<meta http-equiv=refresh content="0;url=/silent">'],
  ['a retry', { status: 503, headers: { 'retry-after': '0' }, body: 'busy' }],
])('the timeout still runs after %s', async (_, answer) => {
  const site = await serve(inTurn(answer, () => {}));
  expect(
    await rejectionOf(WebFile.fromUrl(site.url, { timeout: 300 }).download(scratchFolder())),
  ).toMatchObject({ code: 'timeout' });
});

describe('a name that is taken', () => {
  test.each([
    [undefined, { 'a.pdf': 'old', 'a (2).pdf': 'new' }, { bytes: 3, skipped: false }],
    ['overwrite', { 'a.pdf': 'new' }, { skipped: false }],
    ['skip', { 'a.pdf': 'old' }, { skipped: true }],
    ['error', { 'a.pdf': 'old' }, { name: 'ShamanError', code: 'file-exists' }],
  ])('with %s leaves %j', async (onConflict, files, outcome) => {
    const site = await serve({ '*': typed(BINARY, 'new') });
    for (const [path, fileName] of [['/a.pdf'], ['/other', '../a.pdf']]) {
      const dir = scratchFolder();
      writeFileSync(join(dir, 'a.pdf'), 'old');
      expect(
        await WebFile.fromUrl(site.url + path)
          .download(dir, { onConflict, fileName })
          .catch((error) => error),
      ).toMatchObject(outcome);
      expect(folderHolds(dir)).toEqual(
        Object.fromEntries(Object.entries(files).map(([name, text]) => [name, sha(text)])),
      );
    }
  });

  test('downloads that race get a name each', async () => {
    const site = await serve({ '/a.pdf': file() });
    const dir = scratchFolder();
    const results = await Promise.all(
      [1, 2, 3, 4].map(() => WebFile.fromUrl(`${site.url}/a.pdf`).download(dir)),
    );
    const names = ['a (2).pdf', 'a (3).pdf', 'a (4).pdf', 'a.pdf'];
    expect(results.map(({ path }) => basename(path)).sort()).toEqual(names);
    expect(folderHolds(dir)).toEqual(Object.fromEntries(names.map((name) => [name, sha(CONTENT)])));
  });
});

describe('resuming', () => {
  const half = CONTENT.length / 2;
  const changed = randomBytes(400_000);
  const date = { 'last-modified': 'Wed, 01 May 2024 00:00:00 GMT' };

  async function interrupt(url, dir) {
    const controller = new AbortController();
    const onProgress = ({ transferred }) => transferred === half && controller.abort();
    expect(
      await rejectionOf(WebFile.fromUrl(url).download(dir, { signal: controller.signal, onProgress })),
    ).toMatchObject({ name: 'AbortError' });
    expect(readdirSync(dir)).not.toContain('a');
  }

  test.each([
    ['the same file', stalls(), file(), CONTENT, [half]],
    [
      'the same file, by its date',
      stalls({ etag: 'W/"weak"', ...date }),
      file(CONTENT, date),
      CONTENT,
      [half],
    ],
    [
      'a range in pieces',
      stalls(),
      file(CONTENT, undefined, { piece: 150_000 }),
      CONTENT,
      [half, half + 150_000],
    ],
    ['a file that changed', stalls(), file(changed, { etag: '"v2"' }), changed, [half]],
    [
      'a file that changed, on a server that ignores If-Range',
      stalls(),
      file(changed, { etag: '"v2"' }, { checksVersion: false }),
      changed,
      [half, 0],
    ],
    ['a file that shrank', stalls(), file(changed.subarray(0, 9)), changed.subarray(0, 9), [half, 0]],
    ['a server that ignores Range', stalls(), typed(BINARY, CONTENT, { etag: '"v1"' }), CONTENT, [half]],
    ['a file without a version', stalls({}), file(), CONTENT, [0]],
  ])('%s', async (_, before, after, content, offsets) => {
    const site = await serve({ '/a': inTurn(before, after) });
    const dir = scratchFolder();
    await interrupt(`${site.url}/a`, dir);
    await WebFile.fromUrl(`${site.url}/a`).download(dir);
    expect(folderHolds(dir)).toEqual({ a: sha(content) });
    expect(site.requests.slice(1).map(({ headers }) => headers.range)).toEqual(
      offsets.map((at) => (at ? `bytes=${at}-` : undefined)),
    );
  });

  test('a reset is resumed within the call, through a redirect to another origin', async () => {
    const resets = (request, response) => {
      stalls()(request, response);
      setTimeout(() => response.destroy(), 100);
    };
    const store = await serve({ '/a': inTurn(resets, file()) });
    const site = await serve({ '/': redirect(`${store.url}/a`) });
    const dir = scratchFolder();
    await WebFile.fromUrl(site.url).download(dir);
    expect(folderHolds(dir)).toEqual({ a: sha(CONTENT) });
    expect(store.requests[1].headers).toMatchObject({
      range: expect.stringMatching(/^bytes=\d+-$/),
      'if-range': '"v1"',
    });
  });

  test('a download that was killed is taken over, but not while it lives', async () => {
    const site = await serve({ '/a': inTurn(stalls(), file()) });
    const dir = scratchFolder();
    const { child, done } = startScript(
      `import { WebFile } from 'shaman-ts'; await WebFile.fromUrl('${site.url}/a').download(${JSON.stringify(dir)});`,
    );
    await vi.waitFor(() => expect(statSync(join(dir, readdirSync(dir)[0])).size).toBe(half), 20_000);
    await WebFile.fromUrl(`${site.url}/a`).download(dir, { fileName: 'beside' });
    child.kill('SIGKILL');
    await done;
    await WebFile.fromUrl(`${site.url}/a`).download(dir);
    expect(folderHolds(dir)).toEqual({ a: sha(CONTENT), beside: sha(CONTENT) });
    expect(site.requests.map(({ headers }) => headers.range)).toEqual([
      undefined,
      undefined,
      `bytes=${half}-`,
    ]);
  });

  test('a partial file of format 1 is resumed', async () => {
    const site = await serve({ '/a': file() });
    const dir = scratchFolder();
    const request = sha(`["GET","${site.url}/a",null,null,[]]`).slice(0, 24);
    writeFileSync(
      join(dir, `.shaman-ts-1.${request}.free-0-0.400000.InYxIg.part`),
      CONTENT.subarray(0, 1234),
    );
    await WebFile.fromUrl(`${site.url}/a`).download(dir);
    expect(folderHolds(dir)).toEqual({ a: sha(CONTENT) });
    expect(site.requests[0].headers.range).toBe('bytes=1234-');
  });
});

test('wrong arguments are TypeErrors', async () => {
  const remote = WebFile.fromUrl((await serve({})).url);
  expect(() => WebFile.fromUrl('x', { client: {} })).toThrow('a client from createClient');
  await expect(remote.download()).rejects.toThrow('needs a folder');
  await expect(remote.download(scratchFolder(), { onConflict: 'replace' })).rejects.toThrow(
    'one of rename, skip, overwrite, error',
  );
  await expect(remote.download(scratchFolder(), { fileName: '..' })).rejects.toThrow('must hold a name');
});
