import assert from 'node:assert/strict';
import { parseHtml, parseJson, parseXml, SelectorError } from '../../src/index.js';
import { functions } from '../../src/selector/xpath/functions.js';
import { AXES } from '../../src/selector/xpath/syntax.js';
import { step } from '../helpers/xpath.js';

const page = parseHtml(
  '<!DOCTYPE html><div id=a class=b>0<hr><a href=1>2<b>3</b></a><!--c--><hr><a>4</a></div><svg><a xlink:href=x /></svg><template><b>t</b></template>',
);
const CONTEXTS = [
  page,
  ...page.findAll(
    'div:split-after(hr):first, a::attr(href), div:without-subnodes(b), a:to-upper:merge, template:template-content',
  ),
  parseJson('{"a": {"b": [1, "x", null]}}'),
  parseXml('<a xmlns:x="u" x:y="1" xml:lang="en"><x:b>1</x:b><b/></a>'),
];

function compiles(expression) {
  try {
    return page.findAll(`nothing${step(expression)}`).length === 0;
  } catch (error) {
    if (error instanceof SelectorError) return false;
    throw error;
  }
}

export const xpath = {
  seeds: [
    '//a[@href = 1]/b | //hr[2]/..',
    '(.//node())[position() > 1 and position() < last()]/@*',
    '-count(//a) div 2 mod 3 >= sum(//b) or . != "x"',
    're:test(substring(., 1, 2), "a", "i")',
    ...AXES.flatMap((axis) => [`.//node()/${axis}::node()[1]`, `//@*/${axis}::*[${axis}::a/b]`]),
    ...[...functions().keys()].flatMap((name) => [`${name}(.)`, `//*[${name}(*, @*)]`]),
  ],
  words: [
    ...'/.@*|[]()"\',:$-+=<>1 ab',
    '//',
    '..',
    ' and ',
    'text()',
    'last()',
    '[1]',
    '🦉',
    ...AXES.map((axis) => `/${axis}::`),
  ],
  check(expression) {
    // What is malformed in the step must be refused in good order as a bare selector too.
    if (!compiles(expression)) return page.findAll(expression);
    const other = [`(${expression})[true()]`].find(compiles);
    for (const context of CONTEXTS) {
      // What compiles cannot fail, and a filter that keeps all, which takes another route, changes nothing.
      const read = (text) => {
        let nodes;
        assert.doesNotThrow(() => {
          nodes = context.findAll(step(text));
        });
        return nodes.map((node) => node.outerHtml);
      };
      const found = read(expression);
      if (found.length === 0) context.explain(step(expression));
      if (other) assert.deepEqual(read(other), found);
    }
  },
};
