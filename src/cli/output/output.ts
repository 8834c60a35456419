import { isRecord } from '../../support/options.js';
import { keepOrder, orderedKeys } from '../../support/order.js';
import type { Exit } from '../failures.js';
import { harmless } from '../terminal.js';
import { type Destination, openDestination } from './destination.js';
import { type Columns, type Format, type Formatter, formatOf, formatter } from './formats.js';

export interface OutputFlags {
  format?: Format;
  output?: string;
}

/** Prints values and records, in the format and to the place that the flags say. */
export class Output {
  columns: Columns = {};
  private formatter: Formatter | undefined;
  private hasContent = false;
  private isAbandoned = false;

  private constructor(
    readonly format: Format,
    private readonly destination: Destination,
  ) {}

  /** Runs a command with an output. A file is replaced only if the command ends by itself and has printed something. */
  static async use(
    flags: OutputFlags,
    signal: AbortSignal,
    run: (output: Output) => Promise<Exit>,
  ): Promise<Exit> {
    const output = new Output(formatOf(flags), await openDestination(flags.output, signal));
    let exit: Exit | undefined;
    try {
      exit = await run(output);
      return exit;
    } finally {
      await output.close(exit, signal);
    }
  }

  /** The characters that fit on a line. Only a terminal has a bound, so nothing is shortened for a program. */
  get width(): number {
    return (this.destination.isTerminal && process.stdout.columns) || Number.POSITIVE_INFINITY;
  }

  /** Whether records are printed flat, with a column for each field. */
  get hasColumns(): boolean {
    return this.format === 'csv' || this.format === 'table';
  }

  async write(values: readonly unknown[]): Promise<void> {
    if (values.length === 0) return;
    this.formatter ??= formatter(this.format, this.columns, this.width);
    this.hasContent = true;
    const text = this.formatter.format(values);
    if (text !== '') await this.destination.write(harmless(text));
  }

  /** Prints text with its lines. An exact one keeps its control characters too, except on a terminal. */
  async print(text: string, { isExact = false } = {}): Promise<void> {
    this.hasContent = true;
    await this.destination.write(`${isExact && !this.destination.isTerminal ? text : harmless(text)}\n`);
  }

  /** Says that the output has broken off, so that it does not replace a file. */
  abandon(): void {
    this.isAbandoned = true;
  }

  private async close(exit: Exit | undefined, signal: AbortSignal): Promise<void> {
    const { destination, hasContent } = this;
    const ending = !hasContent ? 'unused' : exit === undefined || this.isAbandoned ? 'broken' : 'done';
    // A run that has printed nothing still owes a reader of JSON its empty array.
    if (!hasContent && (exit !== undefined || signal.aborted)) this.formatter = formatter(this.format, {}, 0);
    try {
      for (const text of this.formatter?.end() ?? []) await destination.write(harmless(text));
    } catch (error) {
      await destination.close(hasContent ? 'broken' : 'unused');
      throw error;
    }
    await destination.close(ending);
  }
}

/** The names of a page's own columns, then a record's. A field with such a name, as `url`, becomes `data.url`. */
export function columnsBeside(own: readonly string[], fields: readonly string[]): string[] {
  return [...own, ...fields.map((name) => (own.includes(name) ? `data.${name}` : name))];
}

/** One flat record of what is known about a page and what was read from it. */
export function beside(page: Record<string, string>, value: unknown): Record<string, unknown> {
  const record = isRecord(value) ? value : { value };
  const fields = orderedKeys(record);
  const columns = columnsBeside(Object.keys(page), fields);
  const cells = [...Object.values(page), ...fields.map((name) => record[name])];
  const joined = Object.fromEntries(columns.map((name, index) => [name, cells[index]]));
  keepOrder([joined], columns);
  return joined;
}
