// Serves the small shop in fixtures/site on loopback, for as long as the example that imports it has work to do.

import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

const TYPES = { html: 'text/html', xml: 'application/rss+xml', txt: 'text/plain' };

async function answer(request, response) {
  const { pathname } = new URL(request.url, 'http://localhost');
  const form = new URLSearchParams(await text(request));
  if (request.method === 'POST' && form.get('token') !== '7f3a') {
    return response.writeHead(403).end('<p class=error>The form has expired.');
  }
  if (pathname === '/session') {
    if (form.get('password') !== 'hoot-hoot') return response.end('<p class=error>Wrong password.');
    return response.writeHead(303, { location: '/account', 'set-cookie': 'session=1' }).end();
  }
  if (/^\/(?:account|invoice)/.test(pathname) && request.headers.cookie !== 'session=1') {
    return response.writeHead(302, { location: '/login' }).end();
  }
  const [name, extension = 'html'] = (pathname.slice(1) || 'index').split('.');
  const file = new URL(`../../fixtures/site/${encodeURIComponent(name)}.${extension}`, import.meta.url);
  const body = TYPES[extension] && (await readFile(file).catch(() => null));
  response.writeHead(body ? 200 : 404, { 'content-type': TYPES[extension] ?? 'text/plain' }).end(body);
}

const server = createServer(answer).on('connection', (socket) => socket.unref());
await once(server.listen(0, '127.0.0.1'), 'listening');
server.unref();

export const site = `http://127.0.0.1:${server.address().port}`;
