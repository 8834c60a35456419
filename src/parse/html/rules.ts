// When the standard does the plain thing with a tag: it adds the element to the open one, and no more.

import { html, TokenizerMode } from 'parse5';
import { lazy } from '../../support/lazy.js';

// A context is a set of bits. It has one place, which stands for an insertion mode and the open element.
export const NOWHERE = 0;
export const HEAD = 1;
export const FLOW = 2;
export const TABLE = 4;
export const SECTION = 8;
export const ROW = 16;
export const SELECT = 32;
export const TEXT = 64;
const PLACES = 127;
// Its other bits say what may be open, and would be closed by some start tag. One too many only costs time.
const PARAGRAPH = 128;
const ITEM = 256;
const HEADING = 512;
const BUTTON = 1024;
export const CLOSABLE = PARAGRAPH | ITEM | HEADING | BUTTON;
/** The first of the bits for the active formatting elements. Each name has its own. */
const FORMATTING = 2048;
export const ANY_FORMATTING = -FORMATTING;

export type TextMode = (typeof TokenizerMode)[keyof typeof TokenizerMode];

export interface Rule {
  /** The start tag is plain in these places, unless the context has one of the other bits. */
  readonly places: number;
  readonly unless: number;
  /** How the context inside the element differs from that around it. */
  readonly clears: number;
  readonly sets: number;
  readonly isVoid: boolean;
  /** Whether a form can own the element. */
  readonly isControl: boolean;
  /** How its content is tokenised. */
  readonly mode: TextMode;
  /** The start tags that imply its end tag. */
  readonly endedBy: readonly string[];
}

const INLINE: Rule = {
  places: FLOW,
  unless: 0,
  clears: 0,
  sets: 0,
  isVoid: false,
  isControl: false,
  mode: TokenizerMode.DATA,
  endedBy: [],
};
const NEVER_PLAIN: Rule = { ...INLINE, places: NOWHERE };

const rules = lazy(() => {
  const byName = new Map<string, Rule>();
  const add = (names: string, rule: Partial<Rule>) => {
    for (const name of names.split(' ')) byName.set(name, { ...INLINE, ...rule });
  };
  const leadsTo = (place: number) => ({ clears: PLACES, sets: place });
  const blocks = 'div address article aside blockquote center details figcaption figure footer header';

  add('span label sub sup var noscript', {});
  for (const [index, name] of 'a b big code em font i s small strike strong tt u'.split(' ').entries()) {
    add(name, { unless: FORMATTING << index, sets: FORMATTING << index });
  }
  add('br img wbr area embed param source track', { isVoid: true });
  add('meta link', { places: FLOW | HEAD, isVoid: true });
  add('hr', { unless: PARAGRAPH, isVoid: true });

  add(`${blocks} hgroup main nav section summary`, { unless: PARAGRAPH });
  add('p', { unless: PARAGRAPH, sets: PARAGRAPH, endedBy: ['p'] });
  add('h1 h2 h3 h4 h5 h6', { unless: PARAGRAPH | HEADING, sets: HEADING });
  add('ul ol dl', { unless: PARAGRAPH, clears: ITEM });
  add('li', { unless: PARAGRAPH | ITEM, sets: ITEM, endedBy: ['li'] });
  add('dt dd', { unless: PARAGRAPH | ITEM, sets: ITEM, endedBy: ['dt', 'dd'] });

  add('table', { unless: PARAGRAPH, ...leadsTo(TABLE) });
  add('thead tbody tfoot', { places: TABLE, ...leadsTo(SECTION) });
  add('tr', { places: SECTION, ...leadsTo(ROW), endedBy: ['tr'] });
  add('td th', { places: ROW, clears: ~0, sets: FLOW, endedBy: ['td', 'th', 'tr'] });

  add('input', { isControl: true, isVoid: true });
  add('output', { isControl: true });
  add('fieldset', { isControl: true, unless: PARAGRAPH });
  add('button', { isControl: true, unless: BUTTON, sets: BUTTON });
  add('select', { isControl: true, ...leadsTo(SELECT) });
  add('textarea object', { isControl: true, places: NOWHERE });
  add('option', { places: SELECT, ...leadsTo(TEXT), endedBy: ['option'] });

  add('script', { places: FLOW | HEAD, ...leadsTo(TEXT), mode: TokenizerMode.SCRIPT_DATA });
  add('style', { places: FLOW | HEAD, ...leadsTo(TEXT), mode: TokenizerMode.RAWTEXT });
  add('title', { places: FLOW | HEAD, ...leadsTo(TEXT), mode: TokenizerMode.RCDATA });
  add('iframe', { ...leadsTo(TEXT), mode: TokenizerMode.RAWTEXT });

  const byId = new Array<Rule>(256).fill(NEVER_PLAIN);
  for (const [name, rule] of byName) byId[html.getTagID(name)] = rule;
  byId[html.TAG_ID.UNKNOWN] = INLINE;
  return { byName, byId };
});

/** A tag that parse5 does not know by name has no rule of its own in the standard. */
export function ruleOf(name: string, tagID: html.TAG_ID): Rule {
  return rules().byName.get(name) ?? (rulesById()[tagID] as Rule);
}

export function rulesById(): readonly Rule[] {
  return rules().byId;
}
