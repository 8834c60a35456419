import { escapeAttribute, escapeText } from 'entities/escape';
import { quote } from '../support/strings.js';
import type { Node } from './node.js';
import { Kind, NONE } from './storage.js';

const VOID = new Set(
  'area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr'.split(
    ' ',
  ),
);
const UNESCAPED = new Set('style script xmp iframe noembed noframes plaintext'.split(' '));

export function outerHtml(node: Node): string {
  return serialize([node]);
}

export function innerHtml(node: Node): string {
  return node.kind === Kind.Text ? serialize([node]) : serialize(contentOf(node));
}

/** A short form for people: `<a.title href="/x">`. */
export function describe(node: Node): string {
  if (node.kind === Kind.Text || node.kind === Kind.Comment) return `${node.name} ${quote(node.data, 40)}`;
  if (!node.isElement) return node.name;
  const id = node.attribute('id');
  const classes = node.attribute('class')?.match(/\S+/g) ?? [];
  const names = [node.tagName, id ? `#${id}` : '', ...classes.slice(0, 4).map((name) => `.${name}`)];
  const others = node.attributes.filter(([name]) => name !== 'id' && name !== 'class');
  const shown = others.slice(0, 3).map(([name, value]) => ` ${name}=${quote(value, 40)}`);
  return `<${names.join('')}${shown.join('')}${others.length > shown.length ? ' …' : ''}>`;
}

/** The HTML standard's serialisation, over a stack of the nodes and end tags that are still to write. */
function serialize(nodes: readonly Node[]): string {
  const pending: (Node | string)[] = nodes.toReversed();
  let markup = '';
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'string') markup += next;
    else if (next.kind === Kind.Text) {
      markup += isUnescaped(next) ? next.data : escapeIn(next, escapeText, next.data);
    } else if (next.kind === Kind.Comment) markup += `<!--${next.data}-->`;
    else if (next.kind === Kind.Doctype) markup += `<!DOCTYPE ${next.data}>`;
    else {
      if (next.isElement) markup += startTag(next);
      if (next.isElement && !(next.kind === Kind.Html && VOID.has(next.name))) {
        pending.push(`</${next.tagName}>`);
      }
      for (const child of contentOf(next).reverse()) pending.push(child);
    }
  }
  return markup;
}

function contentOf(node: Node): Node[] {
  return (node.templateContent ?? node).childNodes;
}

function startTag(element: Node): string {
  let tag = `<${element.tagName}`;
  for (const [name, value] of element.attributes) {
    tag += ` ${name}="${escapeIn(element, escapeAttribute, value)}"`;
  }
  return `${tag}>`;
}

/** XML has no `&nbsp;`, and allows no `<` in an attribute. */
function escapeIn(node: Node, escapeHtml: (text: string) => string, text: string): string {
  const escaped = escapeHtml(text);
  const isXml = node.kind === Kind.Xml || storedParentKind(node) === Kind.Xml;
  return isXml ? escaped.replaceAll('&nbsp;', '&#160;').replaceAll('<', '&lt;') : escaped;
}

function storedParentKind(node: Node): Kind | undefined {
  return node.row === NONE ? undefined : node.original.parent?.kind;
}

function isUnescaped(text: Node): boolean {
  return storedParentKind(text) === Kind.Html && UNESCAPED.has(text.original.parent?.name ?? '');
}
