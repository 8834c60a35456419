import { Kind } from '../../dom/storage.js';
import type { Writer } from '../../dom/writer.js';
import { Cursor, Malformed } from './cursor.js';
import { skipExpression } from './expression.js';

const KINDS = ['object', 'array', 'string', 'number', 'bool', 'null', 'undefined', 'expression'] as const;
export type JsonKind = (typeof KINDS)[number];

const [QUOTE, APOSTROPHE, COMMA, COLON, BACKTICK] = [34, 39, 44, 58, 96];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];

const NUMBER =
  /[+-]?(?:0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+|(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|Infinity|NaN)(?![\w$])/y;
const TRUE = /(?:true|!0)(?![\w$.])/y;
const FALSE = /(?:false|!1)(?![\w$.])/y;
const NULL = /null(?![\w$])/y;
const UNDEFINED = /(?:undefined|void\s+0|void\s*\(\s*0\s*\))(?![\w$.])/y;
const PARSE_CALL = /JSON\s*\.\s*parse\s*\(\s*(?=["'`])/y;
const IDENTIFIER = /[\p{ID_Start}$_\\][\p{ID_Continue}$\\\u200c\u200d]*/uy;
const METHOD_MODIFIER = /(?:get|set|async)\s+(?=[\w$"'[*])(?:\*\s*)?|\*\s*/y;

/** What a value is called: its element's name, and the span of its exact key if it has one. */
interface Label {
  readonly name: string;
  readonly key: number | null;
}
const ITEM: Label = { name: 'item', key: null };
const ROOT: Label = { name: 'json-root', key: null };

/** A value that is being read. It may yet turn out to be the start of an expression, as in `[1, 2].map(f)`. */
interface Started {
  readonly label: Label;
  readonly from: number;
  readonly row: number;
  readonly closer: number;
}

/** The element name for a key: `@type` is `type`, and `2xl` is `node-2xl`. */
export function elementName(key: string): string {
  const name = key.toLowerCase().replace(/[^\p{L}\p{M}\p{Nd}_-]/gu, '');
  return name === '' ? 'obj' : /^\p{Nd}/u.test(name) ? `node-${name}` : name;
}

/** Reads one JSON value or JavaScript literal into elements. It runs nothing, and does not recurse. */
export class Reader {
  private readonly labels = new Map<string, Label>();
  private readonly kinds: Record<JsonKind, number>;
  private readonly truths: readonly [no: number, yes: number];

  /** `inString` says that the cursor is over the argument of `JSON.parse`, not over the writer's source. */
  constructor(
    private readonly cursor: Cursor,
    private readonly writer: Writer,
    private readonly inString = false,
  ) {
    this.kinds = Object.fromEntries(KINDS.map((kind) => [kind, writer.keep(kind)])) as typeof this.kinds;
    this.truths = [writer.keep('false'), writer.keep('true')];
  }

  /** Reads the value at the cursor and stops right after it. */
  read(rootLabel = ROOT): void {
    const { cursor, writer } = this;
    const code = cursor.peek();
    if (code !== OPEN_OBJECT && code !== OPEN_ARRAY) {
      if (!this.scalar(rootLabel, code)) throw cursor.expected('a JSON value');
      return;
    }
    const outer: Started[] = [];
    let container: Started | undefined = this.openContainer(rootLabel, code);
    while (container) {
      if (cursor.peek() === container.closer) {
        cursor.at++;
        writer.close();
        const { label, from, row }: Started = container;
        container = outer.pop();
        if (container) this.endValue(container, label, from, row);
        continue;
      }
      const label = container.closer === CLOSE_OBJECT ? this.key() : ITEM;
      const first = cursor.peek();
      const from = cursor.at;
      const row = writer.nextRow;
      if (label && (first === OPEN_OBJECT || first === OPEN_ARRAY)) {
        outer.push(container);
        container = this.openContainer(label, first);
      } else if (label === ITEM && first === COMMA) {
        this.value(label, 'undefined');
        cursor.at++;
      } else if (label && this.scalar(label, first)) {
        this.endValue(container, label, from, row);
      } else {
        if (label) this.expression(label, from, false);
        this.separator(container);
      }
    }
  }

  private openContainer(label: Label, opener: number): Started {
    const row = this.open(label, opener === OPEN_OBJECT ? this.kinds.object : this.kinds.array);
    return {
      label,
      from: this.cursor.at++,
      row,
      closer: opener === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY,
    };
  }

  /** After a literal: if anything but a separator follows, the literal was only the start of an expression. */
  private endValue(container: Started, label: Label, from: number, row: number): void {
    const end = this.cursor.at;
    const code = this.cursor.peek();
    if (code !== COMMA && code !== container.closer) {
      this.cursor.at = end;
      this.writer.rewind(row);
      this.expression(label, from, true);
    }
    this.separator(container);
  }

  private separator({ closer }: Started): void {
    const code = this.cursor.peek();
    if (code === COMMA) this.cursor.at++;
    else if (code !== closer) throw this.cursor.expected(`"," or "${String.fromCharCode(closer)}"`);
  }

  /** Reads a key and its colon. A member without one (`a`, `f() {}`, `...b`) is written here, and gives `null`. */
  private key(): Label | null {
    const { cursor } = this;
    const from = cursor.at;
    const first = cursor.source.charCodeAt(from);
    const quoted = first === QUOTE || first === APOSTROPHE;
    if (!quoted && cursor.source.startsWith('...', from)) {
      this.expression(this.label('...'), from, false);
      return null;
    }
    const label = this.label(quoted ? this.string() : this.bareKey());
    const end = cursor.at;
    const next = cursor.peek();
    if (next === COLON) {
      cursor.at++;
      return label;
    }
    if (next !== 40 && (quoted || (next !== COMMA && next !== CLOSE_OBJECT))) throw cursor.expected('":"');
    cursor.at = end;
    this.expression(label, from, true);
    return null;
  }

  private bareKey(): string {
    const { cursor } = this;
    cursor.take(METHOD_MODIFIER);
    const from = cursor.at;
    if (cursor.take(NUMBER)) return String(Number(cursor.source.slice(from, cursor.at)));
    if (cursor.take(IDENTIFIER)) {
      const word = cursor.source.slice(from, cursor.at);
      return word.replace(/\\u([\da-fA-F]{4})/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
    }
    if (!cursor.take(/\[/y)) throw cursor.expected('a key');
    skipExpression(cursor, false);
    if (!cursor.take(/]/y)) throw cursor.expected('"]"');
    return cursor.source.slice(from, cursor.at);
  }

  private label(key: string): Label {
    let label = this.labels.get(key);
    if (!label) {
      label = { name: elementName(key), key: this.writer.keep(key) };
      this.labels.set(key, label);
    }
    return label;
  }

  private string(): string {
    const from = this.cursor.at;
    if (!this.cursor.skipString()) throw this.cursor.expected('a string without substitutions');
    return this.cursor.stringFrom(from);
  }

  /** Writes the literal at the cursor. Returns false, without moving, if there is none. */
  private scalar(label: Label, first: number): boolean {
    const { cursor } = this;
    const from = cursor.at;
    if (first === QUOTE || first === APOSTROPHE || first === BACKTICK) {
      if (!cursor.skipString()) return false;
      if (cursor.escaped) this.keptValue(label, 'string', cursor.stringFrom(from));
      else this.sourceValue(label, 'string', from + 1, cursor.at - 1);
    } else if (cursor.take(NUMBER)) this.sourceValue(label, 'number', from, cursor.at);
    else if (cursor.take(TRUE)) this.value(label, 'bool', this.truths[1], 0);
    else if (cursor.take(FALSE)) this.value(label, 'bool', this.truths[0], 0);
    else if (cursor.take(NULL)) this.value(label, 'null');
    else if (cursor.take(UNDEFINED)) this.value(label, 'undefined');
    else return !this.inString && this.parseCall(label);
    return true;
  }

  /** Reads the value inside `JSON.parse('…')`. */
  private parseCall(label: Label): boolean {
    const { cursor, writer } = this;
    const from = cursor.at;
    const row = writer.nextRow;
    if (!cursor.take(PARSE_CALL)) return false;
    try {
      const argument = new Cursor(this.string(), 0);
      new Reader(argument, writer, true).read(label);
      if (argument.peek() >= 0) throw argument.expected('the end of the text');
      if (!cursor.take(/\s*\)/y)) throw cursor.expected('")"');
      return true;
    } catch (fault) {
      if (!(fault instanceof Malformed)) throw fault;
      if (label === ROOT) throw new Malformed(`${fault.problem} in this call of JSON.parse`, from);
      if (writer.nextRow > row) writer.rewind(row);
      cursor.at = from;
      return false;
    }
  }

  private expression(label: Label, from: number, afterOperand: boolean): void {
    this.sourceValue(label, 'expression', from, skipExpression(this.cursor, afterOperand));
  }

  private sourceValue(label: Label, kind: JsonKind, from: number, to: number): void {
    if (this.inString) this.keptValue(label, kind, this.cursor.source.slice(from, to));
    else this.value(label, kind, from, to);
  }

  private keptValue(label: Label, kind: JsonKind, text: string): void {
    this.value(label, kind, text === '' ? 0 : this.writer.keep(text), 0);
  }

  /** Writes a value that has no members, with the span of its text. */
  private value(label: Label, kind: JsonKind, from = 0, to = 0): void {
    this.open(label, this.kinds[kind]);
    if (from !== to) this.writer.leaf(Kind.Text, from, to);
    this.writer.close();
  }

  private open({ name, key }: Label, kind: number): number {
    const row = this.writer.open(Kind.Json, name);
    if (key !== null) this.writer.attribute('key', key, 0);
    this.writer.attribute('json-kind', kind, 0);
    return row;
  }
}
