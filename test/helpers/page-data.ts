import { parseHtml } from '../../src/index.js';

export const script = (code, attributes = '') => `<script ${attributes}>${code}</script>`;
export const jsonLd = (value) => script(JSON.stringify(value), 'type=application/ld+json');

/** A value as a server writes it into a script. */
export const inline = (value) => JSON.stringify(value).replaceAll('<', '\\u003c');

export const flightPage = (...chunks) =>
  chunks.map((chunk) => script(`self.__next_f.push(${inline([1, chunk])})`)).join('');
export const nuxtPage = (payload) => script(payload, 'type=application/json id=__NUXT_DATA__');
export const turboPage = (...chunks) =>
  chunks
    .map((chunk) => script(`window.__reactRouterContext.streamController.enqueue(${inline(chunk)});`))
    .join('');
export const sveltePage = (data) =>
  script(`kit.start(app, element, { node_ids: [0, 2], data: ${data}, form: null });`);

/** The plain values of what a selector finds in a page. */
export const jsonOf = (html, selector) =>
  parseHtml(html, { url: 'https://a.test/dir/page' })
    .findAll(selector)
    .map((node) => node.getJson());

export const stateOf = (html) => jsonOf(html, ':page-state');
export const hintsOf = (html, selector = ':page-state') => parseHtml(html).explain(selector).hints.join('\n');
