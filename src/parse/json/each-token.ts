import type { Node } from '../../dom/node.js';
import { rawText } from '../../dom/text.js';
import { tooExpanded } from '../../limits.js';
import { quote } from '../../support/strings.js';
import { Cursor, Malformed } from './cursor.js';
import { attempt, beginsLiteral, endOfLiteral, NoLiteralError, parseError } from './read.js';
import { findToken, type Place, passagesOf } from './tokens.js';

/** Each value is a document of its own, which costs as much as reading this many characters. */
const ROOT_COST = 256;
const SIZE_BONUS = 1 << 16;

/** The values after a token, and the occurrences that no literal follows. */
export interface Readings {
  readonly roots: Node[];
  misses: number;
  firstMiss: NoLiteralError | null;
}

/** Parses the value after each occurrence of a token in a node's raw text. A broken literal is an error. */
export function readJsonAfterEach(host: Node, token: string, place: Place): Readings {
  const readings: Readings = { roots: [], misses: 0, firstMiss: null };
  const { limits } = host.tree.page;
  // A value may hold the token, and is then read again from there.
  let allowance = limits.maxExpansion * (rawText(host).length + SIZE_BONUS);
  for (const [text, from] of offsetsAfter(host, token, place)) {
    const cursor = new Cursor(text, from);
    const result = attempt(cursor, host, endOfLiteral);
    allowance -= ROOT_COST + cursor.at - from;
    if (allowance < 0) throw tooExpanded(limits);
    if (!(result instanceof Malformed)) readings.roots.push(result);
    else if (beginsLiteral(text, from)) throw failure(text, token, result, host);
    else if (readings.misses++ === 0) {
      const error = failure(text, token, result, host);
      readings.firstMiss = new NoLiteralError(error.message, error);
    }
  }
  return readings;
}

function failure(text: string, token: string, fault: Malformed, host: Node) {
  return parseError(`No JSON value follows ${quote(token)}`, text, fault, host);
}

/** Where each occurrence ends. One in a script is given with that script alone, as no value runs past its end. */
function* offsetsAfter(host: Node, token: string, place: Place): Generator<[text: string, offset: number]> {
  const [text, passages] = [rawText(host), passagesOf(host)];
  let index = 0;
  for (const at of findToken(text, token, passages, place)) {
    while ((passages[index + 1]?.from ?? Infinity) <= at) index++;
    const passage = passages[index];
    const end = at + token.length;
    yield passage?.syntax === 'script' ? [passage.text, end - passage.from] : [text, end];
  }
}
