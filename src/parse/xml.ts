import { decodeHTMLStrict } from 'entities/decode';
import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { NOT_HTML, type Node, type Origin, pageOf, Tree } from '../dom/node.js';
import { Kind } from '../dom/storage.js';
import { Writer } from '../dom/writer.js';
import { normalizeNewlines } from '../support/strings.js';
import { Namespaces } from './namespaces.js';

/** A doctype with its internal subset, which the tokenizer would end at the first `>`. */
const INTERNAL_SUBSET = /^(.{0,1024}?)<!DOCTYPE[^[>]{0,1024}\[.*?\]\s*>/is;

/** A `<` that can open no tag, as in `I <3 you`; or a section in which it is text anyway. */
const STRAY_BRACKET = /<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|<(?=[\d"#-.;-=@])/gs;

/** Parses XML leniently. Only predefined, numeric and HTML entities are expanded. */
export function readXml(text: string, origin: Origin): Node {
  const source = normalizeNewlines(text)
    .replace(INTERNAL_SUBSET, (whole, before: string) => (/<[^?!]/.test(before) ? whole : before))
    .replace(STRAY_BRACKET, (match) => (match === '<' ? '&lt;' : match));
  const writer = new Writer(source, pageOf(origin).limits);
  writer.open(Kind.Document);
  const options = { xmlMode: true, decodeEntities: false };
  const namespaces = new Namespaces();
  const tokenizer = new Tokenizer(options, new XmlBuilder(source, writer, namespaces));
  tokenizer.write(source);
  tokenizer.end();
  return new Tree(writer.finish(), origin, NOT_HTML, namespaces.roles).root;
}

/** Turns tokens into rows. htmlparser2's own parser takes time in the square of the depth. */
class XmlBuilder implements TokenizerCallbacks {
  /** The open elements' lower-case names, and how many of each there are. */
  private readonly open: string[] = [];
  private readonly openCounts = new Map<string, number>();
  private readonly attributeNames = new Set<string>();
  private tagName = '';
  private attributeName = '';
  private attributeValue = '';
  /** Text and CDATA sections that follow each other make one node. */
  private text = '';

  constructor(
    private readonly source: string,
    private readonly writer: Writer,
    private readonly namespaces: Namespaces,
  ) {}

  ontext(from: number, to: number): void {
    this.text += decodeHTMLStrict(this.source.slice(from, to));
  }

  oncdata(from: number, to: number, closing: number): void {
    this.text += this.source.slice(from, to - closing);
  }

  oncomment(from: number, to: number, closing: number): void {
    this.endText();
    this.writer.leaf(Kind.Comment, from, to - closing);
  }

  onopentagname(from: number, to: number): void {
    this.endText();
    this.tagName = this.source.slice(from, to);
    if (this.attributeNames.size > 0) this.attributeNames.clear();
  }

  onopentagend(): void {
    const { writer, tagName } = this;
    const end = writer.nextAttribute;
    const row = writer.open(Kind.Xml, writer.name(tagName), end - this.attributeNames.size, end);
    this.namespaces.enter(row, tagName);
    this.open.push(tagName.toLowerCase());
    this.countOpen(tagName.toLowerCase(), 1);
  }

  onattribname(from: number, to: number): void {
    this.attributeName = this.source.slice(from, to);
    this.attributeValue = '';
  }

  onattribdata(from: number, to: number): void {
    this.attributeValue += this.source.slice(from, to);
  }

  onattribend(): void {
    if (this.attributeNames.has(this.attributeName)) return;
    this.attributeNames.add(this.attributeName);
    this.namespaces.declare(this.attributeName, this.attributeValue);
    this.writer.attribute(
      this.writer.name(this.attributeName),
      this.writer.keep(decodeHTMLStrict(this.attributeValue)),
      0,
    );
  }

  onselfclosingtag(): void {
    this.onopentagend();
    this.closeInnermost();
  }

  /** An end tag closes all that was left open inside its element. One that matches nothing is ignored. */
  onclosetag(from: number, to: number): void {
    const name = this.source.slice(from, to).toLowerCase();
    if (!this.openCounts.get(name)) return;
    this.endText();
    while (this.closeInnermost() !== name);
  }

  onend(): void {
    this.endText();
  }

  // Nothing is kept of these, and with `decodeEntities` off the last two never come.
  ondeclaration(): void {}
  onprocessinginstruction(): void {}
  onattribentity(): void {}
  ontextentity(): void {}

  private closeInnermost(): string {
    const name = this.open.pop() as string;
    this.countOpen(name, -1);
    this.namespaces.leave();
    this.writer.close();
    return name;
  }

  private countOpen(name: string, change: number): void {
    this.openCounts.set(name, (this.openCounts.get(name) ?? 0) + change);
  }

  private endText(): void {
    if (this.text !== '') this.writer.leaf(Kind.Text, this.writer.keep(this.text), 0);
    this.text = '';
  }
}
