import { html, type Token } from 'parse5';
import { Kind } from '../../dom/storage.js';

export interface Placed {
  /**
   * Where the text stands in the source, if it is a plain slice of that. Its line ends are then not
   * normalised.
   */
  readonly from?: number;
}

export type DraftAttribute = Token.Attribute & Placed;

const NO_ATTRIBUTES: DraftAttribute[] = [];

/**
 * A node while the tree is built, when the standard may still move it. It is dropped once the tree is stored.
 */
export class Draft {
  parent: Draft | null = null;
  first: Draft | null = null;
  last: Draft | null = null;
  previous: Draft | null = null;
  next: Draft | null = null;
  /** As in `Placed`, or -1. */
  from = -1;
  /** Its row in the stored tree, or -1 while it has none. */
  row = -1;

  constructor(
    readonly kind: Kind,
    /** An element's name, or any other node's content. */
    public text: string,
    readonly namespace = html.NS.HTML,
    public attributes = NO_ATTRIBUTES,
  ) {}

  /** Inserts `child` before another, or at the end. */
  insert(child: Draft, before: Draft | null): void {
    const previous = before ? before.previous : this.last;
    child.parent = this;
    child.previous = previous;
    child.next = before;
    if (previous) previous.next = child;
    else this.first = child;
    if (before) before.previous = child;
    else this.last = child;
  }

  detach(): void {
    const { parent, previous, next } = this;
    if (!parent) return;
    if (previous) previous.next = next;
    else parent.first = next;
    if (next) next.previous = previous;
    else parent.last = previous;
    this.parent = this.previous = this.next = null;
  }
}

export function elementKind(namespace: html.NS): Kind {
  return namespace === html.NS.HTML ? Kind.Html : namespace === html.NS.SVG ? Kind.Svg : Kind.MathMl;
}
