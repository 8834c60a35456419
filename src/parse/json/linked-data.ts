// JSON-LD as content systems write it. What has one reading is mended, and the rest is an error.

import { decodeHTMLStrict } from 'entities/decode';
import type { Node, Origin } from '../../dom/node.js';
import { rawText } from '../../dom/text.js';
import { remembered } from '../../dom/walk.js';
import type { ParseError } from '../../errors.js';
import { Cursor, Malformed } from './cursor.js';
import { attempt, parseError } from './read.js';

const WRAPPER_START = /^(?:\s*(?:\/[/*]\s*)?(?:<!--|<!\[CDATA\[)(?:\s*\*\/)?){1,2}/;
const WRAPPER_ENDS = [';', '*/', '-->', ']]>', '/*', '//'];
/** Each value is a document of its own, which costs far more than the two characters of `{}`. */
const MOST_VALUES = 10_000;

export function isLinkedData(node: Node): boolean {
  return node.name === 'script' && /^\s*application\/ld\+json\s*(;|$)/i.test(node.attribute('type') ?? '');
}

/** A root for each value in a JSON-LD block, parsed once. A block past mending gives its error. */
export const linkedDataOf = remembered((script: Node) => readLinkedData(rawText(script), script));

function readLinkedData(text: string, origin: Origin): Node[] | ParseError {
  const asWritten = readValues(new Cursor(text, 0, true), origin);
  if (!(asWritten instanceof Malformed)) return asWritten;
  const start = WRAPPER_START.exec(text)?.[0].length ?? 0;
  const bare = withoutWrapperEnd(text);
  const unwrapped = readValues(new Cursor(bare, start, true), origin);
  if (!(unwrapped instanceof Malformed)) return unwrapped;
  const decoded = readValues(new Cursor(decodeHTMLStrict(bare.slice(start)), 0, true), origin);
  if (!(decoded instanceof Malformed)) return decoded;
  return parseError(
    'Malformed JSON',
    text,
    unwrapped.offset > asWritten.offset ? unwrapped : asWritten,
    origin,
  );
}

function withoutWrapperEnd(text: string): string {
  let bare = text;
  for (
    let end: string | undefined = '';
    end !== undefined;
    end = WRAPPER_ENDS.find((mark) => bare.endsWith(mark))
  ) {
    bare = bare.slice(0, bare.length - end.length).trimEnd();
  }
  return bare;
}

/** Reads objects and arrays that stand side by side, or one with too many closing brackets. */
function readValues(cursor: Cursor, origin: Origin): Node[] | Malformed {
  const roots: Node[] = [];
  do {
    if (roots.length === MOST_VALUES) return new Malformed(`There are over ${MOST_VALUES} values`, cursor.at);
    const root = attempt(cursor, origin, () => skipToNextValue(cursor, roots.length === 0));
    if (root instanceof Malformed) return root;
    roots.push(root);
  } while (cursor.at < cursor.source.length);
  return roots;
}

function skipToNextValue(cursor: Cursor, isFirst: boolean): void {
  // `8,50` is not two values, so only a container may have anything after it.
  const isContainer = '}]'.includes(cursor.source.charAt(cursor.at - 1));
  const skip = (marks: RegExp) => {
    while (cursor.peek() >= 0 && isContainer && cursor.take(marks));
  };
  skip(/[,;]/y);
  if (isContainer && cursor.take(/(?=[[{])/y)) return;
  // After several values, a spare bracket suggests that the later ones belong inside the first.
  const end = cursor.at;
  if (isFirst) skip(/[}\],;]/y);
  if (cursor.peek() < 0) return;
  cursor.at = end;
  throw cursor.expected('the end of the text');
}
