import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { readableText } from '../../dom/text.js';
import { selectAll } from '../../selector/query.js';
import type { Finding } from './finding.js';
import { selectorOf } from './naming.js';

const MOST_HEADINGS = 100;

export function titles(root: Node): Finding[] {
  return [withText(root, 'title')[0], mainHeading(root)].flatMap((node) =>
    node ? { selector: selectorOf(node, root), summary: readableText(node) } : [],
  );
}

/** The heading that says what the document's title does. Many a first `h1` is only the site's logo. */
export function mainHeading(root: Node): Node | undefined {
  const known = new Set(withText(root, 'title').slice(0, 1).flatMap(wordsOf));
  const scoreOf = (heading: Node) => {
    const words = wordsOf(heading);
    const shared = words.filter((word) => known.has(word)).length;
    const agreement = shared > words.length / 2 ? shared : 0;
    if (heading.name === 'h1') return agreement + 1;
    return agreement > 1 ? agreement : 0;
  };
  const [best] = withText(root, 'h1, h2, h3')
    .map((heading) => ({ heading, score: scoreOf(heading) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  return best?.heading;
}

function withText(root: Node, selector: string): Node[] {
  return selectAll(root, selector)
    .slice(0, MOST_HEADINGS)
    .filter((node) => node.kind !== Kind.Svg && node.kind !== Kind.Json && readableText(node));
}

function wordsOf(node: Node): string[] {
  const text = readableText(node).toLowerCase();
  return text.match(/\p{Ideographic}|[\p{L}\p{N}]+/gu) ?? [];
}
