// The benchmarks' site: the real pages and a list of them, a generated site to crawl, a tiny page and a 1 GiB file.

import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { bigSite } from '../helpers/big-site.js';
import { readPages } from './corpus.js';

const pages = readPages();
const padding =
  '<div class="review"><h3>A review</h3><p>Some <b>words</b> on the product &amp; its price.</p></div>\n'.repeat(
    200,
  );
const site = bigSite(10_000, { faults: false, padding });
const megabyte = Buffer.alloc(1 << 20, 7);

const SECTIONS = {
  list: (count) => Array.from({ length: count }, (_, id) => `<a href="/real/${id}">${id}</a>`).join(''),
  real: (id) => pages[id % pages.length],
  tiny: () => '<h1>Tiny</h1>',
};

const server = createServer(({ url }, response) => {
  const [, section, number] = url.split('/');
  if (section === 'gigabyte') {
    response.writeHead(200, { 'content-length': 1 << 30 });
    Readable.from(Array(1024).fill(megabyte)).pipe(response);
    return;
  }
  const answer = SECTIONS[section]?.(Number(number)) ?? site({ url });
  response.writeHead(answer.status ?? 200, { 'content-type': 'text/html; charset=utf-8', ...answer.headers });
  response.end(answer.body ?? answer);
});
server.listen(0, '127.0.0.1', () => process.send(`http://127.0.0.1:${server.address().port}`));
process.on('disconnect', () => process.exit());
