import { SelectorError } from '../../errors.js';
import { MAX_SELECTOR_STRING } from '../../limits.js';
import { Scanner } from '../../support/scanner.js';
import { compileRegex, quote } from '../../support/strings.js';

/** A place in a selector's text, and the tokens that can be read there. */
export class SelectorScanner extends Scanner {
  /** A quoted string as it is written, quotes included. */
  quoted(): string | null {
    const { at: start, next: mark } = this;
    if (mark !== '"' && mark !== "'") return null;
    for (this.at++; !this.skip(mark); this.at += this.next === '\\' ? 2 : 1) {
      if (this.next === '') throw this.error('This string is never closed.', start);
    }
    return this.source.slice(start, this.at);
  }

  /**
   * The value of a bare word or of a quoted string.
   * In a string, a backslash escapes only a quote or a backslash.
   */
  string(word: RegExp): string {
    const text =
      this.quoted()
        ?.slice(1, -1)
        .replace(/\\(["'\\])/g, '$1') ?? this.take(word);
    if (text === null) throw this.expected('a string');
    return this.bounded(text);
  }

  /** The text of an argument, if it is within the limit. */
  bounded(text: string): string {
    if (text.length > MAX_SELECTOR_STRING) {
      throw this.error(`A step's string has at most ${MAX_SELECTOR_STRING} characters.`);
    }
    return text;
  }

  regex(word: RegExp): RegExp {
    const start = this.at;
    const source = this.string(word);
    try {
      return compileRegex(source);
    } catch (cause) {
      throw this.error(`${(cause as SyntaxError).message}.`, start, cause);
    }
  }

  expected(wanted: string, advice = ''): SelectorError {
    const found = this.next === '' ? 'the end of the selector' : quote(this.next);
    return this.error(`Expected ${wanted} but found ${found}.${advice}`);
  }

  error(problem: string, offset = this.at, cause?: unknown): SelectorError {
    return new SelectorError(problem, {
      selector: this.source,
      offset: Math.min(offset, this.source.length),
      cause,
    });
  }
}
