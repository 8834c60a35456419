// Changed copies of a page, of the kinds that break scrapers.

import { createHash } from 'node:crypto';
import { load } from 'cheerio';

export const squeezed = (text) => text.replace(/\s+/g, '');

function edited(html, edit) {
  const $ = load(html, { scriptingEnabled: false });
  edit($);
  return $.html();
}

/** Gives every class and id a generated name, which is the same on each page of one build. */
export function renamed(html, build = 1) {
  const hashed = (name) => `css-${createHash('sha1').update(`${build} ${name}`).digest('hex').slice(0, 7)}`;
  return edited(html, ($) => {
    for (const { attribs } of $('[class], [id]')) {
      for (const key of ['class', 'id']) attribs[key] &&= attribs[key].replace(/\S+/g, hashed);
    }
  });
}

/** Puts a banner at the top of the page, and another before the block of its main heading. */
export function withBanners(html) {
  const banner =
    '<div><h2>Sale</h2><p><span>Save</span> <a href=/sale>20%</a></p><ul><li>Today only</ul></div>';
  return edited(html, ($) => {
    $('body').prepend(banner);
    $('h1').closest('div').before(banner);
  });
}

/** Removes each short row, item or paragraph of the body that has one of these values as a text. */
export function without(html, values) {
  const unwanted = values.map(squeezed);
  return edited(html, ($) => {
    const texts = $('body *')
      .contents()
      .filter((_, { type, data }) => type === 'text' && unwanted.includes(squeezed(data)));
    for (const text of texts) {
      const row = $(text.parent).closest('tr, li, p, div, :header');
      const isShort = row.length > 0 && squeezed(row.text()).length < squeezed(text.data).length + 60;
      (isShort ? row : $(text)).remove();
    }
  });
}

/** Replaces a title in every text and attribute, and removes the first match of `row`. */
export function rewritten(html, title, newTitle, row) {
  return edited(html, ($) => {
    $(row).first().remove();
    for (const node of $('*').contents()) {
      if (node.type === 'text') node.data = node.data.replaceAll(title, newTitle);
      for (const key in node.attribs) node.attribs[key] = node.attribs[key].replaceAll(title, newTitle);
    }
  });
}
