import { asciiLower, trimSpace } from '../support/strings.js';
import type { Node } from './node.js';

/** A comment, a string, a bare `url()`, an escape, or a character that gives a declaration list its shape. */
const TOKEN =
  /\/\*.*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|url\((?!\s*["'])[^)]*\)?|\\.|[;()[\]{}]/gis;
const IMPORTANT = /!\s*important$/i;
const ANY_PROPERTY = /^(?:inherit|initial|unset|revert|revert-layer)$|\bvar\(/;

/** The declarations of a `style` attribute in order, without comments. Only the names are in lower case. */
export function declarations(style: string): [name: string, value: string][] {
  const texts: string[] = [];
  let text = '';
  let from = 0;
  let depth = 0;
  for (const { 0: token, index } of style.matchAll(TOKEN)) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth = Math.max(depth - 1, 0);
    else if (token.startsWith('/*') || (token === ';' && depth === 0)) {
      text += `${style.slice(from, index)} `;
      from = index + token.length;
      if (token !== ';') continue;
      texts.push(text);
      text = '';
    }
  }
  return [...texts, text + style.slice(from)].flatMap((declaration) => {
    const colon = declaration.indexOf(':');
    if (colon < 0) return [];
    return [[asciiLower(trimSpace(declaration.slice(0, colon))), trimSpace(declaration.slice(colon + 1))]];
  });
}

/**
 * Makes a reader of one property in an element's `style`. As in CSS, the last valid value wins, unless an
 * earlier one is `!important`.
 */
function keywordProperty(property: string, valid: RegExp): (element: Node) => string | null {
  const mention = new RegExp(property, 'i');
  return (element) => {
    const style = element.attribute('style');
    if (style === null || !mention.test(style)) return null;
    let winner: string | null = null;
    let settled = false;
    for (const [name, written] of declarations(style)) {
      if (name !== property) continue;
      const important = IMPORTANT.test(written);
      const value = asciiLower(trimSpace(written.replace(IMPORTANT, ''))).replace(/[\t\n\f\r ]+/g, ' ');
      if ((settled && !important) || !(valid.test(value) || ANY_PROPERTY.test(value))) continue;
      winner = value;
      settled = important;
    }
    // These fall back on what the element would have had, and a variable cannot be known from here.
    return winner === null || /^revert|\bvar\(/.test(winner) ? null : winner;
  };
}

/** The `display` that an element's own `style` gives it, or `null`. */
export const inlineDisplay = keywordProperty(
  'display',
  /^(?:none|contents|inline-(?:block|table|flex|grid)|-webkit-(?:inline-)?(?:box|flex)|ruby-text|table-(?:(?:row|header|footer|column)-group|row|cell|column|caption)|(?:(?:block|inline|flow|flow-root|table|flex|grid|ruby|math|list-item)(?: |$)){1,3})$/,
);

export const inlineVisibility = keywordProperty('visibility', /^(?:visible|hidden|collapse)$/);

export const inlineContentVisibility = keywordProperty('content-visibility', /^(?:visible|hidden|auto)$/);
