// The core function library, and the extensions that parsel has.

import { inherited } from '../../dom/inherited.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { lazy } from '../../support/lazy.js';
import { asciiLower, hasWord } from '../../support/strings.js';
import { localName, NodeBag, namespaceUri, qualifiedName } from './attributes.js';
import { type NodeSet, toArray } from './node-sets.js';
import { ordered } from './order.js';
import { rootOf } from './outline.js';
import { stringValue, type Type, type Types, toNumber, toText, type Value } from './values.js';

/** What a function may take. The last three are not written by the caller, but come from the context. */
interface Parameters extends Types {
  any: Value;
  /** A literal pattern, and the literal flags after it if there are any. */
  regex: RegExp;
  node: Node;
  position: number;
  size: number;
}
export type Parameter = keyof Parameters;

export interface XPathFunction {
  readonly params: readonly Parameter[];
  readonly returns: Type;
  readonly call: (...args: never) => Value;
  /** Whether the last argument defaults to the context, may be left out, or may be repeated. */
  readonly last?: 'context' | 'optional' | 'repeated';
}

function define<const Params extends readonly Parameter[], Returns extends Type>(
  params: Params,
  returns: Returns,
  call: (...args: { -readonly [At in keyof Params]: Parameters[Params[At]] }) => Types[Returns],
  last?: XPathFunction['last'],
): XPathFunction {
  return { params, returns, call, last };
}

function naming(name: (node: Node) => string): XPathFunction {
  return define(
    ['nodes'],
    'string',
    (nodes) => (nodes.length > 0 ? name(nodes.at(0) as Node) : ''),
    'context',
  );
}

const wordsOf = (text: string): string[] => text.match(/[^ \t\r\n]+/g) ?? [];

/** XPath counts characters, not UTF-16 units. */
const charactersOf = (text: string) => (/[\ud800-\udbff]/.test(text) ? [...text] : text);

function substring(text: string, start: number, length?: number): string {
  const first = Math.round(start);
  const from = Math.max(first, 1);
  const to = length === undefined ? Number.POSITIVE_INFINITY : first + Math.round(length);
  const part = from < to ? charactersOf(text).slice(from - 1, to - 1) : '';
  return typeof part === 'string' ? part : part.join('');
}

function translate(text: string, from: string, to: string): string {
  const replacements = [...to];
  // Of a character that is listed twice, the first place counts.
  const table = new Map([...from].map((char, index) => [char, replacements[index] ?? ''] as const).reverse());
  let result = '';
  for (const char of text) result += table.get(char) ?? char;
  return result;
}

function elementsById(context: Node, ids: Value): NodeSet {
  const { tree, row: top } = rootOf(context);
  const { storage } = tree;
  const texts = typeof ids === 'object' ? toArray(ids).map(stringValue) : [toText(ids)];
  const first = (id: string) =>
    tree.indexes
      .rows({ by: 'id', value: id })
      .find((row) => row >= top && row < storage.end(top) && storage.attribute(row, 'id') === id);
  return ordered(
    [...new Set(texts.flatMap(wordsOf))].flatMap((id) => first(id) ?? []).map((row) => tree.node(row)),
  );
}

const xmlLanguage = inherited<string | null>(
  () => null,
  (above, node) => (node.kind === Kind.Html ? null : node.attribute('xml:lang')) ?? above,
);

function isInLanguage(node: Node, wanted: string): boolean {
  const language = xmlLanguage(node);
  return language !== null && `${asciiLower(language)}-`.startsWith(`${asciiLower(wanted)}-`);
}

function hasClasses(node: Node, ...names: string[]): boolean {
  return names.every((name) => hasWord(node.attribute('class') ?? '', name));
}

/** Keeps the nodes of one set that are in another, or those that are not. */
function sifting(wanted: boolean): XPathFunction {
  return define(['nodes', 'nodes'], 'nodes', (nodes, others) => {
    const bag = new NodeBag();
    for (const other of toArray(others)) bag.add(other);
    return toArray(nodes).filter((node) => bag.has(node) === wanted);
  });
}

export const functions = lazy(
  () =>
    new Map<string, XPathFunction>(
      Object.entries({
        last: define(['size'], 'number', (size) => size),
        position: define(['position'], 'number', (position) => position),
        count: define(['nodes'], 'number', (nodes) => nodes.length),
        id: define(['node', 'any'], 'nodes', elementsById),
        'local-name': naming(localName),
        'namespace-uri': naming(namespaceUri),
        name: naming(qualifiedName),

        string: define(['string'], 'string', (text) => text, 'context'),
        concat: define(['string', 'string'], 'string', (...texts) => texts.join(''), 'repeated'),
        'starts-with': define(['string', 'string'], 'boolean', (text, start) => text.startsWith(start)),
        contains: define(['string', 'string'], 'boolean', (text, part) => text.includes(part)),
        'substring-before': define(['string', 'string'], 'string', (text, mark) =>
          text.slice(0, Math.max(text.indexOf(mark), 0)),
        ),
        'substring-after': define(['string', 'string'], 'string', (text, mark) =>
          text.includes(mark) ? text.slice(text.indexOf(mark) + mark.length) : '',
        ),
        substring: define(['string', 'number', 'number'], 'string', substring, 'optional'),
        'string-length': define(['string'], 'number', (text) => charactersOf(text).length, 'context'),
        'normalize-space': define(['string'], 'string', (text) => wordsOf(text).join(' '), 'context'),
        translate: define(['string', 'string', 'string'], 'string', translate),

        boolean: define(['boolean'], 'boolean', (truth) => truth),
        not: define(['boolean'], 'boolean', (truth) => !truth),
        true: define([], 'boolean', () => true),
        false: define([], 'boolean', () => false),
        lang: define(['node', 'string'], 'boolean', isInLanguage),

        number: define(['number'], 'number', (number) => number, 'context'),
        sum: define(['nodes'], 'number', (nodes) =>
          toArray(nodes).reduce((sum, node) => sum + toNumber([node]), 0),
        ),
        floor: define(['number'], 'number', Math.floor),
        ceiling: define(['number'], 'number', Math.ceil),
        round: define(['number'], 'number', Math.round),

        'has-class': define(['node', 'string'], 'boolean', hasClasses, 'repeated'),
        're:test': define(['string', 'regex'], 'boolean', (text, regex) => regex.test(text)),
        'set:difference': sifting(false),
        'set:intersection': sifting(true),
      }),
    ),
);
