// The attributes in which a lazy loader keeps an image until it is needed.

import type { Node, Tree } from '../node.js';
import { elementsNamed, remembered } from '../walk.js';
import {
  cssUrl,
  hasImageExtension,
  isAddress,
  isInline,
  isTemplate,
  isUsable,
  largest,
} from './addresses.js';

/** These always hold the real image, if they hold an address at all. The first that does wins. */
const KNOWN = [
  'data-srcset',
  'data-lazy-srcset',
  'data-original-set',
  'data-src',
  'data-lazy-src',
  'data-original',
  'data-lazy',
  'data-echo',
  'data-hi-res-src',
];

const STANDARD =
  /^(?:alt|border|class|content|height|href|id|longdesc|name|poster|src|srcset|style|title|usemap|value|width)$|^(?:aria-|item|on|xmlns)/;
/** Another image, or the same one for another moment or a smaller screen. */
const VARIANT =
  /hover|rollover|error|fallback|placeholder|loading|lqip|blur|preview|thumb|small|mobile|tablet|phone|dark|night|share|social|video|audio|embed|still|static|second|caption|title|(?:^|[-_])(?:active|alt|back|light|low|next|over|pin|png|prev|sm|xs)(?:$|[-_]|src|res)/;
const DEFERRED =
  /lazy|defer|delay|unveil|(?:^|[-_])(?:actual|original|real|true)(?:$|[-_]?(?:src|img|image|url))/;
const ENLARGED = /zoom|large|full|big|desktop|retina|2x|orig|hi(?:gh)?[-_]?res/;
const IMAGE_NAME = /src|img|image|photo|lazy|(?:^|[-_])(?:bg|background)/;

/** An image in an attribute that is not a known one. */
export interface Offer {
  readonly reference: string;
  /** How clearly the attribute's name says that this is the image to show. */
  readonly claim: Claim;
}

export const Claim = { None: 0, Enlarged: 1, Source: 2, Deferred: 3 } as const;
export type Claim = (typeof Claim)[keyof typeof Claim];

export function knownLazyImage(element: Node): string | null {
  for (const name of KNOWN) {
    const value = element.attribute(name);
    const reference = value === null ? null : addressIn(name, value);
    if (reference !== null) return reference;
  }
  return null;
}

/** The images with the strongest claim among an element's other attributes. Several mean that it is in doubt. */
export function bestOffers(element: Node): Offer[] {
  const offers = element.attributes.flatMap(([name, value]) => {
    if (STANDARD.test(name) || VARIANT.test(name)) return [];
    const reference = addressIn(name, value);
    if (reference === null || reference === element.attribute('src')) return [];
    if (!hasImageExtension(reference) && !IMAGE_NAME.test(name)) return [];
    // A set beats a single image, and of `data-src-480` and `data-src-1280` the wider wins.
    const size = name.endsWith('set') ? Number.MAX_VALUE : Number(/\D(\d{3,4})\D?$/.exec(name)?.[1] ?? 0);
    return [{ reference, claim: claimOf(name), size }];
  });
  const [best] = offers.sort((a, b) => b.claim - a.claim || b.size - a.size);
  if (!best) return [];
  const isRival = ({ claim, size, reference }: typeof best) =>
    claim === Claim.None && claim === best.claim && size === best.size && reference !== best.reference;
  return [best, ...offers.filter(isRival)];
}

function claimOf(name: string): Claim {
  if (ENLARGED.test(name.replace('original', ''))) return Claim.Enlarged;
  if (DEFERRED.test(name)) return Claim.Deferred;
  return name.includes('src') ? Claim.Source : Claim.None;
}

function addressIn(name: string, written: string): string | null {
  const value = written.trim();
  if (isTemplate(value) && !name.endsWith('set')) return null;
  const isSet = name.endsWith('set') || /\s[\d.]+[wx](?:,|$)/.test(value);
  const reference = /^url\(/i.test(value)
    ? cssUrl(value)
    : isSet && !/^[[{]/.test(value)
      ? largest(value)
      : value;
  return isUsable(reference) && isAddress(reference) && !isInline(reference) ? reference : null;
}

/** Whether an element's class asks a script to load it. */
export function hasLazyClass(element: Node): boolean {
  return /lazy(?!-?loaded)|lozad|unveil|unloaded|lqip|blur-up/i.test(element.attribute('class') ?? '');
}

/** Whether a script is to put an address together from one of the element's attributes. */
export function holdsTemplate(element: Node): boolean {
  return element.attributes.some(([name, value]) => IMAGE_NAME.test(name) && isTemplate(value));
}

/** The `src` values that several images of a page share while each offers another: stand-ins, by any name. */
export const sharedSources = remembered((tree: Tree): Set<string | null> => {
  const offered = new Map<string | null, string>();
  const shared = new Set<string | null>();
  for (const image of elementsNamed(tree, 'img')) {
    const [src, reference] = [image.attribute('src'), bestOffers(image)[0]?.reference];
    if (reference === undefined) continue;
    if ((offered.get(src) ?? reference) !== reference) shared.add(src);
    offered.set(src, reference);
  }
  return shared;
});
