import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { serve, startScript } from './helpers/sandbox.js';

test('under a 1 GB heap, each kind of hostile input is refused', async () => {
  // 4 GiB of zeros, as 64 gzip members in a body that is compressed once more.
  const bomb = gzipSync(Buffer.concat(Array(64).fill(gzipSync(Buffer.alloc(1 << 26)))));
  const site = await serve({ '/': { headers: { 'content-encoding': 'gzip, gzip' }, body: bomb } });
  const { done } = startScript(
    `import { getHtml, parseHtml, parseJson } from 'shaman-ts';
    for (const action of [
      () => parseHtml('<div>'.repeat(1e6)),
      () => parseJson('['.repeat(1e6)),
      () => parseHtml('<p>a'.repeat(16e6)),
      () => getHtml('${site.url}'),
      () => parseHtml('<table><tr>' + '<td colspan=1000 rowspan=65534>x'.repeat(1000) + '<tr>'.repeat(65534)).getTable(),
      () => parseHtml('<table>' + '<tr><td colspan=1000 rowspan=9000>x'.repeat(9000)).getTable(),
    ]) await Promise.resolve().then(action).catch((error) => console.log(error.name, error.limit));`,
    { flags: ['--max-old-space-size=1024'] },
  );
  const limits = ['maxDepth', 'maxDepth', 'maxBytes', 'maxBytes', 'maxTableCells', 'maxTableCells'];
  expect(await done).toMatchObject({
    status: 0,
    stdout: limits.map((limit) => `LimitError ${limit}\n`).join(''),
  });
});
