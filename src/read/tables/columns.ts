import { imageReference } from '../../dom/images/image.js';
import { describe } from '../../dom/markup.js';
import type { Node } from '../../dom/node.js';
import { Kind, NONE } from '../../dom/storage.js';
import { Group, View } from '../../dom/views.js';
import { isHidden, isRemoved } from '../../dom/visibility.js';
import { walk } from '../../dom/walk.js';
import { selectAll } from '../../selector/query.js';
import { isRecord } from '../../support/options.js';
import { quote } from '../../support/strings.js';
import { didYouMean } from '../../support/suggest.js';
import { Missing } from '../lookup.js';
import { oneLine } from './keys.js';
import { hasText, isBanner, type Row } from './rows.js';

/** Reads a field from a cell, or throws. `path` names it in errors. */
export type CellReader = (cell: Node, path: string) => unknown;

export interface Column {
  readonly header: string;
  readonly read: CellReader;
  /** Whether the field takes the cell's own text, which in a table never includes what is hidden. */
  readonly readsText: boolean;
}

const MOST_LISTED = 50;

/** Turns the option `columns` into readers. `compile` makes one from a field of a schema. */
export function compileColumns(
  fields: Readonly<Record<string, unknown>>,
  compile: (field: unknown, header: string) => CellReader,
): Column[] {
  return Object.entries(fields).map(([header, field]) => ({
    header,
    read: compile(field, header),
    readsText:
      isRecord(field) &&
      ['selector', 'each', 'fields', 'attribute'].every((option) => field[option] === undefined) &&
      [undefined, 'string', 'number', 'date', 'url', 'boolean'].some((type) => type === field.type),
  }));
}

export function readColumns(
  columns: readonly Column[],
  { table, keys, body }: { table: Node; keys: readonly string[]; body: readonly Row[] },
  path: string,
): Record<string, unknown>[] | Missing {
  const placed = columns.map((column) => ({ ...column, at: keys.indexOf(oneLine(column.header)) }));
  const unknown = placed.find(({ at }) => at < 0);
  if (unknown) return new Missing(() => unknownHeader(table, unknown.header, keys), true);

  const hasContent = ({ cells }: Row) =>
    placed.some(({ at }) => cells[at] && holdsContent(cells[at].element));
  // The heading of a section would be read as every field, and `Sales in 2021` as a price.
  const isRecordRow = (row: Row) =>
    isBanner(row) ? hasText(row) && !row.cells[0]?.isHeader : hasText(row) || hasContent(row);
  return body.filter(isRecordRow).map((row, index) =>
    Object.fromEntries(
      placed.map(({ header, read, readsText, at }) => {
        const cell = row.cells[at]?.element ?? new Gap(row.element);
        return [header, read(readsText ? withoutHidden(cell) : cell, `${path}[${index}].${header}`)];
      }),
    ),
  );
}

function holdsContent(cell: Node): boolean {
  // Spacers are images too, so only a real one counts.
  return selectAll(cell, 'a[href], input, img').some((node) => node.name !== 'img' || imageReference(node));
}

function unknownHeader(table: Node, header: string, keys: readonly string[]): string {
  const listed = keys.slice(0, MOST_LISTED).map((key) => quote(key, 200));
  const rest = keys.length > listed.length ? ` and ${keys.length - listed.length} more` : '';
  const known = keys.length === 0 ? 'It has no cells.' : `Its headers are ${listed.join(', ')}${rest}.`;
  return `${describe(table)} has no column ${quote(header)}.${didYouMean(header, keys)} ${known}`;
}

function withoutHidden(cell: Node): Node {
  const hides = (node: Node) =>
    isHidden(node, cell.parent ?? cell) && (node.kind === Kind.Text || isRemoved(node));
  if (partsOf(cell, hides).length === 0) return cell;
  const holder = new Group([cell], cell.parent, cell);
  return Group.without(holder, partsOf(holder, hides)).firstElement ?? cell;
}

/** The outermost nodes below `root` that pass the test. */
function partsOf(root: Node, test: (node: Node) => boolean): Node[] {
  const parts: Node[] = [];
  walk(root, (node) => !(test(node) && parts.push(node)));
  return parts;
}

/** Stands in a place that a short row leaves open, and reads as an empty cell. */
class Gap extends View {
  constructor(row: Node) {
    super({ tree: row.tree, row: NONE, kind: Kind.Html, name: 'td' }, row, null);
  }

  protected content(): readonly Node[] {
    return [];
  }
}
