// Finds the elements that hold one record each.

import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { isRecord } from '../../support/options.js';
import { COST, cheapest } from '../costs.js';
import { namesOf, tagOf } from '../describe/compounds.js';
import type { Scalar } from '../equality.js';
import { type Lesson, type Sample, Scope } from '../lesson.js';
import type { Place } from '../locate/places.js';
import { best, type Candidate, cluesOf, MOST_PROPOSERS, propose } from './candidates.js';
import { placesOf } from './failures.js';
import { extentCost } from './items.js';
import { allMatches } from './trial.js';

/** For each value of a record, the places where it stands. */
type Whereabouts = Place[][];

/** A selector for the rows, and its matches in each sample. */
export interface Rows extends Candidate {
  readonly matches: readonly Node[][];
}

const MOST_COVERS = 6;
const MOST_WRAPPERS = 4;
const MOST_CHOICES = 4;
/** So many rows of an example are located. The rest are checked when the fields are learned. */
const MOST_LOCATED = 4;

/** The texts and numbers of a record, at any depth. Of a list, the first item is enough. */
function leavesOf(value: unknown, path: string): { value: Scalar; path: string }[] {
  if (typeof value === 'string' || typeof value === 'number') return [{ value, path }];
  if (Array.isArray(value)) return leavesOf(value[0], `${path}[0]`);
  return isRecord(value)
    ? Object.entries(value).flatMap(([name, member]) => leavesOf(member, `${path}.${name}`))
    : [];
}

function covers(node: Node, whereabouts: Whereabouts): boolean {
  const scope = new Scope(node, 0);
  return whereabouts.every((places) => places.some((place) => scope.holds(place.node)));
}

/** The elements that may be a record's row, each with the steps that make it one. */
function rowPlaces(
  own: Whereabouts,
  neighbour: Whereabouts | undefined,
  scope: Scope,
  lesson: Lesson,
): Place[] {
  const rarest = own.reduce((a, b) => (b.length < a.length ? b : a));
  const smallest = new Map<Node, Place>();
  for (const place of cheapest(rarest)) {
    let node: Node | null = place.node;
    while (node && !covers(node, own)) node = node.parentElement;
    const isInside = node && (node.tree !== scope.top.tree || node === scope.top || scope.holds(node));
    if (node && isInside && !smallest.has(node))
      smallest.set(node, {
        ...place,
        cost: place.source.cost + Math.log2(1 + node.tree.storage.end(node.row) - node.row) * COST.level,
      });
  }
  const ranked = cheapest(
    [...smallest].map(([cover, place]) => ({ cover, place, cost: place.cost })),
    MOST_COVERS,
  );
  return ranked.flatMap(({ cover, place: { source, node: inner, cost } }) => {
    const found: Place[] = [];
    const add = (node: Node, steps: string, extra: number) =>
      found.push({ node, source, steps, options: {}, cost: cost + extra });
    const holdsNeighbour = (node: Node) => neighbour !== undefined && covers(node, neighbour);
    let node: Node | null = cover;
    for (
      let level = 0;
      node && node !== scope.top && level < MOST_WRAPPERS;
      level++, node = node.parentElement
    ) {
      if (level > 0 && holdsNeighbour(node)) break;
      add(node, '', 0);
      // This leaves out headers and adverts that are marked up like rows.
      if (node !== inner)
        add(
          node,
          `:has(${(node.kind !== Kind.Json && namesOf(inner, lesson.data)[0]?.selector) || tagOf(inner)})`,
          COST.step * 3,
        );
    }
    if (cover.kind !== Kind.Json && (!neighbour || holdsNeighbour(cover))) {
      for (const opener of openersOf(cover, own, lesson))
        add(cover, `:split-after(${opener})`, COST.trimmed * 2);
    }
    return found;
  });
}

/** Where rows have no element of their own, as in a `dl`, the child that each of them begins with. */
function openersOf(parent: Node, own: Whereabouts, lesson: Lesson): string[] {
  const opener = parent.children.find((child) => own.some((places) => covers(child, [places])));
  if (!opener) return [];
  const names = [
    ...namesOf(opener, lesson.data)
      .slice(0, 2)
      .map(({ selector }) => selector),
    tagOf(opener),
  ];
  return names.map((name) => `/* > ${name}`);
}

/** The best few selectors whose first matches hold the records of each sample, no two with the same matches. */
export function findRows(
  lesson: Lesson<readonly object[]>,
  pathOf: (sample: Sample, index: number) => string,
): Rows[] {
  const clues = cluesOf(lesson);
  const located = lesson.samples.map((sample) =>
    sample.value
      .slice(0, MOST_LOCATED)
      .map((record, index) =>
        leavesOf(record, pathOf(sample, index)).map((leaf) =>
          placesOf({ ...leaf, scope: sample.scope }, lesson, true),
        ),
      ),
  );
  const proposals = lesson.samples
    .flatMap(({ scope }, at) =>
      (located[at] ?? []).slice(0, 2).map((own, index, pair) => ({ scope, own, neighbour: pair[1 - index] })),
    )
    .filter(({ own }) => own.length > 0)
    .slice(0, MOST_PROPOSERS)
    .map(({ scope, own, neighbour }) =>
      propose(rowPlaces(own, neighbour, scope, lesson), scope, clues, 'item'),
    );

  const seen = new Set<string>();
  return best(
    proposals,
    ({ selector }) => {
      if (selector === '') return null;
      const matches: Node[][] = [];
      let cost = 0;
      for (const [at, { scope, value }] of lesson.samples.entries()) {
        const rows = allMatches(scope, selector);
        if (rows.length < value.length || (value.length === 0 && rows.length > 0)) return null;
        if (!located[at]?.every((own, index) => covers(rows[index] as Node, own))) return null;
        cost = Math.max(cost, extentCost(rows, value.length, 'rows'));
        matches.push(rows);
      }
      const key = matches
        .map((rows) => `${rows[0]?.tree.storage.size}:${rows.map((row) => row.contentRows)}`)
        .join(' ');
      if (seen.has(key)) return null;
      seen.add(key);
      return { cost, matches };
    },
    MOST_CHOICES,
  );
}
