import type { Node } from '../../dom/node.js';
import { type Place, placeAmongElements } from '../../dom/places.js';
import { Kind } from '../../dom/storage.js';
import { remembered } from '../../dom/walk.js';
import { compileTest } from '../match/predicates.js';
import type { Run, Test } from '../match/types.js';
import { filter, type Pseudo, type PseudoTable, pseudo } from './pseudo.js';

/** Each child element's place among those with the same label. One labelled `null` has no place. */
type Places = readonly (Place | null)[];

function placesBy(label: (sibling: Node) => string | null, siblings: readonly Node[]): Places {
  const counts = new Map<string | null, number>();
  const labels = siblings.map(label);
  const positions = labels.map((name) => counts.set(name, (counts.get(name) ?? 0) + 1).get(name) as number);
  return labels.map((name, index) =>
    name === null ? null : { position: positions[index] as number, siblingCount: counts.get(name) as number },
  );
}

/** Places among siblings of one name depend on no query, so they last as long as the parent. */
const placesByName = remembered((parent: Node) => placesBy((sibling) => sibling.name, parent.children));

function placeAmongType(node: Node): Place | null {
  const place = placeAmongElements(node);
  return place.siblingCount === 1 ? place : (placesByName(node.parent as Node)[place.position - 1] ?? null);
}

function placeAmongMatches(test: Test): (node: Node, run: Run) => Place | null {
  const byParent = () => new Map<Node, Places>();
  return (node, run) => {
    const place = placeAmongElements(node);
    if (place.siblingCount === 1) return test(node, run) ? place : null;
    const known = run.memory(byParent);
    const parent = node.parent as Node;
    if (!known.has(parent)) {
      known.set(
        parent,
        placesBy((sibling) => (test(sibling, run) ? '' : null), parent.children),
      );
    }
    return known.get(parent)?.[place.position - 1] ?? null;
  };
}

function nth(siblings: 'child' | 'type', from: 'start' | 'end'): Pseudo {
  return pseudo([siblings === 'child' ? 'nth' : 'formula'], ({ matches, of }) => {
    const placeOf =
      siblings === 'type' ? placeAmongType : of ? placeAmongMatches(compileTest(of)) : placeAmongElements;
    return {
      test(node, run) {
        const place = placeOf(node, run);
        return (
          place !== null &&
          matches(from === 'start' ? place.position : place.siblingCount + 1 - place.position)
        );
      },
      costly: true,
    };
  });
}

function isEmpty(node: Node): boolean {
  let child = node.firstChild;
  while (child?.kind === Kind.Comment) child = child.nextSibling;
  return child === null && node.kind !== Kind.Text;
}

export const STRUCTURE: PseudoTable = {
  'nth-child': nth('child', 'start'),
  'nth-last-child': nth('child', 'end'),
  'nth-of-type': nth('type', 'start'),
  'nth-last-of-type': nth('type', 'end'),
  'first-child': filter((node) => !node.previousElement),
  'last-child': filter((node) => !node.nextElement),
  'only-child': ':first-child:last-child',
  'first-of-type': ':nth-of-type(1)',
  'last-of-type': ':nth-last-of-type(1)',
  'only-of-type': ':first-of-type:last-of-type',
  empty: filter(isEmpty),
  root: filter((node) => node.isElement && (node.row === 0 || node.parent?.kind === Kind.Document)),
};
