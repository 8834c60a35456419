import {
  type ElementCreationContext,
  html,
  type Parser as Parse5,
  type Token,
  type TreeAdapter,
  type TreeAdapterTypeMap,
} from 'parse5';
import type { HtmlFacts } from '../../dom/node.js';
import { Kind, LENGTH, NONE, PARENT } from '../../dom/storage.js';
import { type ResolvedLimits, tooDeep } from '../../limits.js';
import { attributesBetween, takeAttributes, writeAttributes } from './attributes.js';
import type { Draft } from './draft.js';
import type { Order } from './order.js';
import { ruleOf } from './rules.js';

/** To parse5, a node is its row in the draft. It takes 0 for no node, which does for the root alone. */
export type Rows = Record<keyof TreeAdapterTypeMap, number>;
export type Parser = Parse5<Rows>;

/** The members of parse5's interface that only its serialiser and its source locations call. */
type Unused =
  | 'createTextNode'
  | `${'get' | 'set' | 'update'}NodeSourceCodeLocation`
  | `get${'Comment' | 'Text'}NodeContent`
  | `getDocumentTypeNode${'Name' | 'PublicId' | 'SystemId'}`
  | `is${'Comment' | 'DocumentType' | 'Element' | 'Text'}Node`;

const { NS } = html;

/** Lets parse5's tree construction work on a draft, and notes what cannot be read from the tree later. */
export class Adapter implements Omit<TreeAdapter<Rows>, Unused> {
  /** The element that parse5 is about to create and insert, if that is in the draft already. */
  existing = NONE;
  readonly formOwners = new Map<number, number>();
  private mode = html.DOCUMENT_MODE.NO_QUIRKS;
  private openCount = 0;
  private readonly templates = new Map<number, number>();
  private readonly adopted = new Map<number, Map<string, Token.Attribute>>();

  constructor(
    private readonly draft: Draft,
    private readonly order: Order,
    private readonly limits: ResolvedLimits,
  ) {}

  /** Completes the draft, and returns the facts about its final rows. */
  finish(): HtmlFacts {
    const { draft } = this;
    for (const [element, attributes] of this.adopted) {
      draft.setSpan(element, writeAttributes(draft, attributes.values()), attributes.size);
    }
    const finalRow = this.order.settle(this.templates);
    const settled = (pairs: Map<number, number>) => {
      const rows = new Map<number, number>();
      for (const [a, b] of pairs) if (finalRow(a) && finalRow(b)) rows.set(finalRow(a), finalRow(b));
      return rows;
    };
    const quirks = this.mode === html.DOCUMENT_MODE.QUIRKS;
    return { quirks, templates: settled(this.templates), formOwners: settled(this.formOwners) };
  }

  createDocument(): number {
    return 0;
  }

  createDocumentFragment(): number {
    return this.draft.create(Kind.Fragment, 0, 0, 0);
  }

  createElement(name: string, namespace: html.NS, attributes: Token.Attribute[]): number {
    if (this.existing !== NONE) return this.existing;
    const kind = namespace === NS.HTML ? Kind.Html : namespace === NS.SVG ? Kind.Svg : Kind.MathMl;
    const first = attributes.length > 0 ? takeAttributes(this.draft, attributes, kind !== Kind.Html) : 0;
    return this.draft.create(kind, this.draft.name(name), first, first + attributes.length);
  }

  createCommentNode(data: string): number {
    return this.createLeaf(Kind.Comment, data);
  }

  setDocumentType(document: number, name: string): void {
    this.appendChild(document, this.createLeaf(Kind.Doctype, name));
  }

  onElementCreated(element: number, { formElement, isInTemplate }: ElementCreationContext<Rows>): void {
    if (!formElement || isInTemplate) return;
    if (ruleOf(this.getTagName(element), html.TAG_ID.UNKNOWN).isControl)
      this.formOwners.set(element, formElement);
  }

  onItemPush(): void {
    // The writer has the exact depth. This stops a hostile page early, with room for a fragment's own root.
    if (++this.openCount > this.limits.maxDepth + 2) throw tooDeep(this.limits);
  }

  onItemPop(): void {
    this.openCount--;
  }

  appendChild(parent: number, child: number): void {
    if (child !== this.existing) this.order.insert(parent, child, 0);
  }

  insertBefore(parent: number, child: number, next: number): void {
    this.order.insert(parent, child, next);
  }

  detachNode(node: number): void {
    this.order.detach(node);
  }

  insertText(parent: number, text: string): void {
    this.order.enter(parent);
    this.insertTextBefore(parent, text, 0);
  }

  insertTextBefore(parent: number, text: string, next: number): void {
    const previous = this.order.textBefore(parent, next);
    if (previous) this.draft.extendText(previous, text);
    else this.order.insert(parent, this.createLeaf(Kind.Text, text), next);
  }

  /** A repeated `<html>` or `<body>` tag adds the attributes that the element lacks. */
  adoptAttributes(element: number, attributes: Token.Attribute[]): void {
    const all = this.adopted.get(element) ?? new Map(this.getAttrList(element).map((own) => [own.name, own]));
    for (const attribute of attributes) if (!all.has(attribute.name)) all.set(attribute.name, attribute);
    this.adopted.set(element, all);
  }

  setTemplateContent(template: number, content: number): void {
    this.templates.set(template, content);
  }

  getTemplateContent(template: number): number {
    return this.templates.get(template) as number;
  }

  setDocumentMode(_document: number, mode: html.DOCUMENT_MODE): void {
    this.mode = mode;
  }

  getDocumentMode(): html.DOCUMENT_MODE {
    return this.mode;
  }

  getChildNodes(node: number): number[] {
    return this.order.children(node);
  }

  getFirstChild(node: number): number | null {
    return this.order.children(node)[0] ?? null;
  }

  getParentNode(node: number): number | null {
    const parent = this.draft.cell(node, PARENT);
    return parent === NONE ? null : parent;
  }

  getAttrList(element: number): Token.Attribute[] {
    const first = this.draft.start(element);
    return attributesBetween(this.draft, first, first + this.draft.cell(element, LENGTH));
  }

  getTagName(element: number): string {
    return this.draft.tagName(element);
  }

  getNamespaceURI(element: number): html.NS {
    const kind = this.draft.kind(element);
    return kind === Kind.Svg ? NS.SVG : kind === Kind.MathMl ? NS.MATHML : NS.HTML;
  }

  private createLeaf(kind: Kind, text: string): number {
    return this.draft.create(kind, 0, this.draft.keep(text), 0);
  }
}
