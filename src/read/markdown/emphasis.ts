// Whether `*` and `~` mean emphasis depends on their neighbours, by CommonMark's flanking rules. Emphasis
// that would not be read as such is moved inside the punctuation at its edge, or else dropped.

export const Mark = { Strike: 1, Strong: 2, Italic: 4 } as const;
type Mark = (typeof Mark)[keyof typeof Mark];

const MARKS = [Mark.Strike, Mark.Strong, Mark.Italic];
const DELIMITERS = { [Mark.Strike]: '~~', [Mark.Strong]: '**', [Mark.Italic]: '*' };

/** A stretch of one style. It neither begins nor ends with whitespace. */
export interface Span {
  /** Text and code are yet to be escaped, and markup is finished. */
  readonly kind: 'text' | 'code' | 'markup';
  readonly text: string;
  /** The whitespace before it. */
  readonly gap: string;
  /** The sum of its `Mark`s. */
  readonly marks: number;
}

/** An opening delimiter and its closing one. */
interface Pair {
  readonly mark: Mark;
  isDropped: boolean;
  /** Whether it opens in a run of three asterisks, which any later run that can close would close. */
  isInTriple: boolean;
}

/** A span with the delimiters that open before `text[from]`, and those that close before `text[to]`. */
export interface Delimited {
  readonly span: Span;
  readonly opens: Pair[];
  readonly closes: Pair[];
  from: number;
  to: number;
}

export function delimit(spans: readonly Span[]): Delimited[] {
  const all = nest(spans);
  const open = new Set<Pair>();
  all.forEach((right, index) => {
    const left = all[index - 1];
    for (const pair of left?.closes ?? []) open.delete(pair);
    const touching = left && right.span.gap === '' ? left : null;
    if (touching && touching.closes.length + right.opens.length > 0) settle(touching, right);
    if ([...open].some((pair) => pair.isInTriple) && mayClose(touching, right)) {
      drop(right.opens.filter(isStarred));
    }
    const isTriple = [...(touching?.closes ?? []), ...right.opens].filter(isStarred).length > 1;
    for (const pair of right.opens) {
      pair.isInTriple = isTriple && isStarred(pair);
      open.add(pair);
    }
  });
  return all;
}

export function delimiters(pairs: readonly Pair[]): string {
  return pairs.reduce((text, { mark, isDropped }) => (isDropped ? text : text + DELIMITERS[mark]), '');
}

/** Pairs must nest, so of those that open together the one that lasts longest goes outside. */
function nest(spans: readonly Span[]): Delimited[] {
  const stack: Pair[] = [];
  return spans.map((span, index) => {
    const end = (mark: Mark) => {
      let at = index;
      while ((spans[at]?.marks ?? 0) & mark) at++;
      return at;
    };
    const opens = MARKS.filter((mark) => span.marks & mark && !stack.some((pair) => pair.mark === mark))
      .sort((a, b) => end(b) - end(a))
      .map((mark) => ({ mark, isDropped: false, isInTriple: false }));
    stack.push(...opens);
    const ending = stack.findIndex(({ mark }) => !((spans[index + 1]?.marks ?? 0) & mark));
    const closes = ending < 0 ? [] : stack.splice(ending).reverse();
    return { span, opens, closes, from: 0, to: span.text.length };
  });
}

/** Decides on the delimiters between two spans that touch. What it keeps holds whatever is dropped later. */
function settle(left: Delimited, right: Delimited): void {
  const [{ closes }, { opens }] = [left, right];
  const endsInWord = wordsEnd(left.span) === left.span.text.length;
  const startsInWord = wordsStart(right.span) === 0;
  if (endsInWord && startsInWord) {
    // To an asterisk, a tilde beside it is punctuation.
    const all = [...closes, ...opens];
    if (all.some(isStarred)) drop(all.filter((pair) => !isStarred(pair)));
  } else if (startsInWord && closes.length > 0) {
    const to = wordsEnd(left.span);
    if (to < 0) drop(closes);
    else left.to = to;
  } else if (endsInWord && opens.length > 0) {
    const from = wordsStart(right.span);
    if (from < 0) drop(opens);
    else right.from = from;
  }
  drop(opens.filter(({ mark }) => closes.some((pair) => pair.mark === mark)));
}

/** Whether the asterisks that open `right` stand where they could as well close. */
function mayClose(left: Delimited | null, right: Delimited): boolean {
  if (!right.opens.every(isStarred)) return true;
  return left !== null && (wordsEnd(left.span) === left.span.text.length || wordsStart(right.span) !== 0);
}

/** Where the first character stands that is neither whitespace nor punctuation; -1 if there is none. */
function wordsStart({ kind, text }: Span): number {
  return kind === 'text' ? text.search(/[^\s\p{P}\p{S}\p{Cs}\0]/u) : -1;
}

function wordsEnd({ kind, text }: Span): number {
  return (kind === 'text' && /^.*[^\s\p{P}\p{S}\p{Cs}\0]/su.exec(text)?.[0].length) || -1;
}

function isStarred({ mark }: Pair): boolean {
  return mark !== Mark.Strike;
}

function drop(pairs: readonly Pair[]): void {
  for (const pair of pairs) pair.isDropped = true;
}
