import type { Node } from '../dom/node.js';
import { linkReference } from '../dom/urls.js';

const LAZY_SETS = ['data-srcset', 'data-lazy-srcset', 'data-original-set'];
const LAZY_SOURCES = [
  'data-src',
  'data-lazy-src',
  'data-original',
  'data-lazy',
  'data-echo',
  'data-hi-res-src',
];

/** The real image of a node as it is written: what a lazy loader would put in, and the largest size on offer. */
export function imageReference(node: Node): string | null {
  const image = node.is('picture') ? (node.children.find((child) => child.is('img')) ?? node) : node;
  const candidates = [
    ...LAZY_SETS.map((name) => largest(image.attribute(name))),
    largest(image.attribute('srcset'), true),
    ...LAZY_SOURCES.map((name) => image.attribute(name)),
    largest(image.attribute('srcset')),
    image.attribute('poster'),
    linkReference(image),
    image.name === 'meta' ? image.attribute('content') : null,
    ...(image.parent?.is('picture') ? image.parent.children : []).map((source) =>
      largest(source.attribute('srcset')),
    ),
    /background(?:-image)?\s*:[^;]{0,200}?url\(\s*['"]?([^'")]+)/i.exec(image.attribute('style') ?? '')?.[1],
  ].filter((reference): reference is string => Boolean(reference?.trim()));
  return candidates.find((reference) => !/^\s*(?:data|about):/i.test(reference)) ?? candidates[0] ?? null;
}

/**
 * The entry of a `srcset` with the greatest width or density. A URL may hold commas, so they separate only at
 * its end or after a descriptor. With `ofSeveral`, a lone entry does not count: it may be a placeholder.
 */
function largest(srcset: string | null, ofSeveral = false): string | null {
  if (!srcset) return null;
  const entries = [...srcset.matchAll(/([^\s,]\S*?)(?:,(?=\s|$)|\s([^,]*)|$)/g)].map(
    ([, url, descriptor]) => ({
      url: url as string,
      size: Number.parseFloat(descriptor ?? '') || 1,
    }),
  );
  if (entries.length < (ofSeveral ? 2 : 1)) return null;
  return entries.reduce((best, entry) => (entry.size > best.size ? entry : best)).url;
}
