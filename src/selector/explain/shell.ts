import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { rawText, readableText } from '../../dom/text.js';
import { elementsNamed } from '../../dom/walk.js';
import { isLinkedData } from '../../parse/json/linked-data.js';

/** A page with less readable text than this may be a shell. With under a tenth of it, it probably is. */
const SHELL_TEXT = 200;

/**
 * A hint for a page that a script fills in the browser.
 * Such a page has next to no text, but often has its data in that script.
 */
export function emptyShell(context: Node): string | null {
  const scripts = context.kind === Kind.Document ? elementsNamed(context.tree, 'script') : [];
  if (scripts.length === 0) return null;
  const { length } = readableText(context, (element) => element.is('head'));
  if (length >= SHELL_TEXT) return null;
  const holder = scripts.reduce((a, b) => (rawText(b).length > rawText(a).length ? b : a));
  const way = rawText(holder).length > length ? wayInto(holder) : null;
  if (way) {
    return `The page has little text, and may be an empty shell with its data in a script: try \`${way}\`.`;
  }
  return length < SHELL_TEXT / 10
    ? 'The page has next to no text: it may be an empty shell that scripts fill in a browser.'
    : null;
}

/** A selector for the data in a script, if it has any. */
function wayInto(script: Node): string | null {
  const text = rawText(script);
  if (isLinkedData(script)) return 'script:ldjson';
  const id = script.attribute('id');
  if (/^\s*[[{]/.test(text)) {
    const position = `:eq(${elementsNamed(script.tree, 'script').indexOf(script)})`;
    return `script${id && /^[\w-]+$/.test(id) ? `#${id}` : position}:reparse-json`;
  }
  const token = /(?<![\w$.])[\w$.]{1,80}\s?=(?=\s?(?:[[{]|JSON\.parse))/.exec(text)?.[0];
  return token ? `script:json-token('${token}')` : null;
}
