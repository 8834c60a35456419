import { oncePerDocument } from './absolute.js';
import { type Compiler, compileCall, functionOf } from './calls.js';
import { type NodeSet, toArray } from './node-sets.js';
import { attributeTest } from './node-tests.js';
import { ARITHMETIC, compare, isComparison } from './operators.js';
import { ordered } from './order.js';
import { rootOf } from './outline.js';
import { compileSteps, isFar, withoutDoubleSlashes } from './paths.js';
import { compilePredicates } from './predicates.js';
import { type Binary, type Expression, type Fault, type Path, pathOf, type Step } from './syntax.js';
import { type Evaluate, type Type, type Types, toBoolean, toNumber, toText, type Value } from './values.js';

const CONVERSIONS = { string: toText, number: toNumber, boolean: toBoolean };

/** A path that is folded into predicates nests once for each step, so a longer one is left as it is. */
const MAX_FOLDED_STEPS = 6;

/** Turns expressions into closures. Without variables every type is known here, so a closure cannot fail. */
export class XPathCompiler implements Compiler {
  constructor(readonly fault: Fault) {}

  typeOf(expression: Expression): Type {
    if (expression.kind === 'literal') return typeof expression.value as Type;
    if (expression.kind === 'call') return functionOf(expression, this.fault).returns;
    if (expression.kind === 'path' || expression.operator === '|') return 'nodes';
    return expression.operator in ARITHMETIC ? 'number' : 'boolean';
  }

  value(expression: Expression): Evaluate {
    if (expression.kind === 'literal') return () => expression.value;
    if (expression.kind === 'path') return oncePerDocument(expression, this.path(expression));
    return oncePerDocument(
      expression,
      expression.kind === 'call' ? compileCall(expression, this) : this.binary(expression),
    );
  }

  as<Wanted extends Type>(type: Wanted, expression: Expression): Evaluate<Types[Wanted]>;
  as(type: Type, expression: Expression): Evaluate {
    const actual = this.typeOf(expression);
    if (actual === type) return this.value(expression);
    if (type === 'nodes') throw this.fault(`Expected nodes but found a ${actual}.`, expression.at);
    if (type === 'boolean' && isUnionOfPaths(expression))
      return this.binary({ ...expression, operator: 'or' });
    if (type === 'boolean' && isRelative(expression)) return this.exists(expression.steps);
    const evaluate = this.value(expression);
    const convert: (value: Value) => Value = CONVERSIONS[type];
    return (node, position, size) => convert(evaluate(node, position, size));
  }

  private path({ start, filters, steps }: Path): Evaluate<NodeSet> {
    if (typeof start === 'object') {
      const first = this.as('nodes', start);
      const narrow = compilePredicates(filters, false, this);
      const move = compileSteps(steps, this);
      return (node, position, size) => move(narrow(first(node, position, size)));
    }
    const move = compileSteps(steps, this);
    return start === 'context' ? (node) => move([node]) : (node) => move([rootOf(node)]);
  }

  /** Asks `a/b` as `a[b]`, so that each `a` is looked into once, however many contexts reach it. */
  private exists(written: readonly Step[]): Evaluate<boolean> {
    const steps = withoutDoubleSlashes(written, this);
    const [first, ...rest] = steps;
    const isAttribute = first?.axis === 'attribute' && rest.length + first.predicates.length === 0;
    if (isAttribute && 'name' in first.test && !first.test.name.endsWith('*'))
      return attributeTest(first.test.name);
    const folds = first && rest.length > 0 && steps.length <= MAX_FOLDED_STEPS;
    const move = compileSteps(folds ? [withPredicate(first, pathOf(rest))] : steps, this);
    return (node) => move([node]).length > 0;
  }

  private binary(expression: Binary): Evaluate {
    const { operator, left, right } = expression;
    if (operator === 'or' || operator === 'and') {
      const [a, b] = [this.as('boolean', left), this.as('boolean', right)];
      return operator === 'or'
        ? (node, position, size) => a(node, position, size) || b(node, position, size)
        : (node, position, size) => a(node, position, size) && b(node, position, size);
    }
    if (operator === '|') {
      return combining(this.as('nodes', left), this.as('nodes', right), (a, b) =>
        ordered([...toArray(a), ...toArray(b)]),
      );
    }
    if (!isComparison(operator))
      return combining(this.as('number', left), this.as('number', right), ARITHMETIC[operator]);
    // `a = 'x'` is asked as `a[. = 'x']`, for the same reason as in `exists`.
    if (isRelative(left) && right.kind === 'literal' && left.steps.some(isFar)) {
      const test = { ...expression, left: pathOf([]) };
      return this.exists(left.steps.with(-1, withPredicate(left.steps.at(-1) as Step, test)));
    }
    return combining(this.value(left), this.value(right), (a, b) => compare(operator, a, b));
  }
}

function combining<Operand>(
  a: Evaluate<Operand>,
  b: Evaluate<Operand>,
  combine: (a: Operand, b: Operand) => Value,
): Evaluate {
  return (node, position, size) => combine(a(node, position, size), b(node, position, size));
}

function isRelative(expression: Expression): expression is Path & { start: 'context' } {
  return expression.kind === 'path' && expression.start === 'context';
}

function isUnionOfPaths(expression: Expression): expression is Binary {
  let rest = expression;
  while (rest.kind === 'binary' && rest.operator === '|' && rest.right.kind === 'path') rest = rest.left;
  return rest !== expression && rest.kind === 'path';
}

function withPredicate(step: Step, predicate: Expression): Step {
  return { ...step, predicates: [...step.predicates, predicate] };
}
