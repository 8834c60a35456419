import { lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { asTerminal, fileWith, jsonLines, run } from '../helpers/command.js';
import { scratchFolder, serve } from '../helpers/sandbox.js';
import { inTurn, typed } from '../helpers/server.js';

const ROWS = '<li><b>Barn owl</b><i>1299</i><li><b>梟</b><i>85</i>';
const RECORDS = ['li', '--extract', '{name: "b", price: {selector: "i", type: "number"}}'];
const read = (path) => readFileSync(path, 'utf8');

test.each([
  ['json', '[\n  {"name":"Barn owl","price":1299},\n  {"name":"梟","price":85}\n]\n'],
  ['table', 'name      price\n--------  -----\nBarn owl   1299\n梟           85\n'],
])('--format %s', async (format, stdout) => {
  expect(await run(fileWith(ROWS), ...RECORDS, '--format', format)).toEqual({
    status: 0,
    stdout,
    stderr: '',
  });
});

test('--format json is one array over all pages, and is closed after a failure', async () => {
  const site = await serve({ '/': '<p>1<a href=/2></a>', '/2': '<p>2<a href=/3></a>' });
  const { status, stdout } = await run(site.url, 'p', '--next', 'a', '--format', 'json');
  expect([status, JSON.parse(stdout)]).toEqual([3, ['1', '2']]);
});

test.each([
  ['/missing', 3],
  ['/', 1],
])('--format json is an empty array if %s gives nothing', async (path, status) => {
  const site = await serve({ '/': ROWS });
  expect(await run(site.url + path, 'h1', '--format', 'json')).toMatchObject({ status, stdout: '[]\n' });
});

describe('CSV has the columns of all the records', () => {
  const tables = () =>
    serve({
      '/1': '<table><tr><th>A<tr><td>1</table><a href=/2></a>',
      '/2': '<table><tr><th>B<th>A<tr><td>2<td>3</table>',
    });

  test('of JSON Lines', async () => {
    const file = fileWith('{"a": 1}\n{"b": "x,y"}\n{"c": 3, "a": 4}');
    expect((await run(file, '--json', '--format', 'csv')).stdout).toBe('a,b,c\n1,,\n,"x,y",\n4,,3\n');
  });

  test('of --urls', async () => {
    const { url } = await tables();
    expect(await run('--urls', fileWith(`${url}/1\n${url}/2`), '--table', '--format', 'csv')).toEqual({
      status: 0,
      stdout: `url,A,B\n${url}/1,1,\n${url}/2,3,2\n`,
      stderr: '',
    });
  });

  test('of --next, in a file', async () => {
    const path = fileWith('old', 'a.csv');
    await run(`${(await tables()).url}/1`, '--table', '--next', 'a', '-o', path);
    expect(read(path)).toBe('A,B\n1,\n3,2\n');
  });
});

test('a table is shortened for a terminal, and for nothing else', async () => {
  const args = [fileWith(`<p>${'owl '.repeat(50)}end`), 'p', '--format', 'table'];
  expect((await run(...args)).stdout).toContain('end');
  asTerminal('stdout', 20);
  expect((await run(...args)).stdout).toBe('owl owl owl owl owl…\n');
});

test('--html prints markup exactly, but no control character to a terminal', async () => {
  const markup = '<pre>a\n\tb\x1b[2J</pre>';
  expect((await run(fileWith(markup), 'pre', '--html')).stdout).toBe(`${markup}\n`);
  asTerminal('stdout');
  expect((await run(fileWith(markup), 'pre', '--html')).stdout).toBe('<pre>a\n\tb\\u001b[2J</pre>\n');
});

describe('-o', () => {
  test.each([
    ['a.CSV', [], 'name,price\nBarn owl,1299\n梟,85\n'],
    ['a.json', [], '[\n  {"name":"Barn owl","price":1299},\n  {"name":"梟","price":85}\n]\n'],
    ['a.jsonl', [], '{"name":"Barn owl","price":1299}\n{"name":"梟","price":85}\n'],
    ['a.json', ['--format', 'csv'], 'name,price\nBarn owl,1299\n梟,85\n'],
  ])('%s %j', async (name, flags, content) => {
    const path = fileWith('old', name);
    expect(await run(fileWith(ROWS), ...RECORDS, '-o', path, ...flags)).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    });
    expect([read(path), readdirSync(dirname(path))]).toEqual([content, [name]]);
  });

  test.each([
    ['a failed request', (url) => [`${url}/missing`, 'li']],
    ['no match', (url) => [url, 'h1']],
    ['rows that all fail', (url) => [url, 'li', '--extract', '{a: "h1"}']],
    ['a list that all fails', (url) => ['--urls', fileWith(`${url}/missing`), 'li']],
    ['a failed download', (url) => ['download', `${url}/missing`]],
    ['failed learning', (url) => ['learn', url, 'a=Snowy']],
    [
      'a failed crawl',
      (url) => ['crawl', fileWith({ start: { [url]: 'a' }, pages: { a: { extract: { a: 'h1' } } } })],
    ],
  ])('keeps the old file after %s', async (_, args) => {
    const site = await serve({ '/': ROWS });
    const path = fileWith('old', 'a.json');
    expect((await run(...args(site.url), '-o', path)).status).not.toBe(0);
    expect([read(path), readdirSync(dirname(path))]).toEqual(['old', ['a.json']]);
  });

  test('says so if it has nothing to replace the old file with', async () => {
    expect(await run('--urls', fileWith(''), 'a', '-o', fileWith('old'))).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('is left as it was'),
    });
  });

  test('sets output that broke off aside, and says where', async () => {
    const site = await serve({ '/': '<p>1<a href=/2></a>' });
    const path = fileWith('old');
    const { stderr } = await run(site.url, 'p', '--next', 'a', '-o', path);
    expect([read(path), read(/so far is in (.*)\.$/m.exec(stderr)[1])]).toEqual(['old', '1\n']);
  });

  test('writes through a link, and may replace its own input', async () => {
    const page = fileWith(ROWS);
    const link = join(scratchFolder(), 'link');
    symlinkSync(page, link);
    await run(page, 'i', '-o', link);
    expect([lstatSync(link).isSymbolicLink(), read(page)]).toEqual([true, '1299\n85\n']);
  });

  test.each([
    ['no-such-folder/a.csv', 'its folder does not exist'],
    ['a.xlsx', 'cannot be written'],
    ['.', 'Cannot write'],
  ])('refuses %s before any request', async (name, message) => {
    const site = await serve({});
    const { status, stderr } = await run(site.url, 'a', '-o', join(scratchFolder(), name));
    expect([status, stderr, site.requests]).toEqual([2, expect.stringContaining(message), []]);
  });

  test.each([
    [['-o', ''], 'is empty'],
    [['-o', 'all', '--errors', './all'], 'the same file'],
  ])('refuses %j', async (flags, message) => {
    expect(await run(fileWith(ROWS), 'b', ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });

  test('refuses a folder for a download, before any request', async () => {
    const site = await serve({});
    const { status, stderr } = await run('download', site.url, '-o', scratchFolder());
    expect([status, stderr, site.requests]).toEqual([2, expect.stringContaining('use --dir'), []]);
  });

  test('names the file of a download', async () => {
    const site = await serve({ '/a.bin': typed('a/b', 'new') });
    const path = fileWith('old', 'mine.txt');
    expect((await run('download', `${site.url}/a.bin`, '-o', path)).stdout).toBe(`${path}\n`);
    expect(read(path)).toBe('new');
  });
});

describe('a crawl', () => {
  async function shop() {
    const site = await serve({
      '/': '<a href=/1></a><a href=/2></a><a href=/3></a><a href=/4></a>',
      '/1': '<h1>One</h1>',
      '/2': inTurn({ status: 404 }, '<h1>Two</h1>'),
      '/3': '<p>',
    });
    const pages = `{list: {follow: {a: 'item'}}, item: {extract: {name: 'h1', 2021: 'h1'}}}`;
    return { site, recipe: fileWith(`{start: {'${site.url}/': 'list'}, pages: ${pages}}`) };
  }

  test('ends with a summary, and lists its failures', async () => {
    const { site, recipe } = await shop();
    const errors = join(scratchFolder(), 'failed');
    const { status, stderr } = await run('crawl', recipe, '--errors', errors, '--concurrency', '1');
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /\n1 record, 3 failures \(status 404: 2, extraction: 1\) and 0 warnings in [\d.]+ s\.\n$/,
    );
    expect(lstatSync(errors).mode & 0o077).toBe(0);
    expect(jsonLines(read(errors))).toMatchObject(
      [2, 3, 4].map((page) => ({ url: `${site.url}/${page}`, from: `${site.url}/` })),
    );
  });

  test('that is stored writes the records of all its runs to the file', async () => {
    const { site, recipe } = await shop();
    const path = join(scratchFolder(), 'all.csv');
    const args = ['crawl', recipe, '--state', scratchFolder(), '-o', path];
    await run(...args);
    await run(...args, '--retry-failed');
    expect(read(path)).toBe(`url,kind,name,2021\n${site.url}/1,item,One,One\n${site.url}/2,item,Two,Two\n`);
  });
});
