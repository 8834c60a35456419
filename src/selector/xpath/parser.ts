import { MAX_SELECTOR_DEPTH } from '../../limits.js';
import { lazy } from '../../support/lazy.js';
import { Scanner } from '../../support/scanner.js';
import { quote } from '../../support/strings.js';
import { didYouMean } from '../../support/suggest.js';
import {
  AXES,
  type Axis,
  type Expression,
  type Fault,
  type NodeTest,
  type NodeType,
  type Operator,
  pathOf,
  type Step,
  stepOf,
} from './syntax.js';

const tokens = lazy(() => {
  const char = String.raw`[\p{L}\p{M}\p{N}_.\xb7-]`;
  const local = String.raw`[\p{L}_]${char}*`;
  const token = (source: string) => new RegExp(source, 'uy');
  const types = String.raw`(?:node|text|comment|processing-instruction)(?=\s*\()`;
  return {
    axis: token(String.raw`${local}(?=\s*::)`),
    type: token(types),
    function: token(String.raw`(?!${types})${local}(?::${local})?(?=\s*\()`),
    name: token(String.raw`\*|${local}(?::(?:\*|${local}))?`),
    stepStart: token(String.raw`(?=[\p{L}_.@*])`),
    /** From the loosest to the tightest. */
    operators: [/or(?![a-z])/y, /and(?![a-z])/y, /!?=/y, /[<>]=?/y, /[+-]/y, /\*|(?:div|mod)(?![a-z])/y],
  };
});

/** Reads an expression. Its functions and types are checked as it is compiled. */
export function parseXPath(source: string, fault: Fault): Expression {
  return new Parser(source, fault).whole();
}

class Parser extends Scanner {
  private depth = 0;

  constructor(
    source: string,
    private readonly fault: Fault,
  ) {
    super(source);
  }

  whole(): Expression {
    const expression = this.expression();
    if (this.next !== '') throw this.expected('an operator or the end of the expression');
    return expression;
  }

  private expression(): Expression {
    if (this.depth++ > MAX_SELECTOR_DEPTH) {
      throw this.fault(`An XPath expression nests at most ${MAX_SELECTOR_DEPTH} deep.`, this.at);
    }
    const expression = this.binary(0);
    this.depth--;
    return expression;
  }

  private binary(level: number): Expression {
    const operators = tokens().operators[level];
    return operators ? this.chain(operators, () => this.binary(level + 1)) : this.unary();
  }

  private chain(operators: RegExp, operand: () => Expression): Expression {
    let left = operand();
    for (let operator = this.token(operators); operator; operator = this.token(operators)) {
      left = { kind: 'binary', at: left.at, operator: operator as Operator, left, right: operand() };
    }
    return left;
  }

  private unary(): Expression {
    this.skipSpace();
    const { at } = this;
    let signs = 0;
    while (this.token(/-/y)) signs++;
    const right = this.chain(/\|/y, () => this.path());
    const left = { kind: 'literal', at, value: (-1) ** signs } as const;
    return signs === 0 ? right : { kind: 'binary', at, operator: '*', left, right };
  }

  private path(): Expression {
    this.skipSpace();
    const { at } = this;
    if (this.next === '/') {
      const isRootAlone =
        this.skip('/') && this.source[this.at] !== '/' && this.token(tokens().stepStart) === null;
      if (!isRootAlone) this.at = at;
      return { ...pathOf(isRootAlone ? [] : this.laterSteps(), at), start: 'root' };
    }
    const start = this.primary();
    if (!start) return pathOf([this.step('an XPath expression'), ...this.laterSteps()], at);
    const filters = this.predicates();
    const steps = this.laterSteps();
    return filters.length + steps.length === 0 ? start : { kind: 'path', at, start, filters, steps };
  }

  private primary(): Expression | null {
    const { at } = this;
    if (this.next === '$') throw this.fault('XPath variables are not supported. Write the value itself.', at);
    const digits = this.take(/\d+(?:\.\d*)?|\.\d+/y);
    const value = digits === null ? this.literal() : Number(digits);
    if (value !== null) return { kind: 'literal', at, value };
    if (this.skip('(')) return this.closedBy(')', this.expression());
    const name = this.take(tokens().function);
    if (name === null) return null;
    this.token(/\(/y);
    const args: Expression[] = [];
    if (this.token(/(?=\))/y) === null) {
      do args.push(this.expression());
      while (this.skip(','));
    }
    return this.closedBy(')', { kind: 'call', at, name, args });
  }

  private literal(): string | null {
    const text = this.token(/"[^"]*"|'[^']*'/y);
    if (text === null && /['"]/.test(this.next)) throw this.fault('This string is never closed.', this.at);
    return text === null ? null : text.slice(1, -1);
  }

  private laterSteps(): Step[] {
    const steps: Step[] = [];
    for (let slashes = this.token(/\/\/?/y); slashes; slashes = this.token(/\/\/?/y)) {
      if (slashes === '//') steps.push(stepOf('descendant-or-self'));
      steps.push(this.step('a step'));
    }
    return steps;
  }

  private step(wanted: string): Step {
    // The standard has no predicates after a dot, but `.[@id]` can mean only one thing.
    const dots = this.token(/\.\.?/y);
    const axis = dots ? (dots === '.' ? 'self' : 'parent') : this.axis();
    const test: NodeTest = dots ? { type: 'node' } : this.nodeTest(axis ? 'a name' : wanted);
    return { axis: axis ?? 'child', test, predicates: this.predicates(), end: this.at };
  }

  private axis(): Axis | null {
    if (this.skip('@')) return 'attribute';
    const { at } = this;
    const name = this.take(tokens().axis);
    if (name === null) return null;
    const axis = AXES.find((known) => known === name);
    if (!axis) throw this.fault(`Unknown XPath axis ${name}.${didYouMean(name, AXES)}`, at);
    this.token(/::/y);
    return axis;
  }

  private nodeTest(wanted: string): NodeTest {
    const type = this.token(tokens().type) as NodeType | null;
    if (type) {
      this.token(/\(/y);
      if (type === 'processing-instruction') this.literal();
      return this.closedBy(')', { type });
    }
    const { at } = this;
    const called = this.take(tokens().function);
    if (called) {
      throw this.fault(
        `In XPath 1.0 a function is no step. Write ${called}(path), or begin another :xpath() here.`,
        at,
      );
    }
    const name = this.take(tokens().name);
    if (name === null) throw this.expected(wanted);
    return { name };
  }

  private predicates(): Expression[] {
    const predicates: Expression[] = [];
    while (this.token(/\[/y)) predicates.push(this.closedBy(']', this.expression()));
    return predicates;
  }

  private closedBy<const Inner>(bracket: string, inner: Inner): Inner {
    this.skipSpace();
    if (!this.skip(bracket)) throw this.expected(quote(bracket));
    return inner;
  }

  private token(pattern: RegExp): string | null {
    this.skipSpace();
    return this.take(pattern);
  }

  private expected(wanted: string): Error {
    const found = this.next === '' ? 'the end of the expression' : quote(this.next);
    return this.fault(`Expected ${wanted} but found ${found}.`, this.at);
  }
}
