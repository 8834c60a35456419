import { imageReference } from '../dom/images/image.js';
import { describe } from '../dom/markup.js';
import type { Node } from '../dom/node.js';
import { Kind } from '../dom/storage.js';
import { readableText, visibleText } from '../dom/text.js';
import { baseUrl, linkReference, NOWHERE, resolveUrl } from '../dom/urls.js';
import { isHidden } from '../dom/visibility.js';
import { missingAttribute } from '../selector/explain/hints.js';
import { checkOptions, is, type Rules } from '../support/options.js';
import { asciiLower, capture, compileRegex, detach, quote } from '../support/strings.js';
import { Hidden, Missing, type Reader } from './lookup.js';

/** How to read a value from a node. */
export interface ValueOptions {
  /** Read this attribute, as it is written, instead of the text. */
  attribute?: string;
  /** Take the first capture group of this regex, or its whole match if it has no group. */
  regex?: RegExp | string;
  /** Leave out what the markup hides: the hidden parts of the text, and hidden matches. Default `false`. */
  visible?: boolean;
}

export const VALUE_RULES: Rules<ValueOptions> = {
  attribute: is.string,
  regex: is.regex,
  visible: is.boolean,
};

function textReader(textOf: (node: Node) => string, noun: string): Reader<string> {
  return (node) => {
    const text = textOf(node);
    const isEmpty = (node.kind === Kind.Json ? text : text.trim()) === '';
    return isEmpty ? new Missing(() => `${describe(node)} has no ${noun}.`) : detach(text);
  };
}

const plainText = textReader(readableText, 'text');
const shownText = textReader(visibleText, 'visible text');

/** Makes a reader pass over hidden nodes, as the option `visible` asks. */
export function whenVisible<Value, Rest extends unknown[]>(
  read: (node: Node, ...rest: Rest) => Value | Missing,
): (node: Node, ...rest: Rest) => Value | Missing {
  return (node, ...rest) =>
    isHidden(node) ? new Hidden(() => `${describe(node)} is hidden.`) : read(node, ...rest);
}

export function valueReader(options?: ValueOptions | RegExp): Reader<string> {
  if (options === undefined) return plainText;
  if (options instanceof RegExp) return valueReader({ regex: options });
  checkOptions('a value', options, VALUE_RULES);
  const { attribute, regex, visible } = options;
  const whole = attribute !== undefined ? attributeReader(attribute) : visible ? shownText : plainText;
  const read = regex === undefined ? whole : capturing(whole, statelessRegex(regex));
  return visible ? whenVisible(read) : read;
}

function attributeReader(name: string): Reader<string> {
  const folded = asciiLower(name);
  return (node) => {
    const value = node.attribute(folded);
    if (value?.trim()) return detach(value);
    if (value !== null) return new Missing(() => `The attribute ${name} of ${describe(node)} is empty.`);
    return new Missing(() => `${describe(node)} has no attribute ${name}. ${missingAttribute(name, [node])}`);
  };
}

function capturing(read: Reader<string>, regex: RegExp): Reader<string> {
  return (node) => {
    const text = read(node);
    if (text instanceof Missing) return text;
    return (
      detach(capture(regex, text) ?? '') ||
      new Missing(() => `${regex} captures nothing in ${quote(text, 200)}.`)
    );
  };
}

/** Without `g` and `y`, a regex neither reads nor writes its `lastIndex`. */
function statelessRegex(regex: RegExp | string): RegExp {
  if (typeof regex !== 'string') {
    return regex.global || regex.sticky ? new RegExp(regex, regex.flags.replace(/[gy]/g, '')) : regex;
  }
  try {
    return compileRegex(regex);
  } catch (cause) {
    throw new TypeError(`The option "regex" is malformed. ${(cause as SyntaxError).message}.`, { cause });
  }
}

export function absoluteUrl(node: Node, reference: string): URL | Missing {
  return (
    resolveUrl(node, reference) ??
    new Missing(() => {
      const isRelative = !baseUrl(node) && URL.canParse(reference, NOWHERE.href);
      const cause = node.tree.page.url
        ? 'its xml:base is no usable URL'
        : 'the page has no URL: pass the option url when parsing';
      const problem = isRelative ? `is relative, and ${cause}` : 'is no valid URL';
      return `The link ${quote(reference)} ${problem}.`;
    })
  );
}

function urlReader(
  find: (node: Node) => string | null,
  lack: (node: Node) => string,
  inner: string,
): Reader<URL> {
  return (node) => {
    const reference = find(node);
    if (reference !== null) return absoluteUrl(node, reference);
    const advice = node.firstElement && node.name !== 'picture' ? ` Select the \`${inner}\` inside it.` : '';
    return new Missing(() => `${describe(node)} has ${lack(node)}.${advice}`);
  };
}

function lackOfImage(node: Node): string {
  const src = node.name === 'img' && node.attribute('src')?.trim();
  return src
    ? `no real image: ${quote(src)} only stands in for one, and no single other address is on offer`
    : 'no image';
}

export const readLink = urlReader(linkReference, () => 'no href or src', 'a');
export const readImage = urlReader(imageReference, lackOfImage, 'img');
