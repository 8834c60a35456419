import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const npm = (cwd, ...args) => execFileSync('npm', args, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** Packs the package once for all the files of this suite, which find it with `inject('tarball')`. */
export default function pack({ provide }) {
  const root = fileURLToPath(new URL('../..', import.meta.url));
  const dir = mkdtempSync(join(tmpdir(), 'shaman-ts-'));
  npm(root, 'pack', '--pack-destination', dir);
  provide('tarball', join(dir, `shaman-ts-${JSON.parse(npm(root, 'pkg', 'get', 'version'))}.tgz`));
  return () => rmSync(dir, { recursive: true });
}
