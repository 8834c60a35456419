import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { METAPARAMETERS } from '../../src/http/request/metaparameters.js';
import { HtmlNode } from '../../src/index.js';
import { PSEUDO_CLASSES } from '../../src/selector/steps/registry.js';
import { PAGES, read } from '../helpers/manual.js';
import { ROOT } from '../helpers/sandbox.js';

const firstCells = (page) =>
  read(page)
    .match(/^\| .*? \|/gm)
    .join();
const absentFrom = (text, names) => names.filter((name) => !new RegExp(`\`${name}`).test(text));

test('every pseudo-class has a row in the manual', () => {
  expect(
    absentFrom(
      firstCells('docs/selectors.md'),
      [...PSEUDO_CLASSES.keys()].map((name) => `:${name}[(\`]`),
    ),
  ).toEqual([]);
});

test('every metaparameter has a row in the manual', () => {
  const patterns = Object.entries(METAPARAMETERS).map(
    ([name, { suffix }]) => `\\$${name}${suffix ? '[^=]' : '='}`,
  );
  expect(absentFrom(firstCells('docs/http.md'), patterns)).toEqual([]);
});

test('every export, type or value, and every member of a node is in the manual', () => {
  const entries = read('src/index.ts') + read('src/bullmq.ts');
  const exported = [...entries.matchAll(/export (?:type )?\{(.*?)\}/gs)].flatMap(([, names]) =>
    names.replaceAll('type ', '').match(/\w+/g),
  );
  const members = Object.getOwnPropertyNames(HtmlNode.prototype).filter((name) => name !== 'constructor');
  expect(exported).toContain('getHtml');
  expect(
    absentFrom(
      PAGES.map(read).join(),
      exported.map((name) => `${name}\\b`),
    ),
  ).toEqual([]);
  expect(
    absentFrom(
      read('docs/nodes.md'),
      members.map((name) => `${name}\\b`),
    ),
  ).toEqual([]);
});

test('every flag of the command is in the manual', () => {
  expect(
    absentFrom(
      read('docs/cli.md'),
      (read('src/cli/program.ts') + read('src/cli/flags.ts')).match(/(?<='|'-\w, )--[a-z-]+/g),
    ),
  ).toEqual([]);
});

test('every link in the manual leads to a file and a heading, and the README lists every page', () => {
  const anchors = (path) =>
    read(path)
      .match(/^#+ .*/gm)
      .map((heading) =>
        heading
          .replace(/^#+ /, '')
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)].flatMap(([link, file, anchor]) => {
      const path = file ? posix.join(posix.dirname(page), file) : page;
      return existsSync(join(ROOT, path)) && (!anchor || anchors(path).includes(anchor))
        ? []
        : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
  expect(PAGES.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});
