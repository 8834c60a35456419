// From the arguments of a node's methods to a selector and a reader.

import type { Reader } from '../read/lookup.js';
import { type MarkdownOptions, markdownReader } from '../read/markdown/markdown.js';
import { compileField } from '../read/records/extract.js';
import { compileColumns } from '../read/tables/columns.js';
import { type TableOptions, tableReader } from '../read/tables/table.js';
import { type ValueOptions, valueReader, whenVisible } from '../read/values.js';
import { checkOptions, is } from '../support/options.js';

export type Options = ValueOptions | RegExp;
export type AnyTableOptions = TableOptions & { columns?: Record<string, unknown> };

type Request<Value> = [selector: string | undefined, read: Reader<Value>];

/** Options may stand first when there is no selector. */
function selectorAndOptions<Rest extends object>(
  first?: string | Rest,
  second?: Rest,
): [string | undefined, Rest | undefined] {
  return typeof first === 'object' && second === undefined
    ? [undefined, first]
    : [first as string | undefined, second];
}

export function valueRequest(first?: string | Options, second?: Options): Request<string> {
  const [selector, options] = selectorAndOptions(first, second);
  return [selector, valueReader(options)];
}

export function tableRequest(first?: string | AnyTableOptions, second?: AnyTableOptions): Request<unknown[]> {
  const [selector, options = {}] = selectorAndOptions(first, second);
  checkOptions('getTable', options, { header: is.boolean, columns: is.object });
  const columns = options.columns && compileColumns(options.columns, compileField);
  return [selector, tableReader({ header: options.header, columns })];
}

export function markdownRequest(first?: string | MarkdownOptions, second?: MarkdownOptions): Request<string> {
  const [selector, options = {}] = selectorAndOptions(first, second);
  checkOptions('getMarkdown', options, { visible: is.boolean });
  const read = markdownReader(options);
  return [selector, options.visible ? whenVisible(read) : read];
}

/** Taking these for value options is an easy slip, and would silently read another attribute. */
export function refuseOptions(method: string, options: unknown): void {
  if (options === undefined) return;
  throw new TypeError(
    `${method} takes no options. For a URL in another attribute, add the step :find-attribute('name').`,
  );
}
