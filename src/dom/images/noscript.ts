// A lazy image often has a twin beside it, in a `noscript`, for readers without scripts.

import type { Node } from '../node.js';
import { Kind } from '../storage.js';
import { isHidden } from '../visibility.js';
import { remembered, scanElements } from '../walk.js';

/** How many wrappers may lie between an image and the level of its twin. */
const MAX_WRAPPERS = 3;

/** The first image in an element that is not there to count visitors. */
export const imageInside = remembered((holder: Node): Node | null => {
  const { tree, row } = holder;
  const isCounter = (image: Node) =>
    ['width', 'height'].some((side) => /^[01](?:px)?$/.test(image.attribute(side) ?? '')) ||
    isHidden(image, image.parent ?? holder);
  return scanElements(
    tree,
    row + 1,
    tree.storage.end(row),
    { by: 'tag', value: 'img' },
    (image) => !isCounter(image),
  );
});

/** Makes a finder of an image's twin. `waits` says whether an image looks as if it needs one. */
export function twinFinder(waits: (image: Node) => boolean): (image: Node) => Node | null {
  const pairsIn = remembered((parent: Node) => pairUp(parent, waits));
  return (image) => {
    let unit = image.tree.node(image.row);
    for (let level = 0; level <= MAX_WRAPPERS && unit.parent && !unit.parent.is('noscript'); level++) {
      const pair = pairsIn(unit.parent).get(unit);
      if (pair) return pair.image.row === image.row ? pair.twin : null;
      unit = unit.parent;
    }
    return null;
  };
}

interface Pair {
  readonly image: Node;
  readonly twin: Node;
}

/**
 * Pairs each `noscript` with the child before it, or else the one after. Going from the start keeps an image
 * from taking its neighbour's twin, whichever of the two a page writes first.
 */
function pairUp(parent: Node, waits: (image: Node) => boolean): Map<Node, Pair> {
  const pairs = new Map<Node, Pair>();
  const parts = parent.childNodes.filter(takesRoom);
  for (const [at, part] of parts.entries()) {
    const twin = part.is('noscript') && imageInside(part);
    if (!twin) continue;
    for (const unit of [parts[at - 1], parts[at + 1]]) {
      const image = unit && !pairs.has(unit) && onlyImage(unit);
      const [own, other] = [image, twin].map((each) => (each ? each.attribute('alt')?.trim() : undefined));
      if (!image || !(own && other ? own === other : waits(image))) continue;
      pairs.set(unit, { image, twin });
      break;
    }
  }
  return pairs;
}

/** Spinners, overlays and scripts may stand between an image and its twin. */
function takesRoom(node: Node): boolean {
  if (node.kind === Kind.Text) return node.data.trim() !== '';
  return node.is('img') || (node.firstChild !== null && !node.is('script') && !node.is('style'));
}

function onlyImage(unit: Node): Node | null {
  if (!unit.isElement || unit.is('noscript')) return null;
  const { tree, row } = unit;
  const images: Node[] = [];
  scanElements(
    tree,
    row,
    tree.storage.end(row),
    { by: 'tag', value: 'img' },
    (image) => images.push(image) > 1,
  );
  return images.length === 1 ? (images[0] as Node) : null;
}
