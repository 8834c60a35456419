// Steps that split one text into the items of a list.

import type { Node } from '../../dom/node.js';
import { BOLD } from '../describe/label-text.js';
import { escapedRegex, stepString } from '../describe/syntax.js';

const LINES = ':split-text-lines';

/** A bullet is no part of its line, and a first line in bold may be a subheading. */
function intoLines(holder: Node, before: string): string[] {
  const bullet = /^[^\p{L}\p{N}\s](?= ?$)/u.exec(before.slice(before.lastIndexOf('\n') + 1))?.[0];
  if (bullet) return [`${LINES}:capture(${stepString(`^${escapedRegex(bullet)} ?(.+)`)})`];
  const title = holder.firstElement;
  const hasTitle = title && BOLD.test(title.name) && title.nextElement?.name === 'br';
  return hasTitle ? [`:without-subnodes(${title.name}:has(+ br):first-child)${LINES}`] : [];
}

/** The splits that may give an item, from the text before and after it in its holder. */
export function splitsFor(holder: Node, before: string, after: string): string[] {
  const marks = [
    /^ ?([\n,;|/·•>›、，]|[-–] )/.exec(after)?.[1],
    /([\n,;|/·•>›、，]| [-–]) ?$/.exec(before.slice(-3))?.[1],
  ].filter((mark) => mark !== undefined);
  const splits = [...new Set(marks.length > 0 ? marks : [','])].map((mark) => {
    const separator = /[-–]/.test(mark) ? ` ${mark.trim()} ` : mark;
    return mark === '\n' ? LINES : `:split-text(${stepString(separator)})`;
  });
  const label = /^[^:：]{1,40}[:：]/.exec(before)?.[0];
  const labelled = label ? splits.map((split) => `:text-after(${stepString(label)})${split}`) : [];
  const hasLines = before.includes('\n') || after.includes('\n');
  return [...(hasLines ? intoLines(holder, before) : []), ...labelled, ...splits];
}
