import { Kind } from '../../dom/storage.js';
import type { Writer } from '../../dom/writer.js';

export type JsonKind =
  'object' | 'array' | 'string' | 'number' | 'bool' | 'null' | 'undefined' | 'expression';

/** What a value is called. */
export interface Label {
  readonly name: number;
  /** The exact key; `null` for the root and for items. */
  readonly key: string | null;
  /** Where the attributes start that all values of this label and one kind share. */
  readonly attributes: { readonly kind: JsonKind; readonly from: number; readonly to: number }[];
  /** The key that last came after this one, and how it was written. */
  next: Label | null;
  nextSpelling: string;
  /** The object that last had this key. */
  owner: Scope | null;
}

/** An object, while it is read. */
export interface Scope {
  isOpen: boolean;
  /** The keys that it shares with an object around it, and that object. */
  shadowed: [label: Label, outer: Scope][] | null;
}

/** The element name for a key: `@type` is `type`, and `2xl` is `node-2xl`. */
function elementName(key: string): string {
  const name = key.toLowerCase().replace(/[^\p{L}\p{M}\p{Nd}_-]/gu, '');
  return name === '' ? 'obj' : /^\p{Nd}/u.test(name) ? `node-${name}` : name;
}

/** Writes JSON values as elements. */
export class Elements {
  readonly root: Label;
  readonly item: Label;
  /** Whether an object may have some key twice. */
  mayRepeat = false;
  private readonly labels = new Map<string, Label>();
  private readonly yes: number;
  private readonly no: number;

  constructor(readonly writer: Writer) {
    this.root = this.createLabel('json-root', null);
    this.item = this.createLabel('item', null);
    this.yes = writer.keep('true');
    this.no = writer.keep('false');
  }

  label(key: string): Label {
    let label = this.labels.get(key);
    if (!label) {
      label = this.createLabel(elementName(key), key);
      this.labels.set(key, label);
    }
    return label;
  }

  /** Starts a value, and returns its row. */
  open(label: Label, kind: JsonKind): number {
    const { writer } = this;
    for (const shared of label.attributes) {
      if (shared.kind === kind) return writer.open(Kind.Json, label.name, shared.from, shared.to);
    }
    const from = writer.nextAttribute;
    if (label.key !== null) writer.attribute(writer.name('key'), writer.keep(label.key), 0);
    writer.attribute(writer.name('json-kind'), writer.keep(kind), 0);
    label.attributes.push({ kind, from, to: writer.nextAttribute });
    return this.open(label, kind);
  }

  /** Writes a value that has no members, with the span of its text. */
  value(label: Label, kind: JsonKind, from = 0, to = 0): void {
    this.open(label, kind);
    if (from !== to) this.writer.leaf(Kind.Text, from, to);
    this.writer.close();
  }

  keptValue(label: Label, kind: JsonKind, text: string): void {
    this.value(label, kind, text === '' ? 0 : this.writer.keep(text), 0);
  }

  truth(label: Label, isTrue: boolean): void {
    this.value(label, 'bool', isTrue ? this.yes : this.no, 0);
  }

  private createLabel(name: string, key: string | null): Label {
    return { name: this.writer.name(name), key, attributes: [], next: null, nextSpelling: '', owner: null };
  }
}
