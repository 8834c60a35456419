import { expect, test } from 'vitest';
import { createClient } from '../../../src/index.js';
import { serve } from '../../helpers/sandbox.js';
import { redirect } from '../../helpers/server.js';
import { links } from '../../helpers/small-sites.js';
import { finish, shop, shopRecipe } from './sites.js';

export function warnings(open) {
  test.each([
    [
      { follow: { 'a.nxet': 'page' } },
      'no-links',
      /`a.nxet` in pages.page.follow.*Similar classes there: .next/s,
    ],
    [{ follow: { a: { kind: 'page', link: '.none' } } }, 'no-links', /`.none` finds nothing/],
    [{ next: '.nxet' }, 'no-links', /pages.page.next.*Similar classes there: .next/s],
    [{ next: { header: 'link' } }, 'no-links', /no Link header/],
    [{ follow: { '.away': 'page' } }, 'off-hosts', /add 127.0.0.1:\d+ to the recipe's hosts/],
    [{ each: '.row', extract: {} }, 'no-rows', /`.row` in pages.page.each/],
    [
      { next: '.next', extract: { note: { selector: '.nots', optional: true } } },
      'empty-field',
      /extract.note.*Similar classes/s,
    ],
    [
      { extract: { all: { each: 'a', fields: { b: { selector: 'b', optional: true } } } } },
      'empty-field',
      /extract.all.b was/,
    ],
  ])('%j gives %s', async (page, code, message) => {
    const other = await serve({});
    const site = await serve({
      '*': `<a class=next href=/2></a><a class=away href=${other.url}></a><p class=notes>`,
    });
    const end = await finish(open(), { start: { [site.url]: 'page' }, pages: { page } });
    expect(end.warnings).toEqual([{ code, message: expect.stringMatching(message) }]);
  });

  test('one page on which a selector works is enough', async () => {
    const other = await serve({});
    const site = await serve({ '/a': links(other.url), '/b': `${links('/c')}<b>1</b>`, '/c': '' });
    const page = { follow: { a: 'page' }, extract: { b: { selector: 'b', optional: true } } };
    const start = { [`${site.url}/a`]: 'page', [`${site.url}/b`]: 'page' };
    expect((await finish(open(), { start, pages: { page } }, { concurrency: 1 })).warnings).toEqual([]);
  });

  const loggedOut = () =>
    serve({ '/robots.txt': '', '/': shop(20), '/login': '<h1>0</h1><form></form>', '*': redirect('/login') });

  test('many pages that redirect to one are a warning', async () => {
    const site = await loggedOut();
    const end = await finish(open(), shopRecipe(site.url));
    expect(end.warnings).toEqual([
      { code: 'same-redirect', message: expect.stringContaining(`${site.url}/login`) },
    ]);
  });

  test.each([
    ['the same page', () => '<h1>0</h1>', ['same-redirect']],
    ['pages of their own', (id) => `<h1>${id}</h1>`, []],
  ])('redirects that differ only in their query, to %s, are a warning or none', async (_, page, codes) => {
    const site = await serve(({ url }) => {
      if (url.startsWith('/item')) return redirect(`/view?back=${url}`);
      return url.startsWith('/view') ? page(url.at(-1)) : shop(5)({ url });
    });
    expect((await finish(open(), shopRecipe(site.url))).codes).toEqual(codes);
  });

  test('with a guard against that page, each of them fails', async () => {
    const site = await loggedOut();
    const { results, failed } = await finish(open(), shopRecipe(site.url, { forbid: 'form' }), {
      client: createClient({ retries: 0 }),
    });
    expect([new Set(failed).size, new Set(results.map(({ error }) => error.code))]).toEqual([
      20,
      new Set(['guard']),
    ]);
  });

  test('a sitemap whose URLs match nothing says so', async () => {
    const site = await serve(() => `<urlset><url><loc>${site.url}/hen/1</loc></url></urlset>`);
    const end = await finish(open(), {
      sitemaps: { [site.url]: { '/owl/': 'item' } },
      pages: shopRecipe('').pages,
    });
    expect(end.warnings).toEqual([{ code: 'no-links', message: expect.stringContaining('/hen/1') }]);
  });
}
