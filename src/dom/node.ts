import { Indexes } from './indexes.js';
import type { Page } from './page.js';
import { Kind, NONE, type Storage } from './storage.js';

/** What an element is to a browser: its namespace, and its lower-case name without a prefix. */
export interface Role {
  readonly kind: Kind;
  readonly name: string;
}

/** What only the HTML parser can tell about a document. */
export interface HtmlFacts {
  readonly quirks: boolean;
  /** From a `template`'s row to that of its content, which is stored after the document as another root. */
  readonly templates: ReadonlyMap<number, number>;
  /** From a control's row to the form that was open when it was parsed, which may be no ancestor. */
  readonly formOwners: ReadonlyMap<number, number>;
}

const BLOCK_BITS = 6;

export const NOT_HTML: HtmlFacts = { quirks: false, templates: new Map(), formOwners: new Map() };
const NO_ROLES: ReadonlyMap<number, Role> = new Map();

/** One parsed document. It makes a `Node` for a row when that is first visited, and only once. */
export class Tree {
  readonly page: Page;
  /** The node of an outer document that this one was parsed from. */
  readonly host: Node | null;
  readonly indexes: Indexes;
  readonly root: Node;
  /** In blocks, so that a query pays only for the parts of the document that it visits. */
  private readonly blocks: ((Node | undefined)[] | undefined)[];

  constructor(
    readonly storage: Storage,
    origin: Origin,
    readonly html = NOT_HTML,
    /** By row, the elements of an XML document that are XHTML, SVG or MathML. */
    readonly roles = NO_ROLES,
  ) {
    this.page = pageOf(origin);
    this.host = origin instanceof Node ? origin : null;
    this.blocks = new Array((storage.size >> BLOCK_BITS) + 1);
    this.indexes = new Indexes(storage, html.quirks);
    this.root = new Node(this, 0, storage.kind(0), storage.name(0));
  }

  node(row: number): Node {
    if (row === 0) return this.root;
    this.blocks[row >> BLOCK_BITS] ??= new Array(1 << BLOCK_BITS);
    const block = this.blocks[row >> BLOCK_BITS] as (Node | undefined)[];
    const slot = row & ((1 << BLOCK_BITS) - 1);
    let node = block[slot];
    if (node === undefined) {
      node = new Node(this, row, this.storage.kind(row), this.storage.name(row));
      block[slot] = node;
    }
    return node;
  }

  nodeOrNull(row: number): Node | null {
    return row === NONE ? null : this.node(row);
  }
}

/** What a document is parsed from: a page, or a node of another document. */
export type Origin = Page | Node;

export function pageOf(origin: Origin): Page {
  return origin instanceof Node ? origin.tree.page : origin;
}

/** A node of a stored document. The nodes that selectors make extend it: see `views.ts`. */
export class Node {
  /** The public object that stands for this node, once there is one. */
  handle: object | null = null;

  constructor(
    readonly tree: Tree,
    readonly row: number,
    readonly kind: Kind,
    /** In lower case. */
    readonly name: string,
  ) {}

  /** The node that users get for this one. */
  get original(): Node {
    return this;
  }

  /** Whether its content is exactly the rows stored below `row`. */
  get intact(): boolean {
    return true;
  }

  /** The rows that its content is, if that is one unbroken run of them. */
  get contentRows(): [from: number, to: number] | null {
    return this.intact ? [this.row + 1, this.tree.storage.end(this.row)] : null;
  }

  get isElement(): boolean {
    return this.kind >= Kind.Html;
  }

  /** The same as the node's own kind and name, except for web markup inside XML. */
  get role(): Role {
    return (this.kind === Kind.Xml && this.tree.roles.get(this.row)) || this;
  }

  get tagName(): string {
    return this.row === NONE ? this.name : this.tree.storage.tagName(this.row);
  }

  /** The content of a text, comment or doctype node. */
  get data(): string {
    return this.tree.storage.data(this.row);
  }

  get parent(): Node | null {
    return this.tree.nodeOrNull(this.tree.storage.parent(this.row));
  }

  get firstChild(): Node | null {
    return this.tree.nodeOrNull(this.tree.storage.firstChild(this.row));
  }

  get nextSibling(): Node | null {
    return this.tree.nodeOrNull(this.tree.storage.nextSibling(this.row));
  }

  get previousSibling(): Node | null {
    return this.tree.nodeOrNull(this.tree.storage.previousSibling(this.row));
  }

  get firstElement(): Node | null {
    return this.elementFrom(this.tree.storage.firstChild(this.row));
  }

  get nextElement(): Node | null {
    return this.elementFrom(this.tree.storage.nextSibling(this.row));
  }

  get previousElement(): Node | null {
    const { storage } = this.tree;
    let row = storage.previousSibling(this.row);
    while (row !== NONE && !storage.isElement(row)) row = storage.previousSibling(row);
    return this.tree.nodeOrNull(row);
  }

  get parentElement(): Node | null {
    const { parent } = this;
    return parent?.isElement ? parent : null;
  }

  get childNodes(): Node[] {
    const nodes = [];
    for (let child = this.firstChild; child; child = child.nextSibling) nodes.push(child);
    return nodes;
  }

  get children(): Node[] {
    const elements = [];
    for (let child = this.firstElement; child; child = child.nextElement) elements.push(child);
    return elements;
  }

  get templateContent(): Node | null {
    return this.tree.nodeOrNull(this.tree.html.templates.get(this.row) ?? NONE);
  }

  /** Whether this is the HTML element of that name. */
  is(name: string): boolean {
    return this.name === name && this.kind === Kind.Html;
  }

  attribute(name: string): string | null {
    return this.hasAttributes ? this.tree.storage.attribute(this.row, name) : null;
  }

  has(name: string): boolean {
    return this.attribute(name) !== null;
  }

  get attributes(): [name: string, value: string][] {
    return this.hasAttributes ? this.tree.storage.attributes(this.row) : [];
  }

  private get hasAttributes(): boolean {
    return this.kind >= Kind.Html && this.row !== NONE;
  }

  private elementFrom(start: number): Node | null {
    const { storage } = this.tree;
    let row = start;
    while (row !== NONE && !storage.isElement(row)) row = storage.nextSibling(row);
    return this.tree.nodeOrNull(row);
  }
}
