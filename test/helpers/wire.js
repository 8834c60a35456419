// Servers that speak byte by byte, and proxies. All of them listen on loopback and connect to nothing else.

import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { generate } from 'selfsigned';

/** A self-signed certificate for loopback, as `{ cert, key }`. */
export async function certificate(altNames = [{ type: 7, ip: '127.0.0.1' }]) {
  const extensions = [
    { name: 'basicConstraints', cA: true },
    { name: 'subjectAltName', altNames },
  ];
  const name = [{ name: 'commonName', value: `test-${Math.random()}` }];
  const made = await generate(name, { algorithm: 'sha256', extensions });
  return { cert: made.cert, key: made.private };
}

async function listen(onSocket, scheme, tls) {
  const sockets = new Set();
  const accept = (socket) => onSocket(socket.on('error', () => {}));
  const server = tls ? createTlsServer(tls, accept) : createServer(accept);
  const state = { connections: 0, sockets };
  server.on('connection', (socket) => {
    state.connections++;
    sockets.add(socket.once('close', () => sockets.delete(socket)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(state, {
    url: `${scheme}://127.0.0.1:${server.address().port}`,
    /** Resets the TCP connection of a socket, which may be a TLS one. */
    reset: ({ remotePort }) => [...sockets].find((tcp) => tcp.remotePort === remotePort).resetAndDestroy(),
    close() {
      for (const socket of sockets) socket.destroy();
      return new Promise((resolve) => server.close(resolve));
    },
  });
}

/** Answers each request with a string of bytes, or by a function of the socket, the server and the request. */
export async function startRawServer(answer, tls) {
  const requests = [];
  const asked = [];
  const server = await listen(
    (socket) =>
      socket.setNoDelay().on('data', (bytes) => {
        const request = bytes.toString('latin1');
        if (!/^[A-Z]+ \S+ HTTP/.test(request)) return;
        requests.push(request);
        asked.push(socket);
        if (typeof answer === 'string') socket.write(answer, 'latin1');
        else answer(socket, server, request);
      }),
    tls ? 'https' : 'http',
    tls,
  );
  return Object.assign(server, { requests, asked });
}

/** Joins a client to a port of loopback. A reset is passed on as one. */
function relay(client, proxy, port) {
  const upstream = connect(port, '127.0.0.1');
  const reset = () => client.destroyed || proxy.reset(client);
  // Node.js reports a reset right behind data as an end, but such a socket has lost its peer.
  upstream.on('error', reset).on('end', () => (upstream.remoteAddress ? client.end() : reset()));
  client.on('close', () => upstream.destroy());
  upstream.pipe(client, { end: false });
  return upstream;
}

/** An HTTP proxy that forwards and tunnels. `requests` has the head of what it was asked first on each connection. */
export async function startHttpProxy(tls) {
  const requests = [];
  const proxy = await listen(
    (client) =>
      client.once('data', (bytes) => {
        const head = bytes.toString('latin1');
        requests.push(head);
        const upstream = relay(client, proxy, Number(/^\w+ \S+?:(\d+)/.exec(head)[1]));
        if (head.startsWith('CONNECT')) client.write('HTTP/1.1 200 OK\r\n\r\n');
        else upstream.write(head.replace(/ http:\/\/[^/]+/, ' '), 'latin1');
        client.pipe(upstream);
      }),
    tls ? 'https' : 'http',
    tls,
  );
  return Object.assign(proxy, { requests });
}

/** A SOCKS 5 proxy. `requests` has the login and the address that each connection gave. */
export async function startSocksProxy({ password } = {}) {
  const requests = [];
  const proxy = await listen(async (client) => {
    const next = () => new Promise((resolve) => client.once('data', resolve));
    const request = {};
    const hasLogin = (await next()).subarray(2).includes(2);
    client.write(Buffer.of(5, hasLogin ? 2 : password === undefined ? 0 : 255));
    if (hasLogin) {
      const login = await next();
      request.login = [login.toString('utf8', 2, 2 + login[1]), login.toString('utf8', 3 + login[1])];
      client.write(Buffer.of(1, password === undefined || password === request.login[1] ? 0 : 1));
    }
    const order = await next();
    request.host =
      order[3] === 3
        ? order.toString('latin1', 5, order.length - 2)
        : order.toString('hex', 4, order.length - 2);
    requests.push(request);
    client.write(Buffer.of(5, 0, 0, 1, 0, 0, 0, 0, 0, 0));
    client.pipe(relay(client, proxy, order.readUInt16BE(order.length - 2)));
  }, 'socks5');
  return Object.assign(proxy, { requests });
}

/** Accepts connections and says nothing, or `answer`. */
export function startBrokenProxy(scheme, answer) {
  return listen((socket) => socket.on('data', () => answer && socket.write(answer)), scheme);
}
