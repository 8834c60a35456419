// Finds every place where a value stands, with the steps and options that read it there.

import type { Node } from '../../dom/node.js';
import { COST, cheapest } from '../costs.js';
import type { Scalar } from '../equality.js';
import type { Lesson, Scope, Source } from '../lesson.js';
import { pageText, type Stretch } from '../page-text.js';
import { holdersOf, type Quest } from './holders.js';
import { linksTo } from './links.js';
import type { Needle } from './needle.js';
import { isUrl, needlesFor } from './needles.js';
import { type Found, Search } from './search.js';
import { sourcesOf } from './sources.js';

export interface Place extends Found {
  readonly source: Source;
}

const MOST_COPIES = 40;
const LONGEST_ATTRIBUTE = 2000;

/**
 * Of a value that stands all over a page, only so many copies are looked at. Short texts come first, but
 * the many copies in a listing must not crowd out the one that is marked up differently.
 */
function sampled<Copy>(
  copies: readonly Copy[],
  traitsOf: (copy: Copy) => [holder: Node | null, length: number],
): Copy[] {
  const seen = new Map<string, number>();
  const ranked = copies.map((copy) => {
    const [holder, length] = traitsOf(copy);
    const kind =
      [holder, holder?.parent].map((node) => `${node?.name}.${node?.attribute('class')}`).join() + length;
    const earlier = seen.get(kind) ?? 0;
    seen.set(kind, earlier + 1);
    return { copy, cost: Math.log2(length) + earlier / 4 };
  });
  return cheapest(ranked, MOST_COPIES).map(({ copy }) => copy);
}

function stretchesOf({ literal, mayBeIn }: Needle, { root, from, to }: Source): Stretch[] {
  const text = pageText(root.tree);
  if (!literal) return text.texts(from, to).flatMap((node) => (mayBeIn(node.data) ? [[node] as const] : []));
  const whole = [...text.find(literal, from, to)];
  return whole.length > 0 ? whole : [...text.findWithGaps(literal, from, to)];
}

function inTexts(value: Scalar, needle: Needle, source: Source, quest: Quest): Found[] {
  const text = pageText(source.root.tree);
  const copies = sampled(stretchesOf(needle, source), ([first]) => [first.parent, text.lengthOf(first)]);
  const search = new Search(value, needle, quest);
  const seen = new Set<string>();
  for (const stretch of copies) {
    for (const holder of holdersOf(stretch, quest, !needle.literal)) {
      const key = holder.node.row + holder.steps;
      if (!seen.has(key)) search.try(holder);
      seen.add(key);
    }
  }
  return search.found;
}

function attributeCost(node: Node, name: string): number {
  if (/^(?:alt|title|aria-label|placeholder|class|id)$/.test(name)) return COST.caption;
  return name === 'content' && node.has('itemprop') ? COST.step : COST.attribute;
}

function inAttributes(value: Scalar, needle: Needle, { root, from, to }: Source, quest: Quest): Found[] {
  const copies = pageText(root.tree)
    .attributesIn(from, to)
    .filter(({ value }) => value.length <= LONGEST_ATTRIBUTE && needle.mayBeIn(value));
  const search = new Search(value, needle, quest);
  for (const { row, name } of sampled(copies, ({ row, value }) => [root.tree.node(row), value.length])) {
    const node = root.tree.node(row);
    // The type `date` looks at these attributes by itself.
    if (needle.options[0]?.type === 'date' && /^(?:datetime|content)$/.test(name)) {
      search.try({ node, steps: '', mayCut: false, cost: 0 });
    }
    search.try({ node, steps: '', mayCut: true, cost: attributeCost(node, name) }, { attribute: name });
  }
  return search.found;
}

/** The places of a value in a scope. With `isItem`, it may also be one piece of a text that lists several. */
export function locate(
  value: Scalar,
  scope: Scope,
  lesson: Pick<Lesson, 'from' | 'data'>,
  isItem = false,
): Place[] {
  const needles = needlesFor(value, scope.top.tree.page.response !== null);
  const quest = { scope, data: lesson.data, isItem };
  return sourcesOf(scope, lesson).flatMap((source) =>
    [
      ...(isUrl(value) ? linksTo(value, source) : []),
      ...needles.flatMap((needle) => inTexts(value, needle, source, quest)),
      ...needles.flatMap((needle) => inAttributes(value, needle, source, quest)),
    ].map((found) => ({ ...found, source, cost: found.cost + source.cost })),
  );
}
