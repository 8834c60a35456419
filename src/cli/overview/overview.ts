// What a page holds, each part with a selector that reads it.

import type { Node } from '../../dom/node.js';
import { readableText } from '../../dom/text.js';
import { LimitError } from '../../errors.js';
import { fitted, widthOf } from '../output/columns.js';
import { repeatedBlocks } from './blocks.js';
import { members, pageState, structuredData } from './data.js';
import { type Finding, MOST_LINES } from './finding.js';
import { forms } from './forms.js';
import { nextPage } from './next-page.js';
import { labelledValues, tables } from './tables.js';
import { titles } from './titles.js';

type Entry = Required<Finding> & { readonly part: string };

const LONGEST_SUMMARY = 200;
const WIDEST_LINE = 110;
/** A longer selector gets a line of its own. */
const SELECTOR_COLUMN = 36;

/** Each part of an overview: what finds it, and what its selectors are used with. */
const PARTS: Readonly<Record<string, { find: (root: Node) => Finding[]; use?: string }>> = {
  Title: { find: titles },
  Members: { find: members, use: '--json' },
  'Repeated blocks': { find: repeatedBlocks, use: '--extract' },
  Tables: { find: tables, use: '--table' },
  'Labelled values': { find: labelledValues, use: 'type: "pairs"' },
  Forms: { find: forms, use: '#$formbutton=' },
  'Next page': { find: nextPage, use: '--next' },
  'Structured data': { find: structuredData, use: '--json' },
  'Page state': { find: pageState, use: '--json' },
};

export function overviewOf(root: Node): Entry[] {
  const entries = Object.entries(PARTS).flatMap(([part, { find }]) =>
    findIn(root, find).map((finding) => entryOf(part, finding)),
  );
  return entries.length > 0 ? entries : [entryOf('Text', { selector: '/', summary: readableText(root) })];
}

function entryOf(part: string, { selector, count = 1, summary }: Finding): Entry {
  return { part, selector, count, summary: fitted(summary.slice(0, 2 * LONGEST_SUMMARY), LONGEST_SUMMARY) };
}

/** A part that is past a limit says so, and does not cost the others. */
function findIn(root: Node, find: (root: Node) => Finding[]): Finding[] {
  try {
    return find(root).slice(0, MOST_LINES);
  } catch (error) {
    if (error instanceof LimitError) return [{ selector: '', summary: error.message }];
    throw error;
  }
}

/** Selectors are never shortened, so that they can be pasted. */
export function printOverview(values: readonly unknown[], width: number): string {
  const entries = values as readonly Entry[];
  const widths = entries.map(({ selector }) => widthOf(selector));
  const column = Math.max(8, ...widths.filter((length) => length <= SELECTOR_COLUMN));
  const room = Math.max(Math.min(width, WIDEST_LINE) - column - 4, 20);

  const lineOf = ({ selector, count, summary }: Entry) => {
    const padding = column - widthOf(selector);
    const start = padding < 0 ? `${selector}\n  ${' '.repeat(column)}` : selector + ' '.repeat(padding);
    return `  ${start}  ${fitted(count > 1 ? `${count} × ${summary}` : summary, room)}`.trimEnd();
  };
  const sectionOf = (part: string) => {
    const use = PARTS[part]?.use;
    const lines = entries.filter((entry) => entry.part === part).map(lineOf);
    return [use ? `${part} (${use})` : part, ...lines].join('\n');
  };
  return [...new Set(entries.map(({ part }) => part))].map(sectionOf).join('\n\n');
}
