// What the formats of page state have in common.

import type { Node } from '../../../dom/node.js';
import { rawText } from '../../../dom/text.js';
import { LimitError, ParseError } from '../../../errors.js';
import { Cursor, Malformed } from '../../json/cursor.js';
import { parseError } from '../../json/read.js';
import { isJavaScript, matchesInCode } from '../../json/tokens.js';
import type { Budget } from '../graph/budget.js';
import { jsonValue } from '../graph/literals.js';
import { type Calls, ScriptReader } from '../graph/script.js';
import type { Value } from '../graph/value.js';

export type Fault = ParseError | LimitError;

/** One piece of state: a graph, the root of plain JSON, or why it could not be read. */
export interface Piece {
  /** The scripts that it is written in. The first becomes the host of its nodes. */
  readonly scripts: readonly Node[];
  readonly content: Value | Node | Fault;
}

export type StateFormat = (scripts: readonly Node[], budget: Budget) => Piece[];

export function isFault(content: unknown): content is Fault {
  return content instanceof ParseError || content instanceof LimitError;
}

/** A fault is kept with its piece, so that it does not stand in the way of the others. */
export function orFault<Content>(read: () => Content): Content | Fault {
  try {
    return read();
  } catch (error) {
    if (isFault(error)) return error;
    throw error;
  }
}

/** The value that follows a match. */
export interface Finding extends Piece {
  readonly script: Node;
  readonly match: RegExpExecArray;
  readonly content: Value | Fault;
}

/**
 * Reads the value after each match of a global regex in the code of some scripts. If the match ends before a
 * bracket that its group `call` looks ahead at, the value is the list of that call's arguments.
 */
export function valuesAfter(
  scripts: readonly Node[],
  pattern: RegExp,
  budget: Budget,
  calls?: Calls,
): Finding[] {
  const findings: Finding[] = [];
  for (const script of scripts.filter(isJavaScript)) {
    const cursor = new Cursor(rawText(script), 0);
    for (const match of matchesInCode(cursor.source, pattern)) {
      if (match.index < cursor.at) continue;
      cursor.at = match.index + match[0].length;
      const reader = new ScriptReader(cursor, script.tree.page.limits, budget, calls);
      const content = orFault(() => {
        try {
          return match.groups?.call ? reader.readArguments() : reader.read();
        } catch (fault) {
          if (!(fault instanceof Malformed)) throw fault;
          // Placing a fault takes a pass over the script, so a script that is full of them is given up.
          budget.spend(cursor.source.length);
          throw parseError('Malformed script', cursor.source, fault, script);
        }
      });
      findings.push({ script, scripts: [script], match, content });
      if (content instanceof LimitError) break;
    }
  }
  return findings;
}

/** Reads JSON that comes from a script. */
export function jsonIn(text: string, script: Node): Value {
  const value = jsonValue(text, script.tree.page.limits);
  if (value instanceof Malformed) throw parseError('Malformed JSON', text, value, script);
  return value;
}

export function isJsonScript(script: Node): boolean {
  return /^\s*(?:application|text)\/(?!ld\+)(?:[\w.-]+\+|x-)?json\s*(?:;|$)/i.test(
    script.attribute('type') ?? '',
  );
}

/** A piece for each script that has any text. */
export function eachScript(
  scripts: readonly Node[],
  read: (text: string, script: Node) => Value | Node,
): Piece[] {
  return scripts
    .filter((script) => rawText(script).trim() !== '')
    .map((script) => ({ scripts: [script], content: orFault(() => read(rawText(script), script)) }));
}
