// What the kinds of structured data have in common.

import type { Node, Tree } from '../../../dom/node.js';
import { rawText } from '../../../dom/text.js';
import { resolveUrl } from '../../../dom/urls.js';
import { remembered } from '../../../dom/walk.js';
import { Budget } from '../graph/budget.js';
import { Copy, type Members, type Value } from '../graph/value.js';

/** A thing that a page describes, in JSON-LD's shape. */
export interface Item {
  readonly members: Members;
  /** The script or the elements that it is written in. The first becomes the host of its nodes. */
  readonly hosts: [Node, ...Node[]];
  /** The host of the item that it is a property of, if any. */
  owner: Node | null;
}

export type ItemFormat = (tree: Tree) => Item[];

/** What reading a document's items may cost. */
export const budgetOf = remembered((tree: Tree) => new Budget(tree));

/** Counts a text that may be far longer than what the element itself says, as a URL with a long base is. */
export function counted(text: string, { tree }: Node): string {
  budgetOf(tree).spend(text.length);
  return text;
}

const SCHEMA_ORG = /^(?:(?:https?:)?\/\/)?(?:www\.)?schema\.org\/+(?=.)|^schema:/i;

/** A type or a property as JSON-LD spells it, where the vocabulary of schema.org is understood. */
export function shortName(name: string): string {
  return name.replace(SCHEMA_ORG, '');
}

export function wordsOf(node: Node, attribute: string): string[] {
  return [...new Set(node.attribute(attribute)?.match(/[^\t\n\f\r ]+/g))];
}

/** Adds a value to a property, which becomes a list with its second. */
export function addProperty(members: Members, name: string, value: Value): void {
  const earlier = members.get(name);
  if (Array.isArray(earlier)) earlier.push(value);
  else members.set(name, earlier === undefined ? value : [earlier, value]);
}

export function newMembers(types: readonly string[], id: string | null): Members {
  const members: Members = new Map();
  for (const type of types) addProperty(members, '@type', shortName(type));
  return id ? members.set('@id', id) : members;
}

export function urlIn(node: Node, attribute: string): string | null {
  const reference = node.attribute(attribute);
  return reference === null ? null : absolute(reference, node);
}

/** An absolute URL, or the reference as it is written if the page has no address to resolve it against. */
export function absolute(reference: string, node: Node): string {
  return counted(resolveUrl(node, reference)?.href ?? reference.trim(), node);
}

export function textIn(node: Node): Copy {
  return new Copy(counted(rawText(node), node).trim(), node);
}

/** The elements with any of some attributes, in document order. */
export function elementsWith(tree: Tree, ...attributes: string[]): Node[] {
  const { storage } = tree;
  const used = attributes.filter((name) => storage.usesName(name));
  const found: Node[] = [];
  for (let row = 0; used.length > 0 && row < storage.size; row++) {
    if (storage.isElement(row) && used.some((name) => storage.attribute(row, name) !== null)) {
      found.push(tree.node(row));
    }
  }
  return found;
}
