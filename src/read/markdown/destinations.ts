import { imageReference } from '../../dom/images/image.js';
import type { Node } from '../../dom/node.js';
import { NOWHERE, resolveUrl } from '../../dom/urls.js';
import { escapeDestination } from './escape.js';

/** What runs code or reads the reader's own files. The URL parser has undone any disguise by now. */
const UNSAFE = /^(?:javascript|vbscript|data|file):/;

/** Where a link leads, ready to be written; `null` if that is nowhere or unsafe. */
export function linkDestination(link: Node): string | null {
  return destination(link, link.attribute('href') ?? link.attribute('xlink:href'));
}

/** The same for the real image of an `img`. A pixel that counts visitors is no image. */
export function imageDestination(image: Node): string | null {
  const isPixel = ['width', 'height'].every((side) => /^[01](?:px)?$/.test(image.attribute(side) ?? ''));
  const reference = imageReference(image);
  return isPixel && reference === image.attribute('src') ? null : destination(image, reference);
}

function destination(node: Node, reference: string | null): string | null {
  if (reference === null) return null;
  const href = resolveUrl(node, reference)?.href ?? relative(node, reference);
  return href === null || UNSAFE.test(href) ? null : escapeDestination(href);
}

/** On a page without a URL, a relative link stays relative. Like any other, it loses its metaparameters. */
function relative(node: Node, reference: string): string | null {
  const url = resolveUrl(node, reference, NOWHERE);
  if (url?.protocol !== NOWHERE.protocol) return null;
  const written = reference.trim().replace(/[\t\n\r]/g, '');
  // Trimming takes more than a URL parser does, which may uncover a scheme.
  if (URL.canParse(written)) return null;
  return written.replace(/#.*/s, () => url.hash || '#');
}
