import type { Node } from '../../dom/node.js';
import { remembered, scanChildren, scanElements } from '../../dom/walk.js';
import { countWhile, Lineage, type NodeSet, slice } from './node-sets.js';
import type { Sieve } from './node-tests.js';
import { type Outline, outlineOf } from './outline.js';

/** A subtree of up to this many nodes is quicker to look at again than to remember. */
const FEW = 32;

interface Memory {
  /** How many places have been looked at, range by range. */
  spent: number;
  all: readonly Node[] | null;
  readonly children: Map<Node, readonly Node[]>;
  readonly lineages: Map<Node, Lineage | null>;
}

/**
 * The nodes that pass one step's sieve. Each axis is a part of one of these lists, so no context repeats the
 * work of another. The lists last as long as their document, which keeps a loop of queries linear too.
 */
export class Candidates {
  private readonly memory = remembered<Outline, Memory>(() => ({
    spent: 0,
    all: null,
    children: new Map(),
    lineages: new Map(),
  }));

  constructor(private readonly sieve: Sieve) {}

  /** Those in a range of places. The whole document is sifted only once the ranges have cost as much. */
  within(outline: Outline, from: number, to: number): NodeSet {
    if (from >= to) return [];
    const memory = this.memory(outline);
    memory.spent += to - from;
    if (memory.spent <= outline.size) return this.scan(outline, from, to);
    memory.all ??= this.scan(outline, 0, outline.size);
    return slice(memory.all, countBefore(memory.all, outline, from), countBefore(memory.all, outline, to));
  }

  children(parent: Node): readonly Node[] {
    const outline = outlineOf(parent);
    const place = outline.place(parent);
    const size = outline.end(place) - place - 1;
    if (size <= (this.sieve.costly ? 0 : FEW)) return this.scanChildren(parent);
    const { children } = this.memory(outline);
    if (!children.has(parent)) children.set(parent, this.scanChildren(parent));
    return children.get(parent) as Node[];
  }

  /** Those among a node and its ancestors. */
  lineage(start: Node | null): NodeSet {
    const known = (node: Node) => this.memory(outlineOf(node)).lineages;
    const pending: Node[] = [];
    let above = start;
    for (; above && !known(above).has(above); above = above.parent) pending.push(above);
    let lineage = (above && known(above).get(above)) ?? null;
    for (const node of pending.reverse()) {
      if (this.sieve.test(node)) lineage = new Lineage(node, lineage);
      known(node).set(node, lineage);
    }
    return lineage ?? [];
  }

  private scan(outline: Outline, from: number, to: number): Node[] {
    const { key } = this.sieve;
    const found: Node[] = [];
    const collect = this.collector(found);
    if (key && outline.tree) scanElements(outline.tree, from, to, key, collect);
    else for (let place = from; place < to; place++) collect(outline.node(place));
    return found;
  }

  private scanChildren(parent: Node): Node[] {
    const { key, test } = this.sieve;
    if (!key) return parent.childNodes.filter(test);
    const found: Node[] = [];
    scanChildren(parent, key, this.collector(found));
    return found;
  }

  private collector(found: Node[]): (node: Node) => false {
    const { test } = this.sieve;
    return (node) => {
      if (test(node)) found.push(node);
      return false;
    };
  }
}

export function countBefore(nodes: NodeSet, outline: Outline, place: number): number {
  return countWhile(nodes, (node) => outline.place(node) < place);
}
