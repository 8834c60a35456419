import type { ResolvedLimits } from '../../../limits.js';
import { Cursor, Malformed } from '../../json/cursor.js';
import { FALSE, IDENTIFIER, NULL, NUMBER, TRUE, UNDEFINED } from '../../json/reader.js';
import { type Outcome, UNKNOWN } from './builtins.js';
import { complete, type Task } from './tasks.js';
import { Code, type Members, Numeral, numberOf, type Value } from './value.js';

const [QUOTE, APOSTROPHE, COMMA, BACKTICK] = [34, 39, 44, 96];
const BIG_INTEGER = /-?\d+n(?![\w$])/y;

/** Reads literals into a graph. What may stand where a literal does not is up to a subclass. */
export class Literals {
  constructor(
    protected readonly cursor: Cursor,
    protected readonly limits: ResolvedLimits,
  ) {}

  /** Reads the value at the cursor, and stops after it. */
  read(): Value {
    return complete(this.value(), this.limits);
  }

  protected *value(): Task {
    if (this.skip('{')) return yield* this.object();
    if (this.skip('[')) return yield* this.list(']');
    const value = this.scalar();
    if (value === UNKNOWN) throw this.cursor.expected('a JSON value');
    return value;
  }

  protected *list(closer: string): Generator<Task, Value[], Value> {
    const items: Value[] = [];
    while (!this.skip(closer)) {
      const item = this.cursor.peek() === COMMA ? undefined : this.wholeScalar(closer);
      items.push(item === UNKNOWN ? yield this.value() : item);
      this.separator(closer);
    }
    return items;
  }

  protected *object(): Task {
    const members: Members = new Map();
    while (!this.skip('}')) {
      const from = this.cursor.at;
      const key = this.key();
      if (key !== null && this.skip(':')) {
        const isPrototype = key === '__proto__' && this.cursor.source[from] === '_';
        const value = this.wholeScalar('}');
        if (!isPrototype || value !== null) members.set(key, value === UNKNOWN ? yield this.value() : value);
      } else this.oddMember(members, key, from);
      this.separator('}');
    }
    return members;
  }

  /** Reads a member that is not a key, a colon and a value. */
  protected oddMember(_members: Members, key: string | null, _from: number): void {
    throw this.cursor.expected(key === null ? 'a key' : '":"');
  }

  protected scalar(): Outcome {
    const { cursor } = this;
    const first = cursor.peek();
    const from = cursor.at;
    if (first === QUOTE || first === APOSTROPHE || first === BACKTICK) {
      return cursor.skipString() ? cursor.stringFrom(from) : UNKNOWN;
    }
    if (cursor.take(NUMBER)) return numberOf(cursor.source.slice(from, cursor.at).replace(/^(-?)\./, '$10.'));
    if (cursor.take(TRUE)) return true;
    if (cursor.take(FALSE)) return false;
    if (cursor.take(NULL)) return null;
    if (cursor.take(UNDEFINED)) return undefined;
    return cursor.take(BIG_INTEGER) ? numberOf(cursor.source.slice(from, cursor.at - 1)) : UNKNOWN;
  }

  protected name(): string | null {
    const { cursor } = this;
    cursor.peek();
    const from = cursor.at;
    return cursor.take(IDENTIFIER) ? cursor.source.slice(from, cursor.at) : null;
  }

  protected skip(mark: string): boolean {
    const isNext = this.cursor.peek() === mark.charCodeAt(0);
    if (isNext) this.cursor.at++;
    return isNext;
  }

  /** Most members are a scalar and no more, and need no task of their own. */
  private wholeScalar(closer: string): Outcome {
    const { cursor } = this;
    const from = cursor.at;
    const value = this.scalar();
    if (value !== UNKNOWN && (cursor.peek() === COMMA || cursor.source[cursor.at] === closer)) return value;
    cursor.at = from;
    return UNKNOWN;
  }

  private key(): string | null {
    const name = this.name();
    if (name !== null) return name;
    const key = this.scalar();
    if (key instanceof Numeral) return String(Number(key.spelling));
    return key === UNKNOWN || key instanceof Code ? null : String(key);
  }

  private separator(closer: string): void {
    if (!this.skip(',') && this.cursor.source[this.cursor.at] !== closer) {
      throw this.cursor.expected(`"," or "${closer}"`);
    }
  }
}

/** Reads a text that is one JSON value. A fault is given back, not thrown, as this is often only a try. */
export function jsonValue(text: string, limits: ResolvedLimits): Value | Malformed {
  const cursor = new Cursor(text, 0);
  try {
    const value = new Literals(cursor, limits).read();
    return cursor.peek() < 0 ? value : cursor.expected('the end of the text');
  } catch (fault) {
    if (fault instanceof Malformed) return fault;
    throw fault;
  }
}
