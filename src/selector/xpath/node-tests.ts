import type { IndexKey } from '../../dom/indexes.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { asciiLower, hasWord, interned } from '../../support/strings.js';
import { Attribute, attributesOf, namespacesOf } from './attributes.js';
import type { Axis, NodeTest, NodeType } from './syntax.js';

/** What a step asks of each node alone. */
export interface Sieve {
  readonly test: (node: Node) => boolean;
  /** Something that every match has, and an index can find. */
  readonly key?: IndexKey;
  /** Whether it has predicates, whose answers are worth keeping. */
  readonly costly?: boolean;
}

/** The names that HTML shares with SVG. As in a browser, `//title` must not find the tooltip of an icon. */
const SHARED_NAMES = 'a font script style title';

const TYPES: Record<NodeType, Sieve['test']> = {
  node: () => true,
  text: (node) => node.kind === Kind.Text && !(node instanceof Attribute),
  comment: (node) => node.kind === Kind.Comment,
  // The parsers keep none.
  'processing-instruction': () => false,
};

/** The test for any axis but those of attributes and namespaces. Only XML tells letter case apart. */
export function nodeSieve(test: NodeTest): Sieve {
  if ('type' in test) return { test: TYPES[test.type] };
  const { name } = test;
  const folded = interned(name.toLowerCase());
  if (name === '*') return { test: (node) => node.isElement };
  if (name.endsWith('*')) {
    return { test: (node) => (node.kind === Kind.Xml ? fits(node.tagName, name) : fits(node.name, folded)) };
  }
  const isShared = hasWord(SHARED_NAMES, folded);
  return {
    test(node) {
      if (node.name !== folded) return false;
      if (node.kind === Kind.Xml) return node.tagName === name;
      return !isShared || (node.kind !== Kind.Svg && node.kind !== Kind.MathMl);
    },
    key: { by: 'tag', value: folded },
  };
}

function fits(name: string, pattern: string): boolean {
  return pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern;
}

/** Finds the attributes or the namespaces of a node that pass a test. */
export function attributeFinder(axis: Axis, test: NodeTest): (node: Node) => Attribute[] {
  const all = axis === 'namespace' ? namespacesOf : attributesOf;
  if ('type' in test) return test.type === 'node' ? all : () => [];
  const { name } = test;
  const folded = interned(asciiLower(name));
  const isOne = axis === 'attribute' && !name.endsWith('*');
  return (node) => {
    if (isOne && (node.kind === Kind.Html || node.kind === Kind.Json)) {
      const value = node.attribute(folded);
      return value === null ? [] : [new Attribute(node, folded, value)];
    }
    return all(node).filter(({ label }) =>
      node.kind === Kind.Xml ? fits(label, name) : fits(asciiLower(label), folded),
    );
  };
}

/** As `attributeFinder` for `[@name]`, which on HTML needs no node to be made. */
export function attributeTest(name: string): Sieve['test'] {
  const find = attributeFinder('attribute', { name });
  const folded = interned(asciiLower(name));
  return (node) => (node.kind === Kind.Html ? node.has(folded) : find(node).length > 0);
}
