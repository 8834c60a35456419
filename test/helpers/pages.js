import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The 258 real pages of the npm package htmlparser-benchmark. */
export function realPages() {
  const dir = join(
    dirname(createRequire(import.meta.url).resolve('htmlparser-benchmark/package.json')),
    'files',
  );
  return readdirSync(dir).map((name) => ({
    name,
    html: readFileSync(join(dir, name), 'utf8').replace(/^\ufeff/, ''),
  }));
}
