// Serves the small shop in fixtures/site on loopback, for as long as the example that imports it has work to do.
// Run by itself with a port, as `npm run shop` does, it serves until it is stopped.

import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { madePage } from './catalogue.js';

const TYPES = { html: 'text/html', xml: 'application/rss+xml', txt: 'text/plain' };

async function answer(request, response) {
  const url = new URL(request.url, site);
  const { pathname } = url;
  const form = new URLSearchParams(await text(request));
  if (request.method === 'POST' && form.get('token') !== '7f3a') {
    return response.writeHead(403).end('<p class=error>The form has expired.');
  }
  if (pathname === '/session') {
    if (form.get('password') !== 'hoot-hoot') return response.end('<p class=error>Wrong password.');
    return response.writeHead(303, { location: '/account', 'set-cookie': 'session=1' }).end();
  }
  if (/^\/(?:account|invoice|catalogue)/.test(pathname) && request.headers.cookie !== 'session=1') {
    return response.writeHead(302, { location: '/login' }).end();
  }
  const [type, made] = madePage(url) ?? [];
  if (made) return response.writeHead(200, { 'content-type': type }).end(made);
  const [name, extension = 'html'] = (pathname.slice(1) || 'index').split('.');
  const file = new URL(`../../fixtures/site/${encodeURIComponent(name)}.${extension}`, import.meta.url);
  const body = TYPES[extension] && (await readFile(file).catch(() => null));
  response.writeHead(body ? 200 : 404, { 'content-type': TYPES[extension] ?? 'text/plain' }).end(body);
}

const isAlone = process.argv[1] === fileURLToPath(import.meta.url);
const server = createServer(answer).on('connection', (socket) => socket.unref());
await once(server.listen(isAlone ? Number(process.argv[2] ?? 0) : 0, '127.0.0.1'), 'listening');

export const site = `http://127.0.0.1:${server.address().port}`;

if (isAlone) console.log(`The Owl Shop is at ${site}/ until you press Ctrl-C.`);
else server.unref();
