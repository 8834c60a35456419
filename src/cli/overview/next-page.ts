import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { readableText } from '../../dom/text.js';
import { linkReference, linkUrl } from '../../dom/urls.js';
import { nextInLinkHeader } from '../../http/paging/link-header.js';
import { selectAll, selectFirst } from '../../selector/query.js';
import type { Finding } from './finding.js';
import { classesOf, isStable, sizeOf, typeOf } from './naming.js';

/** What a link to the next page says, in the languages of most of the web. */
const NEXT =
  /^(?:(?:go to (?:the )?)?next(?: page)?|older(?: posts| entries)?|weiter|nächste(?: seite)?|(?:page )?suivante?|(?:página )?siguiente|successiv[ao]|avanti|próxim[ao]|seguinte|volgende|nästa|neste|næste|następna|další|далее|следующая|впер[её]д|sonraki|次へ|次のページ|下一页|下一頁|다음)$/i;
/** A script, a place on this page, or a site's front page. */
const NO_PAGE = /^\s*(?:#|javascript:|(?:https?:\/\/[^/?]+)?\/?$)/i;
const ARROWS = /^[\s>»›→▶]+|[\s>»›→▶]+$/g;
const NEXT_NAME = /(?:^|[-_])next(?:$|[-_]|page|link)|Next(?:$|[A-Z])/;
/** These mean "next" only on a link whose address has the number of a page. */
const ONWARD = /^(?:[>»›→▶]|(?:load |show )?more)$/i;
const PAGE_NUMBER = /[?&/_-](?:p|pg|page|offset|start)[=/_-]?\d/i;
const NEXT_KEY = /^(?:odata|hydra)?next(?:[-_]?page)?(?:[-_]?(?:ur[li]|link|href))?$/;
/** A name that says "next" of something other than a page, or that says "previous" too. */
const OTHER_NAME = /prev|slide|carousel|gallery|photo|image|month|step/i;

const MOST_TRIES = 20;
const DEEPEST_KEY = 5;
/** A link with more nodes than this says more than "next". */
const LARGEST_LINK = 50;

export function nextPage(root: Node): Finding[] {
  const found = nextLink(root);
  if (found) {
    const { selector, link } = found;
    return [{ selector, summary: linkUrl(link)?.href ?? linkReference(link) ?? '' }];
  }
  const { response } = root.tree.page;
  const inHeader = response && nextInLinkHeader(response);
  return inHeader ? [{ selector: '{header: "link"}', summary: inHeader }] : [];
}

/** A selector whose first match is the link to the next page. */
function nextLink(root: Node): { selector: string; link: Node } | null {
  const isJson = root.kind === Kind.Json;
  const links = selectAll(root, isJson ? '[json-kind=string]' : 'a[href], [rel][href]').filter(
    (link) => !NO_PAGE.test(linkReference(link) ?? ''),
  );
  for (const describe of isJson ? [byKey] : [byRelation, byName, byWords, byAddress]) {
    const described = links.flatMap((link) => {
      const selector = describe(link, root);
      return selector ? { selector, link } : [];
    });
    const found = described.slice(0, MOST_TRIES).find(({ selector, link }) => {
      const first = selectFirst(root, selector);
      return first && linkReference(first) === linkReference(link);
    });
    if (found) return found;
  }
  return null;
}

/** An API's link is a member such as `next_page_url` or `links.next.href`, outside its lists. */
function byKey(link: Node, root: Node): string | null {
  if (!/^(?:https?:\/\/|[/?])/.test(linkReference(link) ?? '')) return null;
  const path: string[] = [];
  for (let node: Node | null = link; node && node !== root; node = node.parent) {
    if (node.attribute('key') === null || path.unshift(typeOf(node)) > DEEPEST_KEY) return null;
  }
  const name = path.findLast((step) => !/^(?:href|url|uri|link)$/.test(step));
  return NEXT_KEY.test(name ?? '') ? `> ${path.join(' > ')}` : null;
}

function byRelation(link: Node): string | null {
  return /(?:^|\s)next(?:\s|$)/i.test(link.attribute('rel') ?? '') ? `${typeOf(link)}[rel~=next]` : null;
}

function byName(link: Node): string | null {
  const nameOf = (node: Node | null) => {
    const id = node?.attribute('id') ?? null;
    const names = [
      ...(isStable(id) ? [`#${id}`] : []),
      ...(node ? classesOf(node) : []).map((name) => `.${name}`),
    ];
    return names.find((name) => NEXT_NAME.test(name.slice(1)) && !OTHER_NAME.test(name));
  };
  const [own, outer] = [nameOf(link), nameOf(link.parentElement)];
  if (link.name !== 'a') return null;
  if (own) return `a${own}`;
  return outer ? `${outer} > a` : null;
}

function byWords(link: Node): string | null {
  if (link.name !== 'a') return null;
  const label = ['aria-label', 'title'].find((name) => NEXT.test(link.attribute(name) ?? ''));
  if (label) return `a[${label}="${link.attribute(label)}"]`;
  const text = textOf(link);
  if (text.length >= 40 || text.includes('\n') || !NEXT.test(text.replace(ARROWS, ''))) return null;
  return `a:text-is("${text}")`;
}

function byAddress(link: Node): string | null {
  const text = link.name === 'a' && PAGE_NUMBER.test(linkReference(link) ?? '') ? textOf(link) : '';
  return ONWARD.test(text) ? `a:text-is("${text}")` : null;
}

function textOf(link: Node): string {
  return sizeOf(link) > LARGEST_LINK ? '' : readableText(link);
}
