import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { bigSite, RECIPE } from '../helpers/big-site.js';
import { asTerminal, fileWith, run } from '../helpers/command.js';
import { closedPort, ROOT, scratchFolder, serve } from '../helpers/sandbox.js';
import { typed } from '../helpers/server.js';

const PAGE = `<div class=item><a href=/1 title=one>Barn<br>owl</a><b>9,50 €</b></div><div class=item><a href=/2>Hen "Red"</a><b>7 €</b></div>
  <script>x = {a: "s", n: [1, 2]}</script><table><tr><th>A<th>B<tr><td>1<td>x,y</table>`;
const SCHEMA = { name: 'a', price: { selector: 'b', type: 'number' } };

test.each([
  [['a'], 'Barn owl\nHen "Red"\n'],
  [['a', '--format', 'jsonl'], '"Barn\\nowl"\n"Hen \\"Red\\""\n'],
  [['a', '--format', 'csv'], '"Barn\nowl"\n"Hen ""Red"""\n'],
  [['a', '--attr', 'title'], 'one\n'],
  [['b', '--regex', '(\\d+)'], '9\n7\n'],
  [['a', '--links', '--url', 'https://a.test/x'], 'https://a.test/1\nhttps://a.test/2\n'],
  [['b', '--markdown'], '**9,50 €**\n\n**7 €**\n'],
  [['table', '--markdown', '--format', 'jsonl'], '"| A | B |\\n| --- | --- |\\n| 1 | x,y |"\n'],
  [['b:first', '--html'], '<b>9,50 €</b>\n'],
  [['script:json-token("x =") > *', '--json'], '"s"\n[1,2]\n'],
  [['table', '--table'], '{"A":"1","B":"x,y"}\n'],
  [['--table', '--format', 'csv'], 'A,B\n1,"x,y"\n'],
  [['.item > a', '--explain'], 'count  selector\n    2  .item\n    2  .item > a\n'],
  [['--extract', SCHEMA], '{"name":"Barn\\nowl","price":9.5}\n'],
  [
    [
      '.item:last',
      '--extract',
      { ...SCHEMA, tags: { each: 'b' }, none: { selector: 'i', optional: true } },
      '--format',
      'csv',
    ],
    'name,price,tags,none\n"Hen ""Red""",7,"[""7 €""]",\n',
  ],
])('%j prints its values', async (args, stdout) => {
  expect(
    await run(fileWith(PAGE), ...args.map((arg) => (typeof arg === 'string' ? arg : fileWith(arg)))),
  ).toEqual({ status: 0, stdout, stderr: '' });
});

test.each([
  [['.itme'], 1, 'Similar classes there: .item'],
  [['a', '--links'], 1, 'pass --url'],
  [['a', '--json'], 1, 'no JSON node'],
  [['--extract', { a: 'h1' }], 1, 'the field a'],
  [['a['], 2, 'Expected an attribute name'],
  [['--links'], 2, 'Give a selector'],
  [['a', '--lnks'], 2, 'Did you mean --links?'],
  [['a', '--links', '--html'], 2, 'cannot be used with'],
  [['a', '--regex', '('], 2, 'malformed'],
  [['a', '--format', 'xml'], 2, 'Allowed choices'],
  [['a', '--next', 'a'], 2, 'needs a URL'],
  [['a', '--max-pages', '2'], 2, 'needs --next'],
  [['a', '--max-pages', 'x'], 2, 'whole number'],
  [['a', '--url', 'x'], 2, 'absolute URL'],
  [['a', '--encoding', 'x'], 2, 'such as utf-8'],
  [['--extract', { a: { selecter: 'h1' } }], 2, 'Did you mean selector?'],
  [['--extract', Buffer.from('{"a": "h1"\n"b": 1}')], 2, 'line 2, column 1'],
  [['--extract', Buffer.from('{a: h1}')], 2, 'h1 is no JSON value'],
  [['--extract', Buffer.alloc(0)], 2, 'is empty'],
  [['--extract', 'no-such-file'], 2, 'There is no file no-such-file'],
  [['--extract', ROOT], 2, 'Cannot read'],
])('%j ends with status %i', async (args, status, message) => {
  const result = await run(
    fileWith(PAGE),
    ...args.map((arg) => (typeof arg === 'string' ? arg : fileWith(arg))),
  );
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).toMatch(/^shaman-ts: /);
  expect(result.stderr).not.toMatch(/\n\s+at /);
});

test('--explain ends with 1 if nothing matches', async () => {
  expect(await run(fileWith(PAGE), '.itme', '--explain')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('hint: Similar'),
  });
});

test('a failed request ends with 3, and a wrong metaparameter with 2', async () => {
  const site = await serve({ '/': PAGE });
  const urls = [
    `${site.url}/missing`,
    `${await closedPort()}#$timeout=100`,
    `${site.url}#$assert-selector=h1`,
    `${site.url}#$nope`,
  ];
  const statuses = [];
  for (const url of urls) statuses.push((await run(url, 'a')).status);
  expect(statuses).toEqual([3, 3, 3, 2]);
});

test('help has examples and the warning about quotes', async () => {
  expect(await run('--help')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Examples:.*holds \$ in single quotes/s),
  });
  expect(await run()).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage:') });
  expect((await run('--version')).stdout).toBe(
    `${JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version}\n`,
  );
});

test('page text stays text', async () => {
  const page = fileWith(['=1+1', '-5', '+1.5e3', '-1+1', ' @x', '\tx', '＝1', 'a;=1', '\x1b[2J\x9b\x07']);
  expect((await run(page, 'item', '--format', 'csv')).stdout.split('\n')).toEqual([
    "'=1+1",
    '-5',
    '+1.5e3',
    "'-1+1",
    "' @x",
    `"'\tx"`,
    "'＝1",
    '"a;=1"',
    '\\u001b[2J\\u009b\\u0007',
    '',
  ]);
  for (const args of [
    ['item'],
    ['item', '--json'],
    ['item:contains(zz)'],
    ['item:last:contains(zz)', '--explain'],
  ]) {
    const { stdout, stderr } = await run(page, ...args);
    expect(stdout + stderr).not.toMatch(/[^\t\n\P{Cc}]/u);
  }
  expect(JSON.parse((await run(page, 'item:last', '--json')).stdout)).toBe('\x1b[2J\x9b\x07');
});

describe('files as people save them', () => {
  const savings = {
    'UTF-8': (text) => Buffer.from(text),
    'a byte order mark and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'windows-1252': (text) => Buffer.from(text, 'latin1'),
    'upper-case tags': (text) => Buffer.from(text.replace(/<\/?\w+/g, (tag) => tag.toUpperCase())),
    gzip: (text) => gzipSync(text),
  };
  const documents = [
    '<!DOCTYPE html>\n<main><name>café\nowl</name><link href=/x></main>',
    'text first <name>café owl</name><link href=/x>',
    '<?xml version="1.0"?>\n<shop><name><![CDATA[café\nowl]]></name><link>/x</link></shop>',
    '<rss>\n<name>café owl</name><link>/x</link></rss>',
    '// A comment\n{name: "café owl", link: "/x"}',
    '{\n"name": "café owl",\n"link": "/x"\n}\n',
  ];
  const schema = '{\n"né": "name",\n"url": {"selector": "link", "type": "url"}\n}';

  test.each(Object.keys(savings))('%s gives the same', async (saving) => {
    for (const document of documents) {
      const [page, fields] = [document, schema].map((text) => fileWith(savings[saving](text)));
      expect(await run(page, '--extract', fields, '--url', 'https://a.test/')).toEqual({
        status: 0,
        stdout: '{"né":"café owl","url":"https://a.test/x"}\n',
        stderr: '',
      });
    }
  });

  test('--encoding names a code page that the file does not', async () => {
    expect(
      (await run(fileWith(Buffer.from([0xe4, 0xe0]), 'a.txt'), '/', '--encoding', 'cp1251')).stdout,
    ).toBe('да\n');
  });

  test('broken JSON and binary files are errors, not empty pages', async () => {
    expect(await run(fileWith('{"a": 1 "b": 2}'), 'a')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Malformed JSON'),
    });
    expect(await run(fileWith(''), 'a')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('is empty'),
    });
    expect(await run(fileWith('%PDF-1.7'), 'a')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('binary file'),
    });
  });
});

test.each([
  [['--table', '--format', 'csv'], 'Town,2021,2020\nEly,1,2\n'],
  [['--table', '--format', 'jsonl'], '{"Town":"Ely","2021":"1","2020":"2"}\n'],
  [['--table'], '{"Town":"Ely","2021":"1","2020":"2"}\n'],
  [
    ['--format', 'csv', '--extract', '{"town": "td", "2021": "td + td", "2020": "td:last"}'],
    'town,2021,2020\nEly,1,2\n',
  ],
  [
    ['--extract', '{rows: {each: "tr:last", fields: {town: "td", 2020: "td:last"}}}'],
    '{"rows":[{"town":"Ely","2020":"2"}]}\n',
  ],
])('%j keeps the order of columns that are named by numbers', async (args, stdout) => {
  const page = fileWith('<table><tr><th>Town<th>2021<th>2020<tr><td>Ely<td>1<td>2</table>');
  const flags = args.map((arg) => (arg.startsWith('{') ? fileWith(arg) : arg));
  expect(await run(page, ...flags)).toEqual({ status: 0, stdout, stderr: '' });
});

test('--next follows pages, with one CSV header, and refuses to drop a column', async () => {
  const table = (head, next) => `<table><tr><th>${head}<tr><td>${next}</table><a href=${next}>next</a>`;
  const site = await serve({ '/1': table('A', 2), '/2': table('A', 3), '/3': table('B', 1) });
  const args = [`${site.url}/1`, '--table', '--format', 'csv', '--next', 'a'];
  expect(await run(...args, '--max-pages', '2')).toEqual({ status: 0, stdout: 'A\n2\n3\n', stderr: '' });
  expect(await run(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining('the column "B"') });
});

test('--cache spares a second request', async () => {
  const site = await serve({ '/': PAGE });
  const cache = scratchFolder();
  expect(await run(site.url, 'b', '--cache', cache)).toEqual(await run(site.url, 'b', '--cache', cache));
  expect(site.requests).toHaveLength(1);
});

describe('--cookies', () => {
  test('keeps them between runs, also of one that fails, in a private file', async () => {
    const site = await serve({
      '/login': { status: 500, headers: { 'set-cookie': 'sid=1' } },
      '/': ({ headers }) => `<p>${headers.cookie}`,
    });
    const path = join(scratchFolder(), 'cookies.json');
    await run(`${site.url}/login`, 'p', '--cookies', path);
    expect((await run(site.url, 'p', '--cookies', path)).stdout).toBe('sid=1\n');
    expect(statSync(path).mode & 0o777).toBe(0o600);
  });

  test('opens a file of format 1', async () => {
    const site = await serve(({ headers }) => `<p>${headers.cookie}`);
    const path = fileWith(readFileSync(join(ROOT, 'fixtures/stored/cookies-1.json')));
    expect((await run(site.url, 'p', '--cookies', path)).stdout).toBe('sid=1\n');
  });

  test('updates a file that exists, in its own format', async () => {
    const site = await serve({ '/': { headers: { 'set-cookie': 'sid=1' } } });
    const path = fileWith('# Netscape HTTP Cookie File');
    await run(site.url, 'p', '--cookies', path);
    expect(readFileSync(path, 'utf8')).toBe(
      '# Netscape HTTP Cookie File\n127.0.0.1\tFALSE\t/\tFALSE\t0\tsid\t1\n',
    );
  });

  test.each(['# Notes', '{"name": "package"}', '{"shamanTsFormat": 2, "cookies": []}'])(
    'leaves %s alone',
    async (content) => {
      const site = await serve({});
      const path = fileWith(content);
      expect(await run(site.url, 'p', '--cookies', path)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('no cookie file'),
      });
      expect(readFileSync(path, 'utf8')).toBe(content);
    },
  );
});

test('download prints each path, goes on after a failure, and draws a bar only on a terminal', async () => {
  const site = await serve({ '/a.bin': typed('a/b', 'x'.repeat(2500)) });
  const dir = scratchFolder();
  const path = join(dir, 'a.bin');
  expect(await run('download', `${site.url}/missing`, `${site.url}/a.bin`, '--dir', dir)).toEqual({
    status: 3,
    stdout: `${path}\n`,
    stderr: expect.stringMatching(/^shaman-ts: .*404.*\n$/),
  });
  expect(
    (await run('--format', 'jsonl', 'download', `${site.url}/a.bin`, '--dir', dir, '--on-conflict', 'skip'))
      .stdout,
  ).toBe(`${JSON.stringify({ path, bytes: 2500, skipped: true })}\n`);
  asTerminal('stderr');
  expect((await run('download', `${site.url}/a.bin`, '--dir', dir)).stderr).toMatch(
    /^\r\[ {20}\] 0 B of 2\.5 kB/,
  );
  expect(readdirSync(dir)).toEqual(['a (2).bin', 'a.bin']);
});

describe('crawl', () => {
  const recipeFor = (url) =>
    fileWith({ ...RECIPE(url), pages: { page: { follow: { a: 'page' }, extract: { url: 'h1' } } } });

  test('prints records, and failures apart', async () => {
    const site = await serve(bigSite(2));
    const { status, stdout, stderr } = await run('crawl', recipeFor(site.url), '--concurrency', '1');
    expect(
      stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toEqual(
      [0, 1].map((id) => ({ url: `${site.url}/page/${id}`, kind: 'page', data: { url: `Page ${id}` } })),
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/404.*\n.*pass --no-robots/)]);
  });

  test('says so if it reaches no record', async () => {
    const site = await serve({ '/': '<a href=/x></a>' });
    const recipe = fileWith({
      start: { [site.url]: 'a' },
      pages: { a: { follow: { '.nxet': 'b' } }, b: { extract: { t: 'h1' } } },
    });
    expect(await run('crawl', recipe)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Check the selectors'),
    });
  });

  test('writes CSV, and shows progress on a terminal', async () => {
    const site = await serve(bigSite(9));
    asTerminal('stderr');
    expect(
      await run('crawl', recipeFor(site.url), '--max-pages', '1', '--format', 'csv', '--no-robots'),
    ).toEqual({
      status: 0,
      stdout: `url,kind,data.url\n${site.url}/page/0,page,Page 0\n`,
      stderr: expect.stringMatching(/0 done, 1 queued, 0 failed, [\d.]+ pages\/s/),
    });
  });

  test.each([
    [['crawl'], 'Give a recipe'],
    [['crawl', '--results'], 'needs both --redis and --name'],
    [['--links', 'crawl'], 'crawl has no option --links'],
    [['http://', 'h1'], 'malformed'],
    [['crawl', '--redis', 'x', '--name', 'n', '--results'], '--redis must be'],
    [['download', 'a.test/x'], 'must begin with http'],
  ])('%j is wrong usage', async (args, message) => {
    expect(await run(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
