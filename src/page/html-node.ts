import { describe, innerHtml, outerHtml } from '../dom/markup.js';
import type { Node } from '../dom/node.js';
import type { PageResponse } from '../dom/page.js';
import { rawText, readableText } from '../dom/text.js';
import { readJsonValue } from '../read/json-value.js';
import { get, getEach, tryGet } from '../read/lookup.js';
import type { MarkdownOptions } from '../read/markdown/markdown.js';
import { type ExtractAllOptions, extractAll } from '../read/records/extract-all.js';
import { compileOnce } from '../read/records/recent.js';
import type { CheckedSchema, Extracted, Schema } from '../read/records/schema.js';
import { readPairs } from '../read/tables/pairs.js';
import type { TableOptions } from '../read/tables/table.js';
import { readImage, readLink } from '../read/values.js';
import { type Explanation, explain } from '../selector/explain/explain.js';
import { matches, selectAll, selectFirst } from '../selector/query.js';
import { asciiLower, detach } from '../support/strings.js';
import {
  type AnyTableOptions,
  markdownRequest,
  type Options,
  refuseOptions,
  tableRequest,
  valueRequest,
} from './arguments.js';
import { findSelectors, type LearnOptions } from './finder.js';

/** @internal The handle of a node: made when first needed, and the same object from then on. */
export let handleOf: (node: Node) => HtmlNode;
/** @internal */
export let nodeOf: (handle: HtmlNode) => Node;

/**
 * A read-only node of an HTML, XML or JSON document, or a group or a text that a selector made.
 * `get…` throws `ExtractionError` for a missing value, `tryGet…` gives `null`, and plural forms give an array.
 */
export class HtmlNode {
  readonly #node: Node;

  static {
    handleOf = ({ original }) => {
      original.handle ??= new HtmlNode(original);
      return original.handle as HtmlNode;
    };
    nodeOf = (handle) => handle.#node;
  }

  private constructor(node: Node) {
    this.#node = node;
  }

  /** All the matches of a selector. */
  findAll(selector: string): HtmlNode[] {
    return selectAll(this.#node, selector).map(handleOf);
  }

  /** The first match of a selector, or `null`. */
  findSingle(selector: string): HtmlNode | null {
    const node = selectFirst(this.#node, selector);
    return node && handleOf(node);
  }

  /** The first match of a selector. */
  getNode(selector: string): HtmlNode {
    return this.findSingle(selector) ?? get(this.#node, selector, handleOf);
  }

  /** Whether this node itself matches a selector. */
  matches(selector: string): boolean {
    return matches(this.#node, selector);
  }

  /** How many nodes each step of a selector leaves, and what is there instead where one leaves none. */
  explain(selector: string): Explanation {
    return explain(this.#node, selector);
  }

  /** The best few selectors whose first match gives this value, best first. None if the value is not here. */
  findSelectors(value: string | number, options?: LearnOptions): string[] {
    return findSelectors(this.#node, value, options);
  }

  /** The readable text of the first match, or of this node. An empty value counts as missing. */
  getValue(selector?: string, options?: Options): string;
  getValue(options: Options): string;
  getValue(first?: string | Options, second?: Options): string {
    return get(this.#node, ...valueRequest(first, second));
  }

  /** As `getValue`, but `null` for a missing value. */
  tryGetValue(selector?: string, options?: Options): string | null;
  tryGetValue(options: Options): string | null;
  tryGetValue(first?: string | Options, second?: Options): string | null {
    return tryGet(this.#node, ...valueRequest(first, second));
  }

  /** The value of each match that has one. */
  getValues(selector?: string, options?: Options): string[];
  getValues(options: Options): string[];
  getValues(first?: string | Options, second?: Options): string[] {
    return getEach(this.#node, ...valueRequest(first, second));
  }

  /** The absolute link of the first match: its `href`, else its `src`, or a JSON, XML or text node's text. */
  getLinkUrl(selector?: string): URL;
  getLinkUrl(selector?: string, options?: unknown): URL {
    refuseOptions('getLinkUrl', options);
    return get(this.#node, selector, readLink);
  }

  /** As `getLinkUrl`, but `null` for a missing link. */
  tryGetLinkUrl(selector?: string): URL | null;
  tryGetLinkUrl(selector?: string, options?: unknown): URL | null {
    refuseOptions('tryGetLinkUrl', options);
    return tryGet(this.#node, selector, readLink);
  }

  /** The real image of the first match, as a desktop browser would show it. Never a placeholder. */
  getImageUrl(selector?: string): URL;
  getImageUrl(selector?: string, options?: unknown): URL {
    refuseOptions('getImageUrl', options);
    return get(this.#node, selector, readImage);
  }

  /** As `getImageUrl`, but `null` for a missing image. */
  tryGetImageUrl(selector?: string): URL | null;
  tryGetImageUrl(selector?: string, options?: unknown): URL | null {
    refuseOptions('tryGetImageUrl', options);
    return tryGet(this.#node, selector, readImage);
  }

  /** The plain value of a JSON node. An integer beyond 2^53 comes as a string of its digits. */
  getJson<Value = unknown>(selector?: string): Value {
    return get(this.#node, selector, readJsonValue) as Value;
  }

  /** The body rows of a table as records keyed by header text; with `header: false`, all its rows as arrays. */
  getTable(selector?: string, options?: { header?: true; columns?: undefined }): Record<string, string>[];
  /** A record for each body row, with a field for each of `columns`, read from the cell under that header. */
  getTable<const S extends Schema>(
    selector: string | undefined,
    options: { header?: true; columns: CheckedSchema<S> },
  ): Extracted<S>[];
  getTable<const S extends Schema>(options: { header?: true; columns: CheckedSchema<S> }): Extracted<S>[];
  getTable(selector: string | undefined, options: { header: false }): string[][];
  getTable(options: { header?: true }): Record<string, string>[];
  getTable(options: { header: false }): string[][];
  getTable(selector?: string, options?: TableOptions): Record<string, string>[] | string[][];
  getTable(first?: string | AnyTableOptions, second?: AnyTableOptions): unknown {
    return get(this.#node, ...tableRequest(first, second));
  }

  /** One object from a `dl`, or from a table of labels and values. The labels lose their trailing colons. */
  getPairs(selector?: string): Record<string, string> {
    return get(this.#node, selector, readPairs);
  }

  /** The first match, or this node, as GitHub-flavoured Markdown. Its words are those of `getText`. */
  getMarkdown(selector?: string, options?: MarkdownOptions): string;
  getMarkdown(options: MarkdownOptions): string;
  getMarkdown(first?: string | MarkdownOptions, second?: MarkdownOptions): string {
    return get(this.#node, ...markdownRequest(first, second));
  }

  /** Reads a record. Its type is inferred from the schema. */
  extract<const S extends Schema>(schema: CheckedSchema<S>): Extracted<S> {
    return compileOnce(schema, this.#node.tree)(this.#node, '') as Extracted<S>;
  }

  /** Reads a record from each match. With `onError`, an item that fails does not fail the others. */
  extractAll<const S extends Schema, Output = Extracted<S>>(
    selector: string,
    schema: CheckedSchema<S>,
    options?: ExtractAllOptions<Output>,
  ): NoInfer<Output>[] {
    return extractAll(this.#node, selector, schema, options) as Output[];
  }

  /** The text as a reader sees it: whitespace collapsed, a line for each block, no scripts or styles. */
  getText(): string {
    return detach(readableText(this.#node));
  }

  /** The raw text of all descendants, as in the DOM. */
  get textContent(): string {
    return detach(rawText(this.#node));
  }

  /** The markup of the content. */
  get innerHtml(): string {
    return detach(innerHtml(this.#node));
  }

  /** The markup of the node itself and its content. */
  get outerHtml(): string {
    return detach(outerHtml(this.#node));
  }

  /** An element's name, in lower case for HTML; `#text`, `#comment` or `#document` for other nodes. */
  get tagName(): string {
    return detach(this.#node.tagName);
  }

  /** An attribute as it is written, or `null`. */
  getAttribute(name: string): string | null {
    const value = this.#node.attribute(name) ?? this.#node.attribute(asciiLower(name));
    return value && detach(value);
  }

  /** The attributes, by name. */
  get attributes(): Readonly<Record<string, string>> {
    return Object.fromEntries(this.#node.attributes.map(([name, value]) => [name, detach(value)]));
  }

  /** The parent node; `null` for a root. */
  get parent(): HtmlNode | null {
    const { parent } = this.#node;
    return parent && handleOf(parent);
  }

  /** The child elements. */
  get children(): HtmlNode[] {
    return this.#node.children.map(handleOf);
  }

  /** All child nodes, text and comments included. */
  get childNodes(): HtmlNode[] {
    return this.#node.childNodes.map(handleOf);
  }

  /** The page's final URL, or `null` if it has none. */
  get url(): URL | null {
    const { url } = this.#node.tree.page;
    return url && new URL(url);
  }

  /** What the server said about the page, or `null` if it was not fetched. */
  get response(): PageResponse | null {
    return this.#node.tree.page.response;
  }

  /** A short tag such as `<a.title href="/x">`. */
  toString(): string {
    return detach(describe(this.#node));
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}
