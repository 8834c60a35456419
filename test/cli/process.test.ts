import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { fileWith } from '../helpers/command.js';
import { scratchFolder, serve, start } from '../helpers/sandbox.js';
import { inTurn } from '../helpers/server.js';

const shaman = (args, options?) => start(process.execPath, ['dist/bin.js', ...args], options);

test('the exit status tells success, no match, wrong usage and a failed request', async () => {
  const site = await serve({ '/': '<p>x' });
  const runs = [
    [site.url, 'p'],
    [site.url, 'b'],
    [site.url, 'p['],
    [`${site.url}/missing`, 'p'],
  ].map((args) => shaman(args).done);
  expect((await Promise.all(runs)).map(({ status, stdout }) => [status, stdout])).toEqual([
    [0, 'x\n'],
    [1, ''],
    [2, ''],
    [3, ''],
  ]);
});

test.each([
  ['UTF-16', Buffer.from('\ufeff<TABLE>\r\n<TR><TH>é<TR><TD>=1+1<TR><TD>-5', 'utf16le'), ['--table']],
  ['a legacy code page', Buffer.from('[{"é": "=1+1"}, {"é": -5}]', 'latin1'), ['item', '--json']],
])('standard input in %s gives CSV in which no cell is a formula', async (_, input, args) => {
  expect(await shaman(['-', ...args, '--format', 'csv'], { input }).done).toMatchObject({
    status: 0,
    stdout: "é\n'=1+1\n-5\n",
    stderr: '',
  });
});

test.each([
  [['h1'], '<h1>Owl</h1>', { status: 0, stdout: 'Owl\n' }],
  [['--extract', '{a: "h1"}'], '<h1>Owl</h1>', { status: 0, stdout: '{"a":"Owl"}\n' }],
  [['name'], '{"name": "a"}\n{"name": "b"}\n', { status: 0, stdout: 'a\nb\n' }],
  [['learn', 'a=Owl'], '<h1>Owl</h1>', { status: 0, stdout: '{\n  "a": "h1"\n}\n' }],
  [['pgae.html'], '', { status: 2, stderr: expect.stringContaining('There is no file pgae.html') }],
])('%j reads a piped page without a dash', async (args, input, expected) => {
  expect(await shaman(args, { input }).done).toMatchObject(expected);
});

test('--urls - reads a piped list', async () => {
  const site = await serve({ '/': '<p>x' });
  expect((await shaman(['--urls', '-', 'p'], { input: site.url }).done).stdout).toBe(`${site.url}/\tx\n`);
});

test('| head -1 ends it quietly, though the pages have no end', async () => {
  const site = await serve(({ url }) => `${'<p>line'.repeat(5000)}<a href="?${Number(url.slice(2)) + 1}">`);
  const script = `"${process.execPath}" dist/bin.js ${site.url} p --next a --max-pages 5000 | head -1; exit "\${PIPESTATUS[0]}"`;
  expect(await start('bash', ['-c', script]).done).toMatchObject({ status: 0, stdout: 'line\n', stderr: '' });
  expect(site.requests.length).toBeLessThan(5000);
});

test('Ctrl-C ends a download with 130, and the next run resumes it', async () => {
  const firstHalf = (_, response) =>
    void response.writeHead(200, { etag: '"1"', 'content-length': 8 }).write('half');
  const site = await serve({
    '/a.bin': inTurn(firstHalf, { status: 206, headers: { 'content-range': 'bytes 4-7/8' }, body: 'rest' }),
  });
  const dir = scratchFolder();
  const args = ['download', `${site.url}/a.bin`, '--dir', dir];
  const { child, done } = shaman(args);
  await vi.waitFor(() => expect(statSync(join(dir, readdirSync(dir)[0])).size).toBe(4), 20_000);
  child.kill('SIGINT');
  expect(await done).toMatchObject({ status: 130, stdout: '', stderr: '' });
  expect(await shaman(args).done).toMatchObject({ status: 0 });
  expect([readdirSync(dir), readFileSync(join(dir, 'a.bin'), 'utf8')]).toEqual([['a.bin'], 'halfrest']);
});

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
  ['SIGHUP', 129],
])('after %s, a crawl has a summary, the old file and a whole array beside it', async (signal, status) => {
  const site = await serve({ '/': '<h1>Owl</h1><a href=/hang></a>', '/hang': () => new Promise(() => {}) });
  const recipe = {
    start: { [site.url]: 'a' },
    pages: { a: { follow: { a: 'a' }, extract: { name: 'h1' } } },
  };
  const path = fileWith('old', 'a.json');
  const { child, done } = shaman(['crawl', fileWith(recipe), '-o', path]);
  await vi.waitFor(() => expect(site.paths()).toContain('/hang'), 20_000);
  child.kill(signal);
  const result = await done;
  expect(result).toMatchObject({ status, stderr: expect.stringContaining('1 record, 0 failures') });
  const draft = /so far is in (.*)\.$/m.exec(result.stderr)[1];
  expect([readFileSync(path, 'utf8'), JSON.parse(readFileSync(draft, 'utf8')).length]).toEqual(['old', 1]);
});

test.each([
  ['JSON Lines without an end are printed as they come', `yes '{"a":1}' | SHAMAN a | head -2`, '1\n1\n'],
  ['/dev/stdout is appended to', `echo '<p>new' | SHAMAN p -o /dev/stdout >> FILE; cat FILE`, 'old\nnew\n'],
  ['so is a descriptor', `echo '<p>new' | SHAMAN p -o /dev/fd/3 3>> FILE; cat FILE`, 'old\nnew\n'],
])('%s', async (_, line, stdout) => {
  const script = line
    .replace('SHAMAN', `"${process.execPath}" dist/bin.js`)
    .replaceAll('FILE', fileWith('old\n'));
  expect((await start('bash', ['-c', script]).done).stdout).toBe(stdout);
});
