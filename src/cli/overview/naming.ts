// Short selectors for the things in an overview.

import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { COST } from '../../learn/costs.js';
import { nameCost } from '../../learn/describe/names.js';
import { selectAll } from '../../selector/query.js';

const WORD = /^[a-z_][\w-]*$/i;
/** A name for an item's place or state is on some items of a list, and not on others. */
const PASSING = /(?:^|[-_])(?:odd|even|first|last|active|current|selected|alt)(?:row)?(?:$|[-_])/i;
const MOST_CLASSES = 30;
const NO_VALUES: ReadonlySet<string> = new Set();

/** Whether a class or an id is likely to be the same on the next page. */
export function isStable(name: string | null): name is string {
  return name !== null && WORD.test(name) && !PASSING.test(name) && costOf(name) < COST.passingName;
}

/** Whether a name says more than how its element looks, as `py-2` or `flex` do. */
export function isTelling(name: string): boolean {
  return costOf(name) < COST.styleName;
}

function costOf(name: string): number {
  return nameCost(name, NO_VALUES);
}

const stableClasses = new WeakMap<Node, readonly string[]>();

/** An element's stable classes, the most telling first. */
export function classesOf(node: Node): readonly string[] {
  let classes = stableClasses.get(node);
  if (!classes) {
    classes = (node.attribute('class')?.split(/\s+/, MOST_CLASSES) ?? [])
      .filter(isStable)
      .sort((a, b) => costOf(a) - costOf(b));
    stableClasses.set(node, classes);
  }
  return classes;
}

export function classesOfAll(nodes: readonly Node[]): string[] {
  return classesOf(nodes[0] as Node).filter((name) => nodes.every((node) => classesOf(node).includes(name)));
}

/** The number of nodes in a node, with itself. */
export function sizeOf({ tree, row }: Node): number {
  return tree.storage.end(row) - row;
}

/** The type selector of an element, or `*` if its name would need escapes. */
export function typeOf(node: Node): string {
  if (WORD.test(node.name)) return node.name;
  return /^[\w-]+:[\w-]+$/.test(node.name) ? node.name.replace(':', '|') : '*';
}

/** The ways to name an element by itself, the best first. */
export function namesOf(node: Node): string[] {
  const type = typeOf(node);
  if (node.kind === Kind.Json) return [type];
  const id = node.attribute('id');
  const attributes = ['name', 'role', 'itemprop', 'data-testid', 'action'].flatMap((name) => {
    const value = node.attribute(name);
    return value && /^[\w./-]{1,40}$/.test(value)
      ? `${type}[${name}=${WORD.test(value) ? value : `"${value}"`}]`
      : [];
  });
  return [
    ...(isStable(id) ? [`#${id}`] : []),
    ...classesOf(node)
      .slice(0, 6)
      .map((name) => `${type}.${name}`),
    ...attributes,
    type,
  ];
}

/** A selector that finds this element and no other. */
export function selectorOf(node: Node, root: Node): string {
  const type = typeOf(node);
  const finds = (selector: string) => selectAll(root, selector);
  const isUnique = (selector: string) => finds(selector).length === 1;
  // A page has one title and one main heading, but the next page may well have another form or table.
  const own = /^(?:title|h1)$/.test(type) ? [type, ...namesOf(node)] : namesOf(node);
  const above: string[] = [];
  for (
    let outer = node.parentElement;
    outer && outer !== root && above.length < 12;
    outer = outer.parentElement
  ) {
    above.push(...namesOf(outer).filter((name) => name !== typeOf(outer as Node) || name === 'head'));
  }
  const nested = above.flatMap((outer) => [`${outer} ${type}`, `${outer} ${own[0]}`]);
  // In XML and JSON, the names of the elements say what they are.
  const parent = node.parentElement;
  if (node.kind !== Kind.Html && parent && parent !== root) nested.unshift(`${typeOf(parent)} > ${type}`);
  return own.find(isUnique) ?? nested.find(isUnique) ?? `${type}:eq(${finds(type).indexOf(node)})`;
}
