import { expect, test } from 'vitest';
import { realPages } from '../helpers/pages.js';
import { ourTree, stockTree, treesOfBytes } from '../helpers/trees.js';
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
      const [ours, stock] = treesOfBytes(Buffer.from(input), 'utf-8');
      expect(ours, input).toBe(stock);
    }
  },
);

test.each(realPages())("the real page $name gives stock parse5's tree", ({ html, bytes }) => {
  expect(ourTree(html)).toBe(stockTree(html));
  for (const encoding of ['utf-8', 'windows-1251']) {
    const [ours, stock] = treesOfBytes(bytes, encoding);
    expect(ours).toBe(stock);
  }
});
