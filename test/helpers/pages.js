import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The folder of the 258 real pages of the npm package htmlparser-benchmark. */
export const REAL_PAGES = join(
  dirname(createRequire(import.meta.url).resolve('htmlparser-benchmark/package.json')),
  'files',
);

export function realPages() {
  return readdirSync(REAL_PAGES).map((name) => {
    const bytes = readFileSync(join(REAL_PAGES, name));
    return { name, bytes, html: bytes.toString().replace(/^\ufeff/, '') };
  });
}
