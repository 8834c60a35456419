// parse5's state, as the context that the rules of plain tags ask about.

import { html, InsertionMode } from 'parse5';
import type { Parser } from './adapter.js';
import {
  ANY_FORMATTING,
  CLOSABLE,
  FLOW,
  HEAD,
  NOWHERE,
  ROW,
  type Rule,
  rulesById,
  SECTION,
  SELECT,
  TABLE,
  TEXT,
} from './rules.js';

/** How far parse5's two lists are searched. Whatever might lie beyond is taken to be there. */
const MOST_OPEN = 64;
const MOST_FORMATTING = 8;

export function contextOf(parser: Parser): number {
  const isForeign =
    parser.treeAdapter.getNamespaceURI(parser.openElements.current as number) !== html.NS.HTML;
  const place = isForeign || parser.skipNextNewLine ? NOWHERE : placeOf(parser);
  if (place === NOWHERE || place === HEAD || place === TEXT) return place;
  // Until a frameset is ruled out, text and many tags do more than the plain thing: they rule it out.
  if (parser.framesetOk) return NOWHERE;
  if (place !== FLOW) return place;
  return mustReopenFormatting(parser) ? NOWHERE : FLOW | closable(parser) | activeFormatting(parser);
}

function placeOf({ insertionMode, openElements: { currentTagId: id } }: Parser): number {
  const $ = html.TAG_ID;
  switch (insertionMode) {
    case InsertionMode.IN_BODY:
    case InsertionMode.IN_CELL:
      return FLOW;
    case InsertionMode.TEXT:
      return TEXT;
    case InsertionMode.IN_HEAD:
      return HEAD;
    case InsertionMode.IN_TABLE:
      return id === $.TABLE ? TABLE : NOWHERE;
    case InsertionMode.IN_TABLE_BODY:
      return id === $.TBODY || id === $.THEAD || id === $.TFOOT ? SECTION : NOWHERE;
    case InsertionMode.IN_ROW:
      return id === $.TR ? ROW : NOWHERE;
    case InsertionMode.IN_SELECT:
    case InsertionMode.IN_SELECT_IN_TABLE:
      return id === $.OPTION ? TEXT : SELECT;
    default:
      return NOWHERE;
  }
}

function mustReopenFormatting({ activeFormattingElements: { newest }, openElements }: Parser): boolean {
  return newest !== null && 'element' in newest && !openElements.contains(newest.element);
}

function closable({ openElements }: Parser): number {
  const rules = rulesById();
  let found = 0;
  let sought = CLOSABLE;
  for (let slot = openElements.stackTop, count = 0; slot >= 0 && sought !== 0; count++) {
    if (count === MOST_OPEN) return found | sought;
    const { sets, clears } = rules[openElements.tagIDs[slot] as number] as Rule;
    found |= sets & sought;
    sought &= ~clears;
    slot = openElements.slotBelow(slot);
  }
  return found;
}

function activeFormatting({ activeFormattingElements: { newest } }: Parser): number {
  const rules = rulesById();
  let found = 0;
  for (let entry = newest, count = 0; entry !== null && 'element' in entry; entry = entry.older) {
    if (count++ === MOST_FORMATTING) return ANY_FORMATTING;
    found |= (rules[entry.token.tagID] as Rule).sets;
  }
  return found;
}
