import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The files with this ending in a folder of the public test suites, as `[name, bytes]`. */
export function suiteFiles(folder, ending) {
  const root = process.env.CONFORMANCE_DIR;
  if (!root) {
    throw new Error(
      'Set CONFORMANCE_DIR to the folder that holds html5lib/ and json/. See docs/development.md.',
    );
  }
  const names = readdirSync(join(root, folder)).filter((name) => name.endsWith(ending));
  if (names.length === 0) throw new Error(`${join(root, folder)} has no ${ending} files.`);
  return names.map((name) => [name, readFileSync(join(root, folder, name))]);
}
