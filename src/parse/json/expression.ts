import type { Cursor } from './cursor.js';

const WORD = /\d+\.\w*|[\p{ID_Continue}$#\\\u200c\u200d]{1,9999}/uy;
const REGEX_PART = /[^\\/[\]\n]+|\\./y;
const TEMPLATE_PART = /[^\\`$]+|\\.|\$(?!\{)/sy;
const OPERATOR = /\.\.\.|\?\?=?|\?\.(?!\d)|\+\+|--|[-+*/%=<>!&|^~?:.;,]/y;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** Words after which an operand follows, so that `/` opens a regex. */
const PREFIXES = new Set(
  'async await case class delete do else function new return throw typeof void yield'.split(' '),
);
const INFIXES = new Set(['extends', 'in', 'instanceof']);
/** After the parenthesis of one of these comes a statement, which may also open with a regex. */
const CONDITIONS = new Set(['if', 'for', 'while', 'with']);

/**
 * Moves to the end of a JavaScript expression, and returns the offset after its last token.
 * The end is the next comma or closer outside its brackets, strings, comments and regexes.
 * It checks only enough to tell an expression from broken JSON, such as a missing comma.
 * `afterOperand` says that the expression's first operand has been read.
 */
export function skipExpression(cursor: Cursor, afterOperand: boolean): number {
  return skipTokens(cursor, afterOperand, false);
}

/** Moves past the bracket that opens at the cursor, and all that is in it. */
export function skipBrackets(cursor: Cursor): void {
  skipTokens(cursor, false, true);
}

function skipTokens(cursor: Cursor, afterOperand: boolean, isOneGroup: boolean): number {
  /** What closes each open bracket. A backtick stands for a template's `${`, and `;` for a condition's `(`. */
  const open: string[] = [];
  let operand = afterOperand;
  let word = '';
  let isClass = false;
  let conditionals = 0;
  let end = cursor.at;
  const start = end;

  for (; cursor.peek() >= 0; end = cursor.at) {
    const from = cursor.at;
    const char = cursor.source.charAt(from);
    const outermost = open.length === 0;
    const previousWord = word;
    word = '';
    if (outermost && (',}])'.includes(char) || (isOneGroup && end > start))) break;

    if (char in CLOSERS) {
      // `[1] [2]` is JavaScript too, but far more often it is JSON that lacks a comma.
      const opensBody = char === '{' && (isClass || cursor.source.charAt(end - 1) === ')');
      if (outermost && operand && (char === '[' ? from > end : char === '{' && !opensBody)) break;
      open.push(char === '(' && CONDITIONS.has(previousWord) ? ';' : (CLOSERS[char] as string));
      cursor.at++;
      operand = false;
    } else if (')]}'.includes(char)) {
      const closer = open.pop();
      if (char !== (closer === ';' ? ')' : closer === '`' ? '}' : closer)) {
        throw cursor.expected('a matching bracket');
      }
      operand =
        closer === '`' ? skipTemplate(cursor, open) : closer !== ';' && (char !== '}' || open.length === 0);
      if (closer !== '`') cursor.at++;
    } else if (char === '`') {
      operand = skipTemplate(cursor, open);
    } else if (char === '"' || char === "'") {
      if (outermost && operand) break;
      operand = cursor.skipString();
    } else if (char === '/' && !operand) {
      skipRegex(cursor);
      operand = true;
    } else if (cursor.take(WORD)) {
      word = cursor.source[from - 1] === '.' ? '' : cursor.source.slice(from, cursor.at);
      if (outermost && operand && !INFIXES.has(word)) {
        cursor.at = from;
        break;
      }
      isClass ||= word === 'class';
      operand = !PREFIXES.has(word) && !INFIXES.has(word);
    } else {
      if (outermost && (char === ';' || (char === ':' && conditionals-- === 0))) break;
      if ((from === start && !afterOperand && !'+-!~.'.includes(char)) || !cursor.take(OPERATOR)) break;
      const operator = cursor.source.slice(from, cursor.at);
      if (outermost && operator === '?') conditionals++;
      operand &&= operator === '++' || operator === '--';
    }
  }
  if (isOneGroup && open.length === 0) cursor.at = end;
  if (open.length > 0) throw cursor.expected('a closing bracket');
  if (!operand && cursor.source.slice(start, end) !== 'async') throw cursor.expected('a value');
  return end;
}

/**
 * Moves past a template's text, from its backtick or a substitution's `}`.
 * Returns whether the template has ended.
 */
function skipTemplate(cursor: Cursor, open: string[]): boolean {
  const from = cursor.at++;
  while (cursor.take(TEMPLATE_PART));
  if (cursor.take(/`/y)) return true;
  if (!cursor.take(/\$\{/y)) throw cursor.unclosed('string', from);
  open.push('`');
  return false;
}

function skipRegex(cursor: Cursor): void {
  cursor.at++;
  for (let inClass = false; ; cursor.at++) {
    while (cursor.take(REGEX_PART));
    const char = cursor.source.charAt(cursor.at);
    if (char === '[' || char === ']') inClass = char === '[';
    else if (char !== '/') throw cursor.expected('the end of a regular expression');
    else if (!inClass) break;
  }
  cursor.take(/\/\w*/y);
}
