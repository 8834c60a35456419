// The one way from a graph to JSON nodes. A graph is measured first, so that none is refused half written.

import { noteCopies } from '../../../dom/copies.js';
import { type Node, Tree } from '../../../dom/node.js';
import { Writer } from '../../../dom/writer.js';
import { Elements } from '../../json/elements.js';
import { type Budget, VALUE_COST } from './budget.js';
import type { IsRepeat } from './tangles.js';
import { type Extent, type Key, unfold, type Visitor } from './unfold.js';
import type { Holder, Value } from './value.js';

/** A root is a document of its own. */
const ROOT_COST = 8 * VALUE_COST;
const WHOLE: Extent = { reach: Infinity };
/** The numbers of references in a row that are tried, when there are too many paths to follow all. */
const REACHES = [3, 2, 1];

/**
 * Spends what writing some values will cost, and says how far to write them. Only cycles are written short.
 * Any other graph that is past the budget is refused.
 */
export function reserve(values: readonly Value[], budget: Budget, findRepeats?: () => IsRepeat): Extent {
  const whole = measure(values, budget, WHOLE);
  if (budget.allows(whole.cost) || !whole.hasCycle) {
    budget.spend(whole.cost);
    return WHOLE;
  }
  const isRepeat = findRepeats?.();
  for (const reach of REACHES) {
    const { cost } = measure(values, budget, { reach, isRepeat });
    if (!budget.allows(cost)) continue;
    budget.spend(cost);
    return { reach, isRepeat };
  }
  throw budget.refusal();
}

/** What writing some values would cost. Counting stops as soon as the budget is passed. */
export function measure(values: readonly Value[], budget: Budget, extent: Extent): Meter {
  const meter = new Meter(budget, ROOT_COST * values.length);
  for (const value of values) if (!meter.isDone()) unfold(value, extent, meter);
  return meter;
}

class Meter implements Visitor {
  hasCycle = false;
  /** What is inside the values that are the same at every place. It is counted only once. */
  private readonly known = new Map<Holder, number>();
  /** The cost at which each open value was entered. */
  private readonly starts: number[] = [];
  /** How many of the open values, from the outermost, depend on their place. */
  private dependent = 0;

  constructor(
    private readonly budget: Budget,
    public cost: number,
  ) {}

  scalar(key: Key, _kind: string, text: string): void {
    this.cost += VALUE_COST + text.length + (typeof key === 'string' ? key.length : 0);
  }

  enter(key: Key, kind: string, holder: Holder): boolean {
    this.scalar(key, kind, '');
    const inside = this.known.get(holder);
    if (inside === undefined) this.starts.push(this.cost);
    else this.cost += inside;
    return inside === undefined;
  }

  leave(holder: Holder): void {
    const start = this.starts.pop() as number;
    if (this.dependent > this.starts.length) this.dependent--;
    else this.known.set(holder, this.cost - start);
  }

  depends(isCycle: boolean): void {
    this.hasCycle ||= isCycle;
    this.dependent = this.starts.length;
  }

  isDone(): boolean {
    return !this.budget.allows(this.cost);
  }
}

/** Writes a value whose cost has been spent. */
export function writeValue(value: Value, host: Node, extent: Extent): Node {
  const writer = new Writer('', host.tree.page.limits);
  const elements = new Elements(writer);
  const labelOf = (key: Key) => {
    if (typeof key === 'string') return elements.label(key);
    return key === null ? elements.root : elements.item;
  };
  const copies = new Map<number, Node>();
  unfold(value, extent, {
    scalar(key, kind, text, element) {
      if (element) copies.set(writer.nextRow, element);
      elements.keptValue(labelOf(key), kind, text);
    },
    enter(key, kind) {
      elements.open(labelOf(key), kind);
      return true;
    },
    leave: () => writer.close(),
  });
  const tree = new Tree(writer.finish(), host);
  noteCopies(tree, copies);
  return tree.root;
}
