// Finds the extent of a standard simple selector, and has css-what read it.

import { type AttributeSelector, parse, type TagSelector, type UniversalSelector } from 'css-what';
import { attributeFilter, attributeRegexFilter, typeFilter } from '../match/simple.js';
import type { Step } from '../match/types.js';
import type { SelectorScanner } from './scanner.js';

/** Each escape can be read in one way only, or a failing match would try them all. */
const ESCAPE = String.raw`\\(?:(?:[\da-fA-F]{6}|[\da-fA-F]{1,5}(?![\da-fA-F]))[ \t\n\f\r]?|[^\da-fA-F\n\r\f])`;
const NAME = String.raw`(?:[\w\u00a1-\uffff-]|${ESCAPE})+`;
const TYPE = new RegExp(String.raw`(?:(?:${NAME}|\*)?\|)?(?:${NAME}|\*)`, 'y');
const CLASS_OR_ID = new RegExp(`[.#]${NAME}`, 'y');
const ATTRIBUTE_NAME = new RegExp(String.raw`(?:(?:${NAME}|\*)?\|(?!=))?${NAME}(?::${NAME})*`, 'y');
const OPERATOR = /[~|^$*!%]?=/y;
const BARE_VALUE = /(?:[^\s\]'"\\]|\\.)+/y;

export function readType(scanner: SelectorScanner): Step | null {
  const text = scanner.take(TYPE);
  if (text === null) return null;
  const syntax = readSimple<TagSelector | UniversalSelector>(scanner, text);
  return { operation: typeFilter(syntax), syntax, end: scanner.at };
}

export function readClassOrId(scanner: SelectorScanner): Step {
  const text = scanner.take(CLASS_OR_ID);
  if (text === null) {
    const what = scanner.next === '.' ? 'a class name' : 'an id';
    scanner.at++;
    throw scanner.expected(what);
  }
  const syntax = readSimple<AttributeSelector>(scanner, text);
  return { operation: attributeFilter(syntax), syntax, end: scanner.at };
}

export function readAttribute(scanner: SelectorScanner): Step {
  scanner.at++;
  scanner.skipSpace();
  const name = scanner.take(ATTRIBUTE_NAME);
  if (name === null) {
    throw scanner.expected(
      'an attribute name',
      scanner.next === '@' ? ' Leave out the @, or escape it as \\@.' : '',
    );
  }
  scanner.skipSpace();
  const operator = scanner.take(OPERATOR);
  scanner.skipSpace();
  const regex = operator === '%=' ? scanner.regex(BARE_VALUE) : null;
  const comparison = operator === null || regex ? '' : operator + readValue(scanner);
  scanner.skipSpace();
  const flag = operator === null ? null : scanner.take(/[is](?=\s*])/iy);
  scanner.skipSpace();
  if (!scanner.skip(']')) {
    throw scanner.expected(
      '"]"',
      comparison && scanner.next ? ' A value with spaces or quotes needs quotes around it.' : '',
    );
  }
  const syntax = readSimple<AttributeSelector>(
    scanner,
    `[${name}${comparison} ${regex ? '' : (flag ?? '')}]`,
  );
  const operation = regex
    ? attributeRegexFilter(syntax, flag?.toLowerCase() === 'i' ? new RegExp(regex, 'ims') : regex)
    : attributeFilter(syntax);
  return { operation, syntax, end: scanner.at };
}

function readValue(scanner: SelectorScanner): string {
  const value = scanner.quoted() ?? scanner.take(BARE_VALUE);
  if (value === null) throw scanner.expected('a value');
  // A bare value that ends in an escape would take the space after it for a part of that.
  return /^['"]/.test(value) ? value : `"${value}"`;
}

function readSimple<Simple>(scanner: SelectorScanner, text: string): Simple {
  try {
    // css-what takes U+00A1 to U+00AF, such as ©, for no part of a name unless they are escaped.
    return parse(
      text.replace(/\\.|[\xa1-\xaf]/gs, (char) => (char.length > 1 ? char : `\\${char}`)),
    )[0]?.[0] as Simple;
  } catch (cause) {
    throw scanner.error(`${(cause as Error).message}.`, scanner.at - 1, cause);
  }
}
