import { didYouMean } from '../../support/suggest.js';
import { functions, type Parameter, type XPathFunction } from './functions.js';
import { type Call, type Expression, type Fault, pathOf } from './syntax.js';
import type { Evaluate, Type, Types, Value } from './values.js';

/** What compiles the parts of an expression. */
export interface Compiler {
  readonly fault: Fault;
  typeOf(expression: Expression): Type;
  value(expression: Expression): Evaluate;
  as<Wanted extends Type>(type: Wanted, expression: Expression): Evaluate<Types[Wanted]>;
}

const FROM_CONTEXT: Partial<Record<Parameter, Evaluate<unknown>>> = {
  node: (node) => node,
  position: (_, position) => position,
  size: (_, __, size) => size,
};

export function functionOf({ name, at }: Call, fault: Fault): XPathFunction {
  const known = functions().get(name);
  if (known) return known;
  throw fault(
    `XPath 1.0 has no function ${name}().${laterFunction(name) ?? didYouMean(name, functions().keys())}`,
    at,
  );
}

/** Whether the function itself looks at the context, whatever its arguments do. */
export function readsContext({ name, args }: Call): boolean {
  const { params = [], last } = functions().get(name) ?? {};
  return params.some((param) => FROM_CONTEXT[param]) || (last === 'context' && args.length === 0);
}

/** What to write for the functions of XPath 2.0 that people reach for most. */
function laterFunction(name: string): string | undefined {
  if (name === 'matches' || name === 'ends-with') return ' Use re:test(text, "regex").';
  if (name === 'lower-case' || name === 'upper-case')
    return ` Use translate(), or the step :to-${name.slice(0, 5)}.`;
  return name === 'string-join' ? " Use the step :join-text('separator')." : undefined;
}

export function compileCall(expression: Call, compiler: Compiler): Evaluate {
  const known = functionOf(expression, compiler.fault);
  checkCount(expression, known, compiler.fault);
  const { params, last } = known;
  const pending = last === 'context' && expression.args.length === 0 ? [pathOf([])] : [...expression.args];
  const args: Evaluate<unknown>[] = [];
  for (let index = 0; pending.length > 0 || FROM_CONTEXT[params[index] as Parameter]; index++) {
    const param = params[index] ?? (params.at(-1) as Parameter);
    args.push(FROM_CONTEXT[param] ?? argument(param, pending, compiler));
  }
  const call = known.call as (...args: unknown[]) => Value;
  return (node, position, size) => call(...args.map((arg) => arg(node, position, size)));
}

function checkCount({ name, at, args }: Call, { params, last }: XPathFunction, fault: Fault): void {
  const count = params.filter((param) => !FROM_CONTEXT[param]).length;
  const least = last === 'context' || last === 'optional' ? count - 1 : count;
  const most = last === 'repeated' ? Number.POSITIVE_INFINITY : count + Number(params.includes('regex'));
  if (args.length >= least && args.length <= most) return;
  const range = least === most ? least : `${least} or ${last === 'repeated' ? 'more' : most}`;
  throw fault(`${name}() takes ${range} argument${range === 1 ? '' : 's'}, not ${args.length}.`, at);
}

/** Compiles the next of the pending arguments, and removes it. */
function argument(param: Parameter, pending: Expression[], compiler: Compiler): Evaluate<unknown> {
  const next = pending.shift() as Expression;
  if (param === 'any') return compiler.value(next);
  if (param !== 'regex') return compiler.as(param as Type, next);
  const regex = regexOf(next, pending.shift(), compiler.fault);
  return () => regex;
}

/** Only literals are taken, so that a page's text never runs as a regex and a fault shows at once. */
function regexOf(pattern: Expression, flags: Expression | undefined, fault: Fault): RegExp {
  const textOf = (expression: Expression) => {
    if (expression.kind === 'literal') return String(expression.value);
    throw fault('A regex and its flags must be written as strings.', expression.at);
  };
  const source = textOf(pattern);
  const letters = flags ? textOf(flags) : '';
  if (flags && /[^gi]/.test(letters)) throw fault('The flags of a regex are i and g.', flags.at);
  const bare = source.replace(/^\(\?i\)/, '');
  try {
    return new RegExp(bare, letters.includes('i') || bare !== source ? 'i' : '');
  } catch (error) {
    throw fault(`${(error as SyntaxError).message}.`, pattern.at);
  }
}
