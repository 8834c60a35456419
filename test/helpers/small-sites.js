import { expect } from 'vitest';
import { collect } from './big-site.js';
import { serve } from './sandbox.js';
import { redirect } from './server.js';

export const links = (...hrefs) => `<h1>t</h1>${hrefs.map((href) => `<a href="${href}">x</a>`).join('')}`;
export const everything = (start, more = {}) => ({
  start: { [start]: 'page' },
  pages: { page: { follow: { a: 'page' }, extract: { t: 'h1' } } },
  ...more,
});
export const outline = (results) =>
  results.map(({ url, error }) => `${new URL(url).pathname}${error ? ` ${error.code}` : ''}`).sort();

/** What both queues must make of redirects between pages that are linked too. */
export const REDIRECT_CASES = [
  {
    name: 'a page passes through a linked address and comes back',
    routes: () => ({
      '/': links('/gated', '/gate'),
      '/gated': ({ headers }) => (headers.cookie ? links() : redirect('/gate')),
      '/gate': redirect('/gated', 302, { 'set-cookie': 'in=1' }),
    }),
    expected: ['/', '/gated'],
  },
  {
    name: 'two linked pages lead to each other',
    routes: () => ({ '/': links('/a', '/b'), '/a': redirect('/b'), '/b': redirect('/a') }),
    expected: ['/', '/a redirect'],
  },
  {
    name: 'several lead to a missing page',
    routes: () => ({ '/': links('/a', '/b'), '/missing': { status: 404 }, '*': redirect('/missing') }),
    expected: ['/', '/a status'],
    requestedOnce: ['/missing'],
  },
  {
    name: 'one leads to a page that is queued as another kind',
    routes: () => ({
      '/': `${links('/old')}<link href=/list>`,
      '/old': redirect('/list'),
      '/list': '<img src=/last>',
      '/last': links(),
    }),
    recipe: (url) => ({
      start: { [url]: 'page' },
      pages: {
        page: { follow: { a: 'page', link: 'list' }, extract: { t: 'h1' } },
        list: { follow: { img: 'page' } },
      },
    }),
    expected: ['/', '/last'],
    requestedOnce: ['/last', '/list'],
  },
].map((given) => ({ recipe: everything, requestedOnce: [], ...given }));

/** Runs one of `REDIRECT_CASES` through a queue's `crawl`, with the options that this queue needs. */
export async function checkRedirects({ routes, recipe, expected, requestedOnce }, crawl, options = {}) {
  const site = await serve(routes());
  const results = await collect(crawl(recipe(site.url), { ...options, robots: false, concurrency: 1 }));
  expect(outline(results)).toEqual(expected);
  const requested = site.paths().filter((path) => requestedOnce.includes(path));
  expect(requested.sort()).toEqual(requestedOnce);
}
