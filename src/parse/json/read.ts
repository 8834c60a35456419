import { type Node, type Origin, pageOf, Tree } from '../../dom/node.js';
import { NO_PAGE, shownUrl } from '../../dom/page.js';
import { Writer } from '../../dom/writer.js';
import { ParseError } from '../../errors.js';
import { keepSpecimen } from '../../support/specimens.js';
import { pointAt, quote } from '../../support/strings.js';
import { Cursor, Malformed } from './cursor.js';
import { Elements } from './elements.js';
import { LiteralReader } from './reader.js';
import { copyWithoutRepeats } from './repeats.js';

/** After a scalar, what shows that it is only the start of an expression. */
const CONTINUATION =
  /\s*(?:\/\*[^*]*\*\/\s*)?(?!\*\/|-->)(?:[-+*%.?[(|^]|\/(?![/*])|&&|[=!<>]=|[<>&]\s|in(?:stanceof)?\s)/y;

/** No literal even begins after a token, as in `data = data || {}`. */
export class NoLiteralError extends ParseError {}

/** Parses text that holds one JSON value or JavaScript literal, and nothing else. */
export function readJson(text: string, origin: Origin): Node {
  const result = attempt(new Cursor(text, 0), origin, endOfText);
  if (result instanceof Malformed) throw parseError('Malformed JSON', text, result, origin);
  return result;
}

/** Parses the first value that follows `token` at one of its `offsets`. Returns `null` if there are none. */
export function readJsonAfter(
  text: string,
  token: string,
  offsets: Iterable<number>,
  origin: Origin,
): Node | null {
  let furthest: { fault: Malformed; progress: number; from: number } | null = null;
  // Tries may overlap. Once they have read the text several times over they no longer do, to keep time linear.
  let allowance = 8 * text.length + 10_000;
  let next = 0;
  for (const at of offsets) {
    if (at < next) continue;
    const cursor = new Cursor(text, at + token.length);
    const result = attempt(cursor, origin, endOfLiteral);
    if (!(result instanceof Malformed)) return result;
    const progress = cursor.at - at;
    if (!furthest || progress > furthest.progress) {
      furthest = { fault: result, progress, from: at + token.length };
    }
    allowance -= progress;
    if (allowance <= 0) next = cursor.at;
  }
  if (!furthest) return null;
  const error = parseError(`No JSON value follows ${quote(token)}`, text, furthest.fault, origin);
  throw beginsLiteral(text, furthest.from) ? error : new NoLiteralError(error.message, error);
}

/** Whether an object or an array is meant at an offset, so that a fault in it is no mere miss. */
export function beginsLiteral(text: string, offset: number): boolean {
  return new Cursor(text, offset).take(/\s*(?:[[{]|JSON\.parse\(\s*['"`])/y);
}

/** Parses the value at the cursor. `checkEnd` throws if what follows it is wrong. */
export function attempt(
  cursor: Cursor,
  origin: Origin,
  checkEnd: (cursor: Cursor) => void,
): Node | Malformed {
  keepSpecimen(specimen);
  try {
    return parse(cursor, origin, checkEnd).tree.root;
  } catch (fault) {
    if (fault instanceof Malformed) return fault;
    throw fault;
  }
}

function parse(cursor: Cursor, origin: Origin, checkEnd: (cursor: Cursor) => void) {
  const start = () => new Elements(new Writer(cursor.source, pageOf(origin).limits));
  const elements = start();
  const reader = new LiteralReader(cursor, elements);
  reader.read(elements.root);
  checkEnd(cursor);
  let storage = elements.writer.finish();
  if (elements.mayRepeat) {
    const copy = start();
    copyWithoutRepeats(storage, copy);
    storage = copy.writer.finish();
  }
  return { tree: new Tree(storage, origin), reader };
}

function specimen() {
  return parse(new Cursor('{"a":1}', 0), NO_PAGE, endOfText);
}

function endOfText(cursor: Cursor): void {
  if (cursor.peek() >= 0) throw cursor.expected('the end of the text');
}

/** Throws if the value that was just read is only the start of an expression. */
export function endOfLiteral(cursor: Cursor): void {
  const end = cursor.at;
  if (!'}])'.includes(cursor.source.charAt(end - 1)) && cursor.take(CONTINUATION)) {
    throw new Malformed('This is an expression, and expressions are never run', end);
  }
}

export function parseError(
  heading: string,
  text: string,
  { problem, offset }: Malformed,
  origin: Origin,
): ParseError {
  let line = 1;
  let lineStart = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
    line++;
    lineStart = at + 1;
  }
  const column = offset - lineStart + 1;
  const { discretion } = pageOf(origin);
  const address = shownUrl(pageOf(origin));
  const excerpt = pointAt(text, offset);
  const place = `at line ${line}, column ${column}${address ? `, in ${address}` : ''}`;
  const message = `${heading}. ${problem} ${place}\n${discretion?.mask(excerpt) ?? excerpt}`;
  return new ParseError(message, { line, column });
}
