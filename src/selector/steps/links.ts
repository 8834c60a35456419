import { domainToASCII } from 'node:url';
import { imageReference } from '../../dom/images/image.js';
import type { Node } from '../../dom/node.js';
import { readableText } from '../../dom/text.js';
import { baseUrl, linkUrl, NOWHERE, resolveUrl } from '../../dom/urls.js';
import { percentDecode } from '../../support/encodings.js';
import type { Filter } from '../match/types.js';
import { type PseudoTable, pseudo, reading } from './pseudo.js';

function linkFilter(test: (link: URL, node: Node) => boolean): Filter {
  return {
    test(node) {
      const link = linkUrl(node, NOWHERE);
      return link !== null && test(link, node);
    },
    costly: true,
  };
}

function isInternal(link: URL, node: Node): boolean {
  const page = node.tree.page.url ?? baseUrl(node) ?? NOWHERE;
  return link.hostname === page.hostname && (link.hostname !== '' || link.protocol === page.protocol);
}

/** Tests an internal link's path, both as it is sent and as people write it. */
function pathFilter(test: (path: string) => boolean): Filter {
  return linkFilter(
    (link, node) => isInternal(link, node) && (test(link.pathname) || test(percentDecode(link.pathname))),
  );
}

function parameter(node: Node, name: string): string | undefined {
  const decode = (text: string) => percentDecode(text.replaceAll('+', ' '), node.tree.page.encoding);
  for (const pair of linkUrl(node, NOWHERE)?.search.slice(1).split('&') ?? []) {
    const [key = '', ...value] = pair.split('=');
    if (decode(key) === name) return decode(value.join('='));
  }
  return undefined;
}

export const LINKS: PseudoTable = {
  'link-has-host': pseudo(['token'], (name) => {
    const host = domainToASCII(name) || name.toLowerCase();
    return linkFilter(
      (link) => link.host === host || link.hostname === host || link.hostname.endsWith(`.${host}`),
    );
  }),
  'link-is-internal': pseudo([], () => linkFilter(isInternal)),
  'link-has-path': pseudo(['string'], (start) => pathFilter((path) => path.startsWith(start))),
  'link-has-path-regex': pseudo(['regex'], (regex) => pathFilter((path) => regex.test(path))),
  'link-url': pseudo([], () => reading((node) => linkUrl(node)?.href, 'href')),
  'image-url': pseudo([], () =>
    reading((node) => {
      const reference = imageReference(node);
      return reference === null ? null : resolveUrl(node, reference)?.href;
    }),
  ),
  'link-parameter': pseudo(['token'], (name) => reading((node) => parameter(node, name), 'href')),
  'make-absolute': pseudo([], () =>
    reading((node) => {
      const reference = readableText(node).trim();
      return reference === '' ? null : resolveUrl(node, reference)?.href;
    }),
  ),
};
