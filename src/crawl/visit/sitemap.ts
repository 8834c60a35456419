import type { Node } from '../../dom/node.js';
import { readableText } from '../../dom/text.js';
import { linkReference } from '../../dom/urls.js';
import { HttpError } from '../../http/errors.js';
import { parseRobots } from '../../http/network/robots-rules.js';
import type { Reply } from '../../http/response/reply.js';
import { selectAll } from '../../selector/query.js';

/** What a sitemap lists, as it is written. */
export interface Listed {
  readonly pages: readonly string[];
  readonly sitemaps: readonly string[];
}

/** Reads each form that sitemaps.org allows: XML, an index, a feed or plain text. It reads robots.txt too. */
export function readSitemap(reply: Reply, asked: URL): Listed {
  const { kind, shownUrl: url, text } = reply;
  const isMarkup = /^\s*</.test(text);
  if (!isMarkup && [asked, reply.request.url].some(({ pathname }) => pathname.endsWith('/robots.txt'))) {
    return { pages: [], sitemaps: parseRobots(text).sitemaps };
  }
  const root =
    isMarkup && kind !== 'text'
      ? selectAll(reply.document, '*').find((node) => ROOTS.test(localName(node)))
      : undefined;
  if (root) {
    const entries = (parent: string, link: string) =>
      [root, ...childrenNamed(root, 'channel')]
        .flatMap((list) => childrenNamed(list, parent))
        .flatMap((entry) => childrenNamed(entry, link).find(isPageLink) ?? [])
        .map((node) => linkReference(node) ?? readableText(node));
    return {
      pages: [...entries('url', 'loc'), ...entries('item', 'link'), ...entries('entry', 'link')],
      sitemaps: entries('sitemap', 'loc'),
    };
  }
  const lines = isMarkup
    ? []
    : text
        .split(/[\r\n]+/)
        .map((line) => line.trim())
        .filter((line) => line !== '' && !line.startsWith('#'));
  if (lines.some((line) => /^https?:\/\//i.test(line))) return { pages: lines, sitemaps: [] };
  throw new HttpError('content-type', `${url} is no sitemap, sitemap index, feed or robots.txt.`, { url });
}

const ROOTS = /^(?:urlset|sitemapindex|rss|feed)$/;

function localName({ name }: Node): string {
  return name.slice(name.indexOf(':') + 1);
}

/** An element has the prefix of its parent, which tells `loc` from an extension's `image:loc`. */
function childrenNamed(parent: Node, name: string): Node[] {
  const prefix = parent.name.slice(0, parent.name.indexOf(':') + 1);
  return parent.children.filter((child) => child.name === prefix + name);
}

function isPageLink(link: Node): boolean {
  return (link.attribute('rel') ?? 'alternate') === 'alternate';
}
