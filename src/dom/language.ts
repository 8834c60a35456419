import type { Node, Tree } from './node.js';
import { Kind } from './storage.js';
import { elementsNamed, remembered } from './walk.js';

/** The language that an element itself declares. To a browser, `xml:lang` means nothing on an HTML element. */
export function declaredLanguage(node: Node): string | null {
  return (node.kind === Kind.Html ? null : node.attribute('xml:lang')) ?? node.attribute('lang');
}

/** The language in `<meta http-equiv=content-language>`, for elements with no `lang` above them. */
export const defaultLanguage = remembered((tree: Tree): string | null => {
  const pragma = elementsNamed(tree, 'meta').findLast(
    (meta) => meta.attribute('http-equiv')?.toLowerCase() === 'content-language' && meta.has('content'),
  );
  return pragma?.attribute('content') ?? null;
});

/** The nearest declared language, also looking out of an embedded document into the page around it. */
export function languageOf(start: Node): string | null {
  let { tree } = start;
  for (let node: Node | null = start; node; node = node.parent ?? tree.host) {
    const language = declaredLanguage(node) ?? node.attribute('xml:lang');
    if (language !== null) return language;
    tree = node.tree;
  }
  return defaultLanguage(tree);
}
