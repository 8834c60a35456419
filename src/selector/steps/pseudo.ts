import type { Node } from '../../dom/node.js';
import { Piece } from '../../dom/views.js';
import { inDocumentOrder } from '../match/order.js';
import type { Filter, Operation, Run, Selector, Transform } from '../match/types.js';

/** The kinds of argument, and what the parser hands over for each. */
export interface Arguments {
  string: string;
  /** A string that is not empty. */
  token: string;
  /** An attribute's name, in lower case. */
  attribute: string;
  regex: RegExp;
  /** An XPath expression, compiled. */
  xpath: Transform;
  integer: number;
  /** An integer that is not negative. */
  count: number;
  selector: Selector;
  /** `an+b`, and the `of S` after it. */
  nth: { readonly matches: (position: number) => boolean; readonly of: Selector | null };
  /** `an+b` alone. */
  formula: Arguments['nth'];
  // The rest stand last.
  'token?': string | null;
  'selector?': Selector | null;
  'selector+': Selector[];
  'string+': string[];
  'value*': (string | number)[];
}

/** A pseudo-class: its arguments and how to build it from them, or the selector that it is short for. */
export type Pseudo =
  { readonly params: readonly (keyof Arguments)[]; readonly build: (...args: never) => Operation } | string;

export type PseudoTable = Record<string, Pseudo>;

export function pseudo<const Params extends readonly (keyof Arguments)[]>(
  params: Params,
  build: (...args: { -readonly [At in keyof Params]: Arguments[Params[At]] }) => Operation,
): Pseudo {
  return { params, build };
}

/** A filter without arguments. */
export function filter(test: Filter['test']): Pseudo {
  return pseudo([], () => ({ test }));
}

type Results<Item> = Item | null | undefined | readonly Item[];

/** A step that makes nodes from each node. They keep the order of those that they came from. */
export function making(make: (node: Node, run: Run) => Results<Node>): Transform {
  return {
    stage(nodes, run, limit) {
      const made: Node[] = [];
      for (const node of nodes) {
        if (made.length >= limit) break;
        for (const result of listOf(make(node, run))) made.push(result);
      }
      return made;
    },
  };
}

/** A step that goes from each node to existing ones. */
export function moving(move: (node: Node, run: Run) => Results<Node>): Transform {
  return { stage: (nodes, run) => inDocumentOrder(nodes.flatMap((node) => move(node, run) ?? [])) };
}

/** A step that makes trimmed text nodes from each node, or from its `attribute`, and drops the blank ones. */
export function reading(read: (node: Node) => Results<string>, attribute?: string): Transform {
  return making((node) => listOf(read(node)).flatMap((text) => pieceOf(text, node, attribute)));
}

export function pieceOf(text: string, from: Node, attribute?: string): Node[] {
  const trimmed = text.trim();
  return trimmed === '' ? [] : [new Piece(trimmed, from, attribute)];
}

function listOf<Item>(results: Results<Item>): readonly Item[] {
  if (results === null || results === undefined) return [];
  return Array.isArray(results) ? results : [results as Item];
}
