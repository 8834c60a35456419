import { parse, parseFragment } from 'parse5';
import { Kind } from '../../src/dom/storage.js';
import { parseHtml } from '../../src/index.js';
import { nodeOf } from '../../src/page/html-node.js';
import { decodeBytes } from '../../src/support/encodings.js';

const NAMESPACES = { [Kind.Html]: 'xhtml', [Kind.Svg]: 'svg', [Kind.MathMl]: 'MathML' };

/** One line for each node of our tree, after a first for the document's mode. */
export function ourTree(html, fragment = false, encoding = undefined) {
  // A leading byte order mark is ours to remove, and parse5's to keep.
  const input = typeof html === 'string' ? `\ufeff${html}` : html;
  const root = nodeOf(parseHtml(input, { fragment, encoding }));
  return outline(root, root.tree.html.quirks, (node) => ({
    label: node.isElement ? [NAMESPACES[node.kind], node.tagName, node.attributes] : [node.name, node.data],
    children: (node.templateContent ?? node).childNodes,
  }));
}

/** The same lines for stock parse5's tree. */
export function stockTree(html, fragment = false) {
  const root = (fragment ? parseFragment : parse)(html, { scriptingEnabled: false });
  const attribute = ({ prefix, name, value }) => [prefix ? `${prefix}:${name}` : name, value];
  return outline(root, root.mode === 'quirks', (node) => ({
    label: node.tagName
      ? [node.namespaceURI.split('/').at(-1), node.tagName, node.attrs.map(attribute)]
      : [node.nodeName.replace('#documentType', '#doctype'), node.value ?? node.data ?? node.name],
    children: (node.content ?? node).childNodes ?? [],
  }));
}

/** Our tree from bytes, and stock parse5's from the whole of them decoded. */
export function treesOfBytes(bytes, encoding, fragment = false) {
  return [ourTree(bytes, fragment, encoding), stockTree(decodeBytes(bytes, encoding), fragment)];
}

function outline(root, quirks, read) {
  const lines = [`quirks: ${quirks}`];
  const pending = read(root)
    .children.map((node) => [node, 0])
    .reverse();
  while (pending.length > 0) {
    const [node, depth] = pending.pop();
    const { label, children } = read(node);
    lines.push(`${depth} ${JSON.stringify(label)}`);
    for (const child of children.toReversed()) pending.push([child, depth + 1]);
  }
  return lines.join('\n');
}
