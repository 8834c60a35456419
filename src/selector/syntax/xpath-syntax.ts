// XPath where it meets a selector's text: as the argument of `:xpath`, and pasted in place of a selector.

import { SelectorError } from '../../errors.js';
import { MAX_SELECTOR_STRING } from '../../limits.js';
import type { Transform } from '../match/types.js';
import { parseXPath } from '../xpath/parser.js';
import { compileXPath } from '../xpath/query.js';
import type { Expression } from '../xpath/syntax.js';
import type { SelectorScanner } from './scanner.js';

/** Reads an expression, in quotes or without them. A fault in it is shown at its place in the selector. */
export function readXPath(scanner: SelectorScanner): Transform {
  const { at: start, source } = scanner;
  if (!/['"]/.test(scanner.next)) {
    return compileXPath(unquoted(scanner), (problem, offset) => scanner.error(problem, start + offset));
  }
  const mark = scanner.next;
  const expression = scanner.string(/$^/y);
  const end = scanner.at;
  scanner.skipSpace();
  const meantEnd = source.lastIndexOf(`${mark})`);
  if (scanner.next !== ')' && meantEnd >= end) {
    const advice = `Write ${asStep(source.slice(start + 1, meantEnd))}`;
    throw scanner.error(`This quote ends the expression too early. ${advice}`, end - 1);
  }
  return compileXPath(expression, (problem, offset) => {
    const written = source.slice(start + 1, end - 1).match(/\\["'\\]|./gs) ?? [];
    return scanner.error(problem, start + 1 + written.slice(0, offset).join('').length);
  });
}

/** The text up to the parenthesis that closes the step. */
function unquoted(scanner: SelectorScanner): string {
  const start = scanner.at;
  for (let depth = 0; scanner.next !== '' && (scanner.next !== ')' || depth > 0); ) {
    const token = scanner.take(/"[^"]*"|'[^']*'|./sy);
    depth += Number(token === '(') - Number(token === ')');
  }
  return scanner.bounded(scanner.source.slice(start, scanner.at));
}

/** The step for an expression, in quotes that need the fewest escapes. */
function asStep(expression: string): string {
  const mark = expression.includes("'") && !expression.includes('"') ? '"' : "'";
  const escaped = expression.replace(/\\(?=["'\\]|$)/g, '\\\\').replaceAll(mark, `\\${mark}`);
  return `:xpath(${mark}${escaped}${mark})`;
}

/** The error for a malformed selector that is plainly XPath, or `null` if it is not. */
export function bareXPathError(selector: string): SelectorError | null {
  // Playwright's name for the language may stand before it.
  const expression = selector.trim().replace(/^xpath=/, '');
  if (expression.length > MAX_SELECTOR_STRING || !looksLikeXPath(expression)) return null;
  return new SelectorError(`This looks like XPath, but selectors are CSS. Write ${asStep(expression)}`, {
    selector,
    offset: 0,
  });
}

function looksLikeXPath(text: string): boolean {
  if (/^\(*(?:\/\/|\.\.?\/)/.test(text)) return true;
  // A slip in CSS is often good XPath: `a:frist` is a name, and `offer > @type` a comparison.
  if (!/.\/|.@|::|\(|^\.\.$/.test(text)) return false;
  const expression = parsed(text);
  return (
    expression !== null &&
    (expression.kind !== 'binary' || expression.operator === '|' || /^[\w-]+\(/.test(text))
  );
}

function parsed(text: string): Expression | null {
  const fault = (problem: string, offset: number) => new SelectorError(problem, { selector: text, offset });
  try {
    compileXPath(text, fault);
    return parseXPath(text, fault);
  } catch (error) {
    if (error instanceof SelectorError) return null;
    throw error;
  }
}
