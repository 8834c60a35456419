import type { Tree } from '../../../dom/node.js';
import { remembered } from '../../../dom/walk.js';
import type { LimitError } from '../../../errors.js';
import { tooExpanded } from '../../../limits.js';

/** What a value costs besides its text, in characters. */
export const VALUE_COST = 32;

/** A small page may share much, so each counts as this much larger than it is. */
const SIZE_BONUS = 1 << 20;
/** Past this size the allowance stops growing, so that the text of a result still fits in a string. */
const LARGEST_SIZE = 15 << 20;

/** About as many characters as the document's source has. */
const sizeOf = remembered(({ storage }: Tree) => {
  let size = 0;
  for (let row = 0; row < storage.size; row++) {
    if (storage.isElement(row)) for (const [, value] of storage.attributes(row)) size += value.length;
    else if (storage.firstChild(row) < 0) size += storage.data(row).length;
  }
  return size + 8 * storage.size;
});

/** How much the data of one document may grow to, in characters. */
export class Budget {
  private spent = 0;

  constructor(private readonly tree: Tree) {}

  /** Whether there is room for so much more. Most pages need too little for their size to matter. */
  allows(cost: number): boolean {
    const size = (this.spent + cost) / this.tree.page.limits.maxExpansion;
    return size <= SIZE_BONUS || size <= Math.min(SIZE_BONUS + sizeOf(this.tree), LARGEST_SIZE);
  }

  spend(cost: number): void {
    if (!this.allows(cost)) throw this.refusal();
    this.spent += cost;
  }

  refusal(): LimitError {
    return tooExpanded(this.tree.page.limits);
  }
}
