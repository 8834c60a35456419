import { once } from 'node:events';
import { isRecord } from '../../support/options.js';
import { orderedKeys, withOrderedKeys } from '../../support/order.js';
import { harmless, status } from '../terminal.js';

export const FORMATS = ['lines', 'jsonl', 'csv'] as const;
export type Format = (typeof FORMATS)[number];

/** How a cell begins that a spreadsheet would run, in ASCII or full width. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
const NUMBER = /^[+-]?[\d.,]*\d(?:[eE][+-]?\d+)?%?$/;

/** Writes values and records to standard output, one a line. */
export class Output {
  private hasHeader = false;

  /** `columns` are those of the CSV. Without them, the first records decide. */
  constructor(
    private readonly format: Format,
    private readonly signal: AbortSignal,
    private columns: readonly string[] | null = null,
  ) {}

  async write(values: readonly unknown[]): Promise<void> {
    const lines = this.format === 'csv' ? this.rows(values) : values.map((value) => this.line(value));
    if (lines.length > 0) await this.print(lines.join('\n'));
  }

  /** Writes lines as they are, and waits while the reader is behind. */
  async print(text: string): Promise<void> {
    if (process.stdout.isTTY) status.clear();
    if (!process.stdout.write(`${harmless(text)}\n`)) {
      await once(process.stdout, 'drain', { signal: this.signal });
    }
  }

  private line(value: unknown): string {
    return this.format === 'lines' && typeof value === 'string'
      ? value.replace(/\r\n?|\n/g, ' ')
      : (toJson(value) ?? 'null');
  }

  private rows(values: readonly unknown[]): string[] {
    const records = values.filter(isRecord);
    const keys = [...new Set(records.flatMap(orderedKeys))];
    if (records.length > 0) this.columns ??= keys;
    const columns = new Set(this.columns);
    const extra = keys.find((key) => !columns.has(key));
    if (extra !== undefined) {
      throw new Error(
        `A later record has the column "${extra}", which the CSV's header lacks. Use --format jsonl.`,
      );
    }
    const rows = values.map((value) =>
      isRecord(value)
        ? [...columns].map((key) => (Object.hasOwn(value, key) ? value[key] : null))
        : [value].flat(),
    );
    if (records.length > 0 && !this.hasHeader) rows.unshift([...columns]);
    this.hasHeader ||= records.length > 0;
    return rows.map((row) => row.map(cell).join(','));
  }
}

/** JSON has no NaN or Infinity. As strings they are at least not lost. */
function toJson(value: unknown): string | undefined {
  return JSON.stringify(value, (_, part) => {
    if (isRecord(part)) return withOrderedKeys(part);
    return typeof part === 'number' && !Number.isFinite(part) ? String(part) : part;
  });
}

function cell(value: unknown): string {
  const plain =
    typeof value === 'string' ? value.replaceAll('\r\n', '\n') : value === null ? '' : (toJson(value) ?? '');
  const text = FORMULA.test(plain) && !NUMBER.test(plain) ? `'${plain}` : plain;
  // Where the list separator is a semicolon or a tab, a bare one would start a cell that was never checked.
  return /[",;\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
