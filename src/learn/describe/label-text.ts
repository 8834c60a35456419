// Tells a label, which another page will have too, from data, which it will not.

import { headingRank } from '../../dom/headings.js';
import type { Node } from '../../dom/node.js';
import { readableText } from '../../dom/text.js';
import { COST } from '../costs.js';
import { gist } from '../equality.js';
import { pageText } from '../page-text.js';
import { type Description, tagOf } from './compounds.js';
import { stepString } from './syntax.js';

/** What helps to tell a label from data. */
export interface Clues {
  readonly data: ReadonlySet<string>;
  /** Whether a text has a word of the field's name. */
  readonly resembles: (text: string) => boolean;
  /** Whether the examples differ, so that a text which passes on all of them is likely to be template. */
  readonly varies: boolean;
}

const LONGEST_LABEL = 50;
/** A label may have a note or a tooltip in it. */
const LONGEST_HOLDER = 300;
export const BOLD = /^(?:b|strong)$/;
const LABEL_TAG = /^(?:th|dt|label|legend|summary|caption)$/;
/** A number that is a word by itself, unlike that of `ISBN-13`. */
const FIGURE = /(?<![\p{L}\d]-?)\d/u;

function isMarkedAsLabel(node: Node): boolean {
  return LABEL_TAG.test(node.name) || /label|key|term/i.test(node.attribute('class') ?? '');
}

function isLink(node: Node): boolean {
  return pageText(node.tree).firstTextOf(node)?.parent?.name === 'a';
}

/** Whether it opens a line as labels do: as the first cell, in bold, or as the first of a pair among pairs. */
function opensLine(node: Node): boolean {
  const { parentElement: pair, nextElement: value } = node;
  if (isLink(node)) return false;
  if (node.previousElement) return BOLD.test(node.name) && node.previousElement.name === 'br';
  if (node.name === 'td' || BOLD.test(node.name)) return true;
  const isLikePair = (other?: Node | null) =>
    other?.firstElement?.name === node.name && other.firstElement.nextElement?.name === value?.name;
  return value !== null && !value.nextElement && [pair?.previousElement, pair?.nextElement].some(isLikePair);
}

/** The cost of relying on a text, or `null` if it is no label. `holder` is the element that it fills. */
export function labelCost(text: string, holder: Node | null, clues: Clues): number | null {
  if (text.length > LONGEST_LABEL || /\n|[:：]./.test(text) || !/\p{L}/u.test(text)) return null;
  const endsInColon = /[:：]$/.test(text);
  if (holder?.name === 'h1' || (!endsInColon && clues.data.has(gist(text)))) return null;
  const words = text.split(' ').length;
  if (endsInColon || (holder && isMarkedAsLabel(holder))) {
    return words > 2 && FIGURE.test(text) ? COST.repeatedText : COST.label;
  }
  if (FIGURE.test(text)) return null;
  if (words > 4 || (holder && isLink(holder) && headingRank(holder) === 0)) return COST.doubtfulText;
  if (clues.resembles(text)) return COST.label;
  // Outside an element, small words such as "by" or "A film by" are part of the template's sentence.
  if (holder ? opensLine(holder) : /^(?:\p{Lu}\p{Ll}* )?\p{Ll}[\p{Ll} ]*$/u.test(text))
    return COST.looseLabel;
  const innermost = holder && pageText(holder.tree).firstTextOf(holder)?.parent;
  const isSetOff = innermost && (headingRank(holder) > 0 || BOLD.test(innermost.name));
  return clues.varies || isSetOff ? COST.repeatedText : COST.doubtfulText;
}

/** `Authors:` for `Author:`, and the other way round. */
function inOtherNumber(label: string): string | null {
  const [, stem, ending, colon] =
    /^([A-Za-z ]*?[A-Za-z]{3})(ies|(?<![aeiou])y|(?<!s)s|)( ?:?)$/.exec(label) ?? [];
  if (stem === undefined || stem.endsWith('s')) return null;
  return stem + { ies: 'y', y: 'ies', s: '', '': 's' }[ending as string] + colon;
}

/** An element as a label. With `mayBeSeveral`, another page may have it in the plural or the singular. */
export function asLabel(node: Node, clues: Clues, mayBeSeveral = false): Description[] {
  const page = pageText(node.tree);
  if (page.lengthOf(node) === 0 || page.lengthOf(node) > LONGEST_HOLDER || node.name === 'h1') return [];
  const isHeading = headingRank(node) > 0;
  const isSure = isHeading || isMarkedAsLabel(node) || opensLine(node);
  // Several texts are as likely to be the label and the value of the row before.
  if (!isSure && page.textsOf(node).filter(({ data }) => /[\p{L}\p{N}]/u.test(data)).length > 1) return [];

  const found: Description[] = [];
  const add = (step: string, cost: number) => found.push({ selector: tagOf(node) + step, cost });
  const text = readableText(node);
  const cost = labelCost(text, node, clues);
  if (cost !== null) {
    const is = (words: string) => `:text-is(${stepString(words)})`;
    add(is(text), cost);
    const other = inOtherNumber(text);
    const extra = mayBeSeveral && !isHeading ? -COST.level : COST.step;
    if (other) add(`:is(${[text, other].sort().map(is).join(', ')})`, cost + extra);
  }

  // The rest of a label such as "Ingredients for 4" may change.
  const words = text.slice(0, LONGEST_LABEL).match(/\p{L}[\p{L}\p{M}]+/gu) ?? [];
  const telling = words.find(clues.resembles);
  const word = telling ?? words[0];
  if (!word || word === text.replace(/\s*[:：]$/, '') || clues.data.has(gist(text))) return found;
  const part = `:contains(${stepString(word)})`;
  if (telling && isSure) add(part, COST.label + (isHeading ? -COST.level : COST.step * 2));
  else if (text.startsWith(word) && (isSure || /[:：]$/.test(text)))
    add(part, COST.repeatedText + COST.step * 3);
  return found;
}
