import { createHash, randomBytes } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { WebFile } from '../../src/index.js';
import { rejectionOf } from '../helpers/errors.js';
import { ROOT, scratchFolder, serve } from '../helpers/sandbox.js';
import { inTurn, redirect, typed } from '../helpers/server.js';

const [FILE, OTHER] = [randomBytes(1000), randomBytes(1000)];
const DATED = {
  'content-type': 'application/octet-stream',
  'last-modified': 'Wed, 01 May 2024 00:00:00 GMT',
};

const firstHalf = (headers) => (_, response) => {
  response.writeHead(200, { ...DATED, 'content-length': 1000, ...headers }).write(FILE.subarray(0, 500));
};
const whole = (body = FILE, headers = {}) => ({ headers: { ...DATED, ...headers }, body });
const rest = (body, headers = {}) => ({
  ...whole(body, { 'content-range': 'bytes 500-999/1000', ...headers }),
  status: 206,
});
const chunked =
  ({ status = 200, headers, body }) =>
  (_, response) =>
    response.writeHead(status, headers).end(body);

async function interrupt(url, dir, options = {}) {
  const controller = new AbortController();
  const onProgress = ({ transferred }) => transferred === 500 && controller.abort();
  await rejectionOf(WebFile.fromUrl(url, options).download(dir, { signal: controller.signal, onProgress }));
}

test.each([202, 204, 205, 300, 302, 304, 305])(
  'a %i is not the file, and leaves the old one alone',
  async (status) => {
    const site = await serve({ '/a': { status, body: status === 204 || status === 304 ? '' : 'A notice' } });
    const dir = scratchFolder();
    writeFileSync(join(dir, 'a'), 'old');
    const file = WebFile.fromUrl(`${site.url}/a`);
    for (const attempt of [file.download(dir, { fileName: 'a', onConflict: 'overwrite' }), file.open()].map(
      rejectionOf,
    )) {
      expect(await attempt).toMatchObject({ code: 'status', status });
    }
    expect([readdirSync(dir), readFileSync(join(dir, 'a'), 'utf8')]).toEqual([['a'], 'old']);
  },
);

test('HEAD saves no empty file', async () => {
  const site = await serve({ '/a': whole() });
  await expect(WebFile.fromUrl(`${site.url}/a#$method=HEAD`).download(scratchFolder())).rejects.toThrow(
    'use info()',
  );
});

test.each(['', '#$forbid-html=1'])('a gzip file that is called HTML has no limit%s', async (fragment) => {
  const body = gzipSync(Buffer.alloc(5_000_000));
  const site = await serve({ '/a.gz': typed('text/html', body) });
  const file = WebFile.fromUrl(`${site.url}/a.gz${fragment}`, { limits: { maxBytes: 1_000_000 } });
  expect(readFileSync((await file.download(scratchFolder())).path).equals(body)).toBe(true);
});

describe('a resume', () => {
  test('goes on from the last byte that came, also if the cut is right behind it', async () => {
    const cut = (_, response) => {
      firstHalf()(_, response);
      response.socket.end();
    };
    const site = await serve({ '/a': inTurn(cut, rest(FILE.subarray(500))) });
    const { path } = await WebFile.fromUrl(`${site.url}/a`, { retries: 1 }).download(scratchFolder());
    expect(site.requests.map(({ headers }) => headers.range)).toEqual([undefined, 'bytes=500-']);
    expect(readFileSync(path)).toEqual(FILE);
  });

  test.each([
    ['200 and only the rest', whole(FILE.subarray(500))],
    ['200 and only the rest, without a length', chunked(whole(FILE.subarray(500)))],
    ['200 and a notice', whole('Ranges are not supported')],
    ['more than its range', rest(FILE)],
    ['more than its range, without a length', chunked(rest(FILE))],
    ['less than its range', rest(OTHER.subarray(600))],
    ['less than its range, without a length', chunked(rest(OTHER.subarray(600)))],
    ['another type', rest(OTHER.subarray(500), { 'content-type': 'image/webp' })],
    ['another range', rest(FILE.subarray(400), { 'content-range': 'bytes 400-999/1000' })],
    ['no Content-Range', { ...whole(FILE.subarray(500)), status: 206 }],
    ['another language', rest(OTHER.subarray(500), { 'content-language': 'de' })],
    ['another location', rest(OTHER.subarray(500), { 'content-location': '/a.de' })],
    ['a redirect to a file of the same date', redirect('/other')],
    ...[400, 403, 416, 500, 501, 304].map((status) => [`the status ${status}`, { status }]),
    ['a closed connection', (_, response) => response.destroy()],
  ])('that is answered with %s starts over', async (_, answer) => {
    const later = (request, response) =>
      request.headers.range ? inTurn(answer)(request, response) : whole();
    const site = await serve({ '/a': inTurn(firstHalf({}), later), '/other': rest(OTHER.subarray(500)) });
    const dir = scratchFolder();
    await interrupt(`${site.url}/a`, dir);
    const { path } = await WebFile.fromUrl(`${site.url}/a`, { retries: 0 }).download(dir);
    expect([readdirSync(dir), readFileSync(path).equals(FILE)]).toEqual([['a'], true]);
  });

  test.each([
    ['Accept-Language', {}],
    ['Cookie', { vary: 'Cookie' }],
  ])('with another %s does not join two variants', async (name, headers) => {
    const later = (request) => (request.headers.range ? rest(OTHER.subarray(500)) : whole(OTHER));
    const site = await serve({ '/a': inTurn(firstHalf(headers), later) });
    const dir = scratchFolder();
    await interrupt(`${site.url}/a`, dir, { headers: { [name]: 'l=en' } });
    const { path } = await WebFile.fromUrl(`${site.url}/a`, { headers: { [name]: 'l=de' } }).download(dir);
    expect(readFileSync(path).equals(OTHER)).toBe(true);
  });

  test("keeps the first answer's name, and what it has while the server is down", async () => {
    const named = firstHalf({ 'content-disposition': 'attachment; filename=report.pdf' });
    const site = await serve({
      '/a': inTurn(named, { status: 500 }, { status: 500 }, rest(FILE.subarray(500))),
    });
    const dir = scratchFolder();
    await interrupt(`${site.url}/a`, dir);
    await rejectionOf(WebFile.fromUrl(`${site.url}/a`).download(dir));
    const { path } = await WebFile.fromUrl(`${site.url}/a`).download(dir);
    expect([basename(path), readFileSync(path).equals(FILE)]).toEqual(['report.pdf', true]);
  });

  test('takes over the stored sample of format 1', async () => {
    const samples = join(ROOT, 'fixtures/stored/partial-1');
    const [name] = readdirSync(samples);
    const site = await serve({
      '/a': { status: 206, ...typed('a/b', ' and the rest', { 'content-range': 'bytes 9-21/22' }) },
    });
    // The name holds a hash of the URL, and the sample was made on another port.
    const request = createHash('sha256')
      .update(`["GET","${site.url}/a",null,null,[]]`)
      .digest('hex')
      .slice(0, 24);
    const dir = scratchFolder();
    copyFileSync(join(samples, name), join(dir, name.replace(/[\da-f]{24}/, request)));
    const { path } = await WebFile.fromUrl(`${site.url}/a`).download(dir);
    expect([readdirSync(dir), readFileSync(path, 'utf8')]).toEqual([['a'], 'The start and the rest']);
    expect(site.requests[0].headers).toMatchObject({ range: 'bytes=9-', 'if-range': '"v1"' });
  });
});

describe('a POST', () => {
  const posts = (site) => site.requests.filter(({ method }) => method === 'POST').length;

  test.each([
    ['less than its range', rest(FILE.subarray(0, 500), { 'content-range': 'bytes 0-999/1000' })],
    ['a first piece', rest(FILE.subarray(0, 500), { 'content-range': 'bytes 0-499/1000' })],
  ])('that leads to %s is sent again only with retries', async (_, answer) => {
    const site = await serve({ '/form': redirect('/a', 303), '/a': inTurn(answer, answer, whole()) });
    const download = (options) =>
      WebFile.fromUrl(`${site.url}/form#$post=1`, options).download(scratchFolder());
    await expect(download({})).rejects.toThrow('a POST is not sent twice');
    expect(posts(site)).toBe(1);
    expect(readFileSync((await download({ retries: 1 })).path)).toEqual(FILE);
  });

  test('is sent once when its resume is refused, and the next download starts afresh', async () => {
    const site = await serve({
      '/form': redirect('/a', 303),
      '/a': inTurn(firstHalf(), { status: 416 }, whole()),
    });
    const [url, dir] = [`${site.url}/form#$post=1`, scratchFolder()];
    await interrupt(url, dir);
    await expect(WebFile.fromUrl(url).download(dir)).rejects.toThrow('a POST is not sent twice');
    expect(readFileSync((await WebFile.fromUrl(url).download(dir)).path)).toEqual(FILE);
    expect(posts(site)).toBe(3);
  });
});
