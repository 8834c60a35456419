import { isRecord } from '../../support/options.js';
import { keysOf, rowOf, textOf } from './cells.js';

/** How a cell begins that a spreadsheet would run, in ASCII or full width. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
const NUMBER = /^[+-]?[\d.,]*\d(?:[eE][+-]?\d+)?%?$/;

const ROWS_AT_A_TIME = 1000;

/** Prints each row at once. The header is `given`, or else the first records decide it. */
export function csv(given: readonly string[] | undefined) {
  let header: Set<string> | undefined;
  return {
    format(values: readonly unknown[]) {
      const keys = keysOf(values);
      const isFirst = !header && values.some(isRecord);
      if (isFirst) header = new Set(given ?? keys);
      const extra = keys.find((key) => !header?.has(key));
      if (extra !== undefined) {
        throw new Error(
          `A later record has the column "${extra}", which the CSV's header lacks. Use -o FILE or --format jsonl.`,
        );
      }
      const columns = [...(header ?? [])];
      const rows = [...(isFirst ? [columns] : []), ...values.map((value) => rowOf(value, columns))];
      return rows.map((row) => `${csvRow(row)}\n`).join('');
    },
    end: () => [],
  };
}

/** Keeps the rows until the end, when the header can name every column that any record has. */
export function growingCsv() {
  const header = new Set<string>();
  const rows: { text: string; length: number }[] = [];
  return {
    format(values: readonly unknown[]) {
      for (const key of keysOf(values)) header.add(key);
      const columns = [...header];
      for (const cells of values.map((value) => rowOf(value, columns))) {
        rows.push({ text: csvRow(cells), length: Math.max(cells.length, 1) });
      }
      return '';
    },
    *end() {
      if (header.size > 0) yield `${csvRow([...header])}\n`;
      for (let start = 0; start < rows.length; start += ROWS_AT_A_TIME) {
        yield rows
          .slice(start, start + ROWS_AT_A_TIME)
          .map(({ text, length }) => `${text}${','.repeat(Math.max(header.size - length, 0))}\n`)
          .join('');
      }
    },
  };
}

function csvRow(cells: readonly unknown[]): string {
  return cells.map(csvCell).join(',');
}

function csvCell(value: unknown): string {
  const plain = textOf(value);
  const text = FORMULA.test(plain) && !NUMBER.test(plain) ? `'${plain}` : plain;
  // Where the list separator is a semicolon or a tab, a bare one would start a cell that was never checked.
  return /[",;\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
