import { type Node, type Origin, pageOf, Tree } from '../dom/node.js';
import { Kind } from '../dom/storage.js';
import { Writer } from '../dom/writer.js';

/** A page whose only child is the unparsed text. No text gives an empty page. */
export function readText(text: string, origin: Origin): Node {
  const writer = new Writer(text, pageOf(origin).limits);
  writer.open(Kind.Document);
  if (text !== '') writer.leaf(Kind.Text, 0, text.length);
  return new Tree(writer.finish(), origin).root;
}
