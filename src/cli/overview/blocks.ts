// Finds the lists of a page: runs of siblings that look alike.

import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { readableText } from '../../dom/text.js';
import { isHidden } from '../../dom/visibility.js';
import { closest } from '../../dom/walk.js';
import { selectAll } from '../../selector/query.js';
import { sampleOf } from './data.js';
import { type Finding, MOST_OF_A_PART } from './finding.js';
import { listSelector } from './list-selector.js';
import { classesOf, classesOfAll, isTelling, sizeOf } from './naming.js';
import { isDataTable } from './tables.js';

/** Only so many members of a list, and so many lists, are looked at closely. */
const SAMPLES = 12;
const CANDIDATES = 200;
const GRID = /^(?:row|grid|cell|col(?:umn)?s?)(?:$|[-_])/;
const DEEPEST_GRID = 3;
const NEVER =
  /^(?:script|style|link|meta|option|optgroup|select|dt|dd|br|hr|td|th|col|source|noscript|template|svg|input|label|form|table|tbody|b|i|em|strong|font)$/;
/** The parts of a page that are the same all over its site. */
const FRAME =
  /(?:^|[\s_-])(?:nav\w*|\w*menu\w*|foot\w*|header|masthead|breadcrumbs?|sidebar|aside|social|share|cookies?|modal|dialog|popup)(?:$|[\s_-])/i;

/** The lists that are most likely to be a page's content, the likeliest first. */
export function repeatedBlocks(root: Node): Finding[] {
  const size = ([first]: Node[]) => (first ? Math.min(sizeOf(first), 30) : 0);
  const candidates = runsOf(root)
    .sort((a, b) => Math.sqrt(b.length) * size(b) - Math.sqrt(a.length) * size(a))
    .slice(0, CANDIDATES)
    .map((members) => ({ members, score: scoreOf(members) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);

  const blocks: Finding[] = [];
  const shown = new Set<Node>();
  for (const { members } of candidates) {
    // A list inside each item of one that is shown is only a part of that.
    const isPart = members[0]?.kind !== Kind.Json && closest(members[0] ?? null, (node) => shown.has(node));
    const table = members[0]?.name === 'tr' && closest(members[0], (node) => node.name === 'table');
    if (table && isDataTable(table)) continue;
    if (blocks.length === MOST_OF_A_PART || isPart || members.some((member) => shown.has(member))) continue;
    const items = itemsIn(members);
    const selector = listSelector(items, root);
    const matches = selectAll(root, selector);
    for (const node of [...matches, ...members]) shown.add(node);
    const texts = items
      .slice(0, SAMPLES)
      .map((member) => (member.kind === Kind.Json ? sampleOf(member) : readableText(member)));
    blocks.push({ selector, count: matches.length, summary: texts.find((text) => text.trim()) ?? '' });
  }
  return blocks;
}

/** Each parent's children, grouped by their name and by the class that most of them share. */
function runsOf(root: Node): Node[][] {
  return [root, ...selectAll(root, '*')].flatMap((parent) => {
    const children = parent.children.filter(
      (child) => child.kind !== Kind.Svg && (child.kind !== Kind.Html || !NEVER.test(child.name)),
    );
    if (children.length < 2) return [];
    const uses = new Map<string, number>();
    for (const name of children.flatMap(classesOf)) uses.set(name, (uses.get(name) ?? 0) + 1);
    const runs = new Map<string, Node[]>();
    for (const child of children) {
      const [commonest = ''] = classesOf(child).toSorted((a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0));
      const key = `${child.name}.${commonest}`;
      const run = runs.get(key);
      if (run) run.push(child);
      else runs.set(key, [child]);
    }
    return [...runs.values()].filter((run) => run.length > 1);
  });
}

/** The rows and columns of a grid only hold the items, which have a name of their own. */
function itemsIn(members: readonly Node[]): readonly Node[] {
  let level = members;
  for (let depth = 0; depth < DEEPEST_GRID && isGrid(level); depth++) {
    level = level.flatMap((box) => box.children);
    if (level.length > 0 && !isGrid(level) && classesOfAll(level).some(isTelling)) return level;
  }
  return members;
}

function isGrid(boxes: readonly Node[]): boolean {
  const names = boxes.length > 0 ? classesOfAll(boxes) : [];
  const isOnlyLayout = names.length > 0 && names.every((name) => GRID.test(name) || !isTelling(name));
  const hasOwnText = (box: Node) =>
    box.childNodes.some((child) => child.kind === Kind.Text && readableText(child).trim());
  return isOnlyLayout && boxes.every((box) => box.firstElement && !hasOwnText(box));
}

/** Many items count for much, and so do items with some text in several parts, all built in the same way. */
function scoreOf(members: readonly Node[]): number {
  const [first] = members as [Node];
  const samples = members.slice(0, SAMPLES);
  const texts = samples.map((member) => readableText(member).trim()).sort((a, b) => a.length - b.length);
  const typical = texts[texts.length >> 1] ?? '';
  const likeness = likenessOf(samples);
  const isNamed = classesOfAll(samples).some(isTelling);
  // A few large parts, or nameless boxes that are not alike, are the page's layout.
  if (members.length < 4 && (typical.length > 1500 || (likeness < 1 && !isNamed))) return 0;
  if (likeness <= 0.5 && !isNamed && /^(?:div|tr|section)$/.test(first.name)) return 0;

  const amount = (Math.min(members.length, 60) - 1) * Math.min(typical.length, 300);
  const parts = Math.min(typical.split('\n').length, 4);
  const variety = new Set(texts).size / texts.length;
  const prominence = (isInFrame(first) ? 0.1 : 1) * (isHidden(first) ? 0.2 : 1);
  return Math.sqrt(amount * parts) * likeness * variety * prominence;
}

/** The share of the nodes that have the commonest set of children. */
function likenessOf(nodes: readonly Node[]): number {
  const shapes = nodes.map(({ children }) =>
    [...new Set(children.map((child) => child.name + (classesOf(child)[0] ?? '')))].join(),
  );
  return Math.max(...shapes.map((shape) => shapes.filter((other) => other === shape).length)) / shapes.length;
}

function isInFrame(node: Node): boolean {
  const isFrame = (outer: Node) =>
    !/^(?:html|body)$/.test(outer.name) &&
    FRAME.test(`${outer.name} ${outer.attribute('id')} ${outer.attribute('class')}`);
  return node.kind === Kind.Html && closest(node, isFrame) !== null;
}
