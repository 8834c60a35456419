// What a place's surroundings say about whether it is the copy that is meant.

import { headingRank } from '../../dom/headings.js';
import { firstFrom } from '../../dom/indexes.js';
import { inherited } from '../../dom/inherited.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { isHidden } from '../../dom/visibility.js';
import { COST } from '../costs.js';
import type { Place } from '../locate/places.js';

const ASIDE_TAG = /^(?:nav|aside|footer|select)$/;
const ASIDE_NAME =
  /(?:^|[\s_-])(?:nav|menu|(?:bread)?crumbs?|related|similar|recommend\w*|popular|share|comments?|footer|modal|popup)(?:$|[\s_-])/i;

function opensAside(node: Node): boolean {
  if (node.kind !== Kind.Html || /^(?:html|body|main|article)$/.test(node.name)) return false;
  if (!ASIDE_TAG.test(node.name) && !ASIDE_NAME.test(`${node.attribute('class')} ${node.attribute('id')}`))
    return false;
  // A class such as `has-menu` may be on the whole page.
  const headings = node.tree.indexes.rows({ by: 'tag', value: 'h1' });
  return firstFrom(headings, node.row) === firstFrom(headings, node.tree.storage.end(node.row));
}

const asideAround = inherited<Node | null>(
  () => null,
  (above, node) => above ?? (opensAside(node) ? node : null),
);

function isAside({ node }: Place): boolean {
  if (node.kind === Kind.Json || node.name === 'meta' || node.name === 'link') return false;
  return asideAround(node) !== null || isHidden(node);
}

/** The places of one value, with the cost of where each stands. */
export function situated(places: readonly Place[]): Place[] {
  const ranks = places
    .filter((place) => !place.options.regex && !isAside(place))
    .map(({ node }) => headingRank(node));
  const highest = Math.min(...ranks.filter((rank) => rank > 0));
  return places.map((place) => {
    const { node } = place;
    // The card within an article has the title again, a rank or two lower or marked as its name.
    const isMarked = node.kind === Kind.Json || (node.has('itemprop') && node.name !== 'meta');
    const isMinor = !isMarked && (headingRank(node) || Infinity) > highest + 2;
    return {
      ...place,
      cost: place.cost + (isAside(place) ? COST.aside : 0) + (isMinor ? COST.minorCopy : 0),
    };
  });
}
