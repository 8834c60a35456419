import type { Node } from '../../dom/node.js';
import { rawText } from '../../dom/text.js';
import { remembered } from '../../dom/walk.js';

export type Read = (text: string, host: Node) => Node | null;

/** The documents parsed from a node, by how. Ten fields of a schema that read one script then parse it once. */
const parsedFrom = remembered((_host: Node) => new Map<string, Node | null>());

export function parseOnce(host: Node, how: string, text: string | null, read: Read): Node | null {
  if (text === null || text.trim() === '') return null;
  const documents = parsedFrom(host.original);
  if (!documents.has(how)) documents.set(how, read(text, host.original));
  return documents.get(how) ?? null;
}

/** The raw text of a node, or one of its attributes. */
export function sourceOf(node: Node, attribute: string | null): string | null {
  return attribute === null ? rawText(node) : node.attribute(attribute);
}

export function parser(syntax: string, read: Read, attribute: string | null): (node: Node) => Node | null {
  const how = JSON.stringify([syntax, attribute]);
  return (node) => parseOnce(node, how, sourceOf(node, attribute), read);
}
