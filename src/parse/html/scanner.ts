import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import { InsertionMode, Token, TokenizerMode } from 'parse5';
import { isSpace, normalizeNewlines } from '../../support/strings.js';
import type { Builder } from './builder.js';
import type { DraftAttribute } from './draft.js';
import { extendHash, nameAt, spells } from './names.js';

const { TokenType } = Token;
const [BANG, QUOTE, APOSTROPHE, SLASH, EQUALS, GREATER, QUESTION] = [33, 34, 39, 47, 61, 62, 63];

/** Returned in place of an offset: this syntax is left to parse5's tokenizer. */
const RARE = -1;
/** Past this many attributes, looking for a duplicate one by one would be slow. */
const MANY_ATTRIBUTES = 64;
const COMMENT_END = /--!?>/g;
const RUNS = /[\t\n\f\r ]+|[^\t\n\f\r ]+/g;

/**
 * Tokenises common HTML a run at a time, for parse5's tree construction. Whatever it is not sure of goes to
 * parse5's own tokenizer, which reads a code point at a time, until that is between two tokens again.
 * Each reading method takes an offset and returns the one after what it read, or `RARE` with nothing emitted.
 */
export class Scanner {
  private readonly ampersands: Lookahead;
  private readonly returns: Lookahead;

  constructor(
    private readonly source: string,
    private readonly parser: Builder,
  ) {
    this.ampersands = new Lookahead(source, '&');
    this.returns = new Lookahead(source, '\r');
    parser.tokenizer.preprocessor.bufferWaterline = 0;
  }

  run(): void {
    const { source } = this;
    const { tokenizer } = this.parser;
    // A NUL has a rule of its own in nearly every state.
    let at = source.includes('\0') ? this.delegate(0, source.length) : 0;
    while (at < source.length) {
      const next = tokenizer.state === TokenizerMode.DATA ? this.data(at) : this.rawText(at);
      at = next === RARE ? this.delegate(at, at) : next;
    }
    tokenizer.write('', true);
  }

  /**
   * Gives parse5's tokenizer the source from `from` to at least `until`, in pieces that end in `>` and
   * double.
   */
  private delegate(from: number, until: number): number {
    const { source } = this;
    const { tokenizer } = this.parser;
    let at = from;
    do {
      const end = source.indexOf('>', Math.max(until, 2 * at - from)) + 1 || source.length;
      tokenizer.write(source.slice(at, end), false);
      at = end;
    } while (at < source.length && tokenizer.state !== TokenizerMode.DATA);
    if (at === source.length) return at;
    tokenizer.flushCharacters();
    // It copies its buffer with each piece, and empties it by itself only after a token.
    tokenizer.preprocessor.dropParsedChunk();
    return at;
  }

  private data(at: number): number {
    const { source } = this;
    if (source.charCodeAt(at) === 60) {
      const code = source.charCodeAt(at + 1);
      if (isLetter(code)) return this.tag(at + 1, TokenType.START_TAG);
      if (code === SLASH) {
        return isLetter(source.charCodeAt(at + 2)) ? this.tag(at + 2, TokenType.END_TAG) : RARE;
      }
      if (code === BANG) return source.startsWith('--', at + 2) ? this.comment(at + 4) : RARE;
      if (code === QUESTION) return RARE;
    }
    const end = source.indexOf('<', at + 1);
    return this.text(at, end < 0 ? source.length : end, true);
  }

  private tag(start: number, type: Token.TagToken['type']): number {
    const { source } = this;
    let at = start;
    let hash = 0;
    for (let code = source.charCodeAt(at); !endsName(code); code = source.charCodeAt(at)) {
      hash = extendHash(hash, code);
      if (++at === source.length) return RARE;
    }
    const { text: tagName, tagID } = nameAt(source, start, at, hash);
    const attrs: DraftAttribute[] = [];
    let selfClosing = false;
    for (let code = source.charCodeAt(at); code !== GREATER; code = source.charCodeAt(at)) {
      selfClosing = code === SLASH;
      at = selfClosing || isSpace(code) ? at + 1 : this.attribute(at, attrs);
      if (at === RARE || at >= source.length) return RARE;
    }
    const token = { type, tagName, tagID, selfClosing, ackSelfClosing: false, attrs, location: null };
    if (type === TokenType.END_TAG) this.parser.onEndTag(token);
    else {
      this.parser.tokenizer.lastStartTagName = tagName;
      this.parser.onStartTag(token);
    }
    return at + 1;
  }

  private attribute(start: number, attributes: DraftAttribute[]): number {
    const { source } = this;
    let at = start;
    let hash = 0;
    let code = source.charCodeAt(at);
    do {
      hash = extendHash(hash, code);
      if (++at === source.length) return RARE;
      code = source.charCodeAt(at);
    } while (code !== EQUALS && !endsName(code));
    const name = nameAt(source, start, at, hash).text;

    let from = at;
    let to = at;
    at = this.skipSpace(at);
    if (source.charCodeAt(at) === EQUALS) {
      from = this.skipSpace(at + 1);
      code = source.charCodeAt(from);
      if (code === QUOTE || code === APOSTROPHE) {
        to = source.indexOf(code === QUOTE ? '"' : "'", ++from);
        if (to < 0) return RARE;
        at = to + 1;
      } else {
        for (to = from; to < source.length && code !== GREATER && !isSpace(code); ) {
          code = source.charCodeAt(++to);
        }
        at = to;
      }
    }

    if (attributes.length > MANY_ATTRIBUTES) return RARE;
    for (const earlier of attributes) if (earlier.name === name) return at;
    const written = source.slice(from, to);
    const isPlain = !this.ampersands.within(from, to) && !this.returns.within(from, to);
    attributes.push({
      name,
      value: isPlain ? written : decodeHTMLAttribute(normalizeNewlines(written)),
      from: isPlain ? from : -1,
    });
    return at;
  }

  private comment(from: number): number {
    const { source } = this;
    COMMENT_END.lastIndex = from;
    const end =
      source.startsWith('>', from) || source.startsWith('->', from) ? null : COMMENT_END.exec(source);
    if (!end) return RARE;
    const token = {
      type: TokenType.COMMENT,
      data: source.slice(from, end.index),
      location: null,
      from,
    } as const;
    this.parser.onComment(token);
    return end.index + end[0].length;
  }

  /** The content of `script`, `style`, `title` and their like, which only their own end tag ends. */
  private rawText(from: number): number {
    const { source } = this;
    const { tokenizer } = this.parser;
    const { state, lastStartTagName: name } = tokenizer;
    if (state === TokenizerMode.PLAINTEXT) return RARE;
    let to = source.indexOf('</', from);
    for (; to >= 0; to = source.indexOf('</', to + 2)) {
      const nameEnd = to + 2 + name.length;
      if (endsName(source.charCodeAt(nameEnd)) && spells(source, to + 2, nameEnd, name)) break;
    }
    if (to < 0 || (state === TokenizerMode.SCRIPT_DATA && mayHideEndTag(source.slice(from, to)))) return RARE;
    tokenizer.state = TokenizerMode.DATA;
    return to === from ? to : this.text(from, to, state === TokenizerMode.RCDATA);
  }

  private text(from: number, to: number, hasReferences: boolean): number {
    const written = this.source.slice(from, to);
    const isPlain = !(hasReferences && this.ampersands.within(from, to));
    const text = isPlain ? written : decodeHTML(normalizeNewlines(written));
    const blank = isBlank(text);
    if (!this.parser.skipNextNewLine && (blank || this.takesMixedText())) {
      this.characters(text, blank, isPlain ? from : -1);
    } else {
      const runs = (isPlain ? normalizeNewlines(text) : text).match(RUNS) ?? [];
      for (const run of runs) this.characters(run, isBlank(run), -1);
    }
    return to;
  }

  /**
   * Whether the tree construction now treats whitespace like the text around it, so that one token can hold
   * both.
   */
  private takesMixedText(): boolean {
    const mode = this.parser.insertionMode;
    return (
      mode === InsertionMode.IN_BODY ||
      mode === InsertionMode.IN_CELL ||
      mode === InsertionMode.TEXT ||
      mode === InsertionMode.IN_SELECT
    );
  }

  private characters(chars: string, blank: boolean, from: number): void {
    const token = {
      type: blank ? TokenType.WHITESPACE_CHARACTER : TokenType.CHARACTER,
      chars,
      location: null,
      from,
    } as const;
    if (blank) this.parser.onWhitespaceCharacter(token);
    else this.parser.onCharacter(token);
  }

  private skipSpace(from: number): number {
    let at = from;
    while (at < this.source.length && isSpace(this.source.charCodeAt(at))) at++;
    return at;
  }
}

/** Tells whether ranges, asked in ascending order, hold a character. The source is searched only once over. */
class Lookahead {
  private next = -1;

  constructor(
    private readonly source: string,
    private readonly char: string,
  ) {}

  within(from: number, to: number): boolean {
    if (this.next < from) {
      const found = this.source.indexOf(this.char, from);
      this.next = found < 0 ? this.source.length : found;
    }
    return this.next < to;
  }
}

function isLetter(code: number): boolean {
  return (code | 0x20) >= 97 && (code | 0x20) <= 122;
}

function endsName(code: number): boolean {
  return code <= GREATER && (code === GREATER || code === SLASH || isSpace(code));
}

function isBlank(text: string): boolean {
  for (let at = 0; at < text.length; at++) if (!isSpace(text.charCodeAt(at))) return false;
  return true;
}

/** After `<!--` and `<script`, a script's first `</script>` may not be its end. */
function mayHideEndTag(script: string): boolean {
  const opening = script.indexOf('<!--');
  return opening >= 0 && /<script[\s/>]/i.test(script.slice(opening));
}
