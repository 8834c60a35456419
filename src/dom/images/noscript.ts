// A lazy image often has a twin beside it, in a `noscript`, for readers without scripts.

import type { Node, Tree } from '../node.js';
import { Kind } from '../storage.js';
import { isHidden } from '../visibility.js';
import { elementsNamed, remembered, scanElements } from '../walk.js';

/** How many wrappers may lie between an image and the level of its twin. */
const MAX_WRAPPERS = 3;

/** How much an image looks as if a script is yet to fill it in. */
export const Need = { None: 0, Possible: 1, Sure: 2 } as const;
export type Need = (typeof Need)[keyof typeof Need];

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

/** Makes a finder of an image's twin. */
export function twinFinder(needOf: (image: Node) => Need): (image: Node) => Node | null {
  const pairsIn = remembered((parent: Node) => pairUp(parent, needOf));
  return (image) => {
    const holders = noscriptHolders(image.tree);
    let unit = image.tree.node(image.row);
    for (let level = 0; level <= MAX_WRAPPERS && unit.parent && !unit.parent.is('noscript'); level++) {
      const pair = holders.has(unit.parent) && pairsIn(unit.parent).get(unit);
      if (pair) return pair.image.row === image.row ? pair.twin : null;
      unit = unit.parent;
    }
    return null;
  };
}

const noscriptHolders = remembered(
  (tree: Tree) => new Set(elementsNamed(tree, 'noscript').map(({ parent }) => parent)),
);

interface Pair {
  readonly image: Node;
  readonly twin: Node;
}

/**
 * Pairs each `noscript` with the neighbour that needs it more, or else the one before it. Going from the start
 * keeps an image from taking another's twin, whichever of the two a page writes first.
 */
function pairUp(parent: Node, needOf: (image: Node) => Need): Map<Node, Pair> {
  const pairs = new Map<Node, Pair>();
  const parts = parent.childNodes.filter(takesRoom);
  for (const [at, part] of parts.entries()) {
    const twin = part.is('noscript') && imageInside(part);
    if (!twin) continue;
    const [best] = [parts[at - 1], parts[at + 1]]
      .flatMap((unit) => {
        const image = unit && !pairs.has(unit) && onlyImage(unit);
        return image ? [{ unit, image, need: needByAlt(image, twin) ?? needOf(image) }] : [];
      })
      .sort((a, b) => b.need - a.need);
    if (best && best.need > Need.None) pairs.set(best.unit, { image: best.image, twin });
  }
  return pairs;
}

/** Two descriptions settle whether two images are the same one. */
function needByAlt(image: Node, twin: Node): Need | null {
  const [own, other] = [image, twin].map((each) => each.attribute('alt')?.trim());
  if (!own || !other) return null;
  return own === other ? Need.Sure : Need.None;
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
