import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { serve } from '../../helpers/sandbox.js';
import { inTurn, typed } from '../../helpers/server.js';
import { checkRedirects, everything, links, outline, REDIRECT_CASES } from '../../helpers/small-sites.js';
import { finish, range, shopRecipe, whole } from './sites.js';

const json = (value, headers = {}) => typed('application/json', JSON.stringify(value), headers);
const records = ({ results }) => results.flatMap(({ data }) => (data ? JSON.stringify(data) : [])).sort();
const one = { concurrency: 1, robots: false };

export function recipes(open) {
  test.each(REDIRECT_CASES)('redirects: $name', (given) => checkRedirects(given, open().crawl));

  test('a recipe says a whole job', async () => {
    const site = await serve({
      '/robots.txt': () => typed('text/plain', `Sitemap: ${site.url}/map.xml`),
      '/map.xml': () =>
        `<urlset><url><loc>${site.url}/owl/c</loc></url><url><loc>${site.url}/about</loc></url></urlset>`,
      '/api/owls': ({ url }) =>
        url.includes('cursor=x')
          ? json({
              owls: [
                { url: '/owl/b?sid=1', rank: 2 },
                { url: '/owl/a?utm_x=1', rank: 9 },
              ],
              nextCursor: null,
            })
          : json({ owls: [{ url: '/owl/a', rank: 1 }], nextCursor: 'x' }),
      '*': ({ url }) =>
        range(2)
          .map((index) => `<p class=offer><b class=seller>${url[5]}${index}</b>`)
          .join(''),
    });
    const recipe = {
      start: { [`${site.url}/api/owls`]: 'list' },
      sitemaps: { [`${site.url}/robots.txt`]: { '/owl/': 'owl' } },
      ignoreParams: ['utm_*', 'sid'],
      pages: {
        list: {
          next: { param: 'cursor', from: 'nextCursor' },
          follow: { 'owls > item': { kind: 'owl', link: '> url', carry: { rank: '> rank' } } },
        },
        owl: { forbid: '#captcha', each: '.offer', extract: { seller: '.seller' } },
      },
    };
    const end = await finish(open(), recipe);
    expect(records(end).join('')).toBe(
      '{"rank":"1","seller":"a0"}{"rank":"1","seller":"a1"}{"rank":"2","seller":"b0"}{"rank":"2","seller":"b1"}{"seller":"c0"}{"seller":"c1"}',
    );
    expect([end.failed, end.warnings]).toEqual([[], []]);
    expect(site.paths()).toContain('/owl/b?sid=1');
  });

  test("what is carried reaches the next pages, and the page's own fields win", async () => {
    const site = await serve({
      '/': '<li><b>owls</b><a href=/a></a><li><a href=/lost></a>',
      '/a': '<h1>1</h1><a href=/b></a>',
      '/b': '<h1>2</h1>',
    });
    const follow = { li: { kind: 'item', carry: { group: 'b', title: 'b' } } };
    const end = await finish(open(), {
      start: { [site.url]: 'list' },
      pages: { list: { follow }, item: { next: 'a', extract: { title: 'h1' } } },
    });
    expect(records(end)).toEqual(['{"group":"owls","title":"1"}', '{"group":"owls","title":"2"}']);
    expect(end.results.find(({ error }) => error)).toMatchObject({
      url: `${site.url}/lost`,
      from: `${site.url}/`,
      error: { code: 'extraction' },
    });
  });

  test('a failed row is an error, and the other rows stay', async () => {
    const site = await serve({ '/': '<li><h1>0</h1><li>advert<li><h1>1</h1>' });
    const { ids, results } = await finish(open(), {
      ...shopRecipe('', { each: 'li' }),
      start: { [site.url]: 'item' },
    });
    expect([ids, results[1].error.path]).toEqual([[0, 1], '[1].id']);
  });

  test.each([
    ['a count', '/', { param: 'page', while: 'li' }, ['/', '/?page=2', '/?page=3']],
    [
      'a POST',
      '/#$json-post-q=a&$header-X-Key=1',
      { param: '$json-post-at', from: 'b' },
      ['/{"q":"a"}', '/{"q":"a","at":"1"}', '/{"q":"a","at":"2"}'],
    ],
    ['the Link header', '/#$header-X-Key=1', { header: 'link' }, ['/', '/1', '/2']],
    ['a link', '/', 'i', ['/', '/1', '/2']],
  ])('next by %s ends at a page that repeats the rows of the one before', async (_, path, next, sent) => {
    const page = (id, at) => ({
      headers: { link: `</${at}>; rel=next` },
      body: `<li><h1>${id}</h1></li><b>${at}</b><i><a href=/${at}></a></i>`,
    });
    const site = await serve(inTurn(page(0, 1), page(1, 2), page(1, 3)));
    const recipe = { ...shopRecipe('', { each: 'li', next }), start: { [site.url + path]: 'item' } };
    expect(await finish(open(), recipe, { ...one, maxDepth: 0 })).toMatchObject({ ...whole(2), codes: [] });
    expect(site.requests.map(({ url, body }) => url + body)).toEqual(sent);
    expect(site.requests[2].headers['x-key']).toBe(site.requests[0].headers['x-key']);
  });

  test('sitemaps may be indexes, gzipped, prefixed, feeds or text', async () => {
    const at = (path) => site.url + path;
    const site = await serve({
      '/index': () =>
        `<sitemapindex>${['a.gz', 'b', 'c', 'd', 'index', 'html'].map((name) => `<sitemap><loc> ${at('/')}${name} </loc></sitemap>`).join('')}</sitemapindex>`,
      '/a.gz': () =>
        typed(
          'application/gzip',
          gzipSync(
            `<?xml version="1.0"?><urlset><url><image:loc>${at('/9')}</image:loc><loc><![CDATA[${at('/0')}]]></loc></url></urlset>`,
          ),
        ),
      '/b': () =>
        typed(
          'text/xml',
          `<s:urlset><s:url><s:loc>${at('/1?a&amp;b#$method=PUT')}</s:loc></s:url></s:urlset>`,
        ),
      '/c': () => typed('text/plain', `\ufeff${at('/2')}\r\n\r\n`),
      '/d': () => `<feed><entry><link rel="edit" href="/9"/><link href="${at('/3')}"/></entry></feed>`,
      '*': ({ url }) => `<h1>${url[1]}</h1>`,
    });
    const end = await finish(
      open(),
      { sitemaps: { [at('/index')]: 'item' }, pages: shopRecipe('').pages },
      { robots: false, maxDepth: 0 },
    );
    expect([end.ids, end.failed, end.codes]).toEqual([range(4), ['/html'], []]);
    expect(site.requests.find(({ url }) => url.startsWith('/1'))).toMatchObject({
      method: 'GET',
      url: '/1?a&b',
    });
  });

  test('the order of parameters, the spelling of escapes and ignored parameters make no page new', async () => {
    const same = ['/a%7e?y=%2f+1&x=%c3%a9', '/a~?x=é&y=/%201', '/%61~;sid=1?utm_a=1&x=%C3%A9&y=/+1&sid'];
    const others = ['/a~?x=é&y=/%2B1', '/a~?x=é%26y=/+1', '/b/c', '/b%2Fc', '/b%252Fc'];
    const site = await serve({ '/': links(...same, ...others), '*': links() });
    await finish(open(), everything(site.url, { ignoreParams: ['utm_*', 'sid'] }), one);
    expect(site.paths()).toEqual(['/', same[0], ...others.map((path) => path.replace('é', '%C3%A9'))]);
  });

  test('a link sends Referer by its policy, may be inside its match, and is named by a failure', async () => {
    const site = await serve({ '/': '<p><a href=/a></a><p><a href=/b rel=noreferrer></a>' });
    const { results } = await finish(
      open(),
      { start: { [`${site.url}/?q=1`]: 'p' }, pages: { p: { follow: { p: 'p' } } } },
      one,
    );
    expect(site.requests.map(({ headers }) => headers.referer)).toEqual([
      undefined,
      `${site.url}/?q=1`,
      undefined,
    ]);
    expect(results.map(({ from }) => from)).toEqual([`${site.url}/?q=1`, `${site.url}/?q=1`]);
  });

  test('maxDepth goes by the shortest way to a page, even if that is found last', async () => {
    const site = await serve({
      '/': links('/slow', '/a'),
      '/a': links('/b'),
      '/b': links('/c'),
      '/c': links('/d'),
      '/d': links('/e'),
      '/slow': async () => {
        while (!site.paths().includes('/c')) await sleep(20);
        return sleep(300, links('/c'));
      },
    });
    const { results, warnings } = await finish(open(), everything(site.url), { maxDepth: 3, robots: false });
    expect(outline(results)).toEqual(['/', '/a', '/b', '/c', '/d', '/slow']);
    expect(warnings).toEqual([{ code: 'max-depth', message: expect.stringContaining('1 page') }]);
  });

  test('a trial with maxPages shows records', async () => {
    const site = await serve(({ url }) =>
      url.startsWith('/item')
        ? '<h1>1</h1>'
        : range(20)
            .map((id) => `<a href=${url.length > 1 ? '/item' : ''}${url}${id}.></a>`)
            .join(''),
    );
    const pages = { ...shopRecipe('').pages, home: { follow: { a: 'list' } } };
    const { ids, codes } = await finish(
      open(),
      { start: { [site.url]: 'home' }, pages },
      { maxPages: 6, robots: false },
    );
    expect([ids.length, site.requests.length, codes]).toEqual([4, 6, ['max-pages']]);
  });
}
