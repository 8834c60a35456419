import { parse, parseFragment } from 'parse5';
import { Kind } from '../../src/dom/storage.js';
import { parseHtml } from '../../src/index.js';
import { nodeOf } from '../../src/page/html-node.js';

const NAMESPACES = { [Kind.Html]: 'xhtml', [Kind.Svg]: 'svg', [Kind.MathMl]: 'MathML' };

/** One line for each node of our tree, after a first for the document's mode. */
export function ourTree(html, fragment = false) {
  // A leading byte order mark is ours to remove, and parse5's to keep.
  const root = nodeOf(parseHtml(`\ufeff${html}`, { fragment }));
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
