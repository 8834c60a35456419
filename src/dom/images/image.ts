import type { Node } from '../node.js';
import { Kind, NONE } from '../storage.js';
import { declarations } from '../style.js';
import { linkReference } from '../urls.js';
import { remembered } from '../walk.js';
import {
  cssUrl,
  hasImageExtension,
  isAddress,
  isInline,
  isOtherMedia,
  isPhoto,
  isUsable,
  largest,
  mayStandIn,
} from './addresses.js';
import {
  bestOffers,
  Claim,
  hasLazyClass,
  holdsTemplate,
  knownLazyImage,
  type Offer,
  sharedSources,
} from './lazy.js';
import { matchesDesktop } from './media.js';
import { imageInside, Need, twinFinder } from './noscript.js';

const SUPPORTED_TYPE = /^\s*(?:image\/(?:a?png|avif|bmp|gif|p?jpe?g|svg\+xml|webp|x-icon)\s*(?:;|$)|$)/i;

/**
 * The real image of a node as it is written: what a desktop browser shows once lazy loaders have run, in the
 * largest size on offer. `null` if the node has none, or has only a stand-in.
 */
export function imageReference(node: Node): string | null {
  return findImage(node, true);
}

/** A twin's own twin is not looked for, so that a page cannot chain them. */
function findImage(node: Node, triesTwin: boolean): string | null {
  const { name } = node.role;
  const picture = name === 'img' ? node.parent : node;
  const chosen = picture?.role.name === 'picture' ? chosenSource(picture) : null;
  if (chosen !== null) return chosen;
  const isHolder = node.row !== NONE && (name === 'picture' || name === 'noscript');
  const inner = isHolder
    ? (node.children.find(({ role }) => role.name === 'img') ?? imageInside(node))
    : null;
  return (inner && findImage(inner, triesTwin)) ?? ownImage(node, triesTwin);
}

/** As in a browser, the first `source` before the `img` that fits the screen and has a known format. */
const chosenSource = remembered((picture: Node): string | null => {
  for (const source of picture.children) {
    if (source.role.name === 'img') break;
    const fits =
      source.role.name === 'source' &&
      SUPPORTED_TYPE.test(source.attribute('type') ?? '') &&
      matchesDesktop(source.attribute('media') ?? source.attribute('data-media') ?? '');
    const reference = fits ? ownImage(source, false) : null;
    if (reference !== null && !isInline(reference)) return reference;
  }
  return null;
});

function ownImage(node: Node, triesTwin: boolean): string | null {
  const known = knownLazyImage(node);
  if (known !== null && canShow(node, known)) return known;
  const written = writtenImage(node);
  const offers = bestOffers(node).filter(
    (offer) => canShow(node, offer.reference) && beats(offer, written, node),
  );
  if (offers.length === 1) return (offers[0] as Offer).reference;

  const twin = triesTwin && node.is('img') ? twinOf(node) : null;
  const shown = twin && findImage(twin, false);
  if (shown && replaces(shown, written, node, twin)) return shown;
  // The page has another image in mind, which cannot be told from here.
  const isPending =
    offers.length > 1 || holdsTemplate(node) || (hasLazyClass(node) && isInline(written ?? ''));
  return written !== null && isPending && mayStandIn(written) ? null : written;
}

/** What shows before any script has run, unless that is surely a placeholder. */
function writtenImage(node: Node): string | null {
  const { name } = node.role;
  const content = name === 'meta' ? node.attribute('content') : null;
  const link = name === 'source' && node.parent?.role.name === 'picture' ? null : linkReference(node);
  const references = [
    largest(node.attribute('srcset') ?? node.attribute('imagesrcset')),
    node.attribute('poster'),
    content && isAddress(content.trim()) ? content : null,
    link !== null && linksToImage(node, link) ? link : null,
    background(node),
  ].filter(isUsable);
  return references.find((reference) => !isInline(reference)) ?? references[0] ?? null;
}

function linksToImage(node: Node, link: string): boolean {
  const { name } = node.role;
  // A link around an image leads to a page.
  if (name === 'a' && (node.firstElement || background(node))) return false;
  const isText = node.kind === Kind.Text || node.kind === Kind.Json;
  return canShow(node, link) && (!isText || isAddress(link));
}

/** Whether an address on this node can be that of an image. Most elements need evidence. */
function canShow(node: Node, reference: string): boolean {
  const { kind, name } = node.role;
  if (name === 'img') return true;
  const type =
    kind === Kind.Xml || name === 'source' ? (node.attribute('medium') ?? node.attribute('type')) : null;
  if (/^\s*image/i.test(type ?? '')) return true;
  if (/^\s*(?:application|audio|text|video)/i.test(type ?? '') || isOtherMedia(reference)) return false;
  return !/^(?:a|area|audio|embed|iframe|script|video)$/.test(name) || hasImageExtension(reference);
}

function background(node: Node): string | null {
  const style = node.attribute('style');
  if (style === null) return null;
  const last = declarations(style).findLast(([name]) => name === 'background' || name === 'background-image');
  return last ? cssUrl(last[1]) : null;
}

/** The less an attribute's name claims, the more it takes to doubt the image that is written. */
function beats({ reference, claim }: Offer, written: string | null, node: Node): boolean {
  if (written === null || isInline(written)) return true;
  if (hasLazyClass(node) && (claim > Claim.Enlarged || !isPhoto(written))) return true;
  if (!hasImageExtension(reference)) return claim > Claim.Enlarged && mayStandIn(written);
  if (claim === Claim.Deferred || (claim === Claim.Source && !isPhoto(written))) return true;
  return (
    (mayStandIn(written) && !mayStandIn(reference)) || sharedSources(node.tree).has(node.attribute('src'))
  );
}

/** A `noscript` beside a finished image may hold an advert, so that takes more evidence. */
function replaces(shown: string, written: string | null, image: Node, twin: Node): boolean {
  if (written === null || isInline(written)) return true;
  if (image.has('srcset') && !hasLazyClass(image) && !mayStandIn(written)) return false;
  const alt = image.attribute('alt')?.trim();
  const isSameImage = Boolean(alt) && alt === twin.attribute('alt')?.trim();
  return (
    isSameImage ||
    (hasImageExtension(shown) &&
      (hasLazyClass(image) || (mayStandIn(written) ? !mayStandIn(shown) : isPhoto(shown))))
  );
}

const twinOf = twinFinder((image) => {
  const written = writtenImage(image);
  const isLazy = hasLazyClass(image) || knownLazyImage(image) !== null || holdsTemplate(image);
  if (written === null || isInline(written) || isLazy) return Need.Sure;
  return mayStandIn(written) || !isPhoto(written) ? Need.Possible : Need.None;
});
