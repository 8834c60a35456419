import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { Agent } from 'undici';
import { expect, test } from 'vitest';
import { Http1Mender } from '../../src/http/transport/http1.js';
import { createClient, getHtml, getString, WebFile } from '../../src/index.js';
import { rejectionOf } from '../helpers/errors.js';
import { lasting } from '../helpers/sandbox.js';
import { BROKEN, SLOPPY, UNUSUAL } from '../helpers/sloppy.js';
import { startRawServer } from '../helpers/wire.js';

const raw = (answer) => lasting(startRawServer(answer));

async function postThrice(answer) {
  const site = await raw(answer);
  const client = createClient();
  for (let count = 0; count < 3; count++)
    expect(await client.getString(`${site.url}/#$post=1`)).toBe('hello');
  expect(site.requests).toHaveLength(3);
  return site;
}

test.each(SLOPPY)('%s is read, with each POST sent once and on a new connection', async (_, answer) => {
  expect((await postThrice(answer)).connections).toBe(3);
});

test.each(UNUSUAL)('%s is read, and its connection is used again', async (_, answer) => {
  expect((await postThrice(answer)).connections).toBeLessThan(3);
});

test.each(BROKEN)('%s is an error', async (_, answer) => {
  const site = await raw((socket) => socket.end(answer));
  expect(await rejectionOf(getString(site.url, { retries: 0 }))).toMatchObject({ code: 'network' });
});

test('a redirect is followed with its cookie, though its body is malformed', async () => {
  const site = await raw((socket, _, request) =>
    socket.end(
      request.includes('Cookie: a=1')
        ? 'HTTP/1.1 200 OK\r\n\r\nhello'
        : 'HTTP/1.1 302 Found\r\nLocation: /b\r\nSet-Cookie: a=1\r\nTransfer-Encoding: chunked\r\n\r\nMoved\r\n',
    ),
  );
  expect(await getString(site.url, { retries: 0 })).toBe('hello');
});

test('how an answer is split into packets changes nothing', () => {
  const mend = (answer, cuts) => {
    const mender = new Http1Mender();
    mender.sending('GET / HTTP/1.1\r\n\r\n');
    const bytes = Buffer.from(answer, 'latin1');
    const edges = [0, ...cuts.toSorted((a, b) => a - b), bytes.length];
    return Buffer.concat(
      edges.slice(1).flatMap((end, index) => [...mender.received(bytes.subarray(edges[index], end))]),
    );
  };
  const answers = fc.constantFrom(...[...SLOPPY, ...UNUSUAL].map(([, answer]) => answer));
  const property = fc.property(answers, fc.array(fc.nat(130), { maxLength: 30 }), (answer, cuts) => {
    expect(mend(answer, cuts).toString()).toBe(mend(answer, []).toString());
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('mended headers keep their meaning', async () => {
  const site = await raw((socket, _, request) =>
    socket.write(
      request.startsWith('GET / ')
        ? 'HTTP/1.1 302 Found\nSet-Cookie: a=1;\n Path=/\nSet-Cookie: bad=\x01\nLocation : /b\x01c\nContent-Length: 0\n\n'
        : 'HTTP/1.1 200 OK\nX-A: b\n\tc\nContent-Length: 0\n\n',
    ),
  );
  expect((await getHtml(site.url)).response.headers['x-a']).toBe('b c');
  expect(site.requests[1]).toMatch(/^GET \/b%01c .*\r\nCookie: a=1\r\n/s);
});

test.each([
  [304, 'Content-Length: 500'],
  [304, 'Transfer-Encoding: chunked'],
  [204, 'Content-Length: 500'],
])('a %i with %s has no body', async (status, header) => {
  const site = await raw(`HTTP/1.1 ${status} X\r\n${header}\r\n\r\n`);
  const page = await getHtml(site.url, { headers: { 'If-None-Match': '"1"' }, retries: 0 });
  expect([page.response.status, page.getText()]).toEqual([status, '']);
});

test('a reader that is behind gets the whole body, though the server has long closed', async () => {
  const body = 'x'.repeat(70_000);
  const site = await raw((socket) =>
    socket.end(`HTTP/1.1 200 OK\r\nContent-Length: ${body.length}\r\n\r\n${body}`),
  );
  const stream = await WebFile.fromUrl(site.url).open();
  await sleep(200);
  expect(await buffer(stream)).toHaveLength(body.length);
});

test("header names go out in the caller's letter case, and our own as a browser spells them", async () => {
  const site = await raw('HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n');
  const client = createClient({ headers: { 'x-api-KEY': '1', SOAPAction: '2' } });
  await client.getString(`${site.url}/#$header-x_Low=3&$post=4`, { headers: { 'user-agent': '5' } });
  expect(
    site.requests[0]
      .match(/^[\w-]+(?=:)/gm)
      .sort()
      .join(' '),
  ).toBe(
    'Accept Accept-Encoding Connection Content-Length Content-Type Host SOAPAction user-agent x-api-KEY x_Low',
  );
});

test.each([
  ['our route', () => ({})],
  ["the caller's dispatcher", () => ({ dispatcher: new Agent() })],
])('on %s, the error for an answer that repeats the request shows no cookie', async (_, route) => {
  const site = await raw((socket, _server, request) =>
    socket.end(request.includes('Cookie') ? request : 'HTTP/1.1 200 OK\r\nSet-Cookie: jar=hunter2\r\n\r\n'),
  );
  const client = createClient({ ...route(), retries: 0 });
  await client.getString(site.url);
  const error = await rejectionOf(client.getString(`${site.url}/#$cookie-own=hunter2`));
  expect(error.cause).toBeInstanceOf(Error);
  expect(inspect(error, { depth: 9, showHidden: true })).not.toContain('hunter2');
});
