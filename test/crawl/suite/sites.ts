import { collect } from '../../helpers/big-site.js';
import { links } from '../../helpers/small-sites.js';

export const range = (count) => Array.from({ length: count }, (_, index) => index);

/** The route of a listing at `/` with so many items. */
export const shop =
  (count) =>
  ({ url }) =>
    url === '/robots.txt'
      ? ''
      : url === '/'
        ? links(...range(count).map((id) => `/item/${id}`))
        : `<h1>${url.split('/')[2]}</h1>`;

export const shopRecipe = (urls, item = {}) => ({
  start: Object.fromEntries([urls].flat().map((url) => [url, 'list'])),
  pages: {
    list: { follow: { a: 'item' } },
    item: { extract: { id: { selector: 'h1', type: 'number' } }, ...item },
  },
});

/** The ids of the records, sorted, and the paths of the failures. */
export const summary = (results) => ({
  ids: results.flatMap(({ data }) => data?.id ?? []).sort((a, b) => a - b),
  failed: results.flatMap(({ url, error }) => (error ? new URL(url).pathname : [])).sort(),
});

export const whole = (count) => ({ ids: range(count), failed: [] });

/** Runs a crawl to its end, and returns its results and its warnings. */
export async function finish({ crawl }, recipe, options = {}) {
  const warnings = [];
  const results = await collect(
    crawl(recipe, { onWarning: (warning) => warnings.push(warning), ...options }),
  );
  return { results, warnings, codes: warnings.map(({ code }) => code).sort(), ...summary(results) };
}

/** A route that answers with `fault` for `time` ms from the request numbered `from` on. */
export function withOutage(route, fault, from, time) {
  let count = 0;
  let until = Number.POSITIVE_INFINITY;
  return (request, response) => {
    if (count++ === from) until = performance.now() + time;
    if (count <= from || performance.now() >= until) return route(request, response);
    return typeof fault === 'function' ? fault(request, response) : fault;
  };
}
