// The simple selectors: type, class, id and attribute.

import { AttributeAction, type AttributeSelector, type TagSelector, type UniversalSelector } from 'css-what';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { asciiLower, hasWord, interned } from '../../support/strings.js';
import type { Filter } from './types.js';

/** The attributes whose values the HTML standard compares without regard to case. */
const CASELESS = new Set(
  (
    'accept accept-charset align alink axis bgcolor charset checked clear codetype color compact declare defer ' +
    'dir direction disabled enctype face frame hreflang http-equiv lang language link media method multiple ' +
    'nohref noresize noshade nowrap readonly rel rev rules scope scrolling selected shape target text type ' +
    'valign valuetype vlink'
  ).split(' '),
);

const OPERATORS: Record<AttributeAction, (actual: string, wanted: string) => boolean> = {
  exists: () => true,
  equals: (actual, wanted) => actual === wanted,
  not: (actual, wanted) => actual !== wanted,
  start: (actual, wanted) => wanted !== '' && actual.startsWith(wanted),
  end: (actual, wanted) => wanted !== '' && actual.endsWith(wanted),
  any: (actual, wanted) => wanted !== '' && actual.includes(wanted),
  hyphen: (actual, wanted) => actual === wanted || actual.startsWith(`${wanted}-`),
  element: hasWord,
};

export function typeFilter(selector: TagSelector | UniversalSelector): Filter {
  const prefix = selector.namespace?.toLowerCase();
  if (!('name' in selector)) {
    if (prefix === undefined || prefix === '*') return { test: () => true };
    return { test: ({ name }) => (prefix ? name.startsWith(`${prefix}:`) : !name.includes(':')) };
  }
  const local = selector.name.toLowerCase();
  if (prefix === '*') return { test: ({ name }) => hasLocalName(name, local) };
  const value = interned(prefix ? `${prefix}:${local}` : local);
  return { test: ({ name }) => name === value, key: { by: 'tag', value } };
}

export function attributeFilter(selector: AttributeSelector): Filter {
  const { action, value, ignoreCase } = selector;
  if (action === AttributeAction.Element && /[ \t\n\f\r]/.test(value)) return { test: () => false };
  const read = attributeReader(selector);
  const compare = OPERATORS[action];
  const folded = asciiLower(value);
  const caselessInHtml = ignoreCase === null && CASELESS.has(asciiLower(selector.name));
  const byQuirks = ignoreCase === 'quirks';
  const test = (node: Node) => {
    const actual = read(node);
    if (actual === null) return action === AttributeAction.Not;
    const caseless = byQuirks
      ? node.tree.html.quirks
      : ignoreCase || (caselessInHtml && node.kind === Kind.Html);
    return caseless ? compare(asciiLower(actual), folded) : compare(actual, value);
  };
  return byQuirks ? { test, key: { by: selector.name === 'id' ? 'id' : 'class', value } } : { test };
}

export function attributeRegexFilter(selector: AttributeSelector, regex: RegExp): Filter {
  const read = attributeReader(selector);
  return {
    test(node) {
      const actual = read(node);
      return actual !== null && regex.test(actual);
    },
  };
}

function attributeReader({ name, namespace }: AttributeSelector): (node: Node) => string | null {
  const local = asciiLower(name);
  if (namespace === '*') {
    // On an HTML element, a colon is a part of the name like any other.
    return (node) =>
      node.kind === Kind.Html
        ? node.attribute(local)
        : (node.attributes.find(([other]) => hasLocalName(asciiLower(other), local))?.[1] ?? null);
  }
  const qualified = interned(namespace ? `${asciiLower(namespace)}:${local}` : local);
  return (node) => node.attribute(qualified);
}

function hasLocalName(name: string, local: string): boolean {
  return name === local || name.endsWith(`:${local}`);
}
