// Blocks, and the quotes and list items that hold them.

import { integerAttribute } from '../../dom/controls.js';
import type { Node } from '../../dom/node.js';
import { escapeHeading, escapeLine } from './escape.js';

/** Every line repeats the containers around it, so without a bound the output would grow with their square. */
const MAX_NESTING = 16;
const MAX_NUMBER = 999_999_999;

/** A quote, or an item of a list. */
interface Container {
  readonly list: List | null;
  /** `null` for a bullet. */
  readonly number: number | null;
  /** What begins its first line, once that is written. */
  marker: string;
}

/** The containers around a block, outermost first. */
export type Path = readonly Container[];

export function inQuote(path: Path): Path {
  return path.length < MAX_NESTING ? [...path, { list: null, number: null, marker: '> ' }] : path;
}

/** Numbers the items of a list as a browser does. */
export class List {
  /** Where the content of the latest item goes. */
  latest: Path | null = null;
  private next: number | null = null;
  private readonly step: number = 1;

  /** Without an element, it is a list of stray items. */
  constructor(element?: Node) {
    if (element?.role.name !== 'ol') return;
    const isReversed = element.has('reversed');
    const first = isReversed ? element.children.filter(({ role }) => role.name === 'li').length : 1;
    this.next = ordinal(element, 'start') ?? first;
    this.step = isReversed ? -1 : 1;
  }

  /** The path of a further item. Past the deepest level, it follows the item that holds it. */
  item(element: Node, path: Path): Path {
    const value = this.next === null ? null : (ordinal(element, 'value') ?? this.next);
    if (value !== null) this.next = value + this.step;
    const number = value !== null && value >= 0 && value <= MAX_NUMBER ? value : null;
    this.latest = [...path.slice(0, MAX_NESTING - 1), { list: this, number, marker: '' }];
    return this.latest;
  }
}

function ordinal(element: Node, name: string): number | null {
  const negative = /^\s*(-\d+)/.exec(element.attribute(name) ?? '')?.[1];
  return negative === undefined ? integerAttribute(element, name) : Number(negative);
}

/** Writes blocks in order. A container is written with its first block, so an empty one leaves no trace. */
export class BlockWriter {
  private text = '';
  private path: Path = [];
  private endsInParagraph = false;

  paragraph(inline: string, path: Path): void {
    if (inline === '') return;
    const lines = inline.includes('\n')
      ? inline.split('\n').map((line, at, all) => escapeLine(line) + (at < all.length - 1 ? '  ' : ''))
      : [escapeLine(inline)];
    this.block(lines, path);
    this.endsInParagraph = true;
  }

  heading(rank: number, inline: string, path: Path): void {
    if (inline !== '') this.block([`${'#'.repeat(rank)} ${escapeHeading(inline)}`], path);
  }

  /** After a bullet, hyphens would make one rule with it. */
  rule(path: Path): void {
    this.block([path.length > 0 ? '***' : '---'], path);
  }

  block(lines: readonly string[], path: Path): void {
    if (lines.length === 0) return;
    let shared = 0;
    while (shared < path.length && path[shared] === this.path[shared]) shared++;
    const outer = indent(path.slice(0, shared));
    const opened = path.slice(shared);
    opened.forEach((container, at) => {
      if (container.list) container.marker = markerOf(container, at === 0 ? this.path[shared] : undefined);
    });
    if (this.text !== '') this.text += this.isTight(path, shared) ? '\n' : `\n${outer.trimEnd()}\n`;
    this.text += outer + opened.map(({ marker }) => marker).join('') + lines[0];
    const inner = outer + indent(opened);
    for (const line of lines.slice(1)) this.text += `\n${line === '' ? inner.trimEnd() : inner + line}`;
    this.path = path;
    this.endsInParagraph = false;
  }

  toString(): string {
    return this.text;
  }

  /** No blank line comes before the next item, or before a sublist that may interrupt its item's paragraph. */
  private isTight(path: Path, shared: number): boolean {
    const [holder, item, previous] = [path[shared - 1], path[shared], this.path[shared]];
    if (!item?.list) return false;
    if (previous) return follows(item, previous);
    return this.endsInParagraph && Boolean(holder?.list) && (item.number ?? 1) === 1;
  }
}

function indent(path: Path): string {
  return path.reduce((text, { list, marker }) => text + (list ? ' '.repeat(marker.length) : marker), '');
}

/** Markdown counts on from a list's first number, so an item with any other number must begin a new list. */
function follows(item: Container, previous: Container): boolean {
  return (
    item.list === previous.list && item.number === (previous.number === null ? null : previous.number + 1)
  );
}

/** Only another kind of marker keeps a list apart from the one before it. */
function markerOf(item: Container, previous: Container | undefined): string {
  const [usual, other] = item.number === null ? ['- ', '+ '] : ['. ', ') '];
  const isOther = previous?.marker.endsWith(follows(item, previous) ? other : usual);
  return `${item.number ?? ''}${isOther ? other : usual}`;
}
