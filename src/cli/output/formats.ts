// The ways to print values and records.

import { extname } from 'node:path';
import { isRecord } from '../../support/options.js';
import { UsageError } from '../failures.js';
import { keysOf, rowOf, textOf, toJson } from './cells.js';
import { layOut } from './columns.js';
import { csv, growingCsv } from './csv.js';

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

/** Turns values into text as they come. `end` gives what must follow the last. */
export interface Formatter {
  format(values: readonly unknown[]): string;
  end(): Iterable<string>;
}

/** What is known beforehand about the columns of a CSV or a table. */
export interface Columns {
  /** Without them, the records decide. */
  readonly names?: readonly string[];
  /** Whether a later record may add one. A CSV then waits for the last record. */
  readonly mayGrow?: boolean;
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

/** A table fits into `width`. */
export function formatter(format: Format, { names, mayGrow }: Columns, width: number): Formatter {
  if (format === 'csv') return mayGrow ? growingCsv() : csv(names);
  if (format === 'table') return table(names, width);
  if (format === 'json') return array();
  const line = (value: unknown) =>
    format === 'lines' && typeof value === 'string' ? oneLine(value) : toJson(value);
  return { format: (values) => values.map((value) => `${line(value)}\n`).join(''), end: () => [] };
}

function oneLine(text: string): string {
  return text.replace(/\r\n?|\n/g, ' ');
}

/** Only whole lines are printed, since a message or the progress bar would land on an open one. */
function array(): Formatter {
  let last: string | undefined;
  const add = (value: unknown) => {
    const before = last === undefined ? '[\n' : `  ${last},\n`;
    last = toJson(value);
    return before;
  };
  return {
    format: (values) => values.map(add).join(''),
    end: () => [last === undefined ? '[]\n' : `  ${last}\n]\n`],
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
      return rows.length === 0 ? [] : [layOut(rows, width, values.some(isRecord) ? columns : undefined)];
    },
  };
}
