import { outputEncoding, percentEncode } from '../support/encodings.js';
import { inherited } from './inherited.js';
import type { Node, Tree } from './node.js';
import { Kind } from './storage.js';
import { readableText } from './text.js';
import { elementsNamed, remembered } from './walk.js';

/** Stands in for the address of a page that has none, where only a link's path or query matters. */
export const NOWHERE = new URL('http://page.invalid/');

/** Each nested `xml:base` repeats the ones around it, so without a bound they could fill the memory. */
const MAX_BASE_LENGTH = 8192;

const HAS_HOST = /^https?:\/\//;

/** Whether a part of a fragment, split at `&`, is a metaparameter. */
export function isMetaparameter(part: string): boolean {
  return part.startsWith('$') || part.startsWith('%24');
}

/**
 * Parses a URL that comes from a page or a server. Only the caller gives orders, so it loses its
 * metaparameters. The query is written in `encoding`, as a browser writes it.
 */
export function parseForeignUrl(reference: string, base: URL | null, encoding = 'utf-8'): URL | null {
  // The parser would read the base again for each link, also for one that has no use for it.
  const url = base && !HAS_HOST.test(reference) ? URL.parse(reference, base.href) : URL.parse(reference);
  if (!url) return null;
  if (outputEncoding(encoding) !== 'utf-8' && url.protocol.startsWith('http')) {
    const query = /^[^?#]*\?([^#]*)/.exec(reference.trim())?.[1]?.replace(/[\t\n\r]/g, '');
    if (query && /[^ -~]/.test(query)) url.search = `?${percentEncode(query, encoding, ` "#'<>`)}`;
  }
  if (reference.includes('#')) {
    const parts = url.hash.slice(1).split('&');
    const rest = parts.filter((part) => !isMetaparameter(part)).join('&');
    // The setter takes one leading `#` away, and without ours it would uncover the `$` of `##$method=…`.
    if (parts.some(isMetaparameter)) url.hash = rest && `#${rest}`;
  }
  return url;
}

/**
 * What a node's relative links resolve against: the `xml:base` attributes around it, over the outermost
 * document's first `<base href>`, over its URL.
 */
export function baseUrl(node: Node): URL | null {
  const { url, varies } = documentBase(node.tree);
  return varies ? scopedBase(node) : url;
}

const documentBase = remembered((tree: Tree): { url: URL | null; varies: boolean } => ({
  url: tree.host ? baseUrl(tree.host) : declaredBase(tree),
  varies: tree.storage.usesName('xml:base'),
}));

function declaredBase(tree: Tree): URL | null {
  const bases = elementsNamed(tree, 'base').map((base) => base.attribute('href'));
  const href = bases.find((value) => value !== null);
  const base = href === undefined ? null : parseForeignUrl(href, tree.page.url, tree.page.encoding);
  return base && !isNoPlace(base) ? base : tree.page.url;
}

const scopedBase = inherited<URL | null>(
  (tree) => documentBase(tree).url,
  (above, node) => {
    const reference = node.kind === Kind.Xml ? node.attribute('xml:base') : null;
    if (reference === null) return above;
    const base = parseForeignUrl(reference, above, node.tree.page.encoding);
    if (base && isNoPlace(base)) return above;
    return base && base.href.length <= MAX_BASE_LENGTH ? base : null;
  },
);

function isNoPlace({ protocol }: URL): boolean {
  return protocol === 'data:' || protocol === 'javascript:';
}

/** Resolves a reference found at `node`. `fallback` stands in for the base of a page that has none. */
export function resolveUrl(node: Node, reference: string, fallback: URL | null = null): URL | null {
  return parseForeignUrl(reference, baseUrl(node) ?? fallback, node.tree.page.encoding);
}

/**
 * A node's link as it is written: its `href`, else its `src`, else a feed's `url`.
 * For a JSON, XML or text node without those, it is the text.
 */
export function linkReference(node: Node): string | null {
  const attribute = node.attribute('href') ?? (node.attribute('src') || node.attribute('xlink:href'));
  if (attribute !== null) return attribute;
  const { kind, name } = node.role;
  // A feed that was parsed as HTML still has these names.
  const url = kind === Kind.Xml || /^(?:enclosure$|media:)/.test(name) ? node.attribute('url') : null;
  if (url?.trim()) return url;
  const isValue =
    kind === Kind.Json
      ? node.attribute('json-kind') === 'string'
      : kind === Kind.Text || (kind === Kind.Xml && !node.firstElement);
  return (isValue && readableText(node).trim()) || null;
}

export function linkUrl(node: Node, fallback: URL | null = null): URL | null {
  const reference = linkReference(node);
  return reference === null ? null : resolveUrl(node, reference, fallback);
}

/** A URL that is fit to show and to pass on: without metaparameters and credentials. */
export function pageUrl(url: URL): URL {
  const clean = parseForeignUrl(url.href, null) as URL;
  if (clean.username || clean.password) clean.username = clean.password = '';
  return clean;
}

export function withoutFragment(url: URL): string {
  return url.href.replace(/#.*/s, '');
}
