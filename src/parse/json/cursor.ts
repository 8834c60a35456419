import { lazy } from '../../support/lazy.js';
import { normalizeNewlines, quote } from '../../support/strings.js';
import { mendBackslashes } from './escapes.js';

const json5 = lazy<typeof import('json5')>(() => require('json5'));

const [LINE_FEED, RETURN, SLASH, BACKSLASH, BACKTICK] = [10, 13, 47, 92, 96];
const LINE_END = /[\n\r\u2028\u2029]|$/g;
/** In a string: an escape, or a character that json5 would refuse, warn about or take for the closing quote. */
const STRING_SPECIALS = /\\(?:u\{([\da-fA-F]+)\}|([0-3][0-7]{0,2}|[4-7][0-7]?)|\r\n|.)|["\n\r\u2028\u2029]/gs;

const NOT_STRICT = /\\(?:[^"\\/bfnrtu]|u\{)|[^ -\uffff]/;

/** Why and where reading stopped. Unlike an `Error` it is cheap to make, as reading is often only a try. */
export class Malformed {
  constructor(
    readonly problem: string,
    readonly offset: number,
  ) {}
}

/** A place in JavaScript source, and the small pieces of syntax that can be read there. */
export class Cursor {
  /** Whether the last string that was skipped has a backslash or a line break. */
  escaped = false;

  constructor(
    readonly source: string,
    public at: number,
    /** Says that the text was meant as JSON, so that a fault is not to be read as JavaScript would. */
    readonly mending = false,
  ) {}

  /** Skips whitespace and comments, and returns the code of the next character, or -1 at the end. */
  peek(): number {
    const { source } = this;
    while (this.at < source.length) {
      const code = source.charCodeAt(this.at);
      if (code > 32 && code < 127 && code !== SLASH) return code;
      if (code === 32 || code === LINE_FEED || /\s/.test(source.charAt(this.at))) this.at++;
      else if (!this.skipComment()) return code;
    }
    return -1;
  }

  /** Moves past a match of a sticky regex, if there is one here. */
  take(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.source)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  /** Moves past the string that opens here. For a template with a substitution, stays and returns false. */
  skipString(): boolean {
    const { source } = this;
    const mark = source.charCodeAt(this.at);
    this.escaped = false;
    for (let at = this.at + 1; at < source.length; at++) {
      const code = source.charCodeAt(at);
      if (code === mark) {
        this.at = at + 1;
        return true;
      }
      if (code === BACKSLASH) {
        this.escaped = true;
        at += source.charCodeAt(at + 1) === RETURN && source.charCodeAt(at + 2) === LINE_FEED ? 2 : 1;
      } else if (code === LINE_FEED || code === RETURN) {
        if (mark !== BACKTICK && !this.mending) throw new Malformed('A string has a raw line break', at);
        this.escaped = true;
      } else if (mark === BACKTICK && source.startsWith('${', at)) return false;
    }
    throw this.unclosed('string', this.at);
  }

  /** The value of the string that was just skipped, which opened at `from`. */
  stringFrom(from: number): string {
    const written = this.source.slice(from + 1, this.at - 1);
    if (!this.escaped) return written;
    const content = this.mending ? mendBackslashes(written) : written;
    if (content === null)
      throw new Malformed('A string has backslashes that may or may not be escapes', from);
    const mark = this.source.charAt(from);
    try {
      // Only strings with an escape that strict JSON lacks pay for json5, which is much slower.
      if (mark === '"' && !NOT_STRICT.test(content)) {
        return JSON.parse(this.mending ? `"${content}"` : this.source.slice(from, this.at));
      }
      const text = mark === '`' ? normalizeNewlines(content) : content;
      return json5().parse(`"${text.replace(STRING_SPECIALS, asJson5)}"`);
    } catch {
      throw new Malformed('A string has a malformed escape', from);
    }
  }

  /** A fault at the next character, where `wanted` should be. */
  expected(wanted: string): Malformed {
    const found = this.peek() < 0 ? 'the end of the text' : quote(this.source.charAt(this.at));
    return new Malformed(`Expected ${wanted} but found ${found}`, this.at);
  }

  /** A fault for something that opens at `from` and runs to the end of the text. */
  unclosed(what: string, from: number): Malformed {
    this.at = this.source.length;
    return new Malformed(`A ${what} is never closed`, from);
  }

  private skipComment(): boolean {
    const { source, at } = this;
    if (source.startsWith('//', at)) {
      LINE_END.lastIndex = at;
      this.at = LINE_END.exec(source)?.index ?? source.length;
    } else if (source.startsWith('/*', at)) {
      const end = source.indexOf('*/', at + 2);
      if (end < 0) throw this.unclosed('comment', at);
      this.at = end + 2;
    }
    return this.at > at;
  }
}

/** Respells what JavaScript allows in a string and JSON5 does not. */
function asJson5(special: string, hex: string | undefined, octal: string | undefined): string {
  if (hex === undefined && octal === undefined && special.length > 1) {
    return /\\[89]/.test(special) ? special.slice(1) : special;
  }
  const code = hex ? Number.parseInt(hex, 16) : octal ? Number.parseInt(octal, 8) : special.charCodeAt(0);
  return String.fromCodePoint(code).replace(
    /./gs,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
