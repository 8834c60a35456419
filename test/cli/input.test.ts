import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { fileWith, jsonLines, run } from '../helpers/command.js';
import { scratchFolder, serve } from '../helpers/sandbox.js';
import { inTurn, redirect, typed } from '../helpers/server.js';

describe('--urls', () => {
  const echo = ({ url }) => `<h1>${url.slice(1)}</h1>`;
  const listOf = (site, ...paths) => fileWith(paths.map((path) => site.url + path).join('\n'));

  test("fetches several at a time, and prints in the list's order", async () => {
    let release;
    const lastAsked = new Promise((resolve) => {
      release = resolve;
    });
    const site = await serve({
      '/a': (request) => lastAsked.then(() => echo(request)),
      '/b': redirect('/moved'),
      '/c': (request) => release() ?? echo(request),
      '*': echo,
    });
    expect(await run('--urls', listOf(site, '/a', '/b', '/c'), 'h1')).toEqual({
      status: 0,
      stdout: `${site.url}/a\ta\n${site.url}/b\tmoved\n${site.url}/c\tc\n`,
      stderr: '',
    });
  });

  test.each([
    [['h1', '--format', 'jsonl'], '{"url":"URL/a","value":"a"}\n'],
    [['--extract', '{name: "h1", url: "h1"}'], '{"url":"URL/a","name":"a","data.url":"a"}\n'],
    [['--extract', '{name: "h1"}', '--format', 'csv'], 'url,name\nURL/a,a\n'],
    [['h1', '--html'], 'URL/a\n<h1>a</h1>\n\n'],
  ])('%j gives each record its URL, without metaparameters', async (args, expected) => {
    const site = await serve(echo);
    const { stdout } = await run('--urls', listOf(site, '/a#$header-X-Key=secret'), ...args);
    expect(stdout).toBe(expected.replace('URL', site.url));
  });

  test.each([
    ['blank lines and comments', (a, b) => `# Owls\n\n  ${a}  # the first\n\t\n${b}`],
    ['a byte order mark and CRLF', (a, b) => `\ufeff${a}\r\n${b}\r\n`],
    ['UTF-16', (a, b) => Buffer.from(`\ufeff${a}\r\n${b}\r\n`, 'utf16le')],
    ['carriage returns alone', (a, b) => `${a}\r${b}\r`],
    ['JSON Lines', (a, b) => `"${a}"\n{"url": "${b}", "error": "x"}\n`],
    ['a comment after metaparameters', (a, b) => `${a}#$timeout=9000 # slow\n${b}\t#second`],
    ['a selector with a hash in a guard', (a, b) => `${a}#$assert-selector=h1, #main\n${b}`],
  ])('reads a list with %s', async (_, list) => {
    const site = await serve(echo);
    expect(await run('--urls', fileWith(list(`${site.url}/a`, `${site.url}/b`)), 'h1')).toEqual({
      status: 0,
      stdout: `${site.url}/a\ta\n${site.url}/b\tb\n`,
      stderr: '',
    });
  });

  test('goes on after failures, and --errors lists them so that they can be tried again', async () => {
    const site = await serve({
      '/gone': inTurn({ status: 404 }, echo),
      '/empty': inTurn('<p>', echo),
      '*': echo,
    });
    const list = fileWith(`${site.url}/gone\nshop.example/x\n${site.url}/empty\n${site.url}/ok`);
    const errors = join(scratchFolder(), 'failed.jsonl');
    expect(await run('--urls', list, 'h1', '--errors', errors)).toEqual({
      status: 3,
      stdout: `${site.url}/ok\tok\n`,
      stderr: expect.stringMatching(/404.*Line 2 of .* is no http.*h1/s),
    });
    expect(jsonLines(readFileSync(errors, 'utf8'))).toMatchObject([
      { url: `${site.url}/gone`, code: 'status', status: 404 },
      { url: 'shop.example/x', code: 'url' },
      { url: `${site.url}/empty`, code: 'extraction' },
    ]);
    expect((await run('--urls', errors, 'h1', '--errors', errors)).stdout).toBe(
      `${site.url}/gone\tgone\n${site.url}/empty\tempty\n`,
    );
    expect(jsonLines(readFileSync(errors, 'utf8'))).toMatchObject([{ url: 'shop.example/x' }]);
  });

  test.each([
    ['/a#$formbutton=[[', /attribute name.*\(http:\S+\/a\)\n/],
    ['/a#$post-password=hunter2&$bogus=1', /\$bogus\. \(http:\S+\/a\)\n$/],
    ['/a\tBarn owl', /Line 1 of .* URL\.\n$/],
  ])('%j fails alone, and the message says which it is', async (path, message) => {
    const site = await serve(echo);
    expect(await run('--urls', listOf(site, path, '/b'), 'h1')).toMatchObject({
      stdout: `${site.url}/b\tb\n`,
      stderr: expect.stringMatching(message),
    });
  });

  test('gives each line of JSON Lines the URL that was asked for', async () => {
    const site = await serve({
      '/a': redirect('/b'),
      '/b': typed('application/x-ndjson', '{"n":1}\n{"n":2}'),
    });
    expect((await run('--urls', listOf(site, '/a'), 'n')).stdout).toBe(
      `${site.url}/a\t1\n${site.url}/a\t2\n`,
    );
  });

  test('feeds download too', async () => {
    const site = await serve(() => typed('text/plain', 'x'));
    const dir = scratchFolder();
    expect((await run('download', '--urls', listOf(site, '/a.txt', '/b.txt'), '--dir', dir)).stdout).toBe(
      `${join(dir, 'a.txt')}\n${join(dir, 'b.txt')}\n`,
    );
  });

  test.each([
    [[fileWith, 'a\0b'], ['h1'], 'binary file'],
    [[fileWith, ''], ['page.html', 'h1'], 'not both'],
    [[String, 'no-such-file'], ['h1'], 'There is no file'],
  ])('refuses %j with %j', async ([make, content], args, message) => {
    expect(await run('--urls', make(content), ...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

test('a row that fails is reported, and the others are printed', async () => {
  const page = fileWith('<li><b>1</b><li><b>none</b><li><b>3</b>');
  expect(await run(page, 'li', '--extract', "{n: {selector: 'b', type: 'number'}}")).toEqual({
    status: 1,
    stdout: '{"n":1}\n{"n":3}\n',
    stderr: expect.stringMatching(/\[1\]\.n.*none/s),
  });
});

describe('JSON Lines', () => {
  const LINES = '{"name": "a"}\r\n\n{"name": "b"}\n';

  test('is known by its content, its extension or its type', async () => {
    const site = await serve({ '/': typed('application/x-ndjson', LINES) });
    for (const source of [fileWith(LINES), fileWith(LINES, 'a.jsonl'), fileWith(LINES, 'a.json'), site.url]) {
      expect(await run(source, '> name')).toEqual({ status: 0, stdout: 'a\nb\n', stderr: '' });
    }
  });

  test.each([
    ['carriage returns alone', '{"name": "a"}\r{"name": "b"}\r'],
    ['one document on several lines', '[\n{"name": "a"},\n{"name": "b"}\n]'],
  ])('a .jsonl file may have %s', async (_, text) => {
    expect(await run(fileWith(text, 'a.jsonl'), 'name')).toEqual({ status: 0, stdout: 'a\nb\n', stderr: '' });
  });

  test('may be larger than a page, and keeps count of its lines', async () => {
    const line = `{"n": "é"}${' '.repeat(2 ** 20)}\r\n`;
    expect(await run(fileWith(gzipSync(`\ufeff${line.repeat(65)}{]`, { level: 1 }), 'a.gz'), 'n')).toEqual({
      status: 1,
      stdout: 'é\n'.repeat(65),
      stderr: expect.stringContaining('at line 66,'),
    });
  }, 60_000);

  test('has one overview, which is that of its first line', async () => {
    expect((await run(fileWith(LINES))).stdout).toBe('Members (--json)\n  > name    a\n');
  });

  test('teaches a schema by its first line', async () => {
    const file = fileWith(LINES);
    const schema = (await run('learn', file, 'owl=a')).stdout;
    expect((await run(file, '--extract', schema)).stdout).toBe('{"owl":"a"}\n{"owl":"b"}\n');
  });

  test('may come in pages', async () => {
    const site = await serve({
      '/': typed('application/x-ndjson', LINES, { link: '</2>; rel=next' }),
      '/2': typed('application/x-ndjson', '{"name": "c"}'),
    });
    expect((await run(site.url, 'name', '--next', '{header: "link"}')).stdout).toBe('a\nb\nc\n');
  });

  test('a line that is broken, or lacks a field, fails alone', async () => {
    const file = fileWith('{"name": "a"}\n{"name": \n{"other": 1}\n{"name": "d"}');
    expect(await run(file, '--extract', '{name: "name"}')).toEqual({
      status: 1,
      stdout: '{"name":"a"}\n{"name":"d"}\n',
      stderr: expect.stringMatching(/at line 2,.*\(line 3\)/s),
    });
  });
});

describe('--next', () => {
  test.each([
    ["{param: 'cursor', from: 'next'}", ['/', '/?cursor=2']],
    ["{param: 'page', while: 'next'}", ['/', '/?page=2']],
    ["{header: 'link'}", ['/', '/2']],
  ])('takes %s', async (next, paths) => {
    const site = await serve(({ url }) =>
      url === '/'
        ? typed('application/json', '{"name": "a", "next": 2}', { link: '</2>; rel=next' })
        : typed('application/json', '{"name": "b"}'),
    );
    expect(await run(site.url, 'name', '--next', next)).toEqual({ status: 0, stdout: 'a\nb\n', stderr: '' });
    expect(site.paths()).toEqual(paths);
  });

  test('goes on after a page that does not fit the schema', async () => {
    const site = await serve({
      '/': '<h1>a</h1><a href=/2></a>',
      '/2': '<a href=/3></a>',
      '/3': '<h1>c</h1>',
    });
    expect(await run(site.url, '--extract', '{n: "h1"}', '--next', '"a"')).toEqual({
      status: 1,
      stdout: '{"n":"a"}\n{"n":"c"}\n',
      stderr: expect.stringContaining(`${site.url}/2`),
    });
  });

  test('warns if it finds no second page', async () => {
    const site = await serve({ '/': '<p>1<a class=next href=/2></a>' });
    expect(await run(site.url, 'p', '--next', '.nxet')).toEqual({
      status: 0,
      stdout: '1\n',
      stderr: expect.stringContaining('--next found no second page'),
    });
    expect((await run(site.url, 'p', '--next', '.next')).stderr).not.toContain('no second page');
    expect((await run(site.url, 'p', '--next', '.next', '--max-pages', '1')).stderr).toBe('');
  });

  test.each(["{parm: 'page'}", '{param: ', 'a['])('refuses %s before any request', async (next) => {
    const site = await serve({});
    expect([(await run(site.url, 'a', '--next', next)).status, site.requests]).toEqual([2, []]);
  });
});

test.each([
  [['htps://bob:hunter2@shop.test/a', 'h1'], 'no file htps://shop.test/a.'],
  [['shop.test/a#$post-password=hunter2', 'h1'], 'no file shop.test/a.'],
  [['bob:hunter2@shop.test/a'], 'no file shop.test/a.'],
  [['page.html', '--haeder=Authorization: hunter2'], "unknown option '--haeder'"],
  [['page.html', '-ubob:hunter2'], "unknown option '-u'"],
])('the error for %j leaves the password out', async (args, message) => {
  const { status, stderr } = await run(...args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toContain('hunter2');
});

test('advice is put into flags, but a URL is left as it is', async () => {
  const site = await serve({});
  expect((await run(`${site.url}/?maxPages=1&maxDepth=2`, 'a')).stderr).toContain(
    '?maxPages=1&maxDepth=2 gave',
  );
});
