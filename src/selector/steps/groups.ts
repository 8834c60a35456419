import { headingRank } from '../../dom/headings.js';
import { describe } from '../../dom/markup.js';
import type { Node } from '../../dom/node.js';
import { Collection, Group } from '../../dom/views.js';
import { SelectorError } from '../../errors.js';
import { ALL, compileQuery, pipeline } from '../match/pipeline.js';
import type { Run, Selector } from '../match/types.js';
import { making, type Pseudo, type PseudoTable, pseudo } from './pseudo.js';

/** A run of children: the index of the first, and the one after the last. */
type Range = readonly [from: number, to: number | undefined];

/** Finds the indexes, among a node's child nodes, of those that a selector picks. */
type Marker = (parent: Node, children: readonly Node[], run: Run) => number[];

function indexesOf(found: readonly Node[], children: readonly Node[]): number[] {
  const marked = new Set(found);
  return children.flatMap((child, index) => (marked.has(child) ? [index] : []));
}

function childMarker(selector: Selector): Marker {
  const query = compileQuery(selector, '>');
  return (parent, children, run) => indexesOf(query([parent], run, ALL), children);
}

/** A separator is searched for at any depth, so that one inside a child is an error and not overlooked. */
function separatorMarker(selector: Selector): Marker {
  const query = compileQuery(selector);
  return (parent, children, run) => {
    const found = query([parent], run, ALL);
    const stray = found.find((separator) => separator.parent !== parent);
    if (!stray) return indexesOf(found, children);
    const { source, branches } = selector;
    const texts = branches.map(({ start, steps }) => source.slice(start, steps.at(-1)?.end));
    throw new SelectorError(
      `The separator matches ${describe(stray)}, which is no child of ${describe(parent)}. ` +
        `To split at children only, write ${texts.map((text) => `/* > ${text}`).join(', ')}.`,
      { selector: source, offset: branches[0]?.start ?? 0 },
    );
  };
}

function grouping(markers: readonly Marker[], ranges: (...marks: number[][]) => Range[]) {
  return making((parent, run) => {
    const children = parent.childNodes;
    const marks = markers.map((marker) => marker(parent, children, run));
    return ranges(...marks).map(([from, to]) => new Group(children.slice(from, to), parent, parent));
  });
}

function splitting(ranges: (separators: number[]) => Range[]): Pseudo {
  return pseudo(['selector'], (selector) => grouping([separatorMarker(selector)], ranges));
}

/** One group from the first child that matches; `otherwise` if none does. */
function aroundFirst(range: (first: number) => Range, otherwise: Range[] = []): Pseudo {
  return pseudo(['selector'], (selector) =>
    grouping([childMarker(selector)], ([first]) => (first === undefined ? otherwise : [range(first)])),
  );
}

function gaps(separators: number[]): Range[] {
  return [-1, ...separators].map((separator, index) => [separator + 1, separators[index]]);
}

function between([start]: number[], ends: number[]): Range[] {
  const end = start === undefined ? undefined : ends.find((index) => index >= start);
  return start === undefined || end === undefined ? [] : [[start + 1, end]];
}

function headingContent(heading: Node): Group {
  const rank = headingRank(heading);
  const ends = (node: Node) =>
    rank ? headingRank(node) > 0 && headingRank(node) <= rank : node.name === heading.name;
  const members = [];
  for (let node = heading.nextSibling; node && !ends(node); node = node.nextSibling) members.push(node);
  return new Group(members, heading.parent, heading);
}

function merge(nodes: readonly Node[]): Node[] {
  const [first] = nodes;
  if (!first) return [];
  return [
    new Collection(nodes, nodes.every((node) => node.parent === first.parent) ? first.parent : null, first),
  ];
}

function without(selector: Selector, start: ' ' | '>') {
  const query = compileQuery(selector, start);
  return making((parent, run) => {
    const found = query([parent], run, ALL);
    return Group.without(parent, start === '>' ? found.filter((node) => node.parent === parent) : found);
  });
}

export const GROUPS: PseudoTable = {
  'split-after': splitting((separators) => separators.map((at, index) => [at, separators[index + 1]])),
  'split-before': splitting((separators) =>
    separators.map((at, index) => [(separators[index - 1] ?? -1) + 1, at + 1]),
  ),
  'split-between': splitting((separators) => gaps(separators).slice(1, -1)),
  'split-all': splitting(gaps),
  before: aroundFirst((first) => [0, first]),
  after: aroundFirst((first) => [first + 1, undefined]),
  'before-weak': aroundFirst((first) => [0, first], [[0, 0]]),
  between: pseudo(['selector', 'selector'], (start, end) =>
    grouping([childMarker(start), childMarker(end)], between),
  ),
  'except-children': pseudo(['selector'], (selector) => without(selector, '>')),
  'without-subnodes': pseudo(['selector'], (selector) => without(selector, ' ')),
  'heading-content': pseudo(['selector?'], (headings) => {
    const content = making(headingContent);
    return headings
      ? { stage: pipeline([{ stage: compileQuery(headings) }, content]), onContext: true }
      : content;
  }),
  merge: pseudo([], () => ({ stage: merge })),
};
