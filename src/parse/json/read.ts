import { decodeHTML } from 'entities/decode';
import { type Node, type Origin, pageOf, Tree } from '../../dom/node.js';
import { NO_PAGE, shownUrl } from '../../dom/page.js';
import { Writer } from '../../dom/writer.js';
import { ParseError } from '../../errors.js';
import { keepSpecimen } from '../../support/specimens.js';
import { pointAt, quote } from '../../support/strings.js';
import { Cursor, Malformed } from './cursor.js';
import { Elements } from './elements.js';
import { LiteralReader } from './reader.js';

/** After a scalar, what shows that it is only the start of an expression. */
const CONTINUATION =
  /\s*(?:\/\*[^*]*\*\/\s*)?(?:[-+*%.?[(|^]|\/(?![/*])|&&|[=!<>]=|[<>&]\s|in(?:stanceof)?\s)/y;
const WRAPPER_START = /^(?:\s*(?:\/[/*]\s*)?(?:<!--|<!\[CDATA\[)(?:\s*\*\/)?){1,2}/;
const WRAPPER_ENDS = [';', '*/', '-->', ']]>', '/*', '//'];

/** No literal even begins after a token, as in `data = data || {}`. */
export class NoLiteralError extends ParseError {}

/** Parses text that holds one JSON value or JavaScript literal, and nothing else. */
export function readJson(text: string, origin: Origin): Node {
  const result = attempt(new Cursor(text, 0), origin, endOfText);
  if (result instanceof Malformed) throw parseError('Malformed JSON', text, result, origin);
  return result;
}

/** Parses the first value that follows an occurrence of `token`. Returns `null` if there is no occurrence. */
export function readJsonAfter(text: string, token: string, origin: Origin): Node | null {
  let furthest: { fault: Malformed; progress: number; from: number } | null = null;
  // Tries may overlap. Once they have read the text several times over they no longer do, to keep time linear.
  let allowance = 8 * text.length + 10_000;
  for (let at = text.indexOf(token); at >= 0; ) {
    const cursor = new Cursor(text, at + token.length);
    const result = attempt(cursor, origin, endOfLiteral);
    if (!(result instanceof Malformed)) return result;
    const progress = cursor.at - at;
    if (!furthest || progress > furthest.progress) {
      furthest = { fault: result, progress, from: at + token.length };
    }
    allowance -= progress;
    const next = Math.max(allowance > 0 ? 0 : cursor.at, at + 1);
    at = next < text.length ? text.indexOf(token, next) : -1;
  }
  if (!furthest) return null;
  const error = parseError(`No JSON value follows ${quote(token)}`, text, furthest.fault, origin);
  if (new Cursor(text, furthest.from).take(/\s*(?:[[{]|JSON\.parse\(\s*['"`])/y)) throw error;
  throw new NoLiteralError(error.message, error);
}

/** Parses a JSON-LD block, mending what content systems do to one. A block past mending gives its error. */
export function readLinkedData(text: string, origin: Origin): Node | ParseError {
  const asWritten = attempt(new Cursor(text, 0), origin, endOfText);
  if (!(asWritten instanceof Malformed)) return asWritten;
  const bare = unwrap(text);
  for (const candidate of [bare, decodeHTML(bare)]) {
    const mended = attempt(new Cursor(candidate, 0, true), origin, endOfText);
    if (!(mended instanceof Malformed)) return mended;
  }
  return parseError('Malformed JSON', text, asWritten, origin);
}

function unwrap(text: string): string {
  let bare = text.trim().replace(WRAPPER_START, '');
  for (
    let end: string | undefined = '';
    end !== undefined;
    end = WRAPPER_ENDS.find((mark) => bare.endsWith(mark))
  ) {
    bare = bare.slice(0, bare.length - end.length).trimEnd();
  }
  return bare;
}

function attempt(cursor: Cursor, origin: Origin, checkEnd: (cursor: Cursor) => void): Node | Malformed {
  keepSpecimen(specimen);
  try {
    return parse(cursor, origin, checkEnd).tree.root;
  } catch (fault) {
    if (fault instanceof Malformed) return fault;
    throw fault;
  }
}

function parse(cursor: Cursor, origin: Origin, checkEnd: (cursor: Cursor) => void) {
  const elements = new Elements(new Writer(cursor.source, pageOf(origin).limits));
  const reader = new LiteralReader(cursor, elements);
  reader.read(elements.root);
  checkEnd(cursor);
  return { tree: new Tree(elements.writer.finish(), origin), reader };
}

function specimen() {
  return parse(new Cursor('{"a":1}', 0), NO_PAGE, endOfText);
}

function endOfText(cursor: Cursor): void {
  if (cursor.peek() >= 0) throw cursor.expected('the end of the text');
}

function endOfLiteral(cursor: Cursor): void {
  const end = cursor.at;
  if (!'}])'.includes(cursor.source.charAt(end - 1)) && cursor.take(CONTINUATION)) {
    throw new Malformed('This is an expression, and expressions are never run', end);
  }
}

function parseError(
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
