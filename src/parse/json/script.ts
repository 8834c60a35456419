// Where JavaScript source is not code: its comments, strings and regular expressions.

/** A stretch of text that is not code, with its opening and closing marks. */
export interface Span {
  readonly kind: 'comment' | 'string' | 'regex';
  readonly from: number;
  readonly to: number;
}

const LINE_END = /[\n\r\u2028\u2029]/g;
/** In prose, a mark that is a part of a word, a path or an address. */
const IN_WORD = /(?<=[\w/*<])|(?<=:)\/|\/\/[\w.-]{1,255}\//y;
const CONDITION = /(?:^|[^\w$.])(?:if|for|while|with)$/;
/** The end of something that can be divided, unless it is a word after which a value begins. */
const OPERAND = /(?:[\w$\]'"`\x80-\uffff]|\+\+|--|\d\.)$/;
const PREFIX =
  /(?:^|[^\w$.])(?:await|case|delete|do|else|in|instanceof|new|of|return|throw|typeof|void|yield)$/;

/**
 * The spans of a script, in order. With `isProse`, the text only may be a script, so the marks in `it's`,
 * `https://` and `image/*` open nothing. A mark that is never closed opens nothing either.
 */
export function* scriptSpans(source: string, isProse: boolean): Generator<Span> {
  const marks = /\/[/*]?|<!--|-->|["'`{}()]/g;
  /** Up to where each mark is known to stay open. Trying it again before there would take quadratic time. */
  const openUntil: Record<string, number> = {};
  /** The open brackets, where `$` is a template's substitution and `if` is the bracket of a condition. */
  const brackets: string[] = [];
  /** The end of the code before the mark, without comments. */
  let before = '';
  let done = 0;

  for (let match = marks.exec(source); match; match = marks.exec(source)) {
    const { 0: mark, index: from } = match;
    const gap = source.slice(done, from);
    before = gap.trimEnd().slice(-12) || before;
    const closed = mark === '}' || mark === ')' ? brackets.pop() : undefined;
    const opener = closed === '$' ? '`' : mark;
    let kind = kindOf(opener, before, isProse);
    if (mark === '-->' && !startsLine(source, from, gap)) kind = null;
    if (isProse && closed !== '$' && isInWord(source, from)) kind = null;
    done = marks.lastIndex;

    if (kind && from >= (openUntil[opener] ?? 0)) {
      const to = endOf(source, done, opener, isProse);
      if (to > 0) {
        yield { kind, from, to };
        marks.lastIndex = done = to;
        const substitutes = opener === '`' && source[to - 1] === '{';
        if (substitutes) brackets.push('$');
        if (kind !== 'comment') before = substitutes ? '{' : '"';
        continue;
      }
      openUntil[opener] = -to;
    }
    if (mark === '{' || mark === '(') brackets.push(mark === '(' && CONDITION.test(before) ? 'if' : mark);
    before = closed === '(' ? ']' : mark;
  }
}

function kindOf(mark: string, before: string, isProse: boolean): Span['kind'] | null {
  if (mark === '//' || mark === '/*') return 'comment';
  if (mark === '<!--' || mark === '-->') return isProse ? null : 'comment';
  if (mark === '/') return isProse || (OPERAND.test(before) && !PREFIX.test(before)) ? null : 'regex';
  return '"\'`'.includes(mark) ? 'string' : null;
}

function isInWord(source: string, at: number): boolean {
  IN_WORD.lastIndex = at;
  return IN_WORD.test(source);
}

function startsLine(source: string, at: number, gap: string): boolean {
  const indent = gap.slice(gap.trimEnd().length);
  return indent.length === at || /[\n\r]/.test(source.charAt(at - indent.length - 1) + indent);
}

/** Where the span ends whose content begins at `from`. If it is never closed, minus where that became clear. */
function endOf(source: string, from: number, mark: string, isProse: boolean): number {
  if (mark === '/*') {
    const end = source.indexOf('*/', from);
    return end >= 0 ? end + 2 : isProse ? -source.length : source.length + 1;
  }
  if (mark.length > 1) {
    LINE_END.lastIndex = from;
    return (LINE_END.exec(source)?.index ?? source.length) + 1;
  }
  let inClass = false;
  for (let at = from; at < source.length; at++) {
    const char = source[at];
    if (char === mark && !inClass) return at + 1;
    if (char === '\\') at += source.startsWith('\r\n', at + 1) ? 2 : 1;
    else if (mark === '`') {
      if (char === '$' && source[at + 1] === '{') return at + 2;
    } else if (char === '\n' || char === '\r') return -at;
    else if (mark === '/' && (char === '[' || char === ']')) inClass = char === '[';
  }
  return -source.length;
}
