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

/** What is left of a graph when everything that leads to no cycle is taken away. */
function inCycles(graph) {
  const remaining = new Map(graph);
  for (let size = -1; size !== remaining.size; ) {
    size = remaining.size;
    for (const [file, imports] of remaining) {
      if (!imports.some((target) => remaining.has(target))) remaining.delete(file);
    }
  }
  return [...remaining.keys()];
}

test('no import, of types either, is part of a cycle', () => {
  expect(inCycles(files.map((file) => [file, importsOf(file)]))).toEqual([]);
});

test('imports between the subfolders of a folder go one way', () => {
  const foldersOf = (file) => [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index + 1));
  const graph = [...new Set(files.flatMap(foldersOf))].map((folder) => {
    const imported = files.filter((file) => file.startsWith(folder)).flatMap(importsOf);
    const isSibling = (other) => other !== folder && posix.dirname(other) === posix.dirname(folder);
    return [folder, imported.flatMap(foldersOf).filter(isSibling)];
  });
  expect(new Map(graph).get('http/response/')).toContain('http/network/');
  expect(inCycles(graph)).toEqual([]);
});
