import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

/**
 * Starts a server on loopback that records its requests. A route is a body, `{ status, headers, body }`, or a
 * function of the recorded request and the response, which returns one of those or answers by itself.
 */
export async function startServer(routes, create = createServer) {
  const requests = [];
  const sockets = new Set();
  const server = create(async (incoming, response) => {
    const bytes = await buffer(incoming).catch(() => Buffer.alloc(0));
    const { method, url, headers, socket } = incoming;
    const request = {
      method,
      url,
      headers,
      bytes,
      body: bytes.toString('latin1'),
      port: socket.remotePort,
      time: performance.now(),
    };
    requests.push(request);
    const route =
      typeof routes === 'function' ? routes : (routes[url.split('?')[0]] ?? routes['*'] ?? { status: 404 });
    const answer = await (typeof route === 'function' ? route(request, response) : route);
    if (answer === undefined || answer === response) return;
    const {
      status = 200,
      headers: extra,
      body,
    } = typeof answer === 'string' || Buffer.isBuffer(answer) ? { body: answer } : answer;
    // With a string body, Node.js would write the headers in its encoding and not byte for byte.
    const content = Buffer.from(body ?? '');
    response
      .writeHead(status, { 'content-type': 'text/html', 'content-length': content.length, ...extra })
      .end(content);
  });
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    server,
    requests,
    sockets,
    paths: () => requests.map((request) => request.url),
    close() {
      for (const socket of sockets) socket.destroy();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}

export const redirect = (location, status = 302, headers = {}) => ({
  status,
  headers: { location, ...headers },
});

export const typed = (type, body, headers = {}) => ({ headers: { 'content-type': type, ...headers }, body });

/** A route that gives each answer in turn, and the last from then on. */
export function inTurn(...answers) {
  return (request, response) => {
    const answer = answers.length > 1 ? answers.shift() : answers[0];
    return typeof answer === 'function' ? answer(request, response) : answer;
  };
}

/** A route that promises more than it sends, and then drops the connection. */
export const cutOff =
  (part = '<p>half', headers = {}) =>
  (_, response) => {
    response
      .writeHead(200, { 'content-length': part.length * 2, ...headers })
      .write(part, () => response.destroy());
  };

/** A route that sends a byte now and then, for ever. */
export function drip(_, response) {
  const timer = setInterval(() => response.write('x'), 10);
  response.once('close', () => clearInterval(timer));
}
