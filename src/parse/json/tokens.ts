// Where a token stands in a text, and whether it counts there.

import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { walk } from '../../dom/walk.js';
import { type Span, scriptSpans } from './script.js';

/** A part of a text that is in one language. `prose` may be anything, a script included. */
export interface Passage {
  readonly from: number;
  readonly text: string;
  readonly syntax: 'script' | 'prose' | 'html';
}

export type Place = 'code' | Span['kind'];

/** Where a token counts, best first. A string may hold code, but more often it only talks about some. */
export const COUNTED_PLACES: readonly Place[] = ['code', 'string'];

const SCRIPT_TYPE = /^\s*(?:module\s*)?$|(?:java|ecma|j)script/i;
/** A comment, or a start tag with the name and attributes of it. */
const MARKUP = /<!--(?:-?>|.*?(?:--!?>|$))|<([a-z][^\s/>]*)((?:[^>=]+|=\s*(?:"[^"]*"?|'[^']*'?)?){0,999})/gis;
const TYPE_ATTRIBUTE = /\stype\s*=\s*["']?([^\s"']*)/i;

/** The offsets of a token in one kind of place. A token that crosses a span's edge is in code: `"price":`. */
export function* findToken(
  text: string,
  token: string,
  passages: Iterable<Passage>,
  place: Place,
): Generator<number> {
  const spans = spansOf(passages, token);
  let span: Span | undefined = { kind: 'comment', from: 0, to: 0 };
  for (let at = text.indexOf(token); at >= 0 && at < text.length; at = text.indexOf(token, at + 1)) {
    while (span && span.to <= at) span = spans.next().value;
    const found = span && span.from < at && at + token.length < span.to ? span.kind : 'code';
    if (found === place) yield at;
  }
}

/** The matches of a global regex that begin in a script's code. */
export function* matchesInCode(script: string, pattern: RegExp): Generator<RegExpExecArray> {
  const spans = scriptSpans(script, false);
  let span: Span | undefined = { kind: 'comment', from: 0, to: 0 };
  for (const match of script.matchAll(pattern)) {
    while (span && span.to <= match.index) span = spans.next().value;
    if (!span || match.index < span.from) yield match;
  }
}

export function isJavaScript(node: Node): boolean {
  return node.name === 'script' && SCRIPT_TYPE.test(node.attribute('type') ?? '');
}

/** The passages of a node's raw text. */
export function passagesOf(node: Node): Passage[] {
  const passages: Passage[] = [];
  let from = 0;
  const add = ({ data: text, original: { parent } }: Node) => {
    passages.push({ from, text, syntax: parent && isJavaScript(parent) ? 'script' : 'prose' });
    from += text.length;
  };
  if (node.kind === Kind.Text || node.kind === Kind.Comment) add(node);
  walk(node, (child) => {
    if (child.kind === Kind.Text) add(child);
    return true;
  });
  return passages;
}

function* spansOf(passages: Iterable<Passage>, token: string): Generator<Span, undefined> {
  for (const { from, text, syntax } of passages) {
    if (!text.includes(token)) continue;
    for (const span of syntax === 'html' ? markupSpans(text, token) : scriptSpans(text, syntax === 'prose')) {
      yield { kind: span.kind, from: from + span.from, to: from + span.to };
    }
  }
}

/** The comments of a page's source, and the spans of its scripts. */
function* markupSpans(html: string, token: string): Generator<Span> {
  const markup = new RegExp(MARKUP);
  for (let match = markup.exec(html); match; match = markup.exec(html)) {
    const [, name, attributes = ''] = match;
    if (name === undefined) yield { kind: 'comment', from: match.index, to: markup.lastIndex };
    else if (/^(?:script|style|textarea|title)$/i.test(name)) {
      const from = markup.lastIndex + 1;
      const endTag = new RegExp(`</${name}[\\s/>]`, 'gi');
      endTag.lastIndex = from;
      markup.lastIndex = endTag.exec(html)?.index ?? html.length;
      const isScript = /script/i.test(name) && SCRIPT_TYPE.test(TYPE_ATTRIBUTE.exec(attributes)?.[1] ?? '');
      const text = html.slice(from, markup.lastIndex);
      yield* spansOf([{ from, text, syntax: isScript ? 'script' : 'prose' }], token);
    }
  }
}
