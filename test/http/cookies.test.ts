import { createRequire } from 'node:module';
import { CookieJar, MemoryCookieStore, Store } from 'tough-cookie';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createClient } from '../../src/index.js';
import { CASES, cookieSite, cookiesSent } from '../helpers/cookie-cases.js';
import { serve } from '../helpers/sandbox.js';

const require = createRequire(import.meta.url);

afterEach(() => void vi.useRealTimers());

/** A store with only the required methods, and `more`, which answers later as a database would. */
function slowStore(...more) {
  const memory = new MemoryCookieStore();
  const store = new Store();
  for (const name of ['findCookie', 'findCookies', 'putCookie', 'updateCookie', 'removeCookie', ...more]) {
    store[name] = (...args) => void setImmediate(() => memory[name](...args));
  }
  return store;
}

const JARS = {
  'our own jar': () => undefined,
  'an imported jar': () => new CookieJar(),
  'a required jar': () => new (require('tough-cookie').CookieJar)(),
  'a jar of version 4': () => new (require('tough-cookie-4').CookieJar)(),
  'a jar of version 3': () => new (require('tough-cookie-3').CookieJar)(),
  'an asynchronous store': () => new CookieJar(slowStore('getAllCookies')),
};

async function clientOf(set, options = {}, date?) {
  const site = await cookieSite(set, date);
  const client = createClient({ proxy: site.url, ...options });
  onTestFinished(client.close);
  return { client, load: async (url) => (await client.getString(url)).slice('<p>'.length) };
}

/** Version 3 shares no cookie under `.local`, mishandles the name `__proto__`, and knows no name prefixes. */
const BEYOND_VERSION_3 = /nas\.local|__proto__|__Host-/;

describe.each(Object.entries(JARS))('%s', (name, makeJar) => {
  for (const [index, row] of CASES.entries()) {
    const isKnownFailure = name.endsWith('version 3') && BEYOND_VERSION_3.test(row[1].join());
    (isKnownFailure ? test.fails : test)(
      `sends what a browser does in case ${index}, from ${row[0]}`,
      async () => {
        const { load } = await clientOf(row[1], { cookieJar: makeJar() }, row[3]);
        expect(await cookiesSent(row, load)).toEqual(row[2]);
      },
    );
  }

  test('lets Max-Age run out while the cookie is in use', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const { load } = await clientOf(['a=1; Max-Age=1'], { cookieJar: makeJar() });
    await load('http://example.com/?set');
    const seen = [];
    for (const _step of [400, 800, 1200]) {
      vi.advanceTimersByTime(400);
      seen.push(await load('http://example.com/'));
    }
    expect(seen).toEqual(['a%3D1', 'a%3D1', '']);
  });
});

test("a Max-Age that the jar's owner set runs out too, and text is sent as UTF-8", async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const { client, load } = await clientOf([]);
  await client.cookieJar.setCookie('a=€; Max-Age=1', 'http://example.com/');
  const seen = [];
  for (const _step of [0, 600, 1200]) {
    seen.push(decodeURIComponent(await load('http://example.com/')));
    vi.advanceTimersByTime(600);
  }
  expect(seen).toEqual(['a=\xe2\x82\xac', 'a=\xe2\x82\xac', '']);
});

test('a cookie keeps its place in the header when its value changes, as stored cache keys need', async () => {
  const { load } = await clientOf(['a=1', 'b=1', 'a=2']);
  await load('http://example.com/?set');
  expect(decodeURIComponent(await load('http://example.com/'))).toBe('a=2; b=1');
});

test('plain http cannot replace a secure cookie', async () => {
  const { client, load } = await clientOf(['sid=guest']);
  await client.cookieJar.setCookie('sid=me; Secure', 'https://example.com/');
  await load('http://example.com/?set');
  expect(await client.cookieJar.getCookieString('https://example.com/')).toBe('sid=me');
});

test('a jar gets cookies of its own class, through its own methods, under its own options', async () => {
  const { Cookie, CookieJar: Required } = require('tough-cookie-4');
  const seen = [];
  class Watched extends Required {
    async setCookie(cookie, url) {
      seen.push(cookie);
      return super.setCookie(cookie, url);
    }
  }
  const cookieJar = new Watched(undefined, { rejectPublicSuffixes: false });
  const { load } = await clientOf(['a=1; Domain=co.uk'], { cookieJar });
  await load('http://shop.co.uk/?set');
  expect(seen).toEqual([expect.any(Cookie)]);
  expect(cookieJar.serializeSync().cookies).toMatchObject([{ domain: 'co.uk', hostOnly: false }]);
});

test('a store that cannot list its cookies still serves an odd host', async () => {
  const { load } = await clientOf(['a=1'], { cookieJar: new CookieJar(slowStore()) });
  await load('http://name-.example.com/?set');
  expect(await load('http://name-.example.com/')).toBe('a%3D1');
});

test.each(['findCookies', 'findCookie', 'putCookie'])(
  "a failure in a store's %s fails the call",
  async (name) => {
    const site = await serve({ '/': { headers: { 'set-cookie': 'a=1' } } });
    const store = Object.assign(slowStore(), {
      [name]: (...args) => args.at(-1)(new Error('The store is down')),
    });
    const client = createClient({ cookieJar: new CookieJar(store), retries: 0 });
    await expect(client.getString(site.url)).rejects.toThrow('The store is down');
  },
);
