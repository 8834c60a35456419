import { hasWord } from '../support/strings.js';
import { forgetCompiled } from './query.js';
import type { Pseudo } from './steps/pseudo.js';
import { PSEUDO_CLASSES } from './steps/registry.js';

/**
 * The names of version 0.1. This list never grows: a program may have registered any other name before it was
 * built in, and its step must go on working. So selectors inside the library may use only these.
 */
const RESERVED = `
  active after any-link before before-weak between capture checkbox checked closest contains
  direct-text-contains direct-text-is disabled either empty enabled eq even except-children find-attribute
  first first-after-text first-child first-level-text first-of-type focus focus-visible focus-within
  following-text gt has header heading-content heading-hierarchy hover html-deentitize icontains
  inner-html input is join-text json-attr json-attr-token json-token lang last last-child last-of-type
  ldjson link link-has-host link-has-path link-has-path-regex link-is-internal link-parameter link-url lt
  make-absolute matches merge not nth-cell nth-child nth-last-child nth-last-of-type nth-of-type odd
  only-child only-of-type optional outer-html preceding-sibling previous-text property radio
  reparse-attr-html reparse-comment reparse-html reparse-html-attr reparse-json reparse-xml required root
  scope select-ancestor select-parent selected skip skip-last skip-until skip-while split-after split-all
  split-before split-between split-text split-text-lines submit take take-last take-until take-while
  template-content text-after text-before text-between text-contains text-is to-lower to-upper union
  uri-escape uri-unescape visited where without-subnodes
`;

const registered = new Set<string>();

/** Adds a program's own step, in place of a built-in one if that has a name which is not reserved. */
export function addStep(written: string, entry: Pseudo): void {
  const name = written.toLowerCase();
  if (registered.has(name) || hasWord(RESERVED, name)) throw new TypeError(`The name :${written} is in use.`);
  registered.add(name);
  PSEUDO_CLASSES.set(name, entry);
  forgetCompiled();
}
