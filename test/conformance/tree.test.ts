import { expect, test } from 'vitest';
import { realPages } from '../helpers/pages.js';
import { ourTree, stockTree } from '../helpers/trees.js';
import { suiteFiles } from './files.js';

test.each(suiteFiles('html5lib/tree-construction', '.dat'))(
  "every input of %s gives stock parse5's tree",
  (_, bytes) => {
    const text = bytes.toString();
    const inputs = [...text.matchAll(/(?<=^|\n)#data\n(.*?)\n?(?<=\n)#errors/gs)].map(([, input]) => input);
    expect(inputs).toHaveLength(text.split(/(?<=^|\n)#data\n/).length - 1);
    for (const input of inputs) {
      expect(ourTree(input), input).toBe(stockTree(input));
      expect(ourTree(input, true), input).toBe(stockTree(input, true));
    }
  },
);

test.each(realPages())("the real page $name gives stock parse5's tree", ({ html }) => {
  expect(ourTree(html)).toBe(stockTree(html));
});
