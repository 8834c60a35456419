import { isArrayBuffer, isUint8Array } from 'node:util/types';
import type { Node } from '../dom/node.js';
import type { Page } from '../dom/page.js';
import { pageUrl } from '../dom/urls.js';
import { type Limits, resolveLimits, tooLarge } from '../limits.js';
import { type CharsetClues, detectEncoding, type Encoded, knownEncoding, textOf } from '../parse/charset.js';
import { readHtml } from '../parse/html/read.js';
import { readJson } from '../parse/json/read.js';
import { readXml } from '../parse/xml.js';
import { checkOptions, is, type Rules } from '../support/options.js';
import { type HtmlNode, handleOf } from './html-node.js';

/** Options of `parseJson` and `parseXml`. */
export interface ParseOptions {
  /** The document's address, which relative links resolve against. */
  url?: string | URL;
  /** The encoding of bytes, instead of the one detected. */
  encoding?: string;
  /** Bounds on the input. */
  limits?: Limits;
}

/** Options of `parseHtml`. */
export interface ParseHtmlOptions extends ParseOptions {
  /** Parse a piece of a page: no `html` or `body` is added, and a bare `<tr>` survives. Default `false`. */
  fragment?: boolean;
}

type Input = string | Uint8Array | ArrayBuffer;

const RULES: Rules<ParseOptions> = { url: is.url, encoding: is.string, limits: is.object };
const HTML_RULES: Rules<ParseHtmlOptions> = { ...RULES, fragment: is.boolean };

/** Parses HTML, from a string or bytes, as a browser with scripting off does. */
export function parseHtml(input: Input, options: ParseHtmlOptions = {}): HtmlNode {
  checkOptions('parseHtml', options, HTML_RULES);
  return parse(input, options, 'html', (content, page) => readHtml(content, page, options.fragment));
}

/** Parses JSON or a JavaScript literal, from a string or bytes, into nodes that selectors can query. */
export function parseJson(input: Input, options: ParseOptions = {}): HtmlNode {
  checkOptions('parseJson', options, RULES);
  return parse(input, options, 'json', (content, page) => readJson(textOf(content), page));
}

/** Parses XML leniently, from a string or bytes. External and DTD entities are not expanded. */
export function parseXml(input: Input, options: ParseOptions = {}): HtmlNode {
  checkOptions('parseXml', options, RULES);
  return parse(input, options, 'xml', (content, page) => readXml(textOf(content), page));
}

function parse(
  input: Input,
  options: ParseOptions,
  syntax: CharsetClues['syntax'],
  read: (content: string | Encoded, page: Page) => Node,
): HtmlNode {
  const limits = resolveLimits(options.limits);
  const url = options.url === undefined ? null : URL.parse(String(options.url));
  if (options.url !== undefined && !url) throw new TypeError('The option "url" must be an absolute URL.');
  const content = isArrayBuffer(input) ? new Uint8Array(input) : input;
  if (typeof content !== 'string' && !isUint8Array(content)) {
    throw new TypeError('The input must be a string or bytes.');
  }
  // No UTF-16 code unit takes more than three bytes, so most strings need no counting.
  if (content.length * 3 > limits.maxBytes && Buffer.byteLength(content) > limits.maxBytes) {
    throw tooLarge(limits);
  }

  const isText = typeof content === 'string';
  const encoding = isText
    ? knownEncoding(options.encoding ?? 'utf-8')
    : detectEncoding(content, { override: options.encoding, syntax });
  const page = { url: url && pageUrl(url), encoding, limits, response: null };
  return handleOf(read(isText ? withoutMark(content) : { bytes: content, encoding }, page));
}

function withoutMark(text: string): string {
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}
