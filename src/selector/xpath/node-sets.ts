import type { Node } from '../../dom/node.js';

/**
 * Distinct nodes in document order. An array is one. An axis gives a view of a list that many contexts share,
 * so counting it or taking one node from it costs nothing for the nodes that are left.
 */
export interface NodeSet {
  readonly length: number;
  at(index: number): Node | undefined;
}

export function slice(nodes: NodeSet, from: number, to: number): NodeSet {
  if (from >= to) return [];
  return to - from === 1
    ? [nodes.at(from) as Node]
    : { length: to - from, at: (index) => nodes.at(from + index) };
}

export function toArray(nodes: NodeSet): readonly Node[] {
  return Array.isArray(nodes)
    ? nodes
    : Array.from({ length: nodes.length }, (_, index) => nodes.at(index) as Node);
}

/** How many nodes from the start pass a test that, once it fails, fails for all the rest. */
export function countWhile(nodes: NodeSet, test: (node: Node, index: number) => boolean): number {
  let low = 0;
  let high = nodes.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(nodes.at(middle) as Node, middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A node after some of its ancestors, which it shares with its relatives. */
export class Lineage implements NodeSet {
  readonly length: number;
  /** A link further up, by the skew-binary rule, which brings any ancestor within logarithmic reach. */
  private readonly jump: Lineage;

  constructor(
    private readonly last: Node,
    private readonly rest: Lineage | null,
  ) {
    this.length = (rest?.length ?? 0) + 1;
    const doubles = rest && rest.length - rest.jump.length === rest.jump.length - rest.jump.jump.length;
    this.jump = doubles ? rest.jump.jump : (rest ?? this);
  }

  at(index: number): Node {
    let link: Lineage = this;
    while (link.rest && link.length > index + 1) link = link.jump.length > index ? link.jump : link.rest;
    return link.last;
  }
}
