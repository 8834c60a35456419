// What the learner is given for one field.

import type { Node } from '../dom/node.js';
import { Kind } from '../dom/storage.js';
import type { Costed } from './costs.js';

/** Where values may be read from. */
export type Origin = 'markup' | 'data' | 'both';

/** A page, or a row of one, in which a field is looked for. */
export class Scope {
  /** The rows of the tree that it covers, its own included. */
  readonly from: number;
  readonly to: number;
  /** The stored node whose children it has. For a group, that is the parent of the members. */
  readonly top: Node;

  constructor(
    readonly node: Node,
    /** Which example it belongs to, from zero. */
    readonly example: number,
    /** Whether it is a part of the example's page. */
    readonly isRow = false,
  ) {
    const [from, to] = node.contentRows ?? [0, 0];
    const isGroup = node.kind === Kind.Group;
    this.top = (isGroup && node.parent) || node;
    this.from = isGroup ? from : Math.max(node.row, 0);
    this.to = to;
  }

  holds(node: Node): boolean {
    return node.tree === this.top.tree && node.row >= this.from && node.row < this.to;
  }

  /** The ancestors of a node that a selector can name from here, nearest first. */
  ancestorsOf(node: Node, most: number): Node[] {
    const found = [];
    for (let up = node.parentElement; up && up !== this.top && found.length < most; up = up.parentElement) {
      found.push(up);
    }
    return node === this.top ? [] : found;
  }
}

/** A document that a scope's values may stand in: its own, or JSON inside it. */
export interface Source extends Costed {
  /** What leads from the scope to `root`. It is empty for the scope's own document. */
  readonly selector: string;
  readonly root: Node;
  readonly from: number;
  readonly to: number;
}

/** What a field must give in one scope. */
export interface Sample<Value = unknown> {
  readonly scope: Scope;
  readonly value: Value;
  /** The field's place in that example's record, such as `items[1].price`. */
  readonly path: string;
}

export interface Lesson<Value = unknown> {
  /** The field's own name, which hints at the right class, label or key. */
  readonly name: string;
  readonly samples: readonly Sample<Value>[];
  /** Scopes that the field will be read from, though no example says what it gives there. */
  readonly others: readonly Scope[];
  /** The nodes that the record's earlier fields read. */
  readonly taken?: ReadonlySet<Node>;
  readonly from: Origin;
  /** The `gist` of every text in the examples' records. That is data, and so never an anchor. */
  readonly data: ReadonlySet<string>;
}
