// One suite of guarantees, over every route and every way of reading.

import { readdirSync, readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { Agent, ProxyAgent } from 'undici';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { getHtml, getString, WebFile } from '../../src/index.js';
import { rejectionOf } from '../helpers/errors.js';
import { lasting, scratchFolder } from '../helpers/sandbox.js';
import { certificate, startHttpProxy, startRawServer, startSocksProxy } from '../helpers/wire.js';

const identity = await certificate();
const tls = { ca: identity.cert };
const maxHeaderSize = 256 * 1024;
const through = async (starting) => ({ tls, proxy: (await lasting(starting)).url });
function by(dispatcher) {
  onTestFinished(() => dispatcher.destroy());
  return { dispatcher };
}

const ROUTES = Object.entries({
  'a direct connection': () => ({ tls }),
  'an HTTP proxy': () => through(startHttpProxy()),
  'an HTTPS proxy': () => through(startHttpProxy(identity)),
  'a SOCKS proxy': () => through(startSocksProxy()),
  "the caller's agent": () => by(new Agent({ connect: tls, maxHeaderSize })),
  "the caller's proxy agent": async () =>
    by(new ProxyAgent({ uri: (await lasting(startHttpProxy())).url, requestTls: tls, maxHeaderSize })),
}).flatMap(([name, options]) => [
  [`http over ${name}`, options, undefined],
  [`https over ${name}`, options, identity],
]);

const READERS = [
  async (url, options) => (await getHtml(url, options)).getText(),
  getString,
  async (url, options) => text(await WebFile.fromUrl(url, options).open()),
  async (url, options) => {
    const dir = scratchFolder();
    const saved = await WebFile.fromUrl(url, options)
      .download(dir)
      .finally(() => expect(readdirSync(dir).length).toBeLessThan(2));
    return readFileSync(saved.path, 'utf8');
  },
];

const OK = 'HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\n';
const part = (range, rest = 'Content-Length: 5\r\n\r\nhello') =>
  `HTTP/1.1 206 Partial Content\r\nContent-Range: bytes ${range}\r\n${rest}`;
const closing = (answer) => (socket) => socket.end(answer);
const resetting = (answer, delay) => (socket, server) =>
  socket.write(answer, () => (delay ? setTimeout(server.reset, delay, socket) : server.reset(socket)));

describe.each(ROUTES)('%s', (_, route, secure) => {
  async function readEach(answer, more, settle = (reading) => reading) {
    const site = await lasting(startRawServer(answer, secure));
    const options = { ...(await route()), retries: 0, ...more };
    const results = READERS.map((read, index) => settle(read(`${site.url}/${index}`, options)));
    return { site, results: await Promise.all(results) };
  }

  test.each([
    ['a body with a length', `${OK}Content-Length: 5\r\n\r\nhello`],
    ['a body that ends with its connection', closing(`${OK}\r\nhello`)],
    ['a range that is the whole', part('0-4/5')],
    ['200 kB of headers', `${OK}X-A: ${'a'.repeat(200_000)}\r\nContent-Length: 5\r\n\r\nhello`],
  ])('reads %s', async (_, answer) => {
    expect((await readEach(answer, {})).results).toEqual(READERS.map(() => 'hello'));
  });

  test.each([
    ['a body that is short of its length', closing(`${OK}Content-Length: 9\r\n\r\nhello`)],
    ['chunks without the last', closing(`${OK}Transfer-Encoding: chunked\r\n\r\n5\r\nhello\r\n`)],
    ['a body that is cut by a reset', resetting(`${OK}\r\nhello`, 100)],
    ['a body with a reset right behind it', resetting(`${OK}\r\nhello`, 0)],
    ['a part that nobody asked for', part('0-4/9')],
    ['a part of unknown size', part('0-4/*')],
    ['a part that is called 200', part('4-8/9').replace('206', '200')],
    ['less than its range', part('0-8/9')],
    ['more than its range', closing(part('0-2/3', '\r\nhello'))],
    ['300 kB of headers', `${OK}X-A: ${'a'.repeat(300_000)}\r\nContent-Length: 5\r\n\r\nhello`],
  ])('refuses %s', async (_, answer) => {
    const { results } = await readEach(answer, {}, rejectionOf);
    expect(results).toMatchObject(READERS.map(() => ({ name: 'HttpError', code: 'network' })));
  });

  test.each([
    ['silence', () => {}],
    ['a body that stalls', `${OK}Content-Length: 9\r\n\r\nhello`],
  ])('times out on %s, and lets go of the connection', async (_, answer) => {
    const { site, results } = await readEach(answer, { timeout: 300 }, rejectionOf);
    expect(results).toMatchObject(READERS.map(() => ({ name: 'HttpError', code: 'timeout' })));
    await vi.waitFor(() => expect(site.asked.filter(({ destroyed }) => !destroyed)).toEqual([]), 5000);
  });
});
