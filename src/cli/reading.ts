// What the main command makes of one document, by its flags.

import { outerHtml } from '../dom/markup.js';
import type { Node } from '../dom/node.js';
import { nodeOf } from '../page/html-node.js';
import { readJsonValue } from '../read/json-value.js';
import { andThen, get, getEach, type Reader } from '../read/lookup.js';
import { markdownReader } from '../read/markdown/markdown.js';
import { compileSchema } from '../read/records/extract.js';
import { compileItem } from '../read/records/extract-all.js';
import { readTableRecords } from '../read/tables/table.js';
import { readLink, valueReader } from '../read/values.js';
import { explain } from '../selector/explain/explain.js';
import { compile, selectAll, selectFirst } from '../selector/query.js';
import { UsageError } from './failures.js';
import { finding } from './find.js';
import { readData } from './input/files.js';
import { orderBy } from './input/schema.js';
import { overviewOf, printOverview } from './overview/overview.js';

export interface ReadingFlags {
  attr?: string;
  regex?: string;
  links?: boolean;
  html?: boolean;
  markdown?: boolean;
  json?: boolean;
  table?: boolean;
  explain?: boolean;
  extract?: string;
  find?: string;
}

export interface Found {
  readonly values: readonly unknown[];
  /** The rows that failed. */
  readonly errors?: readonly Error[];
  /** Whether the values only say that nothing matches. */
  readonly isMiss?: boolean;
}

export interface Reading {
  read(root: Node): Found;
  /** Throws the error that says why a document gave nothing. */
  explainMiss?(root: Node): void;
  /** How the format `lines` prints the values, if that is not one to a line. */
  readonly asText?: (values: readonly unknown[], width: number) => string;
  readonly isExact?: boolean;
  readonly isJson?: boolean;
  /** Whether the first line of JSON Lines stands for all. */
  readonly isForOneLine?: boolean;
}

export async function readingFor(
  selector: string | undefined,
  flags: ReadingFlags,
  signal: AbortSignal,
): Promise<Reading> {
  const wanted = selector ?? (flags.table ? 'table' : undefined);
  if (flags.find !== undefined) {
    if (selector === undefined) return finding(flags.find);
    throw new UsageError('--find looks for a selector, so give it none.');
  }
  if (wanted !== undefined) compile(wanted);
  const each = (reader: Reader<unknown>, shape = (values: unknown[]) => values): Reading => ({
    read: (root) => ({ values: shape(getEach(root, wanted, reader)) }),
    // Asking for the first value alone throws the error that says why there is none.
    explainMiss: (root) => void get(root, wanted, reader),
  });

  if (flags.extract !== undefined) {
    const data = await readData(flags.extract, signal, '--extract');
    const extract = compileSchema(data.getJson());
    const order = orderBy(nodeOf(data));
    const whole = each((node) => order(extract(node, '')));
    return wanted === undefined ? whole : { ...whole, read: rowReader(wanted, data.getJson(), order) };
  }
  if (flags.table) return each(readTableRecords, (tables) => tables.flat());
  if (flags.json) return { ...each(readJsonValue), isJson: true };
  if (flags.html) return { ...each(outerHtml), asText: (values) => values.join('\n'), isExact: true };
  if (flags.markdown) return { ...each(markdownReader({})), asText: (values) => values.join('\n\n') };
  if (wanted === undefined) {
    if ((flags.attr ?? flags.regex ?? flags.links ?? flags.explain) !== undefined) {
      throw new UsageError("Give a selector after the page, as in: shaman-ts page.html 'h1'. See --help.");
    }
    return { read: (root) => ({ values: overviewOf(root) }), asText: printOverview, isForOneLine: true };
  }
  if (flags.links) return each((node) => andThen(readLink(node), (url) => url.href));
  if (!flags.explain) return each(valueReader({ attribute: flags.attr, regex: flags.regex }));
  return {
    read: (root) => ({ values: [explain(root, wanted)], isMiss: !selectFirst(root, wanted) }),
    asText: String,
  };
}

function rowReader(selector: string, schema: unknown, order: (record: unknown) => unknown): Reading['read'] {
  const readRow = compileItem(schema);
  return (root) => {
    const rows = selectAll(root, selector).map((row, index) => readRow(row, index));
    return {
      values: rows.flatMap(({ record, error }) => (error ? [] : [order(record)])),
      errors: rows.flatMap(({ error }) => error ?? []),
    };
  };
}
