// The JSON of a page: itself, its structured data and its state.

import type { Node } from '../../dom/node.js';
import { readableText } from '../../dom/text.js';
import { jsonKind } from '../../read/json-value.js';
import { selectAll } from '../../selector/query.js';
import { counted } from '../terminal.js';
import { type Finding, MOST_LINES, MOST_OF_A_PART } from './finding.js';
import { sizeOf } from './naming.js';
import { mainHeading } from './titles.js';

const MOST_ROOTS = 3;
const MOST_LISTS = 3;
const OPEN_GRAPH = ':structured-data:has(> [key^="og:"])';

export function members(root: Node): Finding[] {
  if (jsonKind(root) !== 'object') return [];
  return root.children.slice(0, MOST_LINES).map((member) => {
    // Keys such as `id` and `@id` have one name.
    const namesakes = root.children.filter(({ name }) => name === member.name);
    const place = namesakes.length > 1 ? `:eq(${namesakes.indexOf(member)})` : '';
    return { selector: `> ${member.name}${place}`, summary: shapeOf(member) };
  });
}

/** One line for each type of the outermost items. */
export function structuredData(root: Node): Finding[] {
  const types = selectAll(root, ":structured-data > [key='@type']").flatMap((member) => {
    const name = /\b[A-Za-z]\w*$/.exec(readableText(member.firstElement ?? member));
    return name ? `:structured-data(${name[0]})` : [];
  });
  const found = [...new Set(types), OPEN_GRAPH].slice(0, 10 * MOST_OF_A_PART).flatMap((selector) => {
    const items = selectAll(root, selector);
    return items[0] ? { selector, count: items.length, first: items[0] } : [];
  });
  return found
    .sort((a, b) => b.first.children.length - a.first.children.length)
    .slice(0, MOST_OF_A_PART)
    .map(({ first, ...finding }) => ({ ...finding, summary: shapeOf(first) }));
}

/** The largest pieces of state, the object in them that has the page's heading, and their largest lists. */
export function pageState(root: Node): Finding[] {
  const pieces = selectAll(root, ':page-state');
  const roots = largest(pieces, MOST_ROOTS).map((piece) => ({
    selector: pieces.length === 1 ? ':page-state' : `:page-state:eq(${pieces.indexOf(piece)})`,
    summary: shapeOf(piece),
  }));
  const values = selectAll(root, ':page-state *').filter(isNamed);
  const samples = new Map<string, Node>();
  for (const subject of largest(holdersOf(mainHeading(root), values), 1)) {
    samples.set(`:page-state ${subject.name}`, subject);
  }
  for (const list of largest(values.filter(isListOfRecords), MOST_LISTS)) {
    const selector = `:page-state ${list.name} > item`;
    if (!samples.has(selector)) samples.set(selector, list.firstElement as Node);
  }
  const inner = [...samples].map(([selector, sample]) => ({
    selector,
    count: selectAll(root, selector).length,
    summary: shapeOf(sample),
  }));
  return [...roots, ...inner];
}

function holdersOf(heading: Node | undefined, values: readonly Node[]): Node[] {
  if (!heading) return [];
  const title = readableText(heading);
  const isTitle = (member: Node) => jsonKind(member) === 'string' && readableText(member) === title;
  return values.filter((value) => jsonKind(value) === 'object' && value.children.some(isTitle));
}

function isNamed(value: Node): boolean {
  return value.attribute('key') !== null && /^[a-z][\w-]*$/.test(value.name);
}

function isListOfRecords(value: Node): boolean {
  const items = jsonKind(value) === 'array' ? value.children : [];
  return items.length > 0 && items.every((item) => jsonKind(item) === 'object');
}

function largest(values: readonly Node[], count: number): Node[] {
  return values.toSorted((a, b) => sizeOf(b) - sizeOf(a)).slice(0, count);
}

/** An item of a JSON list, with its first members. */
export function sampleOf(item: Node): string {
  if (jsonKind(item) !== 'object') return shapeOf(item);
  const first = item.children.slice(0, MOST_LINES);
  return first.map((member) => `${member.attribute('key')}: ${shapeOf(member)}`).join(', ');
}

/** A JSON value in a few words: its text, the names of its members, or the number of its items. */
function shapeOf(value: Node): string {
  const kind = jsonKind(value);
  if (kind === 'array') return counted(value.children.length, 'item');
  if (kind !== 'object') return readableText(value) || String(kind);
  const keys = value.children.map((member) => member.attribute('key'));
  return `{ ${keys.filter((key) => key !== '@context' && key !== '@type').join(', ')} }`;
}
