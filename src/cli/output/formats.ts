// The ways to print values and records.

import { extname } from 'node:path';
import { isRecord } from '../../support/options.js';
import { orderedKeys, withOrderedKeys } from '../../support/order.js';
import { UsageError } from '../failures.js';
import { layOut } from './columns.js';

export const FORMATS = ['lines', 'jsonl', 'json', 'csv', 'table'] as const;
export type Format = (typeof FORMATS)[number];

const BY_EXTENSION: Readonly<Record<string, Format>> = {
  '.csv': 'csv',
  '.json': 'json',
  '.jsonl': 'jsonl',
  '.ndjson': 'jsonl',
};
/** Lines in a file with one of these names would only mislead. */
const UNWRITTEN = /^\.(?:tsv|xlsx?|ods|parquet|ya?ml|db|sqlite3?|gz|zip)$/;
/** How a cell begins that a spreadsheet would run, in ASCII or full width. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
const NUMBER = /^[+-]?[\d.,]*\d(?:[eE][+-]?\d+)?%?$/;

/** Turns values into text as they come. `end` gives what must follow the last. */
export interface Formatter {
  format(values: readonly unknown[]): string;
  end(): string;
}

export function formatOf({ format, output = '' }: { format?: Format; output?: string }): Format {
  const extension = extname(output).toLowerCase();
  if (format === undefined && UNWRITTEN.test(extension)) {
    throw new UsageError(
      `A ${extension} file cannot be written. End its name in .csv, .json or .jsonl, or give --format.`,
    );
  }
  return format ?? BY_EXTENSION[extension] ?? 'lines';
}

/** `columns` are those of a CSV or a table. Without them, the records decide. A table fits into `width`. */
export function formatter(format: Format, columns: readonly string[] | undefined, width: number): Formatter {
  if (format === 'csv') return csv(columns);
  if (format === 'table') return table(columns, width);
  if (format === 'json') return array();
  const line = (value: unknown) =>
    format === 'lines' && typeof value === 'string' ? oneLine(value) : toJson(value);
  return { format: (values) => values.map((value) => `${line(value)}\n`).join(''), end: () => '' };
}

function oneLine(text: string): string {
  return text.replace(/\r\n?|\n/g, ' ');
}

function array(): Formatter {
  let count = 0;
  return {
    format: (values) => values.map((value) => `${count++ === 0 ? '[' : ','}\n  ${toJson(value)}`).join(''),
    end: () => (count === 0 ? '[]\n' : '\n]\n'),
  };
}

function csv(given: readonly string[] | undefined): Formatter {
  let header: Set<string> | undefined;
  return {
    format(values) {
      const keys = keysOf(values);
      const isFirst = !header && values.some(isRecord);
      if (isFirst) header = new Set(given ?? keys);
      const extra = keys.find((key) => !header?.has(key));
      if (extra !== undefined) {
        throw new Error(
          `A later record has the column "${extra}", which the CSV's header lacks. Use --format jsonl.`,
        );
      }
      const columns = [...(header ?? [])];
      const rows = [...(isFirst ? [columns] : []), ...values.map((value) => rowOf(value, columns))];
      return rows.map((row) => `${row.map(csvCell).join(',')}\n`).join('');
    },
    end: () => '',
  };
}

/** The widths of the columns depend on all the rows, so nothing is printed before the end. */
function table(given: readonly string[] | undefined, width: number): Formatter {
  const batches: (readonly unknown[])[] = [];
  return {
    format(values) {
      batches.push(values);
      return '';
    },
    end() {
      const values = batches.flat();
      const columns = [...new Set([...(given ?? []), ...keysOf(values)])];
      const rows = values.map((value) =>
        rowOf(value, columns).map((cell) => (typeof cell === 'number' ? cell : textOf(cell))),
      );
      return rows.length === 0 ? '' : layOut(rows, width, values.some(isRecord) ? columns : undefined);
    },
  };
}

function keysOf(values: readonly unknown[]): string[] {
  return [...new Set(values.filter(isRecord).flatMap(orderedKeys))];
}

function rowOf(value: unknown, columns: readonly string[]): unknown[] {
  return isRecord(value)
    ? columns.map((key) => (Object.hasOwn(value, key) ? value[key] : null))
    : [value].flat();
}

/** JSON has no NaN or Infinity. As strings they are at least not lost. */
export function toJson(value: unknown): string {
  const json = JSON.stringify(value, (_, part) => {
    if (isRecord(part)) return withOrderedKeys(part);
    return typeof part === 'number' && !Number.isFinite(part) ? String(part) : part;
  });
  return json ?? 'null';
}

function textOf(value: unknown): string {
  if (value === null || value === undefined) return '';
  return typeof value === 'string' ? value.replaceAll('\r\n', '\n') : toJson(value);
}

function csvCell(value: unknown): string {
  const plain = textOf(value);
  const text = FORMULA.test(plain) && !NUMBER.test(plain) ? `'${plain}` : plain;
  // Where the list separator is a semicolon or a tab, a bare one would start a cell that was never checked.
  return /[",;\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
