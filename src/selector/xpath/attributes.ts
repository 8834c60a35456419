// Attributes and namespaces as nodes, and the expanded names that namespaces give.

import { inherited } from '../../dom/inherited.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { Piece } from '../../dom/views.js';
import { asciiLower } from '../../support/strings.js';

const XML = 'http://www.w3.org/XML/1998/namespace';
const WEB_NAMESPACES: Partial<Record<Kind, string>> = {
  [Kind.Html]: 'http://www.w3.org/1999/xhtml',
  [Kind.Svg]: 'http://www.w3.org/2000/svg',
  [Kind.MathMl]: 'http://www.w3.org/1998/Math/MathML',
};

/** An attribute node, or a namespace node, whose label is its prefix. To the rest of the library it is a piece of text. */
export class Attribute extends Piece {
  constructor(
    owner: Node,
    readonly label: string,
    value: string,
    private order?: number,
  ) {
    super(value, owner, asciiLower(label));
  }

  /** Its order among those of its element. */
  get rank(): number {
    this.order ??= this.from.attributes.findIndex(([name]) => name === this.label);
    return this.order;
  }
}

/** A set that knows a node when it is seen from another group, and an attribute when it is made anew. */
export class NodeBag {
  private readonly labels = new Map<Node, Set<string | null>>();

  add(node: Node): this {
    const [owner, label] = identify(node);
    this.labels.set(owner, (this.labels.get(owner) ?? new Set()).add(label));
    return this;
  }

  has(node: Node): boolean {
    const [owner, label] = identify(node);
    return this.labels.get(owner)?.has(label) ?? false;
  }
}

function identify(node: Node): [owner: Node, label: string | null] {
  return node instanceof Attribute ? [node.from.original, node.label] : [node.original, null];
}

function isDeclaration(name: string): boolean {
  return name === 'xmlns' || name.startsWith('xmlns:');
}

/** On an HTML element, `xmlns` declares nothing and is an attribute like any other. */
export function attributesOf(node: Node): Attribute[] {
  return node.attributes
    .map(([name, value], order) => new Attribute(node, name, value, order))
    .filter(({ label }) => node.kind === Kind.Html || !isDeclaration(label));
}

/** The nearest element, the node included, that declares a namespace. */
const declarer = inherited<Node | null>(
  () => null,
  (above, node) => (node.attributes.some(([name]) => isDeclaration(name)) ? node : above),
);

/** The URI of each prefix that is in scope. The default namespace has the empty prefix. */
function bindingsAt(element: Node): Map<string, string> {
  const bindings = new Map([['xml', XML]]);
  for (let node = declarer(element); node; node = node.parent && declarer(node.parent)) {
    for (const [name, uri] of node.attributes) {
      if (isDeclaration(name) && !bindings.has(name.slice(6))) bindings.set(name.slice(6), uri);
    }
  }
  return bindings;
}

function uriOf(element: Node, prefix: string): string {
  if (prefix === 'xml') return XML;
  const name = prefix ? `xmlns:${prefix}` : 'xmlns';
  for (let node = declarer(element); node; node = node.parent && declarer(node.parent)) {
    const declaration = node.attributes.find(([written]) => written === name);
    if (declaration) return declaration[1];
  }
  return '';
}

/** They come before the attributes, so their ranks are negative. */
export function namespacesOf(node: Node): Attribute[] {
  if (node.kind !== Kind.Xml) return [];
  return [...bindingsAt(node)]
    .filter(([, uri]) => uri !== '')
    .map(([prefix, uri], index, all) => new Attribute(node, prefix, uri, index - all.length));
}

export function qualifiedName(node: Node): string {
  if (node instanceof Attribute) return node.label;
  return node.isElement ? node.tagName : '';
}

/** Outside XML, a colon is a part of the name, but for a few attributes of SVG and MathML. */
function prefixOf(node: Node): string {
  const { kind } = node instanceof Attribute ? node.from : node;
  const prefixes = kind === Kind.Xml ? /^[^:]+(?=:)/ : /^(?:xml|xlink)(?=:)/;
  return (kind !== Kind.Html && prefixes.exec(qualifiedName(node))?.[0]) || '';
}

export function localName(node: Node): string {
  const prefix = prefixOf(node);
  return qualifiedName(node).slice(prefix ? prefix.length + 1 : 0);
}

export function namespaceUri(node: Node): string {
  const prefix = prefixOf(node);
  if (!(node instanceof Attribute)) {
    return (node.kind === Kind.Xml ? uriOf(node, prefix) : WEB_NAMESPACES[node.kind]) ?? '';
  }
  if (node.from.kind !== Kind.Xml && prefix === 'xlink') return 'http://www.w3.org/1999/xlink';
  return prefix && uriOf(node.from, prefix);
}
