import { isAscii } from 'node:buffer';
import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import type { Source } from '../../dom/source.js';
import { asBuffer, decodeBytes } from '../../support/encodings.js';
import { normalizeNewlines } from '../../support/strings.js';
import type { Encoded } from '../charset.js';

/** In these, a byte below 128 is always that ASCII character. So markup can be found before decoding. */
const KEEPS_ASCII = /^(?:utf-8$|windows-|iso-8859-|koi8-|ibm866|macintosh|x-mac-cyrillic|x-user-defined)/;
const NOT_VERBATIM = /[&\r\x80-\xff]/;
const BEYOND_ASCII = /[\x80-\xff]/;
const BEYOND_LATIN_1 = /[^\0-\xff]+/g;
/** A selector may ask for one attribute many times, so a value of this length is worked out only once. */
const LONG_VALUE = 1024;

/** The page's own copy of its HTML. A span is decoded when it is read, and most are never read. */
export class HtmlSource implements Source {
  private longValues: Map<number, string> | null = null;

  constructor(
    /** With an `encoding`, each character stands for a byte. */
    readonly text: string,
    private readonly encoding: string | null,
  ) {}

  /** The characters of a span as they are written. It must not begin or end inside a character. */
  written(from: number, to: number): string {
    return this.decode(this.text.slice(from, to));
  }

  data(from: number, to: number, isEscaped: boolean): string {
    const span = this.text.slice(from, to);
    if (!NOT_VERBATIM.test(span)) return span;
    const text = normalizeNewlines(this.decode(span));
    return isEscaped ? decodeHTML(text) : text;
  }

  value(from: number, to: number): string {
    if (to - from < LONG_VALUE) return this.readValue(from, to);
    this.longValues ??= new Map();
    const value = this.longValues.get(from) ?? this.readValue(from, to);
    this.longValues.set(from, value);
    return value;
  }

  private readValue(from: number, to: number): string {
    const span = this.text.slice(from, to);
    return NOT_VERBATIM.test(span) ? decodeHTMLAttribute(normalizeNewlines(this.decode(span))) : span;
  }

  private decode(span: string): string {
    if (this.encoding === null || !BEYOND_ASCII.test(span)) return span;
    const bytes = Buffer.from(span, 'latin1');
    // Unlike `decodeBytes`, this keeps a U+FEFF at the start, which inside a page is no byte order mark.
    return this.encoding === 'utf-8' ? bytes.toString() : decodeBytes(bytes, this.encoding);
  }
}

/**
 * The source, and a byte for each character of its text, which is quicker to scan. Those may be the caller's
 * own bytes, so nothing may keep them after the parse.
 */
export function openSource(markup: string | Encoded): [source: HtmlSource, codes: Buffer] {
  if (typeof markup === 'string') return [new HtmlSource(markup, null), codesOf(markup)];
  const { bytes, encoding } = markup;
  if (!KEEPS_ASCII.test(encoding)) return openSource(decodeBytes(bytes, encoding));
  const isMarked = encoding === 'utf-8' && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const codes = asBuffer(isMarked ? bytes.subarray(3) : bytes);
  return [new HtmlSource(codes.toString('latin1'), isAscii(codes) ? null : encoding), codes];
}

function codesOf(text: string): Buffer {
  const codes = Buffer.from(text, 'latin1');
  // Only the low byte of a wider character was written, and that may look like markup.
  for (const { index, 0: run } of text.matchAll(BEYOND_LATIN_1)) {
    for (let at = index; at < index + run.length; at++) codes[at] = 0xff;
  }
  return codes;
}
