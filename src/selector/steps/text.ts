import { decodeHTML } from 'entities/decode';
import { innerHtml, outerHtml } from '../../dom/markup.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { ownText, rawText, readableText, textBeside } from '../../dom/text.js';
import { linkReference, linkUrl } from '../../dom/urls.js';
import { MARKUP } from '../../dom/views.js';
import { percentDecode } from '../../support/encodings.js';
import { capture, hasWord } from '../../support/strings.js';
import { making, type Pseudo, type PseudoTable, pieceOf, pseudo, reading } from './pseudo.js';

function fromText(read: (text: string) => string | null | string[]) {
  return reading((node) => read(readableText(node)));
}

function converting(convert: (text: string) => string): Pseudo {
  return pseudo([], () => fromText(convert));
}

function before(text: string | null, mark: string): string | null {
  return text?.includes(mark) ? text.slice(0, text.indexOf(mark)) : null;
}

function after(text: string, mark: string): string | null {
  return text.includes(mark) ? text.slice(text.indexOf(mark) + mark.length) : null;
}

/** In HTML only markup ends a line. In an XML value, the source's line ends do. */
function lines(node: Node): string[] {
  return (node.kind === Kind.Xml && !node.firstElement ? rawText(node) : readableText(node)).split(/[\r\n]+/);
}

function neighbourText(side: 'nextSibling' | 'previousSibling'): Pseudo {
  return pseudo([], () => making((node) => pieceOf(textBeside(node, side), node.parent ?? node)));
}

/** A microdata, RDFa or `meta` property. */
function property(node: Node, name: string): Node[] {
  const isNamed =
    hasWord(node.attribute('itemprop') ?? '', name) ||
    hasWord(node.attribute('property') ?? '', name) ||
    (node.name === 'meta' && node.attribute('name')?.toLowerCase() === name.toLowerCase());
  if (!isNamed) return [];
  const stated = ['content', 'value', 'datetime'].find((attribute) => node.has(attribute));
  if (stated) return pieceOf(node.attribute(stated) ?? '', node, stated);
  return node.has('href') || node.has('src')
    ? pieceOf(linkUrl(node)?.href ?? linkReference(node) ?? '', node, 'href')
    : pieceOf(readableText(node), node);
}

export const TEXT: PseudoTable = {
  'text-before': pseudo(['token'], (mark) => fromText((text) => before(text, mark))),
  'text-after': pseudo(['token'], (mark) => fromText((text) => after(text, mark))),
  'text-between': pseudo(['token', 'token'], (start, end) =>
    fromText((text) => before(after(text, start), end)),
  ),
  capture: pseudo(['regex'], (regex) => fromText((text) => capture(regex, text))),
  'split-text': pseudo(['token'], (separator) => fromText((text) => text.split(separator))),
  'split-text-lines': pseudo([], () => reading(lines)),
  'following-text': neighbourText('nextSibling'),
  'previous-text': neighbourText('previousSibling'),
  'first-level-text': pseudo([], () => reading(ownText)),
  'find-attribute': pseudo(['attribute'], (name) => reading((node) => node.attribute(name), name)),
  property: pseudo(['token'], (name) => making((node) => property(node, name))),
  'inner-html': pseudo([], () => reading(innerHtml, MARKUP)),
  'outer-html': pseudo([], () => reading(outerHtml, MARKUP)),
  'to-lower': converting((text) => text.toLowerCase()),
  'to-upper': converting((text) => text.toUpperCase()),
  'uri-escape': converting((text) => encodeURIComponent(text.toWellFormed())),
  'uri-unescape': pseudo([], () =>
    reading((node) => percentDecode(readableText(node), node.tree.page.encoding)),
  ),
  'html-deentitize': converting((text) => decodeHTML(text)),
  'join-text': pseudo(['string'], (separator) => ({
    stage(nodes) {
      const texts = nodes.map((node) => readableText(node)).filter((text) => text !== '');
      return nodes[0] ? pieceOf(texts.join(separator), nodes[0]) : [];
    },
  })),
};
