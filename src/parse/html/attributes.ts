// Attributes, between the integers of the draft and the objects that parse5 works with.

import type { Token } from 'parse5';
import type { Draft } from './draft.js';

/** An attribute that is in the draft already. parse5 asks for few values, so none is decoded before. */
class StoredAttribute implements Token.Attribute {
  name: string;
  /** Whether an element has it. parse5 makes copies of a formatting element from the same attributes. */
  isTaken = false;

  constructor(
    private readonly draft: Draft,
    readonly index: number,
  ) {
    this.name = draft.attributeName(index);
  }

  get value(): string {
    return this.draft.attributeValue(this.index);
  }
}

export function attributesBetween(draft: Draft, from: number, to: number): Token.Attribute[] {
  const attributes = [];
  for (let index = from; index < to; index++) attributes.push(new StoredAttribute(draft, index));
  return attributes;
}

/** Gives a new element its attributes, and returns the index of the first. The others follow that. */
export function takeAttributes(draft: Draft, attributes: Token.Attribute[], isForeign: boolean): number {
  const first = attributes[0];
  if (!(first instanceof StoredAttribute)) return writeAttributes(draft, attributes);
  if (first.isTaken) draft.share(attributes.length);
  first.isTaken = true;
  // In SVG and MathML, parse5 restores the capitals of names such as `viewBox`.
  if (isForeign) {
    for (const [offset, attribute] of attributes.entries()) {
      draft.renameAttribute(first.index + offset, qualifiedName(attribute));
    }
  }
  return first.index;
}

/** Adds attributes to the draft, and returns the index of the first. */
export function writeAttributes(draft: Draft, attributes: Iterable<Token.Attribute>): number {
  const first = draft.nextAttribute;
  for (const attribute of attributes) {
    draft.attribute(draft.name(qualifiedName(attribute)), draft.keep(attribute.value), 0);
  }
  return first;
}

function qualifiedName({ prefix, name }: Token.Attribute): string {
  return prefix ? `${prefix}:${name}` : name;
}
