import { asciiLower, isSpace, TextBuilder } from '../support/strings.js';
import { Kind, type Storage } from './storage.js';

/** Something that an index can look up. */
export interface IndexKey {
  readonly by: 'tag' | 'class' | 'id';
  readonly value: string;
}

/** All the text of a document in one string, and the offset in it at which each row starts. */
export interface JoinedText {
  readonly text: string;
  readonly offsets: Int32Array;
}

type Index = Map<string, number[]>;

/** Look-ups over one document. Each is built when first asked for. */
export class Indexes {
  private readonly tags: Index = new Map();
  private readonly attributes: Record<'class' | 'id', Index | null> = { class: null, id: null };
  private joined: JoinedText | null = null;

  constructor(
    private readonly storage: Storage,
    private readonly quirks: boolean,
  ) {}

  /** The rows of the elements that have the key, in ascending order. */
  rows({ by, value }: IndexKey): readonly number[] {
    if (by === 'tag') {
      if (!this.tags.has(value)) this.tags.set(value, this.storage.rowsNamed(value));
      return this.tags.get(value) as number[];
    }
    this.attributes[by] ??= this.build(by);
    return this.attributes[by].get(this.quirks ? asciiLower(value) : value) ?? [];
  }

  get text(): JoinedText {
    this.joined ??= joinText(this.storage);
    return this.joined;
  }

  private build(by: 'class' | 'id'): Index {
    const { storage } = this;
    const index: Index = new Map();
    for (let row = 0; row < storage.size; row++) {
      if (!storage.isElement(row)) continue;
      const value = storage.attribute(row, by);
      if (value === null) continue;
      const key = this.quirks ? asciiLower(value) : value;
      if (by === 'class') addWords(index, key, row);
      else add(index, key, row);
    }
    return index;
  }
}

function add(index: Index, key: string, row: number): void {
  const rows = index.get(key);
  if (!rows) index.set(key, [row]);
  else if (rows[rows.length - 1] !== row) rows.push(row);
}

function addWords(index: Index, list: string, row: number): void {
  let start = 0;
  for (let at = 0; at <= list.length; at++) {
    if (at < list.length && !isSpace(list.charCodeAt(at))) continue;
    if (at > start) add(index, list.slice(start, at), row);
    start = at + 1;
  }
}

function joinText(storage: Storage): JoinedText {
  const offsets = new Int32Array(storage.size + 1);
  const text = new TextBuilder();
  for (let row = 0; row < storage.size; row++) {
    if (storage.kind(row) === Kind.Text) text.add(storage.data(row));
    offsets[row + 1] = text.length;
  }
  return { text: text.toString(), offsets };
}

/** The position of the first of the ascending `rows` that is `row` or later. */
export function firstFrom(rows: readonly number[], row: number): number {
  let low = 0;
  let high = rows.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((rows[middle] as number) < row) low = middle + 1;
    else high = middle;
  }
  return low;
}
