import { expect, test } from 'vitest';
import { createClient } from '../../../src/index.js';
import { serve } from '../../helpers/sandbox.js';
import { redirect } from '../../helpers/server.js';
import { links } from '../../helpers/small-sites.js';
import { finish, shop, shopRecipe, whole } from './sites.js';

/** Pages that look like ones that were read already, and must not be dropped as such. */
export function losses(open) {
  const { pages } = shopRecipe('');
  const one = { concurrency: 1, robots: false };

  test.each([
    ['list it', '/index', '/other-index'],
    ['are it and list it', '/map', '/index'],
    ['redirect to it', '/moved', '/also-moved'],
  ])('a sitemap is read by the rules of both keys that %s', async (_, first, second) => {
    const index = () => `<sitemapindex><sitemap><loc>${site.url}/map</loc></sitemap></sitemapindex>`;
    const site = await serve({
      '/index': index,
      '/other-index': index,
      '/moved': redirect('/map'),
      '/also-moved': redirect('/map'),
      '/map': () => `${site.url}/item/0\n${site.url}/item/1`,
      '*': shop(0),
    });
    const sitemaps = { [site.url + first]: { 'item/0': 'item' }, [site.url + second]: { 'item/1': 'item' } };
    expect(await finish(open(), { sitemaps, pages }, one)).toMatchObject({ ...whole(2), codes: [] });
  });

  test('a sitemap may be a start page too', async () => {
    const site = await serve({
      '/': () => `<urlset><h1>0</h1><url><loc>${site.url}/item/1</loc></url></urlset>`,
      '*': shop(0),
    });
    const recipe = { start: { [site.url]: 'item' }, sitemaps: { [site.url]: 'item' }, pages };
    expect(await finish(open(), recipe, one)).toMatchObject(whole(2));
  });

  test('a sitemap that redirects to a page which was read is a failure', async () => {
    const site = await serve({ '/map': redirect('/'), '*': shop(1) });
    const recipe = { ...shopRecipe(site.url), sitemaps: { [`${site.url}/map`]: 'item' } };
    expect(await finish(open(), recipe, one)).toMatchObject({ ids: [0], failed: ['/map'] });
  });

  test.each([
    ['done', ['/login', '/']],
    ['queued', ['/', '/login']],
  ])('forbid holds for a redirect to a page of another kind that is %s', async (_, starts) => {
    const site = await serve({ '/item/2': redirect('/login'), '/login': '<form></form>', '*': shop(3) });
    const recipe = shopRecipe(
      starts.map((path) => site.url + path),
      { forbid: 'form' },
    );
    const end = await finish(open(), recipe, { ...one, client: createClient({ retries: 0 }) });
    expect(end).toMatchObject({ ids: [0, 1], failed: ['/item/2'] });
  });

  test('a redirect to a page that is done and passes forbid gives no second record', async () => {
    const site = await serve({ '/item/1': redirect('/item/0'), '*': shop(2) });
    expect(await finish(open(), shopRecipe(site.url, { forbid: 'form' }), one)).toMatchObject(whole(1));
  });

  test('next pages whose rows all fail are no repeats for having the same links', async () => {
    const page = (row, next) => `<li>${row}</li>${links('/about')}<i><a href=${next}></a></i>`;
    const site = await serve({
      '/': page('owl', '/2'),
      '/2': page('hen', '/3'),
      '/3': page('<h1>0</h1>', '/'),
      '/about': '',
    });
    const item = { ...pages.item, each: 'li', next: 'i', follow: { 'a[href=/about]': 'other' } };
    const end = await finish(open(), { start: { [site.url]: 'item' }, pages: { item, other: {} } }, one);
    expect(end).toMatchObject({ ids: [0], failed: ['/', '/2'] });
  });

  test("the client's query makes no URL new, and is sent with each request", async () => {
    const site = await serve(({ url }) => {
      const page = new URL(url, site.url).searchParams.get('page') ?? 1;
      return `<h1>${page - 1}</h1>${page < 2 ? `<b></b>${links('/?page=2')}` : ''}`;
    });
    const item = { ...pages.item, follow: { a: 'item' }, next: { param: 'page', while: 'b' } };
    const client = createClient({ query: { key: 'k' } });
    const end = await finish(open(), { start: { [site.url]: 'item' }, pages: { item } }, { ...one, client });
    expect([end.ids, site.paths()]).toEqual([
      [0, 1],
      ['/?key=k', '/?page=2&key=k'],
    ]);
  });

  test("start URLs that differ in a metaparameter are two, also with a client's query", async () => {
    const site = await serve(({ url }) => `<h1>${/\d(?=%7D)/.exec(url)}</h1>`);
    const start = Object.fromEntries([0, 1].map((id) => [`${site.url}/#$json-query-q.id~=${id}`, 'item']));
    const client = createClient({ query: { key: 'k' } });
    expect(await finish(open(), { start, pages }, { ...one, client })).toMatchObject(whole(2));
  });
}
