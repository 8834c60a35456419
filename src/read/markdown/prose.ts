// From text nodes to words, set apart exactly where `TextCollector` sets them apart.

import type { Spacing } from '../../dom/layout.js';
import type { Node } from '../../dom/node.js';
import { Kind, NONE } from '../../dom/storage.js';
import type { InlineRun, Style } from './inline.js';

/** The lines of a text or a comment. Where its line ends are mere spaces, it is one line. */
export function linesOf({ data, kind, row, tree }: Node, spacing: Spacing): string[] {
  const parent = row === NONE ? null : tree.storage.kind(tree.storage.parent(row));
  const isVerbatim =
    kind === Kind.Comment || parent === null || parent === Kind.Json || parent === Kind.Document;
  if (isVerbatim) return data.split('\n');
  const text = data.includes('\xad') ? data.replaceAll('\xad', '') : data;
  return spacing === 'collapsed' ? [text] : text.split('\n');
}

/** Adds a line to a run, with its whitespace collapsed. */
export function writeLine(run: InlineRun, line: string, style: Style): void {
  const started = line.trimStart();
  const words = started.trimEnd();
  if (started.length < line.length) run.space();
  if (words === '') return;
  run.words(words.replace(/\s{2,}|[^\S ]/g, ' '), style);
  if (words.length < started.length) run.space();
}
