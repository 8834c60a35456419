import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { createClient } from '../../../src/index.js';
import { closedPort, scratchFolder, serve } from '../../helpers/sandbox.js';
import { inTurn, redirect } from '../../helpers/server.js';
import { links } from '../../helpers/small-sites.js';
import { finish, range, shop, shopRecipe, whole, withOutage } from './sites.js';

const itemTimes = (site) =>
  site.requests.filter(({ url }) => url.startsWith('/item')).map(({ time }) => time);

export function stumbles(open) {
  test.each([
    ['403', { status: 403 }, 20],
    ['500', { status: 500 }, 20],
    ['503 from the first page on', { status: 503 }, 1],
    ['503, for robots.txt too', { status: 503 }, 0],
    ['429 for robots.txt', { status: 429 }, 0],
    ['a captcha', '<p id=captcha>', 20],
    ['closed connections', (_, response) => response.destroy(), 20],
  ])('an outage of %s costs no page, and few requests', async (_, fault, from) => {
    const site = await serve(withOutage(shop(60), fault, from, 1200));
    expect(await finish(open(), shopRecipe(site.url, { forbid: '#captcha' }))).toMatchObject(whole(60));
    expect(site.requests.length).toBeLessThan(62 + 35);
  });

  test('an outage with refused connections costs no page, even without retries', async () => {
    const route = shop(40);
    const site = await serve((request) => {
      if (site.requests.length !== 15) return route(request);
      const { port } = site.server.address();
      site
        .close()
        .then(() => sleep(1000))
        .then(() => site.server.listen(port, '127.0.0.1'));
    });
    expect(
      await finish(open(), shopRecipe(site.url), { client: createClient({ retries: 0 }) }),
    ).toMatchObject(whole(40));
  });

  test('an outage does not end a listing that has only its next page queued', async () => {
    const page = ({ url }) =>
      `<h1>${Number(url.slice(1))}</h1>${url === '/5' ? '' : `<a href=/${Number(url.slice(1)) + 1}></a>`}`;
    const site = await serve(withOutage(page, { status: 502 }, 3, 1500));
    const recipe = {
      start: { [site.url]: 'item' },
      pages: { item: { ...shopRecipe('').pages.item, next: 'a' } },
    };
    expect(await finish(open(), recipe, { robots: false })).toMatchObject(whole(6));
  });

  test('a host that stays down is given up, and each of its pages fails', async () => {
    const site = await serve(withOutage(shop(40), { status: 503 }, 12, 1e9));
    const { ids, failed, results, codes } = await finish(open(), shopRecipe(site.url), { giveUpAfter: 600 });
    expect([ids.length, new Set(failed).size, codes]).toEqual([10, 30, ['host-down']]);
    expect(results.at(-1)).toMatchObject({
      from: `${site.url}/`,
      error: { code: 'host-down', message: expect.stringContaining('503') },
    });
  });

  test('a host that never answers fails by its own error', async () => {
    const { results } = await finish(open(), shopRecipe(await closedPort()), {
      giveUpAfter: 300,
      robots: false,
    });
    expect(results).toMatchObject([{ error: { code: 'network' } }]);
  });

  test.each([404, 500, 403])('a run of pages that are themselves %i is no outage', async (status) => {
    const route = shop(40);
    const site = await serve((request) => (/^\/item\/1?\d$/.test(request.url) ? { status } : route(request)));
    const { ids, failed, codes } = await finish(open(), shopRecipe(site.url), {
      client: createClient({ retries: 1 }),
    });
    expect([ids, failed.length, codes]).toEqual([range(40).slice(20), 20, []]);
  });

  test('nor is a run of broken start pages', async () => {
    const site = await serve(({ url }) =>
      /^\/1?\d$/.test(url) ? { status: 500 } : `<h1>${url.slice(1)}</h1>`,
    );
    const start = Object.fromEntries(range(24).map((id) => [`${site.url}/${id}`, 'item']));
    const { ids, failed, codes } = await finish(
      open(),
      { ...shopRecipe(''), start },
      { client: createClient({ retries: 1 }), robots: false },
    );
    expect([ids, failed.length, codes]).toEqual([[20, 21, 22, 23], 20, []]);
  });

  test('429 makes the whole host wait, outside any timeout and attempts, and slows the pace', async () => {
    const route = shop(60);
    const refusals = [];
    const site = await serve((request) => {
      const recent = site.requests.filter(({ time }) => time > request.time - 1000);
      if (recent.length <= 20) return route(request);
      refusals.push(request.time);
      return { status: 429, headers: { 'retry-after': '1' } };
    });
    const client = createClient({ retries: 0, timeout: 900 });
    expect(await finish(open(), shopRecipe(site.url), { client })).toMatchObject(whole(60));
    expect(refusals.length).toBeLessThan(16);
  });

  test.each([
    ['a page that is always refused', '0'],
    ['a wait that is longer than all patience', '3600'],
  ])('429 ends in a failure for %s', async (_, wait) => {
    const route = shop(3);
    const site = await serve((request) =>
      request.url === '/item/2' ? { status: 429, headers: { 'retry-after': wait } } : route(request),
    );
    const { ids, failed } = await finish(open(), shopRecipe(site.url), { concurrency: 1, giveUpAfter: 1000 });
    expect([ids, failed]).toEqual([[0, 1], ['/item/2']]);
  });

  test.each([
    [
      'is slow',
      (gate) => ({ '/robots.txt': '', '/': shop(20), '*': (request) => gate.then(() => shop(20)(request)) }),
    ],
    ['has a Crawl-delay', () => ({ '/robots.txt': 'User-agent: *\nCrawl-delay: 600', '*': shop(20) })],
    ['is down', () => ({ '*': { status: 503 } })],
  ])('a host that %s does not hold up another', async (_, routes) => {
    const [slow, healthy] = await Promise.all([
      serve(routes(new Promise(() => {}))),
      serve((request) => sleep(5, shop(30)(request))),
    ]);
    let count = 0;
    for await (const { url } of open().crawl(shopRecipe([slow.url, healthy.url]), {})) {
      expect(url).toContain(healthy.url);
      if (++count === 30) break;
    }
    expect(count).toBe(30);
  });

  test.each([
    ['times out', () => {}],
    ['fails its guard', '<p>Are you human?'],
    ['gives 500', { status: 500 }],
  ])('a page that %s once is retried, and only its good answer is cached', async (_, fault) => {
    const site = await serve({ '/item/1': inTurn(fault, '<h1>1'), '*': shop(3) });
    const cache = scratchFolder();
    for (const offline of [false, true]) {
      const client = createClient({ timeout: 1000, cache: { dir: cache, offline } });
      expect(await finish(open(), shopRecipe(site.url, { assert: 'h1' }), { client })).toMatchObject(
        whole(3),
      );
    }
  });

  test('a POST that may have been heeded is not sent again', async () => {
    const site = await serve({
      '/busy': inTurn({ status: 429, headers: { 'retry-after': '0' } }, links()),
      '*': { status: 500 },
    });
    const { failed } = await finish(
      open(),
      shopRecipe([`${site.url}/#$post=1`, `${site.url}/busy#$post=1`]),
      { robots: false },
    );
    expect([failed, site.paths().sort()]).toEqual([['/'], ['/', '/busy', '/busy']]);
  });

  test.each([
    ['rateLimit', '', { rateLimit: { max: 10, duration: 1000 } }],
    ['Crawl-delay', 'User-agent: *\nCrawl-delay: 0.1', {}],
  ])('%s spaces requests evenly', async (_, robots, options) => {
    const site = await serve({ '/robots.txt': robots, '*': shop(8) });
    const started = performance.now();
    expect(await finish(open(), shopRecipe(site.url), options)).toMatchObject(whole(8));
    // A request may arrive late, but the one after so many others cannot be early.
    for (const [index, time] of itemTimes(site).entries())
      expect(time - started).toBeGreaterThan(100 * index + 99);
  });

  test("the host where a start URL lands is adopted, but does not get the client's secrets", async () => {
    const site = await serve(shop(5));
    const old = await serve({ '/': redirect(site.url) });
    const client = createClient({ headers: { Authorization: 'hunter2', 'User-Agent': 'HatBot' } });
    expect(await finish(open(), shopRecipe(old.url), { client })).toMatchObject({ ...whole(5), codes: [] });
    expect(
      new Set(site.requests.map(({ headers }) => `${headers['user-agent']} ${headers.authorization}`)),
    ).toEqual(new Set(['HatBot undefined']));
  });

  test('a POST that was redirected is not sent again when robots.txt fails at its target', async () => {
    const other = await serve({ '/robots.txt': () => sleep(300).then(() => ({ status: 503 })) });
    const site = await serve({ '/robots.txt': '', '/': { status: 303, headers: { location: other.url } } });
    const posts = range(2).map((id) => `${site.url}/#$post-id=${id}`);
    await finish(open(), shopRecipe(posts), { client: createClient({ retries: 0 }), giveUpAfter: 500 });
    expect(site.requests.filter(({ method }) => method === 'POST')).toHaveLength(2);
  });
}
