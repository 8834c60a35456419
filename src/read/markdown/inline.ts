// The content of one paragraph, heading or cell.

import type { Node } from '../../dom/node.js';
import { codeSpan } from './code.js';
import { delimit, delimiters, type Span } from './emphasis.js';
import { escapeText } from './escape.js';

/** What the elements around a text make of it. However deep they nest, it is no more than this. */
export interface Style {
  readonly marks: number;
  /** One object for each `a`, so that neighbours with the same destination stay two links. */
  readonly link: { readonly destination: string } | null;
  /** The outermost element that makes it code. */
  readonly code: Node | null;
}

export const PLAIN: Style = { marks: 0, link: null, code: null };

/** A label that is a plain web address needs no guard against being made a link. */
const ADDRESS = /^https?:\/\/(?:[a-z\d./?=&%#+-]|(?<=[a-z\d])_(?=[a-z\d]))+$/i;

interface Piece extends Span, Style {
  text: string;
}

/** Collects styled words. Whitespace counts only between them, so none is left at the edge of any markup. */
export class InlineRun {
  private pieces: Piece[] = [];
  private gap = '';
  /** The end of the last piece. Looking at the whole would flatten it each time. */
  private lastWords = '';

  /** `spend` is told the length of each destination that is written. */
  constructor(private readonly spend: (length: number) => void) {}

  get endsInBreak(): boolean {
    return this.gap === '\n';
  }

  get endsInDigit(): boolean {
    return /\d/.test(this.lastWords.slice(-1));
  }

  space(): void {
    this.gap ||= ' ';
  }

  lineBreak(): void {
    this.gap = '\n';
  }

  words(text: string, style: Style): void {
    const kind = style.code ? 'code' : 'text';
    const last = this.pieces.at(-1);
    const isAlike =
      last?.kind === kind &&
      last.marks === style.marks &&
      last.link === style.link &&
      last.code === style.code;
    if (!isAlike || (style.code && this.endsInBreak)) this.add(kind, text, style);
    else last.text += this.gap + text;
    this.lastWords = text;
    this.gap = '';
  }

  image(description: string, destination: string, style: Style): void {
    this.spend(destination.length);
    this.add('markup', `![${escapeText(description, true)}](${destination})`, style);
    this.gap = '';
  }

  /** Gives the Markdown, with `\n` for a line break, and starts afresh. */
  take(): string {
    const { pieces } = this;
    if (pieces.length === 0) return '';
    this.pieces = [];
    const spans: Span[] = [];
    for (let from = 0, to = 1; from < pieces.length; from = to++) {
      const piece = pieces[from] as Piece;
      while (piece.link && pieces[to]?.link === piece.link) to++;
      if (piece.link) this.spend(piece.link.destination.length);
      const around = (pieces[from - 1]?.marks ?? 0) | (pieces[to]?.marks ?? 0);
      spans.push(piece.link ? linkSpan(pieces.slice(from, to), piece.link.destination, around) : piece);
    }
    return write(spans, false);
  }

  private add(kind: Span['kind'], text: string, { marks, link, code }: Style): void {
    this.pieces.push({ kind, text, gap: this.pieces.length > 0 ? this.gap : '', marks, link, code });
  }
}

/** Emphasis that goes on `around` a link stays outside it. Any other goes inside, where it always works. */
function linkSpan(pieces: readonly Span[], destination: string, around: number): Span {
  const first = pieces[0] as Span;
  const outer = pieces.reduce((shared, { marks }) => shared & marks, around);
  // Code does not hide `]:` from a parser that looks for a link's definition, and only text can be escaped.
  const mayDefine = pieces
    .map(({ text }) => text)
    .join('')
    .includes(']:');
  const inner = pieces.map(({ kind, text, gap, marks }, index) => ({
    kind: mayDefine && kind === 'code' ? 'text' : kind,
    text,
    gap: index > 0 ? gap : '',
    marks: marks & ~outer,
  }));
  const isAddress =
    inner.length === 1 && first.kind === 'text' && first.marks === outer && ADDRESS.test(first.text);
  const label = isAddress ? first.text : write(inner, true);
  return { kind: 'markup', text: `[${label}](${destination})`, gap: first.gap, marks: outer };
}

/** Where delimiters are dropped, their neighbours meet. So text and code are escaped only once they end. */
function write(spans: readonly Span[], isLabel: boolean): string {
  let written = '';
  let pending = '';
  let pendingKind: Span['kind'] = 'markup';
  const flush = (next: string) => {
    if (pendingKind === 'markup') written += pending;
    else if (pendingKind === 'code') written += codeSpan(pending);
    else {
      const text = escapeText(pending, isLabel);
      written += next.startsWith('[') && text.endsWith('!') ? `${text.slice(0, -1)}\\!` : text;
    }
    pending = '';
  };
  const put = (kind: Span['kind'], text: string) => {
    if (text === '') return;
    if (kind !== pendingKind) flush(kind === 'markup' ? text : '');
    pendingKind = kind;
    pending += text;
  };
  if (spans.every(({ marks }) => marks === 0)) {
    for (const { gap, kind, text } of spans) {
      put('text', gap);
      put(kind, text);
    }
  } else {
    for (const { span, opens, closes, from, to } of delimit(spans)) {
      put('text', span.gap + span.text.slice(0, from));
      put('markup', delimiters(opens));
      put(span.kind, span.text.slice(from, to));
      put('markup', delimiters(closes));
      put('text', span.text.slice(to));
    }
  }
  flush('');
  return written;
}
