// Tries the ways to read one value from an element: whole, by a regex, or as one piece of several.

import type { Node } from '../../dom/node.js';
import { readableText } from '../../dom/text.js';
import { selectAll, selectFirst } from '../../selector/query.js';
import { COST, type Costed } from '../costs.js';
import { stepString } from '../describe/syntax.js';
import { collapsed, givesBack, type Scalar } from '../equality.js';
import { type Reading, type ReadOptions, readerOf } from '../reading.js';
import type { Holder, Quest } from './holders.js';
import type { Needle } from './needle.js';
import { patternsFor } from './patterns.js';
import { splitsFor } from './splits.js';

/** An element, and how a value is read from it. */
export interface Found extends Reading, Costed {
  readonly node: Node;
}

const MOST_CUTS = 12;
const MOST_PIECES = 60;
/** For each doubling of this much text around a value, it is likelier to be a mere mention. */
const USUAL_SURROUNDINGS = 40;

export class Search {
  readonly found: Found[] = [];
  private cuts = 0;

  constructor(
    private readonly value: Scalar,
    private readonly needle: Needle,
    private readonly quest: Quest,
  ) {}

  try(holder: Holder, options: ReadOptions = {}): void {
    const target = holder.steps ? selectFirst(holder.node, `:scope${holder.steps}`) : holder.node;
    if (!target) return;
    const isWhole = this.reads(holder, target, options);
    // A number that is alone here may be one of several on another page, so only it is worth cutting out even so.
    if (!holder.mayCut || (isWhole && typeof this.value !== 'number') || this.cuts >= MOST_CUTS) return;
    const text = options.attribute ? (target.attribute(options.attribute) ?? '') : readableText(target);
    for (const [from, to] of this.needle.spans(text)) {
      const surplus = text.length - (to - from);
      if (isWhole && surplus < 3) continue;
      this.cuts++;
      const noise = Math.log2(1 + surplus / USUAL_SURROUNDINGS);
      for (const { source, cost } of patternsFor(
        text,
        [from, to],
        this.quest.data,
        typeof this.value === 'number',
      )) {
        this.reads(holder, target, { ...options, regex: source }, COST.regex + cost + noise);
      }
      if (this.quest.isItem) this.trySplits(holder, options, text.slice(0, from), text.slice(to));
    }
  }

  /** Notes the first of the needle's options with which `target` gives the value. */
  private reads({ node, steps, cost }: Holder, target: Node, options: ReadOptions, extra = 0): boolean {
    return this.needle.options.some((typed, index) => {
      const all = { ...options, ...typed };
      const result = readerOf(all)(target);
      if (!givesBack(result, this.value)) return false;
      const isRespaced = collapsed(String(result)) !== collapsed(String(this.value));
      const costs = this.needle.cost + (index > 0 ? COST.option : 0) + (isRespaced ? COST.respaced : 0);
      this.found.push({ node, steps, options: all, cost: cost + extra + costs });
      return true;
    });
  }

  /** An item may be one piece of a text, as in `Tags: red, green`. */
  private trySplits(holder: Holder, { attribute }: ReadOptions, before: string, after: string): void {
    const start = holder.steps + (attribute ? `:find-attribute(${stepString(attribute)})` : '');
    for (const split of splitsFor(holder.node, before, after)) {
      const steps = start + split;
      const pieces = selectAll(holder.node, `:scope${steps}`).slice(0, MOST_PIECES);
      pieces.some((piece) => this.reads({ ...holder, steps }, piece, {}, COST.trimmed));
    }
  }
}
