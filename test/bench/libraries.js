/** Each library, loaded on demand: how it parses a page, and how it counts the matches of a selector. */
export const LIBRARIES = {
  async 'shaman-ts'() {
    const { parseHtml } = await import('shaman-ts');
    return { parse: parseHtml, count: (page, selector) => page.findAll(selector).length };
  },
  async cheerio() {
    const { load } = await import('cheerio');
    return {
      parse: (html) => load(html, { scriptingEnabled: false }),
      count: ($, selector) => $(selector).length,
    };
  },
  async 'cheerio/slim'() {
    const { load } = await import('cheerio/slim');
    return { parse: (html) => load(html), count: ($, selector) => $(selector).length };
  },
  async 'node-html-parser'() {
    const { parse } = await import('node-html-parser');
    return {
      parse: (html) => parse(html),
      count: (root, selector) => root.querySelectorAll(selector).length,
    };
  },
  async linkedom() {
    const { parseHTML } = await import('linkedom');
    return {
      parse: (html) => parseHTML(html).document,
      count: (document, selector) => document.querySelectorAll(selector).length,
    };
  },
};

export const SELECTORS = [
  'title',
  'a[href^="http"]',
  'meta[name="description"]',
  'h1, h2, h3',
  'div p',
  'ul > li > a',
  '#content img',
  '.clearfix',
  'li:nth-child(2n+1)',
  'div:has(> img)',
];

export const forEachLibrary = (make) =>
  Object.fromEntries(Object.keys(LIBRARIES).map((name) => [name, make(name)]));
