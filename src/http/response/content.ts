import type { Node } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { rawText } from '../../dom/text.js';
import { ParseError } from '../../errors.js';
import { type CharsetClues, detectEncoding } from '../../parse/charset.js';
import { readHtml } from '../../parse/html/read.js';
import { readJson, readJsonAfter } from '../../parse/json/read.js';
import { COUNTED_PLACES, findToken, type Passage, passagesOf } from '../../parse/json/tokens.js';
import { readText } from '../../parse/text.js';
import { readXml } from '../../parse/xml.js';
import { get } from '../../read/lookup.js';
import { selectAll, selectFirst } from '../../selector/query.js';
import { decodeBytes } from '../../support/encodings.js';
import { quote } from '../../support/strings.js';
import { HttpError } from '../errors.js';
import { parseContentType } from '../network/head.js';
import type { Orders } from '../request/metaparameters.js';
import { type BodyKind, isTableFragment, kindOf, mayBeJson, startOf, unwrapJson } from './sniff.js';

interface Decoded {
  readonly text: string;
  readonly page: Page;
}

/** A body, and the ways to read it. Each is worked out when first asked for. */
export abstract class Content {
  readonly type: string;
  private readonly charset: string | undefined;
  private readonly start: string;
  private readonly declaredKind: BodyKind;
  private readonly pages: Partial<Record<CharsetClues['syntax'], Page>> = {};
  private readonly texts: Record<string, string> = {};
  private disguisedJson: Node | null | undefined;
  private parsed: Node | undefined;
  private unwrapped: Node | undefined;

  constructor(
    private readonly bytes: Buffer,
    contentType: string | undefined,
    private readonly orders: Orders,
    /** Where the body is from, for errors. */
    readonly shownUrl: string,
  ) {
    const served = parseContentType(contentType);
    const ordered = parseContentType(orders.contentType);
    this.type = ordered.type || served.type;
    this.charset = ordered.charset ?? served.charset;
    this.start = startOf(bytes);
    // The caller's content type is taken at its word.
    this.declaredKind = kindOf(this.type, ordered.type ? '' : this.start);
  }

  protected abstract page(encoding: string): Page;

  get kind(): BodyKind {
    if (this.orders.assumeText || this.bytes.length === 0) return 'text';
    if (this.declaredKind === 'binary' || this.declaredKind === 'json') return this.declaredKind;
    if (this.orders.contentType !== undefined || !mayBeJson(this.start)) return this.declaredKind;
    if (this.disguisedJson === undefined) this.disguisedJson = this.tryJson();
    if (this.disguisedJson) return 'json';
    // A notice in brackets before markup, as PHP writes one.
    return this.start.startsWith('[') && /<\/[a-z]+>/i.test(this.start) ? 'html' : this.declaredKind;
  }

  get text(): string {
    return this.decoded(this.kind).text;
  }

  get encoding(): string {
    return this.pageAs(this.kind).encoding;
  }

  /** The body parsed as what it is. */
  get document(): Node {
    this.parsed ??= this.parse(this.kind);
    return this.parsed;
  }

  /** As `document`, but what cannot be parsed is text, so that no second error hides the one at hand. */
  get anyDocument(): Node {
    try {
      return this.document;
    } catch {
      const { text, page } = this.decoded('text');
      return readText(this.kind === 'binary' ? '' : text, page);
    }
  }

  /** The page that the call asked for: the document, or what a token or a wrapper finds in it. */
  get root(): Node {
    this.unwrapped ??= this.unwrap();
    return this.unwrapped;
  }

  /** The body as JSON, whatever the server calls it. */
  json(): Node {
    const { text, page } = this.decoded('json');
    return readJson(unwrapJson(text), page);
  }

  private html(): Node {
    const { bytes } = this;
    const page = this.pageAs('html');
    return readHtml({ bytes, encoding: page.encoding }, page, isTableFragment(bytes));
  }

  private parse(kind: BodyKind): Node {
    if (kind === 'html') return this.html();
    if (kind === 'json') return this.disguisedJson ?? this.json();
    const { text, page } = this.decoded(kind);
    return (kind === 'xml' ? readXml : readText)(text, page);
  }

  private unwrap(): Node {
    const { jsonToken, htmlInJson, jsonInHtml } = this.orders;
    if (jsonInHtml !== undefined) {
      const page = this.pageAs('html');
      const holder = get(this.html(), jsonInHtml, (node) => node);
      if (!jsonToken) return readJson(rawText(holder), page);
      return this.afterToken({ text: rawText(holder), page }, jsonToken, passagesOf(holder));
    }
    const json = jsonToken === undefined ? null : this.afterToken(this.decoded(this.kind), jsonToken);
    if (htmlInJson === undefined) return json ?? this.document;
    const outer = json ?? this.json();
    get(outer, htmlInJson, (field) => field);
    const markup = selectAll(outer, htmlInJson).map(rawText).join('');
    return readHtml(markup, outer.tree.page, isTableFragment(markup));
  }

  private get passages(): Passage[] {
    const { kind, text, type } = this;
    const syntax = kind === 'html' || kind === 'xml' ? 'html' : /script/.test(type) ? 'script' : 'prose';
    return [{ from: 0, text, syntax }];
  }

  private afterToken({ text, page }: Decoded, token: string, passages = this.passages): Node {
    for (const place of COUNTED_PLACES) {
      const root = readJsonAfter(text, token, findToken(text, token, passages, place), page);
      if (root) return root;
    }
    const where = text.includes(token) ? 'only in comments or regular expressions of' : 'not in';
    throw new ParseError(`The token ${quote(token)} of $json-token is ${where} ${this.shownUrl}.`);
  }

  /** JSON that is served as something else counts only if it is all data: `[Notice]` is no array. */
  private tryJson(): Node | null {
    try {
      const root = this.json();
      return /script/.test(this.type) || !selectFirst(root, '[json-kind=expression]') ? root : null;
    } catch (error) {
      if (error instanceof ParseError) return null;
      throw error;
    }
  }

  private decoded(kind: BodyKind): Decoded {
    const page = this.pageAs(kind);
    this.texts[page.encoding] ??= decodeBytes(this.bytes, page.encoding);
    return { text: this.texts[page.encoding] as string, page };
  }

  private pageAs(kind: BodyKind): Page {
    if (kind === 'binary') throw binaryError(this.shownUrl, this.type);
    this.pages[kind] ??= this.page(
      detectEncoding(this.bytes, { override: this.orders.encoding, header: this.charset, syntax: kind }),
    );
    return this.pages[kind];
  }
}

export function binaryError(url: string, type: string): HttpError {
  const message = `${url} is a binary file${type && ` (${type})`}, not a page. To save it, use WebFile.fromUrl(url).download(folder).`;
  return new HttpError('content-type', message, { url });
}
