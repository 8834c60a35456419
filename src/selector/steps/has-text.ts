import type { Node, Tree } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { remembered, walk } from '../../dom/walk.js';
import { hasWord } from '../../support/strings.js';
import { Stretch } from '../match/searches.js';
import type { Filter } from '../match/types.js';

/** Playwright's test: the text holds `wanted`, whatever the letter case and the whitespace. */
export function hasText(wanted: string): Filter {
  const needle = fold(wanted).trim();
  const stretch = () => new Stretch();
  return {
    test(node, run) {
      const { tree, row } = node;
      if (!node.intact || row >= tree.storage.end(0)) return !isUnread(node) && textOf(node).includes(needle);
      const { text, starts, ends } = documentText(tree);
      const start = starts[row] as number;
      return (
        start >= 0 &&
        run.memory(stretch).holds(tree, start, ends[row] as number, (from, to) => {
          const index = text.slice(from, to).indexOf(needle);
          return index < 0 ? null : [from + index, from + index + needle.length];
        })
      );
    },
    costly: true,
  };
}

/** A final sigma is folded too, since which one a capital becomes depends on where the text was cut. */
function fold(text: string): string {
  return text
    .replace(/[\u200b\xad]/g, '')
    .replace(/\s+/g, ' ')
    .toLowerCase()
    .replaceAll('ς', 'σ');
}

function isUnread(node: Node): boolean {
  return node.kind === Kind.Html && hasWord('head noscript script style', node.name);
}

function ownText(node: Node): string {
  if (node.kind === Kind.Text) return node.data;
  const isButton = node.is('input') && /^(?:submit|button|reset)$/i.test(node.attribute('type') ?? '');
  return (isButton && node.attribute('value')) || '';
}

/** The folded text of a node. `mark` is told how long it is so far, as each node that is read starts and ends. */
function textOf(root: Node, mark?: (node: Node, length: number, isEnd: boolean) => void): string {
  let text = '';
  let endsInSpace = false;
  const enter = (node: Node) => {
    if (isUnread(node)) return false;
    mark?.(node, text.length, false);
    const own = ownText(node);
    const part = own && fold(own);
    text += endsInSpace && part.startsWith(' ') ? part.slice(1) : part;
    if (part !== '') endsInSpace = part.endsWith(' ');
    return true;
  };
  const leave = (node: Node) => mark?.(node, text.length, true);
  enter(root);
  walk(root, enter, leave);
  leave(root);
  return text;
}

/** A document's folded text, and the part of it that each row has. A row that is not read starts at -1. */
const documentText = remembered(({ root, storage }: Tree) => {
  const starts = new Int32Array(storage.size).fill(-1);
  const ends = new Int32Array(storage.size);
  const text = textOf(root, ({ row }, length, isEnd) => {
    (isEnd ? ends : starts)[row] = length;
  });
  return { text, starts, ends };
});
