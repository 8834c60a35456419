// From a stretch of text to the elements and steps that give it, or give it with something around it.

import { headingRank } from '../../dom/headings.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { readableText } from '../../dom/text.js';
import { selectAll } from '../../selector/query.js';
import { COST, type Costed } from '../costs.js';
import { namesOf, tagOf } from '../describe/compounds.js';
import { gist } from '../equality.js';
import type { Scope } from '../lesson.js';
import { pageText, type Stretch } from '../page-text.js';

export interface Holder extends Costed {
  readonly node: Node;
  readonly steps: string;
  /** Whether the value may be cut out of its text. Otherwise it must be all of it. */
  readonly mayCut: boolean;
}

/** What is looked for, and where. */
export interface Quest {
  readonly scope: Scope;
  readonly data: ReadonlySet<string>;
  /** Whether the value is an item of a list, and so may be one piece of a text that has several. */
  readonly isItem: boolean;
}

const MOST_WRAPPERS = 4;
const MOST_LEFT_OUT = 3;
/** A value is not cut out of a text that is longer than it by more than this. */
const MOST_SURPLUS = 1000;
/** A number or a date may go on for so many characters in the next element. */
const MOST_OVERHANG = 20;
const CENTS_REACH = 6;
/** The text before an element's first child, or all of it if it has none. */
const FIRST_RUN = ':split-all(/* > *):first';

/** A step that leaves out the elements around and within a stretch. There is none if bare text stands there too. */
function withoutSurplus(element: Node, stretch: Stretch, data: ReadonlySet<string>): string | null {
  const kept = new Set<Node>([element]);
  for (const text of stretch)
    for (let up: Node | null = text; up && !kept.has(up); up = up.parent) kept.add(up);
  // The two units of an amount share most of their names.
  const sparesKept = (selector: string) => !selectAll(element, selector).some((node) => kept.has(node));
  const names = new Set<string>();
  for (const text of pageText(element.tree).textsOf(element)) {
    if (kept.has(text)) continue;
    const line: Node[] = [];
    for (let up = text.parent; up && !kept.has(up); up = up.parent) line.unshift(up);
    if (!line[0]) return null;
    const name = line
      .flatMap((node) => namesOf(node, data))
      .find(({ selector, cost }) => cost < COST.passingName && sparesKept(selector));
    if (names.add(name?.selector ?? tagOf(line[0])).size > MOST_LEFT_OUT) return null;
  }
  return names.size === 0 ? null : `:without-subnodes(${[...names].join(', ')})`;
}

/** Whether an element is one line that has no other field's value, whose digits might be read instead. */
function isOneValue(element: Node, stretch: Stretch, data: ReadonlySet<string>): boolean {
  const others = pageText(element.tree)
    .textsOf(element)
    .filter((text) => !stretch.includes(text));
  return !/[\n\t]/.test(readableText(element)) && !others.some((text) => data.has(gist(text.data)));
}

/** The element around a stretch, and those around that which add little to it. */
function wrappersOf(
  element: Node,
  stretch: Stretch,
  { scope, data, isItem }: Quest,
  isTyped: boolean,
): Holder[] {
  const text = pageText(element.tree);
  const found: Holder[] = [];
  const { row } = stretch.at(-1) ?? stretch[0];
  // Without the element that has `00` here, another page's price would lose its cents.
  const lacksCents = isTyped && /^\s*[.,]?00\s*$/.test(text.texts(row + 1, row + CENTS_REACH)[0]?.data ?? '');
  let isAroundLink = false;
  let node: Node | null = element;
  for (
    let level = 0;
    node && level < MOST_WRAPPERS && scope.holds(node);
    level++, node = node.parentElement
  ) {
    const surplus = text.lengthOf(node) - text.lengthOf(element);
    if (surplus > MOST_SURPLUS || (level > 0 && node.name === 'body')) break;
    const cost = isAroundLink && headingRank(node) === 0 ? COST.aroundLink : 0;
    const asPart = cost + (lacksCents ? COST.withoutCents : 0);
    // Around the lines of a list there may be subheadings, so only the nearest element is split.
    if (surplus === 0) found.push({ node, steps: '', mayCut: level < (isItem ? 1 : 2), cost: asPart });
    else if (isTyped && surplus < MOST_OVERHANG && isOneValue(node, stretch, data))
      found.push({ node, steps: '', mayCut: false, cost: cost + COST.step });
    const steps = withoutSurplus(node, stretch, data);
    if (steps)
      found.push({ node, steps, mayCut: false, cost: asPart + COST.trimmed + (level + 1) * COST.step });
    isAroundLink ||= node.name === 'a' && !isItem && !scope.isRow;
  }
  return found;
}

function elementBeside(text: Node, side: 'previousSibling' | 'nextSibling', scope: Scope): Node | null {
  let node = text[side];
  while (node && !node.isElement) node = node[side];
  return node && scope.holds(node) ? node : null;
}

export function holdersOf(stretch: Stretch, quest: Quest, isTyped: boolean): Holder[] {
  const [first] = stretch;
  const last = stretch.at(-1) ?? first;
  const text = pageText(first.tree);
  let element = first.parent;
  while (element && first.tree.storage.end(element.row) <= last.row) element = element.parent;
  if (!element) return [];
  if (element.kind === Kind.Json)
    return first === last ? [{ node: element, steps: '', mayCut: true, cost: 0 }] : [];

  const own = stretch.reduce((sum, node) => sum + text.lengthOf(node), 0);
  const isShort = text.lengthOf(element) <= own + MOST_SURPLUS;
  const found = isShort ? wrappersOf(element, stretch, quest, isTyped) : [];
  if (first.parent !== element || last.parent !== element || !element.firstElement) return found;

  const before = elementBeside(first, 'previousSibling', quest.scope);
  // No break stands before the first line of a list.
  const gap = quest.isItem && before?.name === 'br' ? COST.fewerItems : 0;
  if (before)
    found.push({ node: before, steps: ':following-text', mayCut: true, cost: COST.textBeside + gap });
  const after = elementBeside(last, 'nextSibling', quest.scope);
  if (after && !before)
    found.push({ node: element, steps: FIRST_RUN, mayCut: false, cost: COST.trimmed + COST.position });
  if (after) {
    const cost = COST.textBeside + (after.name === 'br' ? COST.step : COST.besideContent);
    found.push({ node: after, steps: ':previous-text', mayCut: false, cost });
  }
  // This would also drop a link or an emphasis within another page's value, so it is the dearer way to trim.
  const cost = COST.trimmed + COST.step * 2;
  if (isShort) found.push({ node: element, steps: ':first-level-text', mayCut: true, cost });
  return found;
}
