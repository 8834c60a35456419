import { describe, innerHtml } from '../../dom/markup.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { rawText } from '../../dom/text.js';
import { ParseError } from '../../errors.js';
import { readJson } from '../../parse/json/read.js';
import { detach } from '../../support/strings.js';
import { booleanReader } from '../booleans.js';
import { dateReader } from '../dates.js';
import { readsWholeNode } from '../digits/read.js';
import { readJsonValue } from '../json-value.js';
import { andThen, Missing, type Reader } from '../lookup.js';
import { markdownReader } from '../markdown/markdown.js';
import { numberReader } from '../numbers.js';
import { type CellReader, compileColumns } from '../tables/columns.js';
import { readPairs } from '../tables/pairs.js';
import { tableReader } from '../tables/table.js';
import { absoluteUrl, readImage, readLink } from '../values.js';
import type { FieldType, TypeOptions } from './schema.js';

/** What a type's reader is built from, once for a whole schema. */
interface Materials {
  /** Reads the field's text, attribute or capture. */
  readonly text: Reader<string>;
  readonly options: TypeOptions & { readonly selector?: string };
  /** Compiles a field that lies within this one. */
  readonly compile: (field: unknown, name: string) => CellReader;
}

interface TypeEntry {
  /** The options that it takes besides those of every field. */
  readonly takes: readonly (keyof TypeOptions)[];
  readonly reader: (materials: Materials) => (node: Node, path: string) => unknown;
}

const TEXT = ['attribute', 'regex', 'visible'] as const;

export const TYPES: Record<FieldType, TypeEntry> = {
  string: { takes: TEXT, reader: ({ text }) => text },
  number: {
    takes: [...TEXT, 'locale', 'accounting'],
    reader: ({ text, options }) => numberReader(text, options),
  },
  date: { takes: [...TEXT, 'locale', 'now'], reader: ({ text, options }) => dateReader(text, options) },
  boolean: { takes: TEXT, reader: ({ text, options }) => booleanReader(text, options) },
  url: { takes: TEXT, reader: urlReader },
  image: { takes: ['visible'], reader: () => (node) => andThen(readImage(node), (url) => url.href) },
  html: {
    takes: [],
    reader: () => (node) => detach(innerHtml(node)) || new Missing(() => `${describe(node)} is empty.`),
  },
  markdown: { takes: ['visible'], reader: ({ options }) => markdownReader(options) },
  json: { takes: TEXT, reader: jsonReader },
  table: {
    takes: ['visible', 'header', 'columns'],
    reader: ({ options: { header, columns }, compile }) =>
      tableReader({ header, columns: columns && compileColumns(columns, compile) }),
  },
  pairs: { takes: ['visible'], reader: () => readPairs },
};

function urlReader({ text, options }: Materials): Reader<string> {
  const read: Reader<URL> = readsWholeNode(options)
    ? readLink
    : (node) => andThen(text(node), (value) => absoluteUrl(node, value));
  return (node) => andThen(read(node), (url) => url.href);
}

function jsonReader({ text, options }: Materials): Reader<unknown> {
  const isWhole = readsWholeNode(options);
  return (node) => {
    if (isWhole && node.kind >= Kind.Json) return readJsonValue(node);
    // Readable text would collapse the whitespace inside strings.
    const isRaw = isWhole && !(options.visible && node.firstElement) && rawText(node).trim() !== '';
    try {
      return andThen(isRaw ? rawText(node) : text(node), (json) => readJsonValue(readJson(json, node)));
    } catch (error) {
      if (error instanceof ParseError) return new Missing(() => error.message, true);
      throw error;
    }
  };
}
