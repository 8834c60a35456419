// The same jobs in each library, as a competent user would write them. The peers are told that the pages are
// UTF-8, while shaman-ts finds the encoding itself.

const ADDRESS = 'https://site.example/section/page.html';

const SELECTORS = [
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

const ITEM = {
  name: { selector: 'a', optional: true },
  link: { selector: 'a', type: 'url', optional: true },
  image: { selector: 'img', attribute: 'src', optional: true },
};

const UNREAD = 'script, style, noscript, template, iframe';
const tidy = (text) => text.replace(/\s+/g, ' ').trim();
const absolute = (href, base) => (href === undefined ? null : (URL.parse(href, base)?.href ?? null));
const baseOf = (href) => absolute(href, ADDRESS) ?? ADDRESS;

/** Each is loaded on demand. `parse` takes bytes, and the other jobs take what it gives. */
export const LIBRARIES = {
  async 'shaman-ts'() {
    const { parseHtml } = await import('shaman-ts');
    const count = (page, selector) => page.findAll(selector).length;
    return {
      parse: (bytes) => parseHtml(bytes, { url: ADDRESS }),
      count,
      selectors: (page) => SELECTORS.map((selector) => count(page, selector)),
      links: (page) => page.findAll('a[href]').map((a) => [a.getText(), a.tryGetLinkUrl()?.href ?? null]),
      text: (page) => page.getText(),
      extract: (page) => page.findAll('li').map((item) => item.extract(ITEM)),
    };
  },

  async 'cheerio/slim'() {
    const { load } = await import('cheerio/slim');
    const count = ($, selector) => $(selector).length;
    return {
      parse: (bytes) => load(bytes.toString()),
      count,
      selectors: ($) => SELECTORS.map((selector) => count($, selector)),
      links($) {
        const base = baseOf($('base[href]').attr('href'));
        return Array.from($('a[href]'), (a) => [tidy($.text([a])), absolute(a.attribs.href, base)]);
      },
      text($) {
        $(UNREAD).remove();
        return tidy($.text());
      },
      extract($) {
        const base = baseOf($('base[href]').attr('href'));
        return Array.from($('li'), (li) => {
          const item = $(li);
          const a = item.find('a').first();
          const image = item.find('img').attr('src') || null;
          return { name: tidy(a.text()) || null, link: absolute(a.attr('href'), base), image };
        });
      },
    };
  },

  async 'node-html-parser'() {
    const { parse } = await import('node-html-parser');
    const count = (root, selector) => root.querySelectorAll(selector).length;
    const baseIn = (root) => baseOf(root.querySelector('base[href]')?.getAttribute('href'));
    return {
      parse: (bytes) => parse(bytes.toString()),
      count,
      selectors: (root) => SELECTORS.map((selector) => count(root, selector)),
      links(root) {
        const base = baseIn(root);
        const links = root.querySelectorAll('a[href]');
        return links.map((a) => [tidy(a.text), absolute(a.getAttribute('href'), base)]);
      },
      text(root) {
        for (const element of root.querySelectorAll(UNREAD)) element.remove();
        return tidy(root.text);
      },
      extract(root) {
        const base = baseIn(root);
        return root.querySelectorAll('li').map((item) => {
          const a = item.querySelector('a');
          const image = item.querySelector('img')?.getAttribute('src') || null;
          return { name: tidy(a?.text ?? '') || null, link: absolute(a?.getAttribute('href'), base), image };
        });
      },
    };
  },
};

export const forEachLibrary = (make) =>
  Object.fromEntries(Object.keys(LIBRARIES).map((name) => [name, make(name)]));
