/** V8 copies a substring shorter than this, and makes a longer one point into its parent. */
const SHORTEST_SLICE = 13;

/** A copy that does not keep alive the string that it was cut from. */
export function detach(text: string): string {
  return text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1);
}

/** How many characters a `TextBuilder` gathers before it makes one flat string of them. */
const BUILT_PART = 16_384;

/** Joins many short strings. With `+=` alone, each would stay alive to the end and slow every collection. */
export class TextBuilder {
  private done = '';
  private part = '';

  get length(): number {
    return this.done.length + this.part.length;
  }

  add(text: string): void {
    this.part += text;
    if (this.part.length < BUILT_PART) return;
    this.done += detach(this.part);
    this.part = '';
  }

  toString(): string {
    return this.done + this.part;
  }
}

/** V8's one shared copy of a string, as it keeps for property keys. Two such copies compare by address. */
export function interned(text: string): string {
  return Object.keys({ [text]: true })[0] as string;
}

/** Lower-cases A to Z only, as HTML and CSS do. */
export function asciiLower(text: string): string {
  return /[A-Z]/.test(text) ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : text;
}

/** Whether a character code is whitespace to HTML and CSS. */
export function isSpace(code: number): boolean {
  return code <= 32 && (code === 32 || code === 10 || code === 9 || code === 12 || code === 13);
}

/** Trims ASCII whitespace only. In a header, U+00A0 is a byte of some character. */
export function trimSpace(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (start < end && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** Whether `word` is one of the whitespace-separated words of `list`. */
export function hasWord(list: string, word: string): boolean {
  if (word === '') return false;
  for (let at = list.indexOf(word); at >= 0; at = list.indexOf(word, at + 1)) {
    const end = at + word.length;
    const opens = at === 0 || isSpace(list.charCodeAt(at - 1));
    if (opens && (end === list.length || isSpace(list.charCodeAt(end)))) return true;
  }
  return false;
}

/** Turns CRLF and CR into LF, as HTML and XML parsers do before anything else. */
export function normalizeNewlines(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** Page text made fit for a message: in quotes, on one line, and shortened with an ellipsis. */
export function quote(text: string, length = 60): string {
  return JSON.stringify(text.length > length ? `${text.slice(0, length)}…` : text);
}

/** The line around `offset`, with a caret under it. */
export function pointAt(text: string, offset: number): string {
  const reach = 60;
  const before = text.slice(Math.max(0, offset - reach), offset).replace(/^.*\n/s, '');
  const after = text.slice(offset, offset + reach).replace(/\r?\n.*/s, '');
  const head = before.length === reach && offset > reach ? `…${before}` : before;
  const tail = after.length === reach && offset + reach < text.length ? `${after}…` : after;
  return `  ${(head + tail).replace(/\p{Cc}/gu, ' ')}\n  ${' '.repeat(head.length)}^`;
}

/** Reads text with the first capture group of `regex`, or with its whole match if it has no group. */
export function capture(regex: RegExp, text: string): string | null {
  const match = regex.exec(text);
  return match && (match[match.length > 1 ? 1 : 0] ?? null);
}

/** Compiles a regex given as text: flags `m` and `s`, and `i` after a leading `(?i)`. */
export function compileRegex(source: string): RegExp {
  return source.startsWith('(?i)') ? new RegExp(source.slice(4), 'ims') : new RegExp(source, 'ms');
}
