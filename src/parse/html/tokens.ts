// Tokens for parse5's tree construction, made as its own tokenizer would make them.

import { InsertionMode, Token } from 'parse5';
import { isSpace } from '../../support/strings.js';
import type { Parser } from './adapter.js';
import type { Name } from './names.js';

const { TokenType } = Token;
const RUN = /[\t\n\f\r ]+|[^\t\n\f\r ]+/y;

export function sendStartTag(
  parser: Parser,
  name: Name,
  attrs: Token.Attribute[],
  selfClosing: boolean,
): void {
  parser.tokenizer.lastStartTagName = name.text;
  parser.onStartTag(tagToken(TokenType.START_TAG, name, attrs, selfClosing));
}

export function sendEndTag(parser: Parser, name: Name): void {
  parser.onEndTag(tagToken(TokenType.END_TAG, name, [], false));
}

export function sendComment(parser: Parser, data: string): void {
  parser.onComment({ type: TokenType.COMMENT, data, location: null });
}

/** Whitespace and other text go in separate tokens, for as long as the tree construction tells them apart. */
export function sendText(parser: Parser, text: string): void {
  for (let at = 0; at < text.length; ) {
    const isBlank = isSpace(text.charCodeAt(at));
    RUN.lastIndex = at;
    const chars = !isBlank && takesMixedText(parser) ? text.slice(at) : (RUN.exec(text)?.[0] as string);
    at += chars.length;
    if (isBlank)
      parser.onWhitespaceCharacter({ type: TokenType.WHITESPACE_CHARACTER, chars, location: null });
    else parser.onCharacter({ type: TokenType.CHARACTER, chars, location: null });
  }
}

function takesMixedText({ insertionMode: mode }: Parser): boolean {
  return mode === InsertionMode.IN_BODY || mode === InsertionMode.IN_CELL || mode === InsertionMode.TEXT;
}

function tagToken(
  type: Token.TagToken['type'],
  { text, tagID }: Name,
  attrs: Token.Attribute[],
  selfClosing: boolean,
): Token.TagToken {
  return { type, tagName: text, tagID, selfClosing, ackSelfClosing: false, attrs, location: null };
}
