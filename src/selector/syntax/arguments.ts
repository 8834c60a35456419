import { parse as parseFormula } from 'nth-check';
import { asciiLower } from '../../support/strings.js';
import type { Selector } from '../match/types.js';
import type { Arguments } from '../steps/pseudo.js';
import type { SelectorScanner } from './scanner.js';
import { readXPath } from './xpath-syntax.js';

/** An argument without quotes. */
const WORD = /[^\s,;()'"]+/y;
const INTEGER = /[+-]?\d+(?![\w.])/y;
const NUMBER = /[+-]?\d+(?:\.\d+)?(?![^\s,;)])/y;
const FORMULA = /(?:odd|even|[+-]?\d*n(?:\s*[+-]\s*\d+)?|[+-]?\d+)(?![\w-])/iy;

type Param = keyof Arguments;
type Readers = { [Kind in Param]: (scanner: SelectorScanner, selector: () => Selector) => Arguments[Kind] };

const READERS: Readers = {
  string: (scanner) => scanner.string(WORD),
  token(scanner) {
    const start = scanner.at;
    const text = scanner.string(WORD);
    if (text === '') throw scanner.error('This string must not be empty.', start);
    return text;
  },
  attribute: (scanner, selector) => asciiLower(READERS.token(scanner, selector)),
  regex: (scanner) => scanner.regex(WORD),
  xpath: readXPath,
  integer(scanner) {
    const digits = scanner.take(INTEGER);
    if (digits === null) throw scanner.error('Expected a whole number.');
    return Number(digits);
  },
  count(scanner, selector) {
    if (scanner.next === '-') throw scanner.error('This number must not be negative.');
    return READERS.integer(scanner, selector);
  },
  selector: (_, selector) => selector(),
  formula(scanner) {
    const formula = scanner.take(FORMULA);
    if (formula === null) throw scanner.expected('a position such as 2, odd or 3n+1');
    const [step, first] = parseFormula(formula.replace(/\s/g, ''));
    const matches = (position: number) =>
      step === 0 ? position === first : (position - first) % step === 0 && (position - first) / step >= 0;
    return { matches, of: null };
  },
  nth: (scanner, selector) => ({
    ...READERS.formula(scanner, selector),
    of: scanner.take(/\s+of(?![\w-])/iy) ? selector() : null,
  }),
  'token?': (scanner, selector) => (scanner.next === ')' ? null : READERS.token(scanner, selector)),
  'selector?': (scanner, selector) => (scanner.next === ')' ? null : selector()),
  'selector+': (scanner, selector) => repeated(scanner, selector),
  'string+': (scanner) => repeated(scanner, () => scanner.string(WORD)),
  'value*'(scanner) {
    if (scanner.next === ')') return [];
    return repeated(scanner, () => {
      const number = scanner.take(NUMBER);
      return number === null ? scanner.string(WORD) : Number(number);
    });
  },
};

/** What an argument is when the parentheses are left out, for those that allow it. */
const ABSENT: Partial<Arguments> = { 'token?': null, 'selector?': null, 'value*': [] };

const EXAMPLES: Record<Param, string> = {
  string: "'text'",
  token: "'text'",
  attribute: "'name'",
  regex: "'regex'",
  xpath: "'expression'",
  integer: 'n',
  count: 'n',
  selector: 'selector',
  nth: 'an+b',
  formula: 'an+b',
  'token?': "'text'",
  'selector?': 'selector',
  'selector+': 'selector; selector; …',
  'string+': "'text', …",
  'value*': '…',
};

/** Reads the arguments of the pseudo-class whose name was just read. `selector` reads a nested selector. */
export function readArguments(
  scanner: SelectorScanner,
  name: string,
  params: readonly Param[],
  selector: () => Selector,
): unknown[] {
  const list = params.map((param) => EXAMPLES[param]).join(params[0] === 'selector' ? '; ' : ', ');
  const usage = params.length === 0 ? ` :${name} takes no arguments.` : ` Write :${name}(${list}).`;
  if (!scanner.skip('(')) {
    if (params.every((param) => param in ABSENT)) return params.map((param) => ABSENT[param]);
    throw scanner.error(`:${name} needs an argument.${usage}`);
  }
  const args = params.map((param, index) => {
    if (index > 0 && !skipSeparator(scanner)) {
      throw scanner.expected(param === 'selector' ? '";" and another selector' : 'another argument', usage);
    }
    scanner.skipSpace();
    return READERS[param](scanner, selector);
  });
  scanner.skipSpace();
  if (!scanner.skip(')')) throw scanner.expected('")"', usage);
  return args;
}

function repeated<Item>(scanner: SelectorScanner, read: () => Item): Item[] {
  const items = [read()];
  while (skipSeparator(scanner)) items.push(read());
  return items;
}

function skipSeparator(scanner: SelectorScanner): boolean {
  scanner.skipSpace();
  return scanner.take(/[,;]\s*/y) !== null;
}
