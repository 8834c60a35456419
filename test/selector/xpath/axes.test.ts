// The axes share lists and stop early. Here they are held against their definitions, which do neither.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseXml } from '../../../src/index.js';

const above = (node) => (node.parent ? [node.parent, ...above(node.parent)] : []);
const below = (node) => node.children.flatMap((child) => [child, ...below(child)]);
const all = (node) => below(above(node).at(-1));
const beside = (node) => node.parent.children;

/** Each in the direction in which its positions count. */
const AXES = {
  self: (node) => [node],
  parent: (node) => [node.parent],
  child: (node) => node.children,
  descendant: below,
  'descendant-or-self': (node) => [node, ...below(node)],
  ancestor: above,
  'ancestor-or-self': (node) => [node, ...above(node)],
  'following-sibling': (node) => beside(node).filter(({ id }) => id > node.id),
  'preceding-sibling': (node) =>
    beside(node)
      .filter(({ id }) => id < node.id)
      .reverse(),
  following: (node) => all(node).filter((other) => other.id > node.id && !above(other).includes(node)),
  preceding: (node) =>
    all(node)
      .filter((other) => other.id < node.id && !above(node).includes(other))
      .reverse(),
};

const isEven = ({ id }) => id % 2 === 0;
const PREDICATES = {
  '': (nodes) => nodes,
  '[1]': (nodes) => nodes.slice(0, 1),
  '[3]': (nodes) => nodes.slice(2, 3),
  '[last()]': (nodes) => nodes.slice(-1),
  '[position() > 1]': (nodes) => nodes.slice(1),
  '[3 > position()]': (nodes) => nodes.slice(0, 2),
  '[position() < last() - 1]': (nodes) => nodes.slice(0, -2),
  '[position() >= 2 and position() < last()]': (nodes) => nodes.slice(1, -1),
  '[position() > last() - 2]': (nodes) => nodes.slice(-2),
  '[position() != 2]': (nodes) => nodes.toSpliced(1, 1),
  '[@id mod 2 = 0][2]': (nodes) => nodes.filter(isEven).slice(1, 2),
  '[2][@id mod 2 = 0]': (nodes) => nodes.slice(1, 2).filter(isEven),
};

/** A tree from each node's name and the number of levels that close before it. */
function build(moves) {
  const root = { id: 0, name: 'r', children: [], parent: null };
  let open = root;
  for (const [index, [name, closed]] of moves.entries()) {
    for (let level = 0; level < closed; level++) open = open.parent ?? open;
    const node = { id: index + 1, name, children: [], parent: open };
    open.children.push(node);
    open = node;
  }
  return root;
}

const markup = ({ name, id, children }) => `<${name} id="${id}">${children.map(markup).join('')}</${name}>`;
const ids = (nodes) => [...new Set(nodes.map(({ id }) => id))].sort((a, b) => a - b).map(String);
const trees = fc
  .array(fc.tuple(fc.constantFrom('a', 'b'), fc.constantFrom(0, 0, 1, 1, 2)), { maxLength: 80, size: 'max' })
  .map(build);

test.each(Object.keys(AXES))('%s gives what its definition does, in a document and in a group', (axis) => {
  const property = fc.property(trees, fc.constantFrom('a', 'b'), (root, name) => {
    const document = parseXml(markup(root));
    const contexts = below(root).filter((node) => node.name === 'a');
    const reached = contexts.map((node) => AXES[axis](node).filter((other) => other.name === name));
    for (const [predicate, narrow] of Object.entries(PREDICATES)) {
      const step = `${axis}::${name}${predicate}`;
      for (const start of ['r', 'r:except-children(none)']) {
        const find = (expression) => document.getValues(`${start}:xpath('${expression}/@id')`);
        const where = (test) => ids(contexts.filter((_, index) => test(narrow(reached[index]))));
        expect(find(`.//a/${step}`), step).toEqual(ids(reached.flatMap(narrow)));
        expect(find(`.//a[count(${step}) = 2]`), step).toEqual(where((nodes) => nodes.length === 2));
        expect(find(`.//a[${step}/@id > 9]`), step).toEqual(where((nodes) => nodes.some(({ id }) => id > 9)));
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 8 });
});
