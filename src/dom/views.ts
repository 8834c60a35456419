import { Node } from './node.js';
import { Kind, NONE } from './storage.js';

/** Nodes left out of a group at any depth, and their ancestors, whose content changes by it. */
interface Cut {
  readonly removed: ReadonlySet<Node>;
  readonly altered: ReadonlySet<Node>;
}

/**
 * A node that a selector made. It has relatives of its own and leaves the page's alone.
 * Its children are made when first visited, so a view of a large subtree costs nothing until it is entered.
 */
export abstract class View extends Node {
  private previous: View | null = null;
  private next: View | null = null;
  private first: View | null | undefined = undefined;

  constructor(
    like: Pick<Node, 'tree' | 'row' | 'kind' | 'name'>,
    private readonly holder: Node | null,
    protected readonly cut: Cut | null,
  ) {
    super(like.tree, like.row, like.kind, like.name);
  }

  /** The nodes that this one shows as its children. */
  protected abstract content(): readonly Node[];

  override get intact(): boolean {
    return false;
  }

  override get parent(): Node | null {
    return this.holder;
  }

  override get firstChild(): View | null {
    if (this.first !== undefined) return this.first;
    let following: View | null = null;
    for (const { original } of this.content().toReversed()) {
      if (this.cut?.removed.has(original)) continue;
      const member: View = new Member(original, this, this.cut?.altered.has(original) ? this.cut : null);
      member.next = following;
      if (following) following.previous = member;
      following = member;
    }
    this.first = following;
    return following;
  }

  override get nextSibling(): View | null {
    return this.next;
  }

  override get previousSibling(): View | null {
    return this.previous;
  }

  override get firstElement(): Node | null {
    const first = this.firstChild;
    return !first || first.isElement ? first : first.nextElement;
  }

  override get nextElement(): Node | null {
    let node = this.next;
    while (node && !node.isElement) node = node.next;
    return node;
  }

  override get previousElement(): Node | null {
    let node = this.previous;
    while (node && !node.isElement) node = node.previous;
    return node;
  }
}

/** An existing node as seen from inside a group: the same content, but only members for relatives. */
class Member extends View {
  constructor(
    private readonly source: Node,
    parent: View,
    cut: Cut | null,
  ) {
    super(source, parent, cut);
  }

  protected content(): readonly Node[] {
    return this.source.childNodes;
  }

  override get original(): Node {
    return this.cut ? this : this.source;
  }

  override get intact(): boolean {
    return !this.cut && this.source.intact;
  }

  override get data(): string {
    return this.source.data;
  }
}

/** An element made of existing nodes. `from` is a node of the document that they belong to. */
export class Group extends View {
  constructor(
    private readonly members: readonly Node[],
    parent: Node | null,
    from: Node,
    cut: Cut | null = null,
  ) {
    super({ tree: from.tree, row: NONE, kind: Kind.Group, name: 'fizzler-node-group' }, parent, cut);
  }

  /** A group of `parent`'s content without some of its descendants. */
  static without(parent: Node, unwanted: readonly Node[]): Group {
    const altered = new Set<Node>();
    for (const node of unwanted) {
      for (let up = node.parent; up && up !== parent && !altered.has(up.original); up = up.parent) {
        altered.add(up.original);
      }
    }
    const removed = new Set(unwanted.map((node) => node.original));
    return new Group(parent.childNodes, parent, parent, { removed, altered });
  }

  protected content(): readonly Node[] {
    return this.members;
  }

  override get contentRows(): [from: number, to: number] | null {
    const [first] = this.members;
    if (!first || this.cut) return null;
    let end = first.row;
    for (const member of this.members) {
      if (!member.intact || member.tree !== this.tree || member.row !== end) return null;
      end = this.tree.storage.end(member.row);
    }
    return [first.row, end];
  }
}

/** A group of nodes from anywhere, as opposed to a part of one element's content. */
export class Collection extends Group {}

/** Stands for an attribute's name where a text is a node's markup, in which attributes and text are mixed. */
export const MARKUP = '#markup';

/** Stands for an attribute's name where a text is a number that a selector worked out, in no page's language. */
export const COMPUTED = '#computed';

/** A text node that holds the result of a text step. Its parent is the element that the text was read from. */
export class Piece extends View {
  constructor(
    private readonly text: string,
    readonly from: Node,
    /** The attribute of `from` that the text was read from; `null` if it comes from its text. */
    readonly fromAttribute: string | null = null,
  ) {
    const parent = from.kind === Kind.Text ? from.parent : from;
    super({ tree: from.tree, row: NONE, kind: Kind.Text, name: '#text' }, parent, null);
  }

  protected content(): readonly Node[] {
    return [];
  }

  override get data(): string {
    return this.text;
  }
}
