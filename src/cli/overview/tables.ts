import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { Missing } from '../../read/lookup.js';
import { readPairs } from '../../read/tables/pairs.js';
import { hasText, isBanner, rowsOf } from '../../read/tables/rows.js';
import { readTableRecords } from '../../read/tables/table.js';
import { selectAll, selectFirst } from '../../selector/query.js';
import { orderedKeys } from '../../support/order.js';
import { counted } from '../terminal.js';
import { type Finding, MOST_OF_A_PART } from './finding.js';
import { selectorOf } from './naming.js';

/** A longer text is no header or label. */
const LONGEST_NAME = 80;

/** The tables of data, the largest first. */
export function tables(root: Node): Finding[] {
  const found = innermost(root, 'table').flatMap((table) => {
    const records = hasLabels(table) ? [] : recordsOf(table);
    if (!records[0]) return [];
    const headers = orderedKeys(records[0]);
    const summary = `${counted(records.length, 'row')}: ${headers.join(' | ')}`;
    return { node: table, size: records.length * headers.length, summary };
  });
  return largest(found, root);
}

/** Description lists, and tables that have a label and a value in each row. */
export function labelledValues(root: Node): Finding[] {
  const found = [...innermost(root, 'dl'), ...innermost(root, 'table').filter(hasLabels)].flatMap((node) => {
    const pairs = readPairs(node);
    const labels = pairs instanceof Missing ? [] : orderedKeys(pairs);
    if (labels.length < 2 || !labels.every(isName)) return [];
    return { node, size: labels.length, summary: labels.join(' | ') };
  });
  return largest(found, root);
}

const dataTables = new WeakMap<Node, boolean>();

export function isDataTable(table: Node): boolean {
  const isData =
    dataTables.get(table) ??
    (!selectFirst(table, 'table') && (hasLabels(table) || recordsOf(table).length > 0));
  dataTables.set(table, isData);
  return isData;
}

function innermost(root: Node, name: string): Node[] {
  return selectAll(root, name).filter((node) => node.kind === Kind.Html && !selectFirst(node, name));
}

/** None for a table that is there for the layout, as one with a single column or a single row is. */
function recordsOf(table: Node): Record<string, string>[] {
  const records = readTableRecords(table);
  if (records instanceof Missing || !records[0]) return [];
  const headers = orderedKeys(records[0]);
  const isData =
    selectFirst(table, 'th') || (records.length > 1 && headers.every(isName) && isFilled(records));
  return headers.length > 1 && isData ? records : [];
}

/** Whether most rows have most of their cells. In a layout, an item often takes two rows of different shapes. */
function isFilled(records: readonly Record<string, string>[]): boolean {
  const filled = records
    .map(Object.values)
    .filter((cells) => cells.filter(Boolean).length >= cells.length / 2);
  return filled.length > records.length / 2;
}

/** Whether most rows are a label and a value, and no row names the two columns. */
function hasLabels(table: Node): boolean {
  const rows = rowsOf(table).filter((row) => hasText(row) && !isBanner(row));
  if (rows[0]?.cells[1]?.isHeader || rows[0]?.inHead) return false;
  const labelled = rows.filter(
    ({ cells: [label, value, more] }) => value?.text && !more?.text && /\p{L}/u.test(label?.text ?? ''),
  );
  return labelled.length > rows.length / 2;
}

function isName(text: string): boolean {
  return text.length <= LONGEST_NAME;
}

function largest(found: { node: Node; size: number; summary: string }[], root: Node): Finding[] {
  return found
    .sort((a, b) => b.size - a.size)
    .slice(0, MOST_OF_A_PART)
    .map(({ node, summary }) => ({ selector: selectorOf(node, root), summary }));
}
