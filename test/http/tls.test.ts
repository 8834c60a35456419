import { once } from 'node:events';
import { constants, createSecureServer } from 'node:http2';
import { createServer } from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createClient, getString, WebFile } from '../../src/index.js';
import { rejectionOf } from '../helpers/errors.js';
import { lasting, serve, startScript } from '../helpers/sandbox.js';
import { certificate, startHttpProxy, startSocksProxy } from '../helpers/wire.js';

const [identity, visitor, stranger] = await Promise.all([
  certificate(),
  certificate(),
  certificate([{ type: 2, value: 'other.test' }]),
]);
const ca = identity.cert;

async function secureSite(settings) {
  const site = await serve({ '/': 'ok' }, (handler) => createServer({ ...identity, ...settings }, handler));
  const counts = { connections: 0 };
  site.server.on('connection', () => counts.connections++);
  return { url: site.url.replace('http', 'https'), counts };
}

describe.each([
  ['directly', () => false],
  ['through an HTTP proxy', async () => (await lasting(startHttpProxy())).url],
  ['through SOCKS', async () => (await lasting(startSocksProxy())).url],
])('%s', (_, startProxy) => {
  test.each([
    ['an unknown authority', {}, {}, { ca: Buffer.from(ca) }, 'tls.ca'],
    ["another host's certificate", stranger, { ca: stranger.cert }, { insecure: true }, 'tls.insecure'],
    [
      'a server that wants a certificate',
      { requestCert: true, ca: visitor.cert },
      { ca },
      { ca, ...visitor },
      'tls.cert',
    ],
    [
      'an old server',
      { minVersion: 'TLSv1', maxVersion: 'TLSv1', ciphers: 'DEFAULT:@SECLEVEL=0' },
      { ca },
      { ca, legacy: true },
      'tls.legacy',
    ],
  ])(
    '%s fails once, and the error names the option that helps',
    async (_, settings, failing, helping, advice) => {
      const { url, counts } = await secureSite(settings);
      const proxy = await startProxy();
      const error = await rejectionOf(getString(url, { proxy, tls: failing }));
      expect(error).toMatchObject({ code: 'network', message: expect.stringContaining(advice) });
      expect(counts.connections).toBe(1);
      expect(await getString(url, { proxy, tls: helping })).toBe('ok');
    },
  );
});

test("a call's allowance is not left on for the next, and adds to the client's", async () => {
  const { url } = await secureSite({ requestCert: true, ca: visitor.cert });
  const client = createClient({ tls: visitor });
  expect(await client.getString(url, { tls: { insecure: true } })).toBe('ok');
  await expect(client.getString(url)).rejects.toThrow('not trusted');
});

test.each([
  [{ tls: { ca: 'certs/ca.pem' } }, 'not its path'],
  [{ tls: { cert: visitor.cert } }, '"key" of tls is required'],
  [{ tls: { cert: visitor.cert, key: identity.key } }, '"tls" cannot be used'],
  [{ tls: { rejectUnauthorized: false } }, 'Unknown option'],
  [{ tls: {}, dispatcher: { request() {} } }, 'not both'],
])('a wrong setting is a TypeError: %#', async (options, message) => {
  const error = await rejectionOf(getString((await secureSite({})).url, options));
  expect(error).toMatchObject({ name: 'TypeError', message: expect.stringContaining(message) });
});

describe('a server that speaks only HTTP/2', () => {
  async function http2Site(onStream) {
    const server = createSecureServer(identity);
    const sockets = [];
    server.on('connection', (socket) => sockets.push(socket));
    server.on('stream', (stream, headers) =>
      onStream(
        stream.on('error', () => {}),
        headers,
        sockets,
      ),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => {
      for (const socket of sockets) socket.destroy();
      server.close();
    });
    return `https://127.0.0.1:${server.address().port}`;
  }
  const echo = (stream, headers) => {
    stream.respond({ 'set-cookie': ['a=1', 'b=2'], 'content-type': 'text/plain' });
    stream.write(`${headers[':method']} ${headers.cookie} `);
    stream.pipe(stream);
  };

  test('is reached, also through a proxy, with bodies and cookies', async () => {
    const url = await http2Site(echo);
    for (const proxy of [false, (await lasting(startHttpProxy())).url]) {
      const client = createClient({ tls: { ca }, proxy });
      const body = 'x'.repeat(300_000);
      expect(await client.getString(url)).toBe('GET undefined ');
      const answers = await Promise.all([1, 2, 3].map(() => client.getString(url, { body })));
      expect(new Set(answers)).toEqual(new Set([`POST a=1; b=2 ${body}`]));
      await client.close();
    }
  });

  test.each([
    ['a reset without an error code', (stream) => stream.destroy()],
    ['a cancelled stream', (stream) => stream.session.destroy(constants.NGHTTP2_CANCEL)],
    ['a closed connection', (_, sockets) => sockets.at(-1).destroy()],
  ])('gives no half page on %s', async (_, cut) => {
    const url = await http2Site((stream, _headers, sockets) => {
      stream.respond();
      stream.write('half', () => setTimeout(cut, 50, stream, sockets));
    });
    expect(await rejectionOf(getString(url, { tls: { ca }, retries: 0 }))).toMatchObject({ code: 'network' });
  });

  const LARGE = Buffer.alloc(200_000, 'a');

  test.each([
    [
      'says that it will close',
      (stream) => {
        stream.respond();
        stream.session.close();
        stream.end(LARGE);
      },
    ],
    [
      'sends trailers',
      (stream) => {
        stream.respond({}, { waitForTrailers: true });
        stream.on('wantTrailers', () => stream.sendTrailers({ 'server-timing': 'db' })).end(LARGE);
      },
    ],
  ])('gives a slow reader the whole body when it %s', async (_, answer) => {
    const url = await http2Site(answer);
    const client = createClient({ tls: { ca }, retries: 0 });
    const read = async () => {
      let length = 0;
      for await (const chunk of await WebFile.fromUrl(url, { client }).open())
        length += await sleep(20, chunk.length);
      return length;
    };
    expect([await read(), ...(await Promise.all([read(), read()]))]).toEqual(Array(3).fill(LARGE.length));
  });

  test('gets each POST once, though it closes after every second', async () => {
    const posts = [];
    const url = await http2Site((stream, headers) => {
      posts.push(headers[':path']);
      if (stream.id === 3) stream.session.close();
      echo(stream, headers);
    });
    const client = createClient({ tls: { ca }, retries: 0 });
    const paths = ['/1', '/2', '/3', '/4', '/5'];
    for (const path of paths)
      expect(await client.getString(url + path, { body: 'x' })).toMatch(/^POST .* x$/);
    expect(posts).toEqual(paths);
  });

  test('may end its last answer with a head of several frames', async () => {
    const url = await http2Site((stream) => {
      stream.session.close();
      setTimeout(() => stream.respond({ ':status': 204, 'x-long': '~'.repeat(40_000) }), 20);
    });
    expect(await getString(url, { tls: { ca }, retries: 0, timeout: 4000 })).toBe('');
  });

  test('fails only the request whose connection is cut', async () => {
    const url = await http2Site((stream, headers) => {
      if (headers[':path'] === '/cut') stream.session.destroy();
      else setTimeout(() => stream.destroyed || echo(stream, headers), 50);
    });
    const client = createClient({ tls: { ca }, retries: 0 });
    await client.getString(url);
    const results = await Promise.allSettled(['/', '/', '/cut'].map((path) => client.getString(url + path)));
    expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'fulfilled', 'rejected']);
  });

  test.each([{ 'Proxy-Connection': 'keep-alive' }, { TE: 'gzip' }, { 'HTTP2-Settings': 'AA' }])(
    'is not sent %j, which HTTP/2 forbids',
    async (headers) => {
      const options = { tls: { ca }, headers, retries: 0, timeout: 4000 };
      expect(await getString(await http2Site(echo), options)).toBe('GET undefined ');
    },
  );

  test.each([505, 426])('is reached though it agrees to HTTP/1.1 and then answers %i', async (status) => {
    const seen = [];
    const site = await serve({}, () =>
      createSecureServer({ ...identity, allowHTTP1: true }, ({ method, httpVersion }, response) => {
        seen.push(`${method} ${httpVersion}`);
        response.writeHead(httpVersion === '2.0' ? 200 : status).end('ok');
      }),
    );
    const url = site.url.replace('http:', 'https:');
    expect(await createClient({ tls: { ca }, retries: 0 }).getString(url)).toBe('ok');
    const client = createClient({ tls: { ca } });
    expect(await rejectionOf(client.getString(url, { body: 'x' }))).toMatchObject({ status });
    expect(await client.getString(url, { body: 'x' })).toBe('ok');
    expect(seen).toEqual(['GET 1.1', 'GET 2.0', 'POST 1.1', 'POST 2.0']);
  });

  test('does not keep the process alive', async () => {
    const script = `import { getString } from 'shaman-ts';
      console.log(await getString('${await http2Site(echo)}', { tls: { insecure: true } }), 'done');`;
    expect(await startScript(script).done).toMatchObject({ status: 0, stdout: 'GET undefined  done\n' });
  });
});
