import type { Node } from './node.js';

/** A comment, a string, a bare `url()`, an escape, or a character that gives a declaration list its shape. */
const TOKEN =
  /\/\*.*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|url\((?!\s*["'])[^)]*\)?|\\.|[;()[\]{}]/gis;
const IMPORTANT = /!\s*important$/i;
const ANY_PROPERTY = /^(?:inherit|initial|unset|revert|revert-layer)$|\bvar\(/;

/** The properties that decide whether and how text is laid out, and the values that each takes. */
const KEYWORDS = {
  display:
    /^(?:none|contents|inline-(?:block|table|flex|grid)|-webkit-(?:inline-)?(?:box|flex)|ruby-text|table-(?:(?:row|header|footer|column)-group|row|cell|column|caption)|(?:(?:block|inline|flow|flow-root|table|flex|grid|ruby|math|list-item)(?:\s+|$)){1,3})$/,
  visibility: /^(?:visible|hidden|collapse)$/,
  'content-visibility': /^(?:visible|hidden|auto)$/,
  float: /^(?:none|left|right|inline-start|inline-end)$/,
  position: /^(?:static|relative|absolute|fixed|sticky)$/,
  'white-space': /^(?:normal|nowrap|pre|pre-wrap|pre-line|break-spaces)$/,
};
type Property = keyof typeof KEYWORDS;
const MENTION = /display|visibility|float|position|white-space/i;

export type InlineStyle = { readonly [Name in Property]?: string };

/**
 * What an element's own `style` says about those properties; `null` if it names none. As in CSS, the last
 * valid value wins, unless an earlier one is `!important`.
 */
export function inlineStyle(element: Node): InlineStyle | null {
  const text = element.attribute('style');
  if (text === null || !MENTION.test(text)) return null;
  const style: { [Name in Property]?: string } = {};
  const settled = new Set<Property>();
  for (const [name, written] of declarations(text)) {
    if (!isProperty(name)) continue;
    const important = IMPORTANT.test(written);
    const value = (important ? written.replace(IMPORTANT, '').trimEnd() : written).toLowerCase();
    if (!KEYWORDS[name].test(value) && !ANY_PROPERTY.test(value)) continue;
    if (important) settled.add(name);
    else if (settled.has(name)) continue;
    // `revert` falls back on what the element would have had, and a variable cannot be known from here.
    style[name] = /^revert|\bvar\(/.test(value) ? undefined : value;
  }
  return style;
}

function isProperty(name: string): name is Property {
  return Object.hasOwn(KEYWORDS, name);
}

/** The declarations of a `style` attribute in order, without comments. Only the names are in lower case. */
export function declarations(style: string): [name: string, value: string][] {
  const found: [string, string][] = [];
  for (const text of /["'\\/([{]/.test(style) ? splitByTokens(style) : style.split(';')) {
    const colon = text.indexOf(':');
    if (colon >= 0) found.push([text.slice(0, colon).trim().toLowerCase(), text.slice(colon + 1).trim()]);
  }
  return found;
}

/** Splits at the semicolons that stand outside strings, brackets and comments. */
function splitByTokens(style: string): string[] {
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
  return [...texts, text + style.slice(from)];
}
