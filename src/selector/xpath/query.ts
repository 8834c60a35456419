// An expression as a step of a selector.

import type { Node } from '../../dom/node.js';
import { NONE } from '../../dom/storage.js';
import { COMPUTED, Piece, View } from '../../dom/views.js';
import { lazy } from '../../support/lazy.js';
import { inDocumentOrder } from '../match/order.js';
import type { Stage, Transform } from '../match/types.js';
import { isAbsolute } from './absolute.js';
import { Attribute, NodeBag } from './attributes.js';
import { XPathCompiler } from './compile.js';
import { whereItEnds } from './hints.js';
import { slice, toArray } from './node-sets.js';
import { ordered } from './order.js';
import { rootOf } from './outline.js';
import { parseXPath } from './parser.js';
import { compileSteps } from './paths.js';
import type { Expression, Fault } from './syntax.js';

type Select = (contexts: readonly Node[]) => readonly Node[];

/** Compiles an expression to run from each node of a list. Whatever is wrong with it is found here. */
export function compileXPath(source: string, fault: Fault): Transform {
  const expression = parseXPath(source, fault);
  const stage = stageOf(expression, fault);
  const explaining: Stage = (nodes, run, limit) => {
    const found = stage(nodes, run, limit);
    if (run.notes && found.length === 0 && expression.kind === 'path') {
      const find = (path: Expression) => stageOf(path, fault)(nodes, run, limit);
      for (const hint of whereItEnds(source, expression, find)) run.notes.add(hint);
    }
    return found;
  };
  const compiler = new XPathCompiler(fault);
  if (compiler.typeOf(expression) === 'nodes')
    return { stage: explaining, onContext: true, fromAnywhere: true };
  const truth = compiler.as('boolean', expression);
  return { stage, onContext: true, holds: (node) => truth(node, 1, 1) };
}

export function stageOf(expression: Expression, fault: Fault): Stage {
  const compiler = new XPathCompiler(fault);
  if (compiler.typeOf(expression) === 'nodes') {
    const select = selecting(expression, compiler);
    const fromOne = lazy(() => compiler.as('nodes', expression));
    return (nodes, _, limit) => {
      const [only] = nodes;
      if (!only || nodes.length > 1 || only instanceof View) return asResults(select(ordered(nodes)));
      // An axis is a view, so a loop that asks each item for its first result pays for that one alone.
      const found = fromOne()(only, 1, 1);
      return toArray(limit < found.length ? slice(found, 0, limit) : found);
    };
  }
  const text = compiler.as('string', expression);
  const origin = originOf(expression, compiler);
  const sources = origin && compiler.typeOf(origin) === 'nodes' ? compiler.as('nodes', origin) : null;
  const attribute = origin && compiler.typeOf(origin) === 'number' ? COMPUTED : null;
  const pieceAt = (node: Node) => {
    const from = sources?.(node, 1, 1) ?? [];
    return new Piece(text(node, 1, 1), from.length > 0 ? (from.at(0) as Node) : node, attribute);
  };
  return (nodes, _, limit) => nodes.slice(0, limit).map(pieceAt);
}

/** The nodes or the number that a string is made from. They decide how a number or a link in it is read. */
function originOf(expression: Expression, compiler: XPathCompiler): Expression | null {
  if (compiler.typeOf(expression) !== 'string') return expression;
  if (expression.kind !== 'call') return null;
  const first = expression.args.find(({ kind }) => kind !== 'literal');
  return first ? originOf(first, compiler) : null;
}

/** A path goes from all the contexts at once, so that they share its work. */
function selecting(expression: Expression, compiler: XPathCompiler): Select {
  if (expression.kind === 'binary' && expression.operator === '|') {
    const [left, right] = [selecting(expression.left, compiler), selecting(expression.right, compiler)];
    return (contexts) => ordered([...left(contexts), ...right(contexts)]);
  }
  const startsOf: Select = isAbsolute(expression)
    ? (contexts) => ordered(contexts.map(rootOf))
    : (contexts) => contexts;
  if (expression.kind === 'path' && typeof expression.start === 'string') {
    const move = compileSteps(expression.steps, compiler);
    return (contexts) => toArray(move(startsOf(contexts)));
  }
  const evaluate = compiler.as('nodes', expression);
  return (contexts) => ordered(startsOf(contexts).flatMap((node) => toArray(evaluate(node, 1, 1))));
}

/** Groups can overlap, and so show one node, or one attribute, several times. */
function asResults(nodes: readonly Node[]): readonly Node[] {
  if (!nodes.some((node) => (node instanceof Attribute ? node.from : node) instanceof View)) return nodes;
  if (nodes.every((node) => node.row !== NONE)) return inDocumentOrder(nodes);
  const seen = new NodeBag();
  return nodes.filter((node) => !seen.has(node) && seen.add(node));
}
