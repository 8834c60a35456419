import { type ElementCreationContext, html, type TreeAdapter, type TreeAdapterTypeMap } from 'parse5';
import { Kind } from '../../dom/storage.js';
import { LimitError } from '../../errors.js';
import { maxHtmlNodes, type ResolvedLimits, tooDeep } from '../../limits.js';
import { normalizeNewlines } from '../../support/strings.js';
import { Draft, type DraftAttribute, elementKind } from './draft.js';

export type DraftTypes = Record<keyof TreeAdapterTypeMap, Draft>;

/** The members of parse5's interface that only its serialiser and its source locations call. */
type Unused =
  | 'createTextNode'
  | `${'get' | 'set' | 'update'}NodeSourceCodeLocation`
  | `get${'Comment' | 'Text'}NodeContent`
  | `getDocumentTypeNode${'Name' | 'PublicId' | 'SystemId'}`
  | `is${'Comment' | 'DocumentType' | 'Element' | 'Text'}Node`;

const CONTROLS = new Set(['input', 'button', 'select', 'textarea', 'fieldset', 'object', 'output']);

/**
 * Lets parse5's tree construction build a tree of drafts, and notes what cannot be read from that tree later.
 */
export class Adapter implements Omit<TreeAdapter<DraftTypes>, Unused> {
  mode = html.DOCUMENT_MODE.NO_QUIRKS;
  readonly templates = new Map<Draft, Draft>();
  readonly formOwners = new Map<Draft, Draft>();
  /** Where the text that is about to be inserted stands in the source, or -1. */
  textFrom = -1;
  private openCount = 0;
  private readonly adopted = new Map<Draft, Set<string>>();
  /**
   * The nodes and attributes that the page may still have. Unclosed formatting tags can multiply a small one.
   */
  private room: number;

  constructor(private readonly limits: ResolvedLimits) {
    this.room = maxHtmlNodes(limits);
  }

  createDocument(): Draft {
    return new Draft(Kind.Document, '#document');
  }

  createDocumentFragment(): Draft {
    return new Draft(Kind.Fragment, '#document-fragment');
  }

  createElement(name: string, namespace: html.NS, attributes: DraftAttribute[]): Draft {
    this.occupy(1 + attributes.length);
    return new Draft(elementKind(namespace), name, namespace, attributes);
  }

  createCommentNode(data: string): Draft {
    return this.createLeaf(Kind.Comment, data);
  }

  setDocumentType(document: Draft, name: string): void {
    document.insert(new Draft(Kind.Doctype, name), null);
  }

  onElementCreated(element: Draft, { formElement, isInTemplate }: ElementCreationContext<DraftTypes>): void {
    if (formElement && !isInTemplate && CONTROLS.has(element.text)) this.formOwners.set(element, formElement);
  }

  onItemPush(): void {
    // The writer has the exact depth. This stops a hostile page early, with room for a fragment's own root.
    if (++this.openCount > this.limits.maxDepth + 2) throw tooDeep(this.limits);
  }

  onItemPop(): void {
    this.openCount--;
  }

  appendChild(parent: Draft, child: Draft): void {
    parent.insert(child, null);
  }

  insertBefore(parent: Draft, child: Draft, before: Draft): void {
    parent.insert(child, before);
  }

  detachNode(node: Draft): void {
    node.detach();
  }

  insertText(parent: Draft, text: string): void {
    this.insertTextBefore(parent, text, null);
  }

  insertTextBefore(parent: Draft, text: string, before: Draft | null): void {
    const previous = before ? before.previous : parent.last;
    if (previous?.kind !== Kind.Text) parent.insert(this.createLeaf(Kind.Text, text), before);
    else if (previous.from >= 0 && previous.from + previous.text.length === this.textFrom) {
      previous.text += text;
    } else {
      previous.text = finalText(previous.text, previous.from) + finalText(text, this.textFrom);
      previous.from = -1;
    }
  }

  /** A repeated `<html>` or `<body>` tag adds the attributes that the element lacks. */
  adoptAttributes(element: Draft, attributes: DraftAttribute[]): void {
    let names = this.adopted.get(element);
    if (!names) {
      names = new Set(element.attributes.map(({ name }) => name));
      this.adopted.set(element, names);
    }
    for (const attribute of attributes) {
      if (names.has(attribute.name)) continue;
      names.add(attribute.name);
      element.attributes.push(attribute);
    }
  }

  setTemplateContent(template: Draft, content: Draft): void {
    this.templates.set(template, content);
  }

  getTemplateContent(template: Draft): Draft {
    return this.templates.get(template) as Draft;
  }

  setDocumentMode(_document: Draft, mode: html.DOCUMENT_MODE): void {
    this.mode = mode;
  }

  getDocumentMode(): html.DOCUMENT_MODE {
    return this.mode;
  }

  getChildNodes(node: Draft): Draft[] {
    const children = [];
    for (let child = node.first; child; child = child.next) children.push(child);
    return children;
  }

  getFirstChild(node: Draft): Draft | null {
    return node.first;
  }

  getParentNode(node: Draft): Draft | null {
    return node.parent;
  }

  getAttrList(element: Draft): DraftAttribute[] {
    return element.attributes;
  }

  getTagName(element: Draft): string {
    return element.text;
  }

  getNamespaceURI(element: Draft): html.NS {
    return element.namespace;
  }

  private occupy(count: number): void {
    this.room -= count;
    if (this.room >= 0) return;
    throw new LimitError(`The page has more than ${maxHtmlNodes(this.limits)} nodes and attributes`, {
      limit: 'maxBytes',
    });
  }

  private createLeaf(kind: Kind, text: string): Draft {
    this.occupy(1);
    const leaf = new Draft(kind, text);
    leaf.from = this.textFrom;
    return leaf;
  }
}

function finalText(text: string, from: number): string {
  return from < 0 ? text : normalizeNewlines(text);
}
