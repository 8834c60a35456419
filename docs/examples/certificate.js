import { once } from 'node:events';
import { createServer } from 'node:https';
import { generate } from 'selfsigned';
import { createClient, getHtml } from 'shaman-ts';

// A server with a certificate of its own making, as many on an intranet have.
const { cert, private: key } = await generate([{ name: 'commonName', value: 'Owls' }], {
  algorithm: 'sha256',
  extensions: [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }],
});
const server = createServer({ cert, key }, (_, response) => response.end('<h1>Intranet</h1>'));
await once(server.listen(0, '127.0.0.1'), 'listening');
const url = `https://127.0.0.1:${server.address().port}/`;

await getHtml(url).catch((error) => console.log(error.message.includes('is not trusted')));

const client = createClient({ tls: { ca: cert } });
const page = await client.getHtml(url);
console.log(page.getValue('h1'));

await client.close();
server.close();
// true
// Intranet
