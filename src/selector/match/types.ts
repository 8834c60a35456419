import type { AttributeSelector, TagSelector, UniversalSelector } from 'css-what';
import type { IndexKey } from '../../dom/indexes.js';
import type { Node } from '../../dom/node.js';

/** What lasts for one query. */
export class Run {
  private memories: Map<object, unknown> | null = null;

  constructor(
    /** The context, which `:scope` means. */
    readonly scope: Node,
    /** Collects what steps passed over, while a selector is being explained. */
    readonly notes: Set<string> | null = null,
  ) {}

  /** A step's own memory for this query, which `create` both makes and identifies. */
  memory<Memory>(create: () => Memory): Memory {
    this.memories ??= new Map();
    if (!this.memories.has(create)) this.memories.set(create, create());
    return this.memories.get(create) as Memory;
  }
}

export type Test = (node: Node, run: Run) => boolean;

/** One pass over the list. Only the first `limit` results will be used, so it may stop there. */
export type Stage = (nodes: readonly Node[], run: Run, limit: number) => readonly Node[];

/** A step that judges each node alone. Neighbouring filters fuse into one pass. */
export interface Filter {
  readonly test: Test;
  /** Something that every match has, and an index can find. */
  readonly key?: IndexKey;
  /** Whether it looks beyond the node itself, and so should run last. */
  readonly costly?: boolean;
}

/** A step that sees the whole list. */
export interface Transform {
  readonly stage: Stage;
  /** How many nodes from the start of the list it reads, if not all. */
  readonly reads?: number;
  /** Whether a selector that begins with it applies it to the context, not to its descendants. */
  readonly onContext?: boolean;
  /** Whether a test that begins with it tries it from every node, as XSLT does with a pattern. */
  readonly fromAnywhere?: boolean;
  /** For a step that always gives a value: whether the value that it gives for a node counts as true. */
  readonly holds?: Test;
}

export type Combinator = ' ' | '>' | '+' | '~';

export interface Move {
  readonly combinator: Combinator;
}

export type Operation = Filter | Transform | Move;

export interface PseudoSyntax {
  readonly type: 'pseudo';
  readonly name: string;
  readonly args: readonly unknown[];
  /** The attribute that it reads, if any. */
  readonly attribute: string | null;
}

/** What a step says, for hints. */
export type Syntax =
  TagSelector | UniversalSelector | AttributeSelector | PseudoSyntax | { readonly type: 'combinator' };

export interface Step {
  readonly operation: Operation;
  readonly syntax: Syntax;
  /** The offset after it in the selector's text. */
  readonly end: number;
}

/** One selector of a comma list. */
export interface Branch {
  readonly start: number;
  /** Whether it starts from the context itself, not from its descendants. */
  readonly anchored: boolean;
  readonly steps: readonly Step[];
}

export interface Selector {
  /** The text of the outermost selector, which all offsets refer to. */
  readonly source: string;
  readonly branches: readonly Branch[];
}
