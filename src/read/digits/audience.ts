// Whether a value was written for the page's readers or for its programs, however a selector reached it.

import { copiedFrom } from '../../dom/copies.js';
import { languageOf } from '../../dom/language.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { rawText } from '../../dom/text.js';
import { MARKUP, Piece } from '../../dom/views.js';
import { currencyEnding, currencyStarting } from '../../values/numbers/currency.js';
import type { Audience } from '../../values/numbers/figure.js';

/** Where a value stands in its document. */
export interface Source {
  /** The node whose text or attribute it is. */
  readonly node: Node;
  readonly attribute: string | null;
  /** All of that text or attribute, of which the value may be a part. */
  readonly text: () => string;
}

/** Attributes that a browser or a script shows or reads out. */
const SHOWN =
  /^(?:alt|placeholder|abbr|aria-(?:description|valuetext))$|(?:^|-)(?:title|label|tooltip|caption)$/;
/** Names under which programs keep text that is ready to be shown. */
const FORMATTED = /formatted|display|locali[sz]ed/i;

export function sourceOf(start: Node, attribute: string | null): Source {
  let node = start.original;
  let piece: Piece | null = null;
  for (; node instanceof Piece; node = node.from.original) piece = node;
  const first = piece;
  if (first?.fromAttribute) return { node, attribute: first.fromAttribute, text: () => first.data };
  const from = attribute === null ? copiedFrom(node) : node;
  return {
    node: from,
    attribute,
    text: () => (attribute === null ? rawText(from) : (from.attribute(attribute) ?? '')),
  };
}

/** Whether the place holds data rather than prose: an attribute, a script, a comment, JSON or XML. */
export function holdsData({ node, attribute }: Source): boolean {
  if (attribute !== null && attribute !== MARKUP) return !SHOWN.test(attribute);
  const { kind, name } = holderOf(node).role;
  return (
    kind === Kind.Json || kind === Kind.Xml || kind === Kind.Comment || name === 'script' || name === 'style'
  );
}

export function audienceOf(source: Source, digits: string): Audience {
  const isData = holdsData(source);
  if (!isData && source.attribute !== MARKUP) return 'people';
  const holder = holderOf(source.node);
  if (FORMATTED.test(source.attribute ?? holder.name) && holder.attribute('json-kind') !== 'number')
    return 'people';

  // Data holds text for people too, and the words around a number give that away.
  const text = source.text();
  const at = text.indexOf(digits);
  const before = at < 0 ? '' : text.slice(Math.max(0, at - 12), at).replace(/\s/g, ' ');
  const after = at < 0 ? '' : text.slice(at + digits.length, at + digits.length + 12).replace(/\s/g, ' ');
  if (currencyEnding(before, {}) || currencyStarting(after, {}) || /^ \p{L}|^[^\0-\x7f°º]/u.test(after))
    return 'people';
  const isCode =
    holder.name === 'script' || holder.name === 'style' || /^(?:on|style$)/.test(source.attribute ?? '');
  return isData && (isCode || !/\p{L}[:.]? $/u.test(before)) ? 'programs' : 'unknown';
}

/** The element or comment that a text is in; for a group, its first member. */
function holderOf(node: Node): Node {
  let inner = node;
  while (inner.kind === Kind.Group && inner.firstChild) inner = inner.firstChild.original;
  return inner.kind === Kind.Text && inner.parent ? inner.parent : inner;
}

/** Asks for a node's language when that is first needed. */
export function languageOnce(node: Node): () => string | null {
  let language: string | undefined;
  return () => {
    language ??= languageOf(node) ?? '';
    return language || null;
  };
}
