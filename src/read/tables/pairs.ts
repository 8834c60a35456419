import { describe } from '../../dom/markup.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { visibleText } from '../../dom/text.js';
import { isHidden } from '../../dom/visibility.js';
import { walk } from '../../dom/walk.js';
import { selectFirst } from '../../selector/query.js';
import { keepOrder } from '../../support/order.js';
import { detach, quote } from '../../support/strings.js';
import { andThen, Missing, type Reader } from '../lookup.js';
import { splitHeader } from './header.js';
import { numbered, oneLine } from './keys.js';
import { type Cell, distinctCells, hasText, holdsRows, isBanner, type Row, rowsOf } from './rows.js';

/** Labels, and the values that they share. */
interface Entry<Part = string> {
  readonly labels: Part[];
  readonly values: Part[];
}

const COLONS = /(?<![\s:：﹕])[\s:：﹕]+$/;

/** One object from a `dl`, or from a table of labels and values. */
export const readPairs: Reader<Record<string, string>> = (node) => {
  const list = holdsPairs(node) ? node : selectFirst(node, '*|dl, *|table');
  if (!list || !holdsPairs(list))
    return new Missing(() => `${describe(node)} is no dl or table, and holds none.`);
  return andThen(holdsRows(list) ? tableEntries(list) : listEntries(list), (entries) => {
    const pairs = entries.flatMap(({ labels, values }) => {
      const value = detach(values.filter((text) => text !== '').join('\n'));
      const names = labels.map((label) => oneLine(label).replace(COLONS, '')).filter((name) => name !== '');
      return (names.length === 0 && value !== '' ? [''] : names).map((name) => ({ name, value }));
    });
    const keys = numbered(pairs.map(({ name }, index) => name || `Item ${index + 1}`));
    const record = Object.fromEntries(pairs.map(({ value }, index) => [keys[index], value]));
    keepOrder([record], keys);
    return record;
  });
};

function isTerm({ role: { name } }: Node): boolean {
  return name === 'dt' || name === 'dd';
}

function holdsPairs(node: Node): boolean {
  return (
    node.kind !== Kind.Json && (node.role.name === 'dl' || node.children.some(isTerm) || holdsRows(node))
  );
}

/** The HTML standard's name-value groups, at any depth of wrappers. */
function listEntries(list: Node): Entry[] {
  const entries: Entry<Node>[] = [];
  walk(list, (node) => {
    if (!isTerm(node)) return node.isElement;
    const last = entries.at(-1);
    if (node.role.name === 'dd') {
      if (last) last.values.push(node);
      else entries.push({ labels: [], values: [node] });
    } else if (last?.values.length === 0 && last.labels[0]?.parent === node.parent) last.labels.push(node);
    else entries.push({ labels: [node], values: [] });
    return false;
  });
  const isShown = (part: Node) => !isHidden(part, list);
  // A folded answer is still the value of its question, and a label for screen readers still names its value.
  const texts = (parts: Node[]) =>
    (parts.some(isShown) ? parts.filter(isShown) : parts).map((part) => visibleText(part, part));
  return entries
    .filter(({ labels, values }) => labels.some(isShown) || values.some(isShown))
    .map(({ labels, values }) => ({ labels: texts(labels), values: texts(values) }));
}

function tableEntries(table: Node): Entry[] | Missing {
  const all = rowsOf(table);
  if (all[0]?.cells.length === 1) return new Missing(() => `${describe(table)} has only one column.`, true);
  const titles = new Set(columnTitles(all));
  const entries = new Map<Cell, Entry>();
  for (const row of all.filter((each) => hasText(each) && !isBanner(each))) {
    const cells = labelsAndValues(distinctCells(row));
    if (!cells) {
      const texts = distinctCells(row)
        .map(({ text }) => text)
        .join(' | ');
      const problem = `${describe(table)} has more than a label and a value in the row ${quote(texts, 200)}.`;
      return new Missing(() => `${problem} Read it as a table.`, true);
    }
    if (titles.has(row)) continue;
    for (let at = 0; at < cells.length; at += 2) {
      const [label, value] = [cells[at] as Cell, cells[at + 1]];
      // A label that spans rows has a value in each.
      const entry = entries.get(label) ?? { labels: [label.text], values: [] };
      entries.set(label, entry);
      if (value) entry.values.push(value.text);
    }
  }
  return [...entries.values()];
}

/** A first row such as `Property | Value`. Two `th` are that only if the rows below are not the same. */
function columnTitles(rows: readonly Row[]): readonly Row[] {
  const { headers, body } = splitHeader(rows);
  const isBold = ({ cells }: Row) => cells.every((cell) => !cell?.text || cell.isHeader);
  const standsOut = !body.every(isBold);
  return headers.filter((row) => row.inHead || (standsOut && isBold(row)));
}

/** A row's cells as label, value, label, value; `null` if they are not that. */
function labelsAndValues(cells: readonly Cell[]): readonly Cell[] | null {
  if (cells.length <= 2) return cells;
  const isLabel = ({ isHeader, text }: Cell) => isHeader || (text.length > 1 && COLONS.test(text));
  const alternate = cells.every((cell, at) => (at % 2 ? !cell.isHeader : isLabel(cell) || cell.text === ''));
  if (alternate && cells.length % 2 === 0 && isLabel(cells[0] as Cell)) return cells;
  // Some tables give a column to the colon, to an icon or to a margin.
  const filled = cells.filter(({ text }) => text.replace(COLONS, '') !== '');
  return filled.length <= 2 ? filled : null;
}
