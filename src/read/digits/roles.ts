// What the markup says about digits that are no plain part of a number.

import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { rawText } from '../../dom/text.js';

const FOR_SCREEN_READERS =
  /sr-?only|screen-?reader|visually-?_?hidden|off-?screen|show-for-sr|hidden-visually|assistive|a11y|(?:^|\s)(?:hidden|hide|d-none)(?:\s|$)/i;
const OFF_SCREEN = /(?:left|top|text-indent)\s*:\s*-\d{3}|clip\s*:\s*rect\(\s*[01]\D/i;
const FOOTNOTE = /foot-?note|note-?ref|(?:^|\s)(?:reference|fn-?ref|citation)(?:\s|$)/i;
const CENTS = /(?:^|[^a-z])(?:cents?|fraction(?:al)?|decimals?|pence|minor)(?![a-z])/;
const PRICE = /price|amount|cost|preis|prix|precio|prezzo|prijs/i;

/** Digits in an element that sets them apart, and what follows them there, such as a currency. */
export interface Small {
  readonly digits: string;
  readonly rest: string;
  readonly kind: 'cents' | 'raised' | 'small';
}

function classOf(element: Node | null): string {
  return element?.attribute('class') ?? '';
}

export function isSortKey(element: Node): boolean {
  return /sort-?_?(?:key|value)/i.test(classOf(element));
}

/** Whether a class or a style takes an element off the screen, as is usual for a copy of what is shown. */
export function isForScreenReaders(element: Node): boolean {
  return FOR_SCREEN_READERS.test(classOf(element)) || OFF_SCREEN.test(element.attribute('style') ?? '');
}

export function isFootnote(element: Node): boolean {
  const { name } = element.role;
  if (name !== 'sup' && name !== 'a' && name !== 'span') return false;
  if (FOOTNOTE.test(classOf(element)) || element.attribute('role') === 'doc-noteref') return true;
  if (name === 'span') return false;
  const isLinked =
    name === 'sup' ? element.firstElement?.role.name === 'a' : element.firstChild?.role.name === 'sup';
  return (
    isLinked ||
    (name === 'sup' ? /^\s*(?:\[.*\]|[(*†]?\d+\)|[*†]\d+|\d+(?:, ?\d+)+)\s*$/ : /^\[\d+\]$/).test(
      rawText(element),
    )
  );
}

export function smallPrint(element: Node): Small | null {
  const { kind, name } = element.role;
  if (kind !== Kind.Html) return null;
  const isRaised =
    name === 'sup' ||
    name === 'sub' ||
    /vertical-align\s*:\s*(?:super|top)/i.test(element.attribute('style') ?? '');
  const saysCents = CENTS.test(
    classOf(element)
      .replace(/[A-Z][a-z]/g, '-$&')
      .toLowerCase(),
  );
  if (!isRaised && !saysCents && name !== 'small') return null;
  const [, digits, rest = ''] =
    /^([-−]?\d{1,9})(\s?(?:\p{Sc}|\p{L}{2,3}\.?|\*))?$/u.exec(rawText(element).trim()) ?? [];
  if (digits === undefined) return null;
  const isPair = /^\d\d$/.test(digits);
  const inPrice = () => PRICE.test(classOf(element.parent) + classOf(element.parent?.parent ?? null));
  if (isPair && (saysCents || (isRaised && inPrice()))) return { digits, rest, kind: 'cents' };
  if (name === 'sup' || name === 'sub') return { digits, rest, kind: 'raised' };
  return isPair ? { digits, rest, kind: 'small' } : null;
}
