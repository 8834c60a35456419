import { TokenizerMode } from 'parse5';
import type { Builder } from './builder.js';
import { BANG, GREATER, isLetter, LESS, QUESTION, RARE, SLASH, skipSpace } from './codes.js';
import type { Draft } from './draft.js';
import { Names } from './names.js';
import { endOfRawText } from './raw-text.js';
import type { TextMode } from './rules.js';
import { TagReader } from './tags.js';

const COMMENT_END = /--!?>/g;
/** The start of a long page tells how many rows to expect. */
const SHORTEST_SAMPLE = 1 << 18;

/**
 * Tokenises common HTML a run at a time. Whatever it is not sure of goes to parse5's own tokenizer, which
 * reads a code point at a time, until that is between two tokens again.
 * Each reading method takes an offset and returns the one after what it read, or `RARE` with nothing emitted.
 */
export class Scanner {
  private readonly text: string;
  private readonly names: Names;
  private readonly tags: TagReader;

  constructor(
    private readonly codes: Buffer,
    private readonly draft: Draft,
    private readonly builder: Builder,
  ) {
    this.text = draft.html.text;
    this.names = new Names(draft.html, codes, draft);
    this.tags = new TagReader(this.text, codes, this.names, draft);
    builder.parser.tokenizer.preprocessor.bufferWaterline = 0;
  }

  run(): void {
    const { length } = this.text;
    const { last } = this.tags;
    // A NUL has a rule of its own in nearly every state.
    let at = this.text.includes('\0') ? this.delegate(0, length) : 0;
    at = this.scan(at, Math.min(last, Math.max(SHORTEST_SAMPLE, length >> 4)));
    if (at < last) this.draft.reserve((1.1 * length) / at);
    at = this.scan(at, last);
    if (at < length && !this.text.includes('<', at)) this.builder.text(at, length, true, false);
    else if (at < length) this.delegate(at, length);
    this.builder.handOver().tokenizer.write('', true);
    this.draft.checkSize();
  }

  /** Reads the tokens that begin before `until`, which must not be after the last `>`. */
  private scan(from: number, until: number): number {
    let at = from;
    while (at < until) {
      const next = this.codes[at] === LESS ? this.markup(at) : this.characters(at);
      at = next === RARE ? this.delegate(at, at) : next;
      this.draft.checkSize();
    }
    return at;
  }

  private markup(at: number): number {
    const code = this.codes[at + 1] as number;
    if (isLetter(code)) return this.startTag(at + 1);
    if (code === SLASH) return isLetter(this.codes[at + 2] as number) ? this.endTag(at + 2) : RARE;
    if (code === BANG) return this.text.startsWith('--', at + 2) ? this.comment(at + 4) : RARE;
    return code === QUESTION ? RARE : this.characters(at);
  }

  private characters(from: number): number {
    const { codes, text } = this;
    let to = skipSpace(codes, from);
    const isGap = codes[to] === LESS && this.isTag(to);
    if (!isGap) {
      if (to === from || codes[to] !== LESS) to = text.indexOf('<', to + 1);
      if (to < 0) to = text.length;
    }
    this.builder.text(from, to, true, isGap);
    return to;
  }

  private isTag(at: number): boolean {
    const code = this.codes[at + 1] as number;
    return code === BANG || isLetter(code === SLASH ? (this.codes[at + 2] as number) : code);
  }

  private startTag(from: number): number {
    const { names, tags } = this;
    const name = names.at(from, GREATER);
    const firstAttribute = this.draft.nextAttribute;
    const end = tags.read(from + name.length);
    if (end === RARE) return RARE;
    const mode = this.builder.startTag(name, names.indexOf(name), firstAttribute, tags.selfClosing);
    return mode === TokenizerMode.DATA ? end : this.rawText(end, name.text, mode);
  }

  private endTag(from: number): number {
    const name = this.names.at(from, GREATER);
    const end = skipSpace(this.codes, from + name.length);
    if (this.codes[end] !== GREATER) return RARE;
    this.builder.endTag(name);
    return end + 1;
  }

  private comment(from: number): number {
    const { text } = this;
    COMMENT_END.lastIndex = from;
    if (text.startsWith('>', from) || text.startsWith('->', from) || !COMMENT_END.test(text)) return RARE;
    const end = COMMENT_END.lastIndex;
    this.builder.comment(from, end - (this.codes[end - 2] === BANG ? '--!>' : '-->').length);
    return end;
  }

  /** The content of `script`, `style`, `title` and their like, which only their own end tag ends. */
  private rawText(from: number, name: string, mode: TextMode): number {
    const to = mode === TokenizerMode.PLAINTEXT ? RARE : endOfRawText(this.text, this.codes, from, name);
    if (to === RARE) return this.delegate(from, from);
    this.builder.parser.tokenizer.state = TokenizerMode.DATA;
    if (to > from) this.builder.text(from, to, mode === TokenizerMode.RCDATA, false);
    return to;
  }

  /** Gives parse5's tokenizer the source from `from` to at least `until`, in pieces that end in `>` and double. */
  private delegate(from: number, until: number): number {
    const { text, builder } = this;
    const { tokenizer } = builder.handOver();
    let at = from;
    do {
      const end = text.indexOf('>', Math.max(until, 2 * at - from)) + 1 || text.length;
      tokenizer.write(this.draft.html.written(at, end), false);
      at = end;
    } while (at < text.length && tokenizer.state !== TokenizerMode.DATA);
    if (at === text.length) return at;
    tokenizer.flushCharacters();
    // It copies its buffer with each piece, and empties it by itself only after a token.
    tokenizer.preprocessor.dropParsedChunk();
    builder.takeBack();
    return at;
  }
}
