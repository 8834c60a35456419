// https://www.w3.org/TR/rdfa-lite/, with the `about`, `rel`, `content` and `datetime` that pages mix into it.

import type { Node } from '../../../dom/node.js';
import type { Value } from '../graph/value.js';
import {
  addProperty,
  counted,
  elementsWith,
  type Item,
  type ItemFormat,
  newMembers,
  shortName,
  textIn,
  urlIn,
  wordsOf,
} from './item.js';
import { socialName } from './open-graph.js';

const ATTRIBUTES = ['vocab', 'prefix', 'typeof', 'property', 'resource', 'about', 'rel'];

/** What holds inside an element, which ends before the row `end`. */
interface Context {
  readonly end: number;
  readonly vocabulary: string;
  readonly subject: Item | null;
  /** The prefixes that the element declares, with what they meant outside it. */
  readonly shadowed: readonly [prefix: string, outer: string | undefined][];
}

export const rdfa: ItemFormat = (tree) => {
  if (!['vocab', 'typeof', 'about', 'resource'].some((name) => tree.storage.usesName(name))) return [];
  const reader = new Reader();
  for (const element of elementsWith(tree, ...ATTRIBUTES)) reader.read(element);
  return reader.items.filter(({ members }) => members.size > (members.has('@id') ? 1 : 0));
};

/** Reads the elements that have RDFa's attributes, in document order. */
class Reader {
  readonly items: Item[] = [];
  private readonly prefixes = new Map<string, string | undefined>();
  private readonly contexts: Context[] = [{ end: Infinity, vocabulary: '', subject: null, shadowed: [] }];

  read(element: Node): void {
    const outer = this.contextOf(element);
    const shadowed = declarePrefixes(element, this.prefixes);
    const declared = element.attribute('vocab')?.trim();
    const vocabulary = declared?.replace(/schema\.org$/, '$&/') ?? outer.vocabulary;
    const subject = this.describe(element, outer.subject, vocabulary);
    this.contexts.push({ end: element.tree.storage.end(element.row), vocabulary, subject, shadowed });
  }

  private contextOf({ row }: Node): Context {
    const { contexts } = this;
    while ((contexts.at(-1) as Context).end <= row) {
      for (const [prefix, outer] of (contexts.pop() as Context).shadowed) this.prefixes.set(prefix, outer);
    }
    return contexts.at(-1) as Context;
  }

  /** Adds what an element says, and gives the item that its descendants are about. */
  private describe(element: Node, outer: Item | null, vocabulary: string): Item | null {
    const names = socialName(element) ? [] : wordsOf(element, 'property');
    // A `rel` without a prefix, such as `nofollow`, is HTML's own.
    const relations = wordsOf(element, 'rel').filter((name) => name.includes(':'));
    const types = wordsOf(element, 'typeof').map((type) =>
      counted(type.includes(':') ? this.expand(type) : vocabulary + type, element),
    );
    const about = idIn(element, 'about');
    const target = idIn(element, 'resource') ?? urlIn(element, 'href') ?? urlIn(element, 'src');

    let subject = outer;
    if (about !== null) subject = this.item(element, types, about);
    // Properties with a vocabulary but no subject are about the page itself.
    else if (!outer && element.has('vocab') && !element.has('typeof')) subject = this.item(element, [], null);
    const isTyped = element.has('typeof') && about === null;

    if (relations.length > 0) {
      const object = this.item(element, isTyped ? types : [], target);
      this.link(subject, relations, object);
      if (names.length > 0) this.add(subject, names, statedValue(element) ?? textIn(element));
      return object;
    }
    if (isTyped || (element.has('resource') && about === null && names.length === 0)) {
      const object = this.item(element, types, target);
      this.link(subject, names, object);
      return object;
    }
    if (names.length > 0) this.add(subject, names, propertyValue(element, target));
    return subject;
  }

  private item(element: Node, types: readonly string[], id: string | null): Item {
    const item: Item = { members: newMembers(types, id), hosts: [element], owner: null };
    this.items.push(item);
    return item;
  }

  private link(subject: Item | null, names: readonly string[], object: Item): void {
    if (subject && names.length > 0) object.owner = subject.hosts[0];
    this.add(subject, names, object.members);
  }

  private add(subject: Item | null, names: readonly string[], value: Value): void {
    if (!subject) return;
    for (const name of names) {
      const expanded = counted(this.expand(name), subject.hosts[0]);
      addProperty(subject.members, shortened(name, expanded), value);
    }
  }

  private expand(name: string): string {
    return name.replace(/^([^:]+):/, (all, prefix) => this.prefixes.get(prefix) ?? all);
  }
}

function declarePrefixes(element: Node, prefixes: Map<string, string | undefined>): Context['shadowed'] {
  const declared = [...(element.attribute('prefix') ?? '').matchAll(/(?<!\S)([^\s:]+):\s+(\S+)/g)];
  const shadowed = declared.map(([, prefix = '']): [string, string | undefined] => [
    prefix,
    prefixes.get(prefix),
  ]);
  for (const [, prefix = '', iri] of declared) prefixes.set(prefix, iri);
  return shadowed;
}

/** A property of another vocabulary than schema.org keeps its prefix, which is easier to select by. */
function shortened(written: string, expanded: string): string {
  const short = shortName(expanded);
  return short === expanded ? written : short;
}

function idIn(element: Node, attribute: string): string | null {
  return /^\[?(_:[^\]]*)/.exec(element.attribute(attribute) ?? '')?.[1] ?? urlIn(element, attribute);
}

function statedValue(element: Node): string | null {
  return element.attribute('content') ?? element.attribute('datetime');
}

function propertyValue(element: Node, target: string | null): Value {
  const literal = statedValue(element);
  if (literal !== null) return literal;
  if (element.has('datatype')) return textIn(element);
  return element.has('resource') ? newMembers([], target) : (target ?? textIn(element));
}
