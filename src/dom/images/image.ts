import type { Node } from '../node.js';
import { linkReference } from '../urls.js';

const LAZY_SETS = ['data-srcset', 'data-lazy-srcset', 'data-original-set'];
const LAZY_SOURCES = [
  'data-src',
  'data-lazy-src',
  'data-original',
  'data-lazy',
  'data-echo',
  'data-hi-res-src',
];

const BACKGROUND = /background(?:-image)?\s*:[^;]{0,200}?url\(\s*(?:"([^"]*)|'([^']*)|([^)]*))/i;
/** What stands in for an image until a script or a style shows the real one. */
const PLACEHOLDER =
  /^\s*(?:data|about):|(?:^|\/)(?:spacer|blank|clear|pixel|transparent|placeholder|1x1)\.(?:gif|png|svg)\b/i;

/**
 * The real image of a node as it is written: what a lazy loader would put in, and the largest size on offer.
 */
export function imageReference(node: Node): string | null {
  const image = node.is('picture') ? (node.children.find((child) => child.is('img')) ?? node) : node;
  const picture = node.is('picture') ? node : image.parent;
  const offers = [image, ...(picture?.is('picture') ? picture.children : [])];
  const sets = (names: string[]) =>
    offers.flatMap((offer) => names.flatMap((name) => offer.attribute(name) ?? [])).join(', ');
  const candidates = [
    largest(sets(LAZY_SETS)),
    // Some of these names also serve as flags.
    ...LAZY_SOURCES.map((name) => image.attribute(name)?.replace(/^(?:true|false|[01])$/, '')),
    largest(sets(['srcset'])),
    image.attribute('poster'),
    image.name === 'meta' ? image.attribute('content') : null,
    // A link around an image leads to a page.
    image.is('a') && (image.firstElement || image.has('style')) ? null : linkReference(image),
    BACKGROUND.exec(image.attribute('style') ?? '')
      ?.slice(1)
      .find(Boolean),
  ].filter((reference): reference is string => Boolean(reference?.trim()));
  return candidates.find((reference) => !PLACEHOLDER.test(reference)) ?? candidates[0] ?? null;
}

/**
 * The entry of a `srcset` with the greatest width or density. A URL may hold commas, so they separate only at
 * its end or after a descriptor.
 */
function largest(srcset: string): string | null {
  const entries = [...srcset.matchAll(/([^\s,]\S*?)(?:,(?=\s|$)|\s([^,]*)|$)/g)].map(
    ([, url, descriptor]) => ({
      url: url as string,
      size: Number.parseFloat(descriptor ?? '') || 1,
    }),
  );
  if (entries.length === 0) return null;
  return entries.reduce((best, entry) => (entry.size > best.size ? entry : best)).url;
}
