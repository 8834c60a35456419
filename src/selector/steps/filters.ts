import type { Node } from '../../dom/node.js';
import { ownText, rawText, readableText, textRange } from '../../dom/text.js';
import { Stretch } from '../match/searches.js';
import { type Pseudo, type PseudoTable, pseudo } from './pseudo.js';

/** A pattern for a text in which any run of whitespace equals any other. */
function loosePattern(text: string): string {
  const words = text.split(/\s+/).map((word) => word.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'));
  // At either end one character is enough, and a run there would make a failing search quadratic.
  return words
    .join('\\s+')
    .replace(/^\\s\+/, '\\s')
    .replace(/(?<=\\s)\+$/, '');
}

function contains(flags: string): Pseudo {
  return pseudo(['string'], (wanted) => {
    const regex = new RegExp(loosePattern(wanted), flags);
    const stretch = () => new Stretch();
    return {
      test(node, run) {
        const range = textRange(node);
        if (!range) return regex.test(rawText(node));
        return run.memory(stretch).holds(node.tree, ...range, (from, to) => {
          const match = regex.exec(node.tree.indexes.text.text.slice(from, to));
          return match && [from + match.index, from + match.index + match[0].length];
        });
      },
      costly: true,
    };
  });
}

function comparing(read: (node: Node) => string, compare: (text: string, wanted: string) => boolean): Pseudo {
  return pseudo(['string'], (wanted) => ({ test: (node) => compare(read(node), wanted), costly: true }));
}

const equals = (text: string, wanted: string) => text === wanted;
const includes = (text: string, wanted: string) => text.includes(wanted);

export const FILTERS: PseudoTable = {
  matches: pseudo(['regex'], (regex) => ({ test: (node) => regex.test(rawText(node)), costly: true })),
  contains: contains(''),
  icontains: contains('iu'),
  'text-is': comparing(readableText, equals),
  'text-contains': comparing(readableText, includes),
  'direct-text-is': comparing(ownText, equals),
  'direct-text-contains': comparing(ownText, includes),
};
