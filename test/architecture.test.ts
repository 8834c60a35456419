import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './helpers/sandbox.js';

const read = (path) => readFileSync(posix.join(ROOT, path), 'utf8');
const files = readdirSync(posix.join(ROOT, 'src'), { recursive: true }).filter((name) =>
  name.endsWith('.ts'),
);
const importsOf = (file) =>
  [...read(`src/${file}`).matchAll(/(?:from |import\()'(\.[^']*)\.js'/g)].map(
    ([, path]) => `${posix.join(posix.dirname(file), path)}.ts`,
  );

/** The layers as the architecture page lists them, lowest first. */
const layers = [...read('docs/architecture.md').matchAll(/^\| `(\w+\/|\w+\.ts)` \|/gm)].map(
  ([, name]) => name,
);
const layerOf = (file) => layers.findIndex((name) => file.startsWith(name));

test('the architecture page lists exactly what src/ holds', () => {
  expect(new Set(layers)).toEqual(new Set(files.map((file) => file.replace(/\/.*/, '/'))));
});

test('a layer imports only from those listed before it', () => {
  const upward = files.flatMap((file) =>
    importsOf(file)
      .filter((target) => layerOf(target) > layerOf(file))
      .map((target) => `${file} > ${target}`),
  );
  expect(upward).toEqual([]);
});

test('no import, of types either, is part of a cycle', () => {
  const remaining = new Map(files.map((file) => [file, importsOf(file)]));
  for (let size = -1; size !== remaining.size; ) {
    size = remaining.size;
    for (const [file, imports] of remaining) {
      if (!imports.some((target) => remaining.has(target))) remaining.delete(file);
    }
  }
  expect([...remaining.keys()]).toEqual([]);
});
