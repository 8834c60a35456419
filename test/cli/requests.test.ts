import { X509Certificate } from 'node:crypto';
import { createServer } from 'node:https';
import { describe, expect, test } from 'vitest';
import { fileWith, run } from '../helpers/command.js';
import { scratchFolder, serve } from '../helpers/sandbox.js';
import { inTurn, redirect } from '../helpers/server.js';
import { certificate } from '../helpers/wire.js';

const PAGE = '<h1>Owl</h1><a href=/b>b</a>';
const recipe = (url) =>
  fileWith({ start: { [url]: 'a' }, pages: { a: { follow: { a: 'a' }, extract: { title: 'h1' } } } });

describe.each([
  ['a query', (url) => [url, 'h1']],
  ['a list', (url) => ['--urls', fileWith(url), 'h1']],
  ['download', (url) => ['download', url, '--dir', scratchFolder()]],
  ['crawl', (url) => ['crawl', recipe(url), '--no-robots', '--give-up-after', '0.1']],
  ['learn', (url) => ['learn', url, 'title=Owl']],
])('%s', (_, args) => {
  test('sends headers and a user agent', async () => {
    const site = await serve(() => PAGE);
    const flags = ['-H', 'X-Key: a:b', '-H', 'x-key:c', '-H', 'Cookie: a=1', '--user-agent', 'owl/1'];
    expect((await run(...args(site.url), ...flags)).status).toBe(0);
    for (const { headers } of site.requests) {
      expect(headers).toMatchObject({ 'x-key': 'a:b, c', cookie: 'a=1', 'user-agent': 'owl/1' });
    }
  });

  test('names --timeout when a page takes too long', async () => {
    const site = await serve(() => undefined);
    const { status, stderr } = await run(...args(site.url), '--timeout', '0.05', '--retries', '0');
    expect(status).not.toBe(0);
    expect(stderr).toMatch(/after 50 ms.*--timeout/);
    expect(stderr).not.toContain('the option');
  });

  test('trusts a certificate by --cacert, in PEM or DER, or by --insecure', async () => {
    const tls = await certificate();
    const site = await serve(
      () => PAGE,
      (listener) => createServer(tls, listener),
    );
    const given = args(site.url.replace('http:', 'https:'));
    expect((await run(...given)).stderr).toMatch(/with --cacert, or .* --insecure/);
    const der = new X509Certificate(tls.cert).raw;
    for (const flags of [['--cacert', fileWith(tls.cert)], ['--cacert', fileWith(der)], ['--insecure']]) {
      expect((await run(...given, ...flags)).status).toBe(0);
    }
  });

  test('traces on standard error', async () => {
    const site = await serve({ '/': redirect('/a'), '*': PAGE });
    const { stdout, stderr } = await run(...args(site.url), '-v');
    expect(stderr).toMatch(/^> GET http\S+\/\n< 302 .*\n\* redirect to http\S+\/a\n> GET .*\n< 200 /);
    expect(stdout).not.toContain('GET');
  });
});

test.each([
  ['0', 3, 1],
  ['1', 0, 2],
])('--retries %s', async (retries, status, requests) => {
  const site = await serve({ '/': inTurn({ status: 503, headers: { 'retry-after': '0' } }, PAGE) });
  expect((await run(site.url, 'h1', '--retries', retries)).status).toBe(status);
  expect(site.requests).toHaveLength(requests);
});

test.each([
  ['a list', (url) => ['--urls', fileWith(`${url}/a\n${url}/b`), 'h1']],
  ['a crawl', (url) => ['crawl', recipe(url), '--no-robots']],
])('--delay holds %s back', async (_, args) => {
  const site = await serve(() => PAGE);
  const startedAt = performance.now();
  await run(...args(site.url), '--delay', '0.4');
  expect(site.requests[1].time - startedAt).toBeGreaterThan(390);
});

test.each([
  [401, /--cookies, or -H/],
  [403, /--user-agent/],
  [429, /--delay/],
])('the advice for status %i names flags', async (status, advice) => {
  const site = await serve({ '/': { status } });
  expect((await run(site.url, 'h1', '--retries', '0')).stderr).toMatch(advice);
});

test.each([
  [['-H', 'hunter2'], 'needs a name and a colon'],
  [['-H', 'A: hunter2\r\nB: c'], 'header'],
  [['--timeout', '0'], 'above 0'],
  [['--retries', '-1'], 'whole number'],
  [['--cacert', 'package.json'], 'it holds no certificate'],
  [['--cacert', 'no-such-file'], 'Cannot use --cacert'],
  [['--regex', '('], 'shaman-ts: --regex'],
  [['--proxy', 'ftp://a'], '--proxy must be'],
])('%j is refused before any request', async (flags, message) => {
  const site = await serve({});
  const { status, stderr } = await run(site.url, 'h1', ...flags);
  expect([status, stderr, site.requests]).toEqual([2, expect.stringContaining(message), []]);
  expect(stderr).not.toContain('hunter2');
});
