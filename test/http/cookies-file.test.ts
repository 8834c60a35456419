import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { rewrite } from '../../src/http/cookies/rewrite.js';
import { createClient } from '../../src/index.js';
import { ROOT, scratchFolder, serve, startScript } from '../helpers/sandbox.js';

afterEach(() => void vi.useRealTimers());

const HEADING = '# Netscape HTTP Cookie File\n';
const line = (name, value, expires = 0) => `127.0.0.1\tFALSE\t/\tFALSE\t${expires}\t${name}\t${value}\n`;
const entry = (name, value, more = {}) => ({
  name,
  value,
  domain: '127.0.0.1',
  path: '/',
  expires: -1,
  httpOnly: false,
  secure: false,
  sameSite: 'Lax',
  ...more,
});
const read = (path) => fs.readFileSync(path, 'latin1');
const readJson = (path) => JSON.parse(fs.readFileSync(path, 'utf8'));

function fileWith(content?, name = 'cookies') {
  const path = join(scratchFolder(), name);
  const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
  if (content !== undefined) fs.writeFileSync(path, isRaw ? content : JSON.stringify(content));
  return path;
}

/** A site that sets the cookies in its query, and shows those that it gets. */
const echo = () =>
  serve(({ url, headers }) => ({
    headers: { 'set-cookie': new URL(url, 'http://x').searchParams.getAll('set') },
    body: headers.cookie ?? '',
  }));

/** Opens a file, and gives a function that has cookies set and returns those that were sent. It never closes. */
async function open(cookieFile) {
  const site = await echo();
  const client = createClient({ cookieFile });
  return (...cookies) =>
    client.getString(`${site.url}/?${new URLSearchParams(cookies.map((cookie) => ['set', cookie]))}`);
}
const sentFrom = async (path) => (await open(path))();

describe.each([
  ['our format', undefined, 'cookies.json'],
  ['cookies.txt', undefined, 'cookies.txt'],
  ["Playwright's state", { cookies: [], origins: [] }, 'state.json'],
  ['a list of cookies', [], 'list.json'],
])('%s', (_, content, name) => {
  const fileOf = async (...cookies) => {
    const path = fileWith(content, name);
    await (await open(path))(...cookies);
    return path;
  };

  test('is saved before the call resolves, and gives the same header to the next run', async () => {
    const path = await fileOf('z=1; HttpOnly', 'a=; Max-Age=99', 'bare', 'n=voil\xc3\xa0', 'd=1; Path=/d');
    expect(await sentFrom(path)).toBe('z=1; a=; bare; n=voil\xc3\xa0');
    expect(fs.readdirSync(dirname(path))).toEqual([name]);
  });

  test('does not let Max-Age start again with each run', async () => {
    const path = await fileOf('a=1; Max-Age=60', 'b=1');
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 62_000 });
    expect(await sentFrom(path)).toBe('b=1');
  });

  test.each([
    ['leaves the login of a quick run', ['sid=new', 'more=1'], ['x=2'], 'sid=new; x=2; more=1'],
    ['does not undo a logout', ['sid=; Max-Age=0'], ['x=2'], 'x=2'],
    ['deletes what it was told to', ['more=1'], ['sid=; Max-Age=0'], 'x=1; more=1'],
    ['does not delete a newer login', ['sid=new'], ['sid=; Max-Age=0'], 'sid=new; x=1'],
    ['does not put back an old login by renewing it', ['sid=new'], ['sid=old; Max-Age=99'], 'sid=new; x=1'],
    ['wins with a later login', ['sid=new'], ['sid=newer'], 'sid=newer; x=1'],
  ])('a slow run %s', async (_name, quick, late, expected) => {
    const path = await fileOf('sid=old', 'x=1');
    const slow = await open(path);
    await (await open(path))(...quick);
    await slow(...late);
    expect(await sentFrom(path)).toBe(expected);
  });

  test('a cookie that ran out here stays if another run renewed it', async () => {
    const path = await fileOf('sid=1; Max-Age=60');
    const slow = await open(path);
    await (await open(path))('sid=1; Max-Age=600');
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 62_000 });
    await slow('x=1');
    expect(await sentFrom(path)).toBe('sid=1; x=1');
  });

  test('close saves what was done to the jar', async () => {
    const path = await fileOf('old=1');
    const client = createClient({ cookieFile: path });
    await client.cookieJar.removeAllCookies();
    await client.cookieJar.setCookie('a=€; Max-Age=99', 'http://127.0.0.1/');
    await client.close();
    expect(await sentFrom(path)).toBe('a=\xe2\x82\xac');
  });
});

test('a cookies.txt keeps its comments, its line ends, its bytes and the lines that we cannot read', async () => {
  const rest = `${HEADING}# mine\n\nwhat is this\n${line('ended', 1, 5)}${line('raw', '\xff')}`;
  const path = fileWith(Buffer.from((rest + line('sid', 1)).replaceAll('\n', '\r\n'), 'latin1'));
  expect(await (await open(path))('sid=2', 'h=1; HttpOnly; Path=/caf%C3%A9')).toBe('raw=\xff; sid=1');
  const added = '#HttpOnly_127.0.0.1\tFALSE\t/caf%C3%A9\tFALSE\t0\th\t1\n';
  expect(read(path)).toBe((rest + line('sid', 2) + added).replaceAll('\n', '\r\n'));
});

test("Playwright's state keeps its origins, its unknown fields and the entries that we cannot use", async () => {
  const others = [7, entry('framed', '1', { partitionKey: 'https://other.example' }), entry('bad', 'a\nb')];
  const state = (...cookies) => ({ cookies: [...others, ...cookies], origins: [{ origin: 'é' }], more: 1 });
  const path = fileWith(state(entry('sid', 'é', { priority: 'High' })));
  expect(await (await open(path))('sid=2', 'n=\xc3\xa0; SameSite=Strict')).toBe('sid=\xc3\xa9');
  expect(readJson(path)).toEqual(
    state(entry('sid', '2', { priority: 'High' }), entry('n', 'à', { sameSite: 'Strict' })),
  );
});

test("a host's cookie and its domain's of the same name both stay in the file", async () => {
  const shared = entry('a', 'shared', { domain: '.127.0.0.1' });
  const path = fileWith([entry('a', 'own'), shared]);
  await (await open(path))('a=new');
  expect(readJson(path)).toEqual([shared, entry('a', 'new')]);
});

test.each([
  ['no heading', line('a', 1)],
  ["Python's empty expiry", HEADING + line('a', 1, '')],
  ["wget's port", HEADING + line('a', 1).replace('\t', ':8080\t')],
  ['spaces for tabs', line('a', 1).replaceAll('\t', '   ')],
  ['a byte order mark', `\ufeff${line('a', 1)}`],
  ['UTF-16', Buffer.from(`\ufeff${HEADING}${line('a', 1)}`, 'utf16le')],
  ['an expiry in microseconds', line('a', 1, 13_500_000_000_000_000)],
  ['a URL for addCookies', [{ name: 'a', value: '1', url: 'http://127.0.0.1/page' }]],
  ["Selenium's expiry", [entry('a', '1'), { name: 'b', value: '1', domain: '127.0.0.1', expiry: 5 }]],
  ["its own site's partition", [entry('a', '1', { partitionKey: 'http://127.0.0.1' })]],
])('a file with %s is read', async (_, content) => {
  expect(await sentFrom(fileWith(content))).toBe('a=1');
});

test('a file of format 1 opens whole, and its Max-Age counts from the last use', async () => {
  const stored = readJson(join(ROOT, 'fixtures/stored/cookies-1-lifetimes.json'));
  const lastUse = Date.parse(stored.cookies[0].lastAccessed);
  const path = fileWith(stored);
  vi.useFakeTimers({ toFake: ['Date'], now: lastUse + 50_000 });
  expect(await (await open(path))('new=1')).toBe('minute=1; session=voil\xc3\xa0; bare; dated=1');
  expect(readJson(path)).toEqual({ ...stored, cookies: [...stored.cookies, expect.anything()] });
  vi.advanceTimersByTime(11_000);
  expect(await sentFrom(path)).toBe('session=voil\xc3\xa0; bare; dated=1; new=1');
});

test.each([
  '{"name": "package"}',
  '{"shamanTsFormat": 2, "cookies": []}',
  '{"cookies": [{"name": "oat", "price": 2}]}',
  '{"cookies": [{"name": "sid", "value": "hunter2"',
  '[1, 2]',
  '# Notes\n',
  HEADING + line('sid', 'hunter2').replaceAll('\t', ','),
  'sid=hunter2',
  '\0\x01\x02',
])('%j is refused and left alone, also if it comes during a run', async (content) => {
  const path = fileWith();
  const visit = await open(path);
  fs.writeFileSync(path, content);
  const refusal = { code: 'cookie-file', message: expect.stringMatching(/^(?!.*hunter2).*no cookie file/) };
  await expect(visit('a=1')).rejects.toMatchObject(refusal);
  await expect(open(path)).rejects.toMatchObject(refusal);
  expect(read(path)).toBe(content);
});

test('a folder, a missing folder and a second jar are refused', () => {
  const dir = scratchFolder();
  expect(() => createClient({ cookieFile: dir })).toThrow('no cookie file');
  expect(() => createClient({ cookieFile: join(dir, 'no/file') })).toThrow('There is no folder');
  expect(() => createClient({ cookieFile: join(dir, 'a'), cookieJar: createClient().cookieJar })).toThrow(
    'not both',
  );
});

test('a failure to save fails the call, and the next save makes up for it', async () => {
  const path = fileWith();
  const visit = await open(path);
  fs.rmdirSync(dirname(path));
  await expect(visit('a=1')).rejects.toMatchObject({ code: 'cookie-file', cause: { code: 'ENOENT' } });
  fs.mkdirSync(dirname(path));
  await visit('b=1');
  expect(await sentFrom(path)).toBe('a=1; b=1');
});

test('a file is not written when nothing changed', async () => {
  const path = fileWith(line('a', 1).trim());
  await (await open(path))('a=1', 'unknown=; Max-Age=0');
  expect(read(path)).toBe(line('a', 1).trim());
});

test('a new file is private, and an old one keeps its permissions', async () => {
  const path = fileWith();
  const visit = await open(path);
  await visit('a=1');
  expect(fs.statSync(path).mode & 0o777).toBe(0o600);
  fs.chmodSync(path, 0o664);
  await visit('a=2');
  expect(fs.statSync(path).mode & 0o777).toBe(0o664);
});

test.each([
  ['symbolic', HEADING, fs.symlinkSync],
  ['dangling', undefined, fs.symlinkSync],
  ['hard', HEADING + line('a', 'a longer value'), fs.linkSync],
])('a %s link still leads to the file', async (_, content, makeLink) => {
  const [target, link] = [fileWith(content), fileWith(undefined, 'link.txt')];
  makeLink(target, link);
  await (await open(link))('a=1');
  expect(read(target)).toBe(HEADING + line('a', 1));
  expect(fs.lstatSync(link).isSymbolicLink()).toBe(makeLink === fs.symlinkSync);
});

test('many processes with many calls lose no cookie', async () => {
  const [site, path] = [await echo(), fileWith(undefined, 'cookies.txt')];
  const runs = ['a', 'b', 'c', 'd'].map((run) =>
    startScript(`import { createClient } from 'shaman-ts';
      const client = createClient({ cookieFile: ${JSON.stringify(path)} });
      const visit = (name) => client.getString('${site.url}/?set=${run}' + name + '=1');
      await Promise.all([1, 2, 3].map(async (lane) => { for (let i = 0; i < 10; i++) await visit(lane + '-' + i); }));
      process.kill(process.pid, 'SIGKILL');`),
  );
  for (const { done } of runs) expect(await done).toMatchObject({ signal: 'SIGKILL', stderr: '' });
  expect((await sentFrom(path)).split('; ')).toHaveLength(120);
});

test.each([
  ['was killed', async () => (await startScript('console.log(process.pid)').done).stdout.trim()],
  ['hangs', () => process.pid],
])('the lock of a writer that %s is taken over', async (_, pid) => {
  const path = fileWith();
  const lock = join(dirname(path), '.cookies.shaman-lock');
  fs.mkdirSync(lock);
  fs.writeFileSync(join(lock, `${await pid()}-claim`), 'half');
  await (await open(path))('a=1');
  expect(fs.readdirSync(dirname(path))).toEqual(['cookies']);
});

test('a writer whose lock was taken over starts again', async () => {
  const path = fileWith('a');
  await rewrite(path, (content) => {
    if (`${content}` === 'a') {
      fs.rmSync(join(dirname(path), '.cookies.shaman-lock'), { recursive: true });
      fs.writeFileSync(path, 'ab');
    }
    return Buffer.from(`${content}c`);
  });
  expect(read(path)).toBe('abc');
});
