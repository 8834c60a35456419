// XPath 1.0 as the parser hands it over, with every abbreviation written out.

export const AXES = [
  'ancestor',
  'ancestor-or-self',
  'attribute',
  'child',
  'descendant',
  'descendant-or-self',
  'following',
  'following-sibling',
  'namespace',
  'parent',
  'preceding',
  'preceding-sibling',
  'self',
] as const;
export type Axis = (typeof AXES)[number];

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';
export type Arithmetic = '+' | '-' | '*' | 'div' | 'mod';
export type Operator = 'or' | 'and' | '|' | Comparison | Arithmetic;
export type NodeType = 'node' | 'text' | 'comment' | 'processing-instruction';

/** A name as it is written, which may be `*` or `prefix:*`, or else a type of node. */
export type NodeTest = { readonly name: string } | { readonly type: NodeType };

export interface Step {
  readonly axis: Axis;
  readonly test: NodeTest;
  readonly predicates: readonly Expression[];
  /** The offset after it in the expression's text. */
  readonly end: number;
}

/** In each expression, `at` is the offset at which its text starts. */
export type Expression = Literal | Call | Binary | Path;

export interface Literal {
  readonly kind: 'literal';
  readonly at: number;
  readonly value: string | number;
}

export interface Call {
  readonly kind: 'call';
  readonly at: number;
  readonly name: string;
  readonly args: readonly Expression[];
}

export interface Binary {
  readonly kind: 'binary';
  readonly at: number;
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Path {
  readonly kind: 'path';
  readonly at: number;
  readonly start: 'root' | 'context' | Expression;
  /** The predicates on a start that is an expression, as in `(a | b)[1]`. */
  readonly filters: readonly Expression[];
  readonly steps: readonly Step[];
}

/** Makes the error for a fault at an offset in the expression's text. */
export type Fault = (problem: string, offset: number) => Error;

export function stepOf(axis: Axis, test: NodeTest = { type: 'node' }, end = 0): Step {
  return { axis, test, predicates: [], end };
}

export function pathOf(steps: readonly Step[], at = 0): Path {
  return { kind: 'path', at, start: 'context', filters: [], steps };
}

export function isCall(expression: Expression, name: string): boolean {
  return expression.kind === 'call' && expression.name === name;
}
