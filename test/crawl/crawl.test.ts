import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { crawl, createClient, ExtractionError, MetaparameterError, SelectorError } from '../../src/index.js';
import { bigSite, collect, RECIPE, tally, wholeSite } from '../helpers/big-site.js';
import { rejectionOf } from '../helpers/errors.js';
import { serve } from '../helpers/sandbox.js';
import { redirect } from '../helpers/server.js';
import { everything, links, outline } from '../helpers/small-sites.js';

test('each allowed page of a 10,000-page site is requested and reported once', async () => {
  const other = await serve({});
  const site = await serve(bigSite(10_000, { offSite: other.url }));
  let last;
  const onProgress = (progress) => {
    last = progress;
  };
  expect(tally(await collect(crawl(RECIPE(site.url), { concurrency: 16, onProgress })))).toEqual(
    wholeSite(10_000),
  );
  // Beside the pages: one retry for each 429, the 404s, the redirects and robots.txt.
  expect(site.requests).toHaveLength(10_000 + 100 + 200 + 200 + 1);
  expect(other.requests).toEqual([]);
  expect(last).toMatchObject({ queued: 0, failed: 400 });
}, 60_000);

test('kinds decide what is followed and read, and a failed record keeps its links', async () => {
  const site = await serve({
    '/': '<a class=next href=/2></a><p class=item><a href=/owl></a>',
    '/2': '<p class=item><a href=/broken></a><a>no link</a>',
    '/owl': '<h1>Owl</h1><a class=next href=/never></a>',
    '/broken': '<a class=like href=/hen></a>',
    '/hen': '<h1>Hen</h1>',
  });
  const pages = {
    listing: { follow: { 'a.next': 'listing', '.item a': 'product' } },
    product: { follow: { '.like': 'product' }, extract: { title: 'h1' } },
  };
  expect(await collect(crawl({ start: { [site.url]: 'listing' }, pages }, { concurrency: 1 }))).toEqual([
    { url: `${site.url}/owl`, kind: 'product', data: { title: 'Owl' } },
    { url: `${site.url}/broken`, kind: 'product', error: expect.any(ExtractionError), from: `${site.url}/2` },
    { url: `${site.url}/hen`, kind: 'product', data: { title: 'Hen' } },
  ]);
});

test('redirects to one page report it once, and pages that pass through one address are all reported', async () => {
  const site = await serve({
    '/': links('/old1', '/old2', '/old3', '/gated1', '/gated2', '/gated3', '/loop'),
    '/new': links('/new', '/old1'),
    '/loop': redirect('/loop'),
    '/gate': ({ headers }) => redirect(`/${/from=(\w+)/.exec(headers.cookie)[1]}/in`),
    '*': ({ url }) =>
      url.startsWith('/old')
        ? redirect('/new')
        : url.endsWith('/in')
          ? links()
          : redirect('/gate', 302, { 'set-cookie': `from=${url.slice(1)}` }),
  });
  const expected = ['/', '/gated1/in', '/gated2/in', '/gated3/in', '/loop redirect', '/new'];
  expect(outline(await collect(crawl(everything(site.url), { robots: false, concurrency: 1 })))).toEqual(
    expected,
  );
  site.requests.length = 0;
  await collect(crawl(everything(site.url), { robots: false }));
  expect(site.paths().filter((path) => path === '/new')).toHaveLength(1);
});

test('a crawl stays on its hosts, redirects included, unless the recipe lists more', async () => {
  const other = await serve({ '/a': links(), '/b': links() });
  const site = await serve({ '/': links(`${other.url}/a`, '/away'), '/away': redirect(`${other.url}/b`) });
  expect(
    outline(await collect(crawl(everything(site.url, { hosts: ['*.127.0.0.1', '127.0.0.1:1'] })))),
  ).toEqual(['/', '/away redirect']);
  expect(other.requests).toEqual([]);
  for (const host of [new URL(other.url).host, '127.0.0.1']) {
    expect(outline(await collect(crawl(everything(site.url, { hosts: [host] }))))).toEqual(['/', '/a', '/b']);
  }
});

test('robots.txt is obeyed unless the crawl or its client says otherwise', async () => {
  const site = await serve({ '/robots.txt': 'User-agent: *\nDisallow: /', '/': links() });
  const run = async (options) => outline(await collect(crawl(everything(site.url), options)));
  expect(await run({ client: createClient() })).toEqual(['/ robots']);
  expect(await run({ robots: false })).toEqual(['/']);
  expect(await run({ client: createClient({ robots: false }) })).toEqual(['/']);
});

test('start URLs may have metaparameters, and links may not', async () => {
  const site = await serve({
    '/': redirect('/found', 303),
    '/found': links('/x#$method=DELETE'),
    '/x': links(),
  });
  const start = {
    [`${site.url}/#$post-q=a`]: 'page',
    [`${site.url}/#$post-q=b`]: 'page',
    [`${site.url}/#$post-q=b&top`]: 'page',
  };
  expect(outline(await collect(crawl({ ...everything(site.url), start }, { robots: false })))).toEqual([
    '/found',
    '/found',
    '/x',
  ]);
  expect(site.requests.map(({ method, body }) => method + body).sort()).toEqual([
    'GET',
    'GET',
    'GET',
    'POSTq=a',
    'POSTq=b',
  ]);
});

test('maxPages bounds the requests', async () => {
  const site = await serve(bigSite(100, { faults: false }));
  expect(await collect(crawl(RECIPE(site.url), { maxPages: 7, robots: false }))).toHaveLength(7);
  expect(site.requests).toHaveLength(7);
});

test('a slow consumer slows the fetching, and leaving the loop stops it', async () => {
  const site = await serve(bigSite(1000, { faults: false }));
  for await (const { data } of crawl(RECIPE(site.url), { concurrency: 2, robots: false })) {
    await sleep(100);
    if (data.id > 0) break;
  }
  await sleep(100);
  expect(site.requests.length).toBeLessThanOrEqual(4);
});

test('a signal stops the crawl with its reason', async () => {
  const controller = new AbortController();
  const site = await serve({ '/': links('/hangs'), '/hangs': () => controller.abort('enough') });
  expect(
    await rejectionOf(collect(crawl(everything(site.url), { signal: controller.signal, robots: false }))),
  ).toBe('enough');
});

test('what a transform throws fails its page alone', async () => {
  const site = await serve({ '/': links() });
  const transform = () => JSON.parse('{');
  const [result] = await collect(
    crawl({ start: { [site.url]: 'p' }, pages: { p: { extract: { t: { transform } } } } }),
  );
  expect(result.error).toBeInstanceOf(SyntaxError);
});

test.each([
  [{ start: {} }, TypeError, 'needs a URL'],
  [{ host: [] }, TypeError, 'Did you mean hosts?'],
  [{ hosts: ['https://a.test/'] }, TypeError, 'an array of hosts'],
  [{ pages: { pgae: {} } }, TypeError, 'In start, "page" is no kind of page'],
  [{ pages: { page: { folow: {} } } }, TypeError, 'Did you mean follow?'],
  [{ pages: { page: { follow: { a: 'pages' } } } }, TypeError, 'Did you mean page?'],
  [{ pages: { page: { follow: { 'a[': 'page' } } } }, SelectorError, 'Expected'],
  [{ pages: { page: { each: 'li' } } }, TypeError, 'needs an "extract"'],
  [{ pages: { page: { forbid: ['a['] } } }, SelectorError, 'Expected'],
  [{ pages: { page: { follow: { a: { kind: 'page', cary: {} } } } } }, TypeError, 'Did you mean carry?'],
  [
    { pages: { page: { next: { param: 'p', while: 'a' } } }, ignoreParams: ['p*'] },
    TypeError,
    'ignoreParams',
  ],
  [{ sitemaps: { 'http://127.0.0.1/': { '(': 'page' } } }, TypeError, 'In sitemaps'],
  [{ pages: { page: { extract: { t: 1 } } } }, TypeError, 'pages.page.extract.t'],
])('a malformed recipe is refused before any request: %j', async (change, Class, message) => {
  const site = await serve({});
  const error = await rejectionOf(collect(crawl({ ...everything(site.url), ...change })));
  expect(error).toBeInstanceOf(Class);
  expect(error.message).toContain(message);
  await expect(collect(crawl(everything(`${site.url}#$nope`)))).rejects.toThrow(MetaparameterError);
  expect(site.requests).toEqual([]);
});

test('start URLs that differ in a header or a cookie are different requests', async () => {
  const site = await serve({ '/': links('/') });
  const start = Object.fromEntries(
    ['$header-A=1', '$header-A=2', '$cookie-a=1'].map((order) => [`${site.url}#${order}`, 'page']),
  );
  expect(await collect(crawl({ ...everything(site.url), start }, { robots: false }))).toHaveLength(3);
});
