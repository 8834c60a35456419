// Selectors that find an element by the words beside it.

import { headingRank } from '../../dom/headings.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { ownText, readableText, textBeside } from '../../dom/text.js';
import { COST } from '../costs.js';
import { gist } from '../equality.js';
import type { Scope } from '../lesson.js';
import { pageText } from '../page-text.js';
import { type Description, tagOf } from './compounds.js';
import { stepString } from './syntax.js';

/** What helps to tell a label from data. */
export interface Clues {
  readonly data: ReadonlySet<string>;
  readonly resembles: (text: string) => boolean;
  /** Whether the examples differ, so that a text which passes on all of them is likely to be template. */
  readonly varies: boolean;
}

const LONGEST_LABEL = 50;
const MOST_SIBLINGS = 30;
const LABEL_TAG = /^(?:th|dt|label|legend|summary|caption)$/;

/** The cost of relying on a text, or `null` if it is no label. `holder` is the element that it fills. */
export function labelCost(text: string, holder: Node | null, clues: Clues): number | null {
  if (text.length > LONGEST_LABEL || text.includes('\n') || !/\p{L}/u.test(text)) return null;
  const endsInColon = /[:：]$/.test(text);
  if (holder?.name === 'h1' || (!endsInColon && clues.data.has(gist(text)))) return null;
  const isMarked =
    holder !== null &&
    (LABEL_TAG.test(holder.name) || /label|key|term/i.test(holder.attribute('class') ?? ''));
  if (endsInColon || isMarked) return COST.label;
  if (/(?<!\p{L}-?)\d/u.test(text)) return null;
  if (clues.resembles(text)) return COST.label;
  // The first of two cells, or bold words that open a line.
  const opens = holder !== null && /^(?:td|b|strong)$/.test(holder.name) && !holder.previousElement;
  if (opens && holder.firstElement?.name !== 'a') return COST.looseLabel;
  return clues.varies
    ? COST.repeatedText
    : holder && headingRank(holder)
      ? COST.repeatedText + COST.step
      : COST.doubtfulText;
}

/** An element as a label: by its own text. */
export function asLabel(node: Node, clues: Clues): Description[] {
  const length = pageText(node.tree).lengthOf(node);
  if (length === 0 || length > LONGEST_LABEL * 2) return [];
  const text = readableText(node);
  const cost = labelCost(text, node, clues);
  const found = cost === null ? [] : [{ selector: `${tagOf(node)}:text-is(${stepString(text)})`, cost }];
  // The rest of a heading such as "Ingredients for 4" may change.
  const word = headingRank(node) > 1 && text.match(/\p{L}+/gu)?.find(clues.resembles);
  if (word && word !== text.replace(/\s*:$/, '')) {
    return [{ selector: `${tagOf(node)}:contains(${stepString(word)})`, cost: COST.label }, ...found];
  }
  return found;
}

function isBlank(node: Node): boolean {
  return pageText(node.tree).lengthOf(node) === 0;
}

/** Selectors for an element by the label right before it, or right after it if the two are alone. */
export function byLabel(node: Node, scope: Scope, clues: Clues): Description[] {
  const parent = node.parentElement;
  const holder = !parent || parent === scope.top ? ':scope' : tagOf(parent);
  const tag = tagOf(node);
  const before = textBeside(node, 'previousSibling').trim();
  if (/[\p{L}\p{N}]/u.test(before)) {
    const cost = labelCost(before, null, clues);
    const selector = `${holder}:first-after-text(${stepString(before)})`;
    return cost === null ? [] : [{ selector, cost: cost + COST.expectedTag }];
  }
  let between = '';
  let label = node.previousElement;
  for (let skipped = 0; label && skipped < 2 && pageText(node.tree).lengthOf(label) < 2; skipped++) {
    between = ` + ${tagOf(label)}${between}`;
    label = label.previousElement;
  }
  if (label && scope.holds(label) && !isBlank(label)) {
    const extra =
      COST.expectedTag + (between ? COST.step : 0) + (headingRank(label) ? COST.looseLabel - COST.label : 0);
    return asLabel(label, clues).map(({ selector, cost }) => ({
      selector: `${selector}${between} + ${tag}`,
      cost: cost + extra,
    }));
  }
  const next = node.nextElement;
  if (next && !next.nextElement && scope.holds(next) && !isBlank(next)) {
    return asLabel(next, clues).map(({ selector, cost }) => ({
      selector: `${tag}:has(+ ${selector})`,
      cost: cost + COST.step * 3,
    }));
  }
  const after = parent && !next && node.nextSibling?.kind === Kind.Text ? ownText(parent) : '';
  const cost = labelCost(after, null, clues);
  if (cost === null) return [];
  return [
    { selector: `${holder}:direct-text-is(${stepString(after)}) > ${tag}`, cost: cost + COST.step * 3 },
  ];
}

/** Selectors for the section that an element is in, by the headings among its earlier siblings. */
export function byHeading(node: Node, scope: Scope, clues: Clues): Description[] {
  const found: Description[] = [];
  let rank = 7;
  let other = node.previousElement;
  for (let seen = 0; other && scope.holds(other) && seen < MOST_SIBLINGS; seen++) {
    const own = other.name === 'dt' ? 6 : headingRank(other);
    if (own > 0 && own < rank) {
      rank = own;
      for (const { selector, cost } of asLabel(other, clues)) {
        found.push({ selector: `${selector}:heading-content`, cost: cost + COST.step * 2 });
      }
    }
    other = other.previousElement;
  }
  return found;
}

/** Selectors for an element by a word within it: a label that opens it, or the unit of a number. */
export function byOwnWords(node: Node, clues: Clues): Description[] {
  if (pageText(node.tree).lengthOf(node) > 300) return [];
  const text = readableText(node);
  const label = /^\p{L}[^:：\n]{0,40}[:：]/u.exec(text)?.[0];
  const unit = /\d ?(\p{Ll}{2,12})(?!\p{L})/u.exec(text)?.[1];
  const within = (words: string, cost: number) => ({
    selector: `${tagOf(node)}:contains(${stepString(words)})`,
    cost,
  });
  const isData = [...clues.data].some((value) => label !== undefined && value.startsWith(gist(label)));
  return [
    ...(label && !isData ? [within(label, COST.label)] : []),
    ...(unit && text.length <= LONGEST_LABEL ? [within(unit, COST.looseLabel + COST.innerTag)] : []),
  ];
}
