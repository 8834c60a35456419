// Judges Markdown by rendering it again. Both pages are read the same way, whoever wrote the Markdown.

import MarkdownIt from 'markdown-it';

const RENDERERS = [new MarkdownIt({ html: true, linkify: true }), new MarkdownIt()];
const UNREAD = 'audio, canvas, iframe, meter, noscript, progress, video';
const UNSAFE = /^(?:javascript|vbscript|data|file):/;

export const PAGE_URL = 'https://site.test/news/page';

const wordsOf = (node) => node.getText().split(/\s+/).filter(Boolean).join(' ');

/** markdown-it percent-encodes more than a browser does, which changes no address. */
const comparable = (url) => unescape(url.href);

function readingOf(root) {
  const all = (selector) => root.findAll(`:is(${selector}):not(:is(${UNREAD}) *)`);
  const headings = all('h1, h2, h3, h4, h5, h6').filter(wordsOf);
  const urls = all('a[href]')
    .filter(wordsOf)
    .map((link) => link.tryGetLinkUrl());
  const links = urls.filter((url) => url && !UNSAFE.test(url.href)).map(comparable);
  return {
    words: wordsOf(root),
    headings: headings.map((heading) => `${heading.tagName} ${wordsOf(heading)}`).join('\n'),
    // A link around several blocks can only be written as one link in each.
    links: links.filter((link, index) => link !== links[index - 1]).join('\n'),
  };
}

/** The element whose own paragraphs hold the most text, if that is 500 characters or more. */
export function articleOf(page) {
  const sizes = new Map();
  for (const paragraph of page.findAll(`p:not(:is(${UNREAD}) *)`)) {
    sizes.set(paragraph.parent, (sizes.get(paragraph.parent) ?? 0) + paragraph.getText().length);
  }
  const [article, size] = [...sizes].sort((a, b) => b[1] - a[1])[0] ?? [];
  return size >= 500 ? article : null;
}

/**
 * What `markdown` fails to keep of `node`, with markdown-it's `html` and `linkify` on and off: a list of
 * `words`, `headings`, `links`, `html` and `unsafe`. `parse` reads HTML as a page at the node's base URL.
 */
export function lossesOf(node, markdown, parse, renderers = RENDERERS) {
  const expected = readingOf(node);
  const losses = new Set();
  for (const renderer of renderers) {
    const tokens = renderer.parse(markdown, {});
    const page = parse(renderer.renderer.render(tokens, renderer.options, {}));
    const actual = readingOf(page);
    for (const key of Object.keys(expected)) if (actual[key] !== expected[key]) losses.add(key);
    const types = tokens.flatMap((token) => [token, ...(token.children ?? [])]).map(({ type }) => type);
    if (types.some((type) => type.startsWith('html_'))) losses.add('html');
    if (page.findAll('a[href]').some((link) => UNSAFE.test(link.tryGetLinkUrl()?.href))) losses.add('unsafe');
  }
  return [...losses];
}

export const baseOf = (page) => page.tryGetLinkUrl('base[href]') ?? PAGE_URL;

/** A reader of rendered HTML that resolves relative links as `page` does. */
export function parserLike(page, parseHtml) {
  return (html) => parseHtml(html, { url: baseOf(page) });
}
