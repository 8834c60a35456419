// What each HTML element stands for in Markdown.

import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { lazy } from '../../support/lazy.js';
import { holdsRows } from '../tables/rows.js';
import { linkDestination } from './destinations.js';
import { Mark } from './emphasis.js';
import type { Style } from './inline.js';

/** Every part from `Rule` on is a block, whatever its `style` says. */
export const Part = {
  Other: 0,
  Break: 1,
  Image: 2,
  Item: 3,
  List: 4,
  Quote: 5,
  Rule: 6,
  Heading: 7,
  Code: 8,
  Table: 9,
  Cell: 10,
} as const;
export type Part = (typeof Part)[keyof typeof Part];

const byName = <Value>(names: Record<string, Value>) =>
  new Map(
    Object.entries(names).flatMap(([list, value]) => list.split(' ').map((name) => [name, value] as const)),
  );

const parts = lazy(() =>
  byName<Part>({
    br: Part.Break,
    img: Part.Image,
    li: Part.Item,
    'dir menu ol ul': Part.List,
    blockquote: Part.Quote,
    hr: Part.Rule,
    'h1 h2 h3 h4 h5 h6': Part.Heading,
    'listing plaintext pre xmp': Part.Code,
    table: Part.Table,
    'td th': Part.Cell,
  }),
);

const styles = lazy(() =>
  byName<number | 'code'>({
    'b strong': Mark.Strong,
    'cite dfn em i var': Mark.Italic,
    'del s strike': Mark.Strike,
    'code kbd pre samp tt': 'code',
  }),
);

const NOT_BOLD = /font-weight\s*:\s*(?:normal|400)/i;

export function partOf({ role: { kind, name } }: Node): Part {
  return (kind === Kind.Html && parts().get(name)) || Part.Other;
}

/** Of the node that is converted. A part of a table or of a code block is one itself, and a lone item is its content. */
export function rootPart(root: Node): Part {
  if (root.is('script') || root.is('style') || (root.is('code') && root.parent?.is('pre'))) return Part.Code;
  if (holdsRows(root)) return Part.Table;
  const part = partOf(root);
  return part === Part.Item ? Part.Other : part;
}

/** The style of an element's content. */
export function styleIn(element: Node, outer: Style): Style {
  const { kind, name } = element.role;
  if (name === 'a' && kind < Kind.Json) {
    const destination = linkDestination(element);
    return destination === null ? outer : { ...outer, link: { destination } };
  }
  const own = kind === Kind.Html ? styles().get(name) : undefined;
  if (own === undefined || outer.code) return outer;
  // Google Docs wraps all that is pasted from it in a `b` that is not bold.
  if (own === Mark.Strong && NOT_BOLD.test(element.attribute('style') ?? '')) return outer;
  return own === 'code' ? { ...outer, code: element } : { ...outer, marks: outer.marks | own };
}
