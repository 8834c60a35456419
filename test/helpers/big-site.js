import { redirect, typed } from './server.js';

export const RECIPE = (url) => ({
  start: { [`${url}/page/0`]: 'page' },
  pages: {
    page: {
      follow: { 'a[href]': 'page' },
      extract: { id: { selector: 'h1', regex: /Page (\d+)/, type: 'number' } },
    },
  },
});

/**
 * The route of a site of `size` pages with cycles, duplicate links, redirects and a robots.txt. Every 50th page
 * links to a 404, to a disallowed page and to `offSite`, and every 100th first answers 429. `faults` turns these off.
 */
export function bigSite(size, { offSite = '', faults = true, padding = '' } = {}) {
  const refused = new Set();
  return ({ url }) => {
    if (url === '/robots.txt') return typed('text/plain', 'User-agent: *\nDisallow: /private/');
    const [, section, number] = url.split('/');
    const id = Number(number);
    if (section === 'old') return redirect(`/page/${id}`, 301);
    if (section !== 'page' || !(id < size)) return { status: 404, body: '<title>Not found</title>' };
    if (faults && id % 100 === 7 && !refused.has(id)) {
      refused.add(id);
      return { status: 429, headers: { 'retry-after': '0' } };
    }
    const pages = [0, id, id >> 1, (id * 7919) % size, 4 * id + 1, 4 * id + 2, 4 * id + 3, 4 * id + 4].filter(
      (other) => other < size,
    );
    const links = pages.flatMap((other) => [`/page/${other}`, `${other}#reviews`]);
    if (faults && id % 50 === 0) {
      links.push(
        `/missing/${id}`,
        `/private/${id}`,
        `/old/${(id + 1) % size}`,
        `${offSite}/page/${id}`,
        'mailto:a@b.test',
      );
    }
    return `<!DOCTYPE html><title>Site</title><h1>Page ${id}</h1>${links.map((href) => `<a href="${href}">link</a>`).join('')}${padding}`;
  };
}

/** Results as the numbers of their pages, sorted, and a count of each error code. */
export function tally(results) {
  const errors = {};
  for (const { error } of results) if (error) errors[error.code] = (errors[error.code] ?? 0) + 1;
  return { ids: results.flatMap(({ data }) => data?.id ?? []).sort((a, b) => a - b), errors };
}

/** What `tally` gives for a whole crawl of the site, with its faults. */
export const wholeSite = (size) => ({
  ids: Array.from({ length: size }, (_, id) => id),
  errors: { status: size / 50, robots: size / 50 },
});

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}
