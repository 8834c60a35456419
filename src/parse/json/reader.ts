import { Cursor, Malformed } from './cursor.js';
import type { Elements, JsonKind, Label, Scope } from './elements.js';
import { skipExpression } from './expression.js';
import { claimKey, closeScope } from './repeats.js';

const [QUOTE, APOSTROPHE, OPEN_CALL, COMMA, COLON, BACKTICK] = [34, 39, 40, 44, 58, 96];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];

export const NUMBER =
  /[+-]?(?:0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+|(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|Infinity|NaN)(?![\w$])/y;
export const TRUE = /(?:true|!0)(?![\w$.])/y;
export const FALSE = /(?:false|!1)(?![\w$.])/y;
export const NULL = /null(?![\w$])/y;
export const UNDEFINED = /(?:undefined|void\s+0|void\s*\(\s*0\s*\))(?![\w$.])/y;
const PARSE_CALL = /JSON\s*\.\s*parse\s*\(\s*(?=["'`])/y;
export const IDENTIFIER = /[\p{ID_Start}$_\\][\p{ID_Continue}$\\\u200c\u200d]{0,9999}/uy;
const METHOD_MODIFIER = /(?:get|set|async)\s+(?=[\w$"'[*])(?:\*\s*)?|\*\s*/y;

/** A value that is being read. It may yet turn out to be the start of an expression, as in `[1, 2].map(f)`. */
interface Started extends Scope {
  readonly label: Label;
  readonly from: number;
  readonly row: number;
  readonly closer: number;
}

/** Reads one JSON value or JavaScript literal into elements. It runs nothing, and does not recurse. */
export class LiteralReader {
  private lastKey: Label;

  /** `inString` says that the cursor is over the argument of `JSON.parse`, not over the writer's source. */
  constructor(
    private readonly cursor: Cursor,
    private readonly elements: Elements,
    private readonly inString = false,
  ) {
    this.lastKey = elements.root;
  }

  /** Reads the value at the cursor and stops right after it. */
  read(rootLabel: Label): void {
    const { cursor, elements } = this;
    const { writer } = elements;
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
        closeScope(container);
        const { label, from, row }: Started = container;
        container = outer.pop();
        if (container) this.endValue(container, label, from, row);
        continue;
      }
      const label = container.closer === CLOSE_OBJECT ? this.key(container) : elements.item;
      const first = cursor.peek();
      const from = cursor.at;
      const row = writer.nextRow;
      if (label && (first === OPEN_OBJECT || first === OPEN_ARRAY)) {
        outer.push(container);
        container = this.openContainer(label, first);
      } else if (label === elements.item && first === COMMA) {
        if (!cursor.mending) elements.value(label, 'undefined');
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
    const row = this.elements.open(label, opener === OPEN_OBJECT ? 'object' : 'array');
    return {
      label,
      from: this.cursor.at++,
      row,
      closer: opener === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY,
      isOpen: true,
      shadowed: null,
    };
  }

  /** After a literal: if anything but a separator follows, the literal was only the start of an expression. */
  private endValue(container: Started, label: Label, from: number, row: number): void {
    const end = this.cursor.at;
    const code = this.cursor.peek();
    if (code !== COMMA && code !== container.closer) {
      this.cursor.at = end;
      this.elements.writer.rewind(row);
      this.expression(label, from, true);
    }
    this.separator(container);
  }

  private separator({ closer }: Started): void {
    const code = this.cursor.peek();
    if (code === COMMA) this.cursor.at++;
    else if (code !== closer) throw this.cursor.expected(`"," or "${String.fromCharCode(closer)}"`);
    if (this.cursor.mending) while (this.cursor.peek() === COMMA) this.cursor.at++;
  }

  /**
   * Reads a key and its colon.
   * A member without one (`a`, `f() {}`, `...b`) is written here, and gives `null`.
   */
  private key(object: Scope): Label | null {
    const { cursor } = this;
    const from = cursor.at;
    const first = cursor.source.charCodeAt(from);
    const quoted = first === QUOTE || first === APOSTROPHE;
    if (!quoted && cursor.source.startsWith('...', from)) {
      this.expression(this.elements.label('...'), from, false);
      return null;
    }
    const label = quoted ? this.quotedKey() : this.elements.label(this.bareKey());
    if (claimKey(object, label)) this.elements.mayRepeat = true;
    const end = cursor.at;
    const next = cursor.peek();
    if (next === COLON) {
      cursor.at++;
      return label;
    }
    // Only a variable's name can stand alone. The `50` of `"price": 8,50` is a broken number.
    const isShorthand =
      (next === COMMA || next === CLOSE_OBJECT) &&
      !cursor.mending &&
      /[^\d"'[.+-]/.test(cursor.source.charAt(from));
    if (next !== OPEN_CALL && !isShorthand) throw cursor.expected('":"');
    cursor.at = end;
    this.expression(label, from, true);
    return null;
  }

  /** Records repeat their keys in one order, so the key that came after the last one is tried first. */
  private quotedKey(): Label {
    const { cursor, lastKey } = this;
    const from = cursor.at;
    if (lastKey.next && cursor.source.startsWith(lastKey.nextSpelling, from)) {
      cursor.at += lastKey.nextSpelling.length;
    } else {
      lastKey.next = this.elements.label(this.string());
      lastKey.nextSpelling = cursor.source.slice(from, cursor.at);
    }
    this.lastKey = lastKey.next;
    return lastKey.next;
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
      if (cursor.escaped) this.elements.keptValue(label, 'string', cursor.stringFrom(from));
      else this.sourceValue(label, 'string', from + 1, cursor.at - 1);
    } else if (cursor.take(NUMBER)) this.sourceValue(label, 'number', from, cursor.at);
    else if (cursor.take(TRUE)) this.elements.truth(label, true);
    else if (cursor.take(FALSE)) this.elements.truth(label, false);
    else if (cursor.take(NULL)) this.elements.value(label, 'null');
    else if (cursor.take(UNDEFINED)) this.elements.value(label, 'undefined');
    else return !this.inString && this.parseCall(label);
    return true;
  }

  /** Reads the value inside `JSON.parse('…')`. */
  private parseCall(label: Label): boolean {
    const { cursor, elements } = this;
    const { writer } = elements;
    const from = cursor.at;
    const row = writer.nextRow;
    if (!cursor.take(PARSE_CALL)) return false;
    try {
      const argument = new Cursor(this.string(), 0);
      new LiteralReader(argument, elements, true).read(label);
      if (argument.peek() >= 0) throw argument.expected('the end of the text');
      if (!cursor.take(/\s*\)/y)) throw cursor.expected('")"');
      return true;
    } catch (fault) {
      if (!(fault instanceof Malformed)) throw fault;
      if (label === elements.root) throw new Malformed(`${fault.problem} in this call of JSON.parse`, from);
      if (writer.nextRow > row) writer.rewind(row);
      // The objects that were left open still hold their keys.
      elements.mayRepeat = true;
      cursor.at = from;
      return false;
    }
  }

  private expression(label: Label, from: number, afterOperand: boolean): void {
    const { cursor } = this;
    const to = skipExpression(cursor, afterOperand);
    if (cursor.mending && cursor.source.charCodeAt(from) === QUOTE) {
      throw new Malformed('A string goes on after its closing quote', from);
    }
    this.sourceValue(label, 'expression', from, to);
  }

  private sourceValue(label: Label, kind: JsonKind, from: number, to: number): void {
    if (this.inString) this.elements.keptValue(label, kind, this.cursor.source.slice(from, to));
    else this.elements.value(label, kind, from, to);
  }
}
