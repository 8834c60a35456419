// devalue and turbo-stream both write a graph as a flat list, in which values refer to each other by index.

import { ParseError } from '../../../errors.js';
import { emptyArray } from '../graph/builtins.js';
import { type Members, Pairs, type Value } from '../graph/value.js';

/** Says that an entry stands for the one at another index. */
export class Alias {
  constructor(readonly index: Value) {}
}

export interface Dialect {
  /** What the indexes -1, -2 and so on stand for. */
  readonly constants: readonly Value[];
  /** Revives an entry that is an array or an object. */
  revive(entry: Value[] | Members, list: FlatList): Value | Alias;
}

export class FlatList {
  private readonly revived = new Map<number, Value>();
  /** A container is made empty and filled later, which allows for cycles and needs no recursion. */
  private readonly unfilled: (() => void)[] = [];

  constructor(
    readonly entries: readonly Value[],
    private readonly dialect: Dialect,
  ) {}

  /** The whole graph from an index. */
  read(index: Value): Value {
    const root = this.at(index);
    for (let fill = this.unfilled.pop(); fill; fill = this.unfilled.pop()) fill();
    return root;
  }

  /** The value at an index. A container may still be empty. */
  at(start: Value): Value {
    const passed: number[] = [];
    let value: Value | Alias = new Alias(start);
    while (value instanceof Alias) {
      const index: number = this.checked(value.index);
      if (index < 0) value = this.dialect.constants[~index];
      else if (this.revived.has(index)) value = this.revived.get(index);
      else {
        // Aliases that go round in a circle find this, and end.
        this.revived.set(index, undefined);
        passed.push(index);
        const entry: Value = this.entries[index];
        value = Array.isArray(entry) || entry instanceof Map ? this.dialect.revive(entry, this) : entry;
      }
    }
    for (const index of passed) this.revived.set(index, value);
    return value;
  }

  array(indexes: readonly Value[]): Value[] {
    return this.filled<Value[]>([], (items) => {
      for (const index of indexes) items.push(this.at(index));
    });
  }

  sparseArray(length: number, places: readonly Value[][]): Value[] {
    return this.filled(emptyArray(length), (items) => {
      for (const [place, index] of places) if (typeof place === 'number') items[place] = this.at(index);
    });
  }

  object(members: Iterable<readonly Value[]>, keyOf = (key: string): Value => key): Members {
    return this.filled<Members>(new Map(), (object) => {
      for (const [written, index] of members) {
        const key = typeof written === 'string' ? keyOf(written) : null;
        if (typeof key !== 'string') throw new ParseError('A key is not a string.');
        object.set(key, this.at(index));
      }
    });
  }

  map(pairs: readonly Value[][]): Pairs {
    return this.filled(new Pairs(), ({ list }) => {
      for (const [key, value] of pairs) list.push([this.at(key), this.at(value)]);
    });
  }

  private filled<Container>(container: Container, fill: (container: Container) => void): Container {
    this.unfilled.push(() => fill(container));
    return container;
  }

  private checked(index: Value): number {
    const isInteger = typeof index === 'number' && Number.isInteger(index);
    if (isInteger && index >= -this.dialect.constants.length && index < this.entries.length) return index;
    throw new ParseError(`A reference leads to none of the ${this.entries.length} values.`);
  }
}

export function inPairs(items: readonly Value[]): Value[][] {
  return Array.from({ length: Math.ceil(items.length / 2) }, (_, pair) =>
    items.slice(2 * pair, 2 * pair + 2),
  );
}
