// Selectors for an element of markup, from its names, its labels, its ancestors and its position.

import type { Node } from '../../dom/node.js';
import { COST, cheapest } from '../costs.js';
import type { Scope } from '../lesson.js';
import { classesOf, type Description, namesOf, positionOf, tagOf } from './compounds.js';
import { asLabel, byHeading, byLabel, byOwnWords, type Clues } from './labels.js';

/** What an element is wanted as: one value, an item of a list, or the label that a value follows. */
export type Role = 'value' | 'item' | 'label';

const MOST_ANCESTORS = 40;
const MOST_ANCHORS = 6;
const LABEL_REACH = 5;
/** A list repeats at one of this many levels above its value. */
const ITEM_REACH = 4;

const join = (outer: Description, combinator: string, inner: Description, extra = 0): Description => ({
  selector: outer.selector + combinator + inner.selector,
  cost: outer.cost + inner.cost + extra,
});

/** An item without those of its siblings that have a class which it lacks, such as subheadings. */
function withoutOddSiblings(node: Node, cost: number): Description[] {
  const own = new Set(classesOf(node));
  const siblings = node.parent?.children.slice(0, 100).filter(({ name }) => name === node.name) ?? [];
  const odd = new Set(siblings.flatMap((sibling) => classesOf(sibling).find((name) => !own.has(name)) ?? []));
  return [...odd]
    .slice(0, 3)
    .map((name) => ({ selector: `${tagOf(node)}:not(.${name})`, cost: cost + COST.name }));
}

/** The chains of children that lead down through `nodes`. That of an item leaves one position open. */
function chains(nodes: readonly Node[], positions: readonly string[], role: Role): Description[] {
  const chain = (open: number, last = false): Description => {
    const used = positions.map((position, level) => (level === open ? '' : position));
    if (last) used[0] = ':last-of-type';
    return {
      selector: nodes
        .map((node, level) => tagOf(node) + used[level])
        .reverse()
        .join(' > '),
      cost:
        COST.innerTag +
        nodes.length * COST.step +
        used.filter(Boolean).length * COST.position +
        (last ? COST.level : 0),
    };
  };
  if (role !== 'item') {
    return positions[0] && nodes[0]?.nextElement?.name !== nodes[0]?.name
      ? [chain(-1), chain(-1, true)]
      : [chain(-1)];
  }
  const repeating = positions.slice(0, ITEM_REACH).flatMap((position, level) => (position ? [level] : []));
  return [...repeating, ...(positions[0] ? [] : [-1])].map((level) => chain(level));
}

/** Every selector worth trying for an element. The scope itself has the empty selector. */
export function describeMarkup(node: Node, scope: Scope, clues: Clues, role: Role): Description[] {
  if (node === scope.top) return [{ selector: '', cost: COST.name }];
  const tag = tagOf(node);
  const line = [node, ...scope.ancestorsOf(node, MOST_ANCESTORS)];
  const positions = line.map((element) => positionOf(element, scope));
  const isItem = role === 'item';
  const words = role === 'label' ? asLabel(node, clues) : isItem ? [] : byOwnWords(node, clues);
  const names = [...namesOf(node, clues.data), ...words];
  const isExpected = isItem ? /^(?:li|tr|a|img|option|dd)$/.test(tag) : /^(?:h\d|img|br)$/.test(tag);
  const plain = { selector: tag, cost: isExpected ? COST.innerTag - COST.step * 2 : COST.innerTag };
  const subjects = [...names, plain, ...(isItem ? withoutOddSiblings(node, plain.cost) : [])];

  /** The ways from the element at `level` of the line down to the node, each with its combinator. */
  const waysDown = (level: number): Description[] => {
    const above = line[1];
    const ways = subjects.map(({ selector, cost }) => ({ selector: ` ${selector}`, cost }));
    const add = (combinator: string, { selector, cost }: Description, extra: number) =>
      ways.push({ selector: combinator + selector, cost: cost + extra });
    if (level === 1) for (const subject of subjects) add(' > ', subject, COST.step);
    else if (above) {
      const parents = [
        ...namesOf(above, clues.data).slice(0, 1),
        { selector: tagOf(above), cost: COST.step },
      ];
      for (const parent of parents) add(' ', join(parent, ' > ', plain), COST.step);
      if (positions[0] && !isItem) add(' ', { ...plain, selector: tag + positions[0] }, COST.position);
    }
    for (const chain of chains(line.slice(0, level), positions.slice(0, level), role)) add(' > ', chain, 0);
    return ways;
  };

  const found = [...names, { selector: tag, cost: plain.cost + COST.loneTag - COST.innerTag }];
  const anchors = line
    .map((element, level) => ({ level, names: level === 0 ? [] : namesOf(element, clues.data).slice(0, 3) }))
    .filter(({ names }) => names.length > 0)
    .map((anchor) => ({ ...anchor, cost: (anchor.names[0]?.cost ?? 0) + anchor.level * COST.step }));
  const chosen = new Set([...anchors.slice(0, 2), ...cheapest(anchors, MOST_ANCHORS)]);
  for (const { level, names } of chosen) {
    const ways = waysDown(level);
    for (const name of names) for (const way of ways) found.push(join(name, '', way, level * COST.level));
  }

  for (const [level, element] of line.slice(0, LABEL_REACH).entries()) {
    const labelled = role === 'label' ? [] : byLabel(element, scope, clues);
    const ways = level === 0 ? [{ selector: '', cost: COST.innerTag - COST.expectedTag }] : waysDown(level);
    // What stands under a label needs no name of its own.
    const discount = COST.expectedTag - (level === 0 ? COST.innerTag : Math.min(plain.cost, COST.name));
    const direct = labelled.flatMap((label) =>
      ways.map((way) => join(label, '', way, discount + level * COST.level)),
    );
    const sections = byHeading(element, scope, clues).flatMap((section) =>
      waysDown(level + 1).map((way) => join(section, '', way, -COST.step)),
    );
    found.push(...direct, ...sections);
    // The same label may stand in several parts of a page.
    const outer = [...chosen].filter((anchor) => anchor.level > level + 1).slice(0, 3);
    for (const inner of cheapest(direct, 2)) {
      for (const { names } of outer) found.push(...names.slice(0, 1).map((name) => join(name, ' ', inner)));
    }
  }

  if (line.at(-1)?.parent === scope.top) {
    const start = line.findIndex(({ name }) => name === 'body' || name === 'head');
    const length = start < 0 ? line.length : start + 1;
    for (const { selector, cost } of chains(line.slice(0, length), positions.slice(0, length), role)) {
      found.push({ selector: start < 0 ? `> ${selector}` : selector, cost: cost + COST.innerTag });
    }
  }
  return found;
}
