// The JavaScript that serialisers write: literals, a few constructors, and a function that is called on the spot
// to name the values that are shared. There are no operators, loops or conditions, so nothing is run.

import type { ResolvedLimits } from '../../../limits.js';
import { type Cursor, Malformed } from '../../json/cursor.js';
import { skipBrackets, skipExpression } from '../../json/expression.js';
import { type Budget, VALUE_COST } from './budget.js';
import { assign, callBuiltin, callMethod, type Outcome, UNKNOWN } from './builtins.js';
import { jsonValue, Literals } from './literals.js';
import { complete, type Task } from './tasks.js';
import { Code, type Members, memberOf, type Value } from './value.js';

/** A body is skipped before it is read, so each function around it costs one more pass. */
const MAX_FUNCTION_DEPTH = 8;
const FUNCTION = /function\s*\(([\w$,\s]*)\)\s*(?=\{)/y;
const GLOBAL_PATH = /(?:\.[\w$]+){1,4}/y;
const ASSIGNMENT = /\s*=(?![=>])/y;
/** With a space before it, a `[` is far more often the next value of a list that lacks a comma. */
const SUFFIX = /(?=\[)|\s*(?=[.(])/y;
/** A `!` begins the next statement, where a line has no semicolon. */
const END_OF_VALUE = /[,;)\]}]|!(?!=)/y;
const DECLARATION = /(?:let|const|var)\s/y;

/** The functions of one framework. */
export type Calls = (name: string, args: Value[]) => Outcome;

/** A function that may yet be called, in the expression where it stands. */
class Callable {
  constructor(
    readonly parameters: readonly string[],
    readonly body: number,
  ) {}
}

/** A name that the script does not define. */
class Global {
  constructor(readonly path: string) {}
}

type Operand = Outcome | Callable | Global;

export class ScriptReader extends Literals {
  private readonly scopes: Members[] = [];

  constructor(
    cursor: Cursor,
    limits: ResolvedLimits,
    private readonly budget: Budget,
    private readonly calls: Calls = () => UNKNOWN,
  ) {
    super(cursor, limits);
  }

  /** Reads the arguments of a call, from its opening bracket. */
  readArguments(): Value {
    this.skip('(');
    return complete(this.list(')'), this.limits);
  }

  protected override *value(): Task {
    const { cursor } = this;
    cursor.peek();
    const from = cursor.at;
    let operand = yield* this.operand();
    let end = cursor.at;
    for (; end > from && cursor.take(SUFFIX); end = cursor.at) operand = yield* this.suffix(operand);
    const isOver = end > from && (cursor.peek() < 0 || cursor.take(END_OF_VALUE));
    cursor.at = end;
    if (!isOver) cursor.at = skipExpression(cursor, end > from);
    const isValue = cursor.at === end && !(operand instanceof Callable || operand instanceof Global);
    return isValue && operand !== UNKNOWN
      ? (operand as Value)
      : new Code(cursor.source.slice(from, cursor.at));
  }

  protected override oddMember(members: Members, key: string | null, from: number): void {
    const { cursor } = this;
    if (/["'\d]/.test(cursor.source.charAt(from))) throw cursor.expected('":"');
    const isShorthand = key !== null && ',}'.includes(cursor.source.charAt(cursor.at));
    if (key === null && cursor.source[from] === '[') {
      skipBrackets(cursor);
      this.skip(':');
    }
    if (!isShorthand) skipExpression(cursor, false);
    const code = new Code(cursor.source.slice(from, cursor.at));
    const scope = isShorthand ? this.scopeOf(key) : undefined;
    members.set(key ?? code.source, scope ? scope.get(key as string) : code);
  }

  private *operand(): Generator<Task, Operand, Value> {
    const { cursor } = this;
    if (this.skip('{')) return yield* this.object();
    if (this.skip('[')) return yield* this.list(']');
    const from = cursor.at;
    const isWrapped = this.skip('(');
    cursor.peek();
    FUNCTION.lastIndex = cursor.at;
    const head = FUNCTION.exec(cursor.source);
    if (head) {
      cursor.at = FUNCTION.lastIndex;
      const callable = new Callable((head[1] as string).match(/[\w$]+/g) ?? [], cursor.at + 1);
      skipBrackets(cursor);
      if (!isWrapped || this.skip(')')) return callable;
      const result = this.skip('(') ? yield* this.call(callable) : UNKNOWN;
      if (this.skip(')')) return result;
      throw cursor.expected('")"');
    }
    if (isWrapped) {
      const items = yield* this.list(')');
      return items.length === 1 ? items[0] : UNKNOWN;
    }
    const scalar = this.scalar();
    if (scalar !== UNKNOWN) return scalar;
    cursor.take(/new\s+/y);
    const name = this.name();
    if (name === null || /^(?:async|await|class|delete|function|typeof|void|yield)$/.test(name)) {
      cursor.at = from;
      return UNKNOWN;
    }
    const scope = this.scopeOf(name);
    if (scope) return scope.get(name);
    const start = cursor.at;
    cursor.take(GLOBAL_PATH);
    const path = name + cursor.source.slice(start, cursor.at);
    const isBareNew = cursor.source.startsWith('new ', from) && cursor.source[cursor.at] !== '(';
    return isBareNew ? this.callGlobal(path, []) : new Global(path);
  }

  /** Reads a call, a member or an assignment to a member. */
  private *suffix(owner: Operand): Generator<Task, Operand, Value> {
    if (this.skip('(')) return yield* this.call(owner);
    const [key] = this.skip('[') ? yield* this.list(']') : [this.skip('.') && this.name()];
    const isKnown = owner !== UNKNOWN && !(owner instanceof Callable || owner instanceof Global);
    if (!isKnown || (typeof key !== 'string' && typeof key !== 'number')) return UNKNOWN;
    if (this.cursor.take(/\(/y)) return callMethod(owner, String(key), yield* this.list(')'));
    if (!this.cursor.take(ASSIGNMENT)) return memberOf(owner, String(key)) ?? UNKNOWN;
    const value = yield this.value();
    if (!assign(owner, String(key), value)) return UNKNOWN;
    // As a statement, the assignment is understood even if its value is not.
    return value instanceof Code && this.scopes.length > 0 ? undefined : value;
  }

  private *call(callee: Operand): Generator<Task, Outcome, Value> {
    const args = yield* this.list(')');
    if (callee instanceof Global) return this.callGlobal(callee.path, args);
    if (!(callee instanceof Callable) || this.scopes.length === MAX_FUNCTION_DEPTH) return UNKNOWN;
    const { cursor } = this;
    const end = cursor.at;
    const scope: Members = new Map(callee.parameters.map((name, index) => [name, args[index]]));
    this.scopes.push(scope);
    cursor.at = callee.body;
    try {
      return yield* this.body(scope);
    } finally {
      this.scopes.pop();
      cursor.at = end;
    }
  }

  /** A statement that is not understood might change anything, so it leaves the result unknown. */
  private *body(scope: Members): Generator<Task, Outcome, Value> {
    const { cursor } = this;
    while (!this.skip('}')) {
      if (this.skip(';') || this.skip(',')) continue;
      if (cursor.take(/return(?![\w$])/y)) return yield this.value();
      if (cursor.take(DECLARATION)) {
        const name = this.name();
        if (name === null || !cursor.take(ASSIGNMENT)) return UNKNOWN;
        scope.set(name, yield this.value());
      } else if ((yield this.value()) instanceof Code) return UNKNOWN;
    }
    return undefined;
  }

  private callGlobal(path: string, args: Value[]): Outcome {
    const charge = (values: number) => this.budget.spend(values * VALUE_COST);
    if (path === 'JSON.parse' && typeof args[0] === 'string' && args.length === 1) {
      charge(args[0].length / 8);
      const value = jsonValue(args[0], this.limits);
      if (!(value instanceof Malformed)) return value;
      throw new Malformed(`${value.problem} in this call of JSON.parse`, this.cursor.at - 1);
    }
    const value = this.calls(path, args);
    return value === UNKNOWN ? callBuiltin(path, args, charge) : value;
  }

  private scopeOf(name: string): Members | undefined {
    return this.scopes.findLast((scope) => scope.has(name));
  }
}
