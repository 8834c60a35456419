import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { View } from '../../dom/views.js';
import { remembered } from '../../dom/walk.js';
import { compileTest } from '../predicates.js';
import { filter, type Pseudo, type PseudoTable, pseudo } from '../pseudo.js';
import type { Run, Test } from '../types.js';

type Place = Pick<Node, 'position' | 'siblingCount'>;

/** The node's place among all its sibling elements. They are counted once, and each remembers its own. */
function placeAmongElements(node: Node): Place {
  if (node.position === 0) {
    const siblings = siblingsOf(node);
    siblings.forEach((sibling, index) => {
      sibling.position = index + 1;
      sibling.siblingCount = siblings.length;
    });
  }
  return node;
}

type Places = Map<Node, Place | null>;

/** Places among siblings of one name depend on no query, so the document keeps them. A group is new each time. */
const typePlaces = remembered((_owner: object): Places => new Map());
const placeAmongType = placeAmong(
  (node) => node.name,
  (node) => typePlaces(node instanceof View ? (node.parent instanceof View ? node.parent : node) : node.tree),
);

/** Finds a node's place among the siblings with the same label. One labelled `null` has no place. */
function placeAmong(
  label: (node: Node, run: Run) => string | null,
  memory: (node: Node, run: Run) => Places,
) {
  return (node: Node, run: Run): Place | null => {
    const known = memory(node, run);
    if (!known.has(node)) {
      const alike = new Map<string | null, Node[]>();
      for (const sibling of siblingsOf(node)) {
        const name = label(sibling, run);
        if (!alike.get(name)?.push(sibling)) alike.set(name, [sibling]);
      }
      for (const [name, members] of alike) {
        members.forEach((member, index) => {
          known.set(member, name === null ? null : { position: index + 1, siblingCount: members.length });
        });
      }
    }
    return known.get(node) ?? null;
  };
}

/** A root or a made node is its own only sibling. */
function siblingsOf(node: Node): Node[] {
  const isAlone = !node.isElement || (!node.nextElement && !node.previousElement);
  return isAlone ? [node] : (node.parent?.children ?? [node]);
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

function placeAmongMatches(test: Test) {
  const places = (): Places => new Map();
  return placeAmong(
    (node, run) => (test(node, run) ? '' : null),
    (_, run) => run.memory(places),
  );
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
