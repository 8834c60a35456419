/**
 * What each trait of a field costs. The cheapest field that gives the examples back is chosen, so this table
 * is the whole of the learner's taste. A trait costs more the likelier it is to fail on another page.
 */
export const COST = {
  // What names an element.
  /** An attribute that exists to name a value, such as `itemprop` or `data-testid`. */
  property: 1.5,
  /** A class, an id, a JSON key or an XML tag that says what the content is. */
  name: 2,
  /** A tag that says what the content is, such as `h1` or `time`. */
  tellingTag: 2.5,
  /** A name that would fit any content, such as `value`, or the stable part of a generated name. */
  vagueName: 3.5,
  /** A name for looks or state, such as `col-6` or `active`. */
  styleName: 5.5,
  /** A name with a small number, such as `group-2`, which is a position in disguise. */
  numberedName: 7,
  /** A generated name, or one that belongs to a single page, such as `post-1234`. */
  passingName: 12,
  /** A tag such as `span` with nothing around it. */
  loneTag: 6,
  /** Such a tag inside a named element. */
  innerTag: 2.5,
  /** A tag that is usual for its role, such as `li` for an item. */
  likelyTag: 1.5,
  /** A tag that a label, a list or a name already accounts for. */
  expectedTag: 0.5,

  // What leads to it.
  label: 2.5,
  /** A heading above the value, or text that only its place marks as a label. */
  looseLabel: 4,
  /** Text that does not look like a label, but is the same beside different values. */
  repeatedText: 5.5,
  /** Text that may be a label or may be data. */
  doubtfulText: 11,
  /** A unit in the value, or the way in which its digits are grouped. */
  shape: 5.5,
  position: 3,
  /** Each further condition or combinator. */
  step: 0.5,
  /** Each level between an element and the ancestor that it is found by. */
  level: 0.1,
  /** Each level of a path through JSON, where every one is spelled out. */
  jsonLevel: 0.3,
  /** Only a part of a flag's name shows on the page. */
  partlyNamed: 2,
  /** Nothing in the field resembles its name. */
  unrelated: 1.5,

  // Where the value stands.
  /** In a framework's state, whose shape changes more often than that of structured data. */
  state: 2,
  /** In a menu, a breadcrumb trail, a sidebar or the like, or hidden. */
  aside: 3,
  /** In a small heading or none, though another copy is in a large one. */
  minorCopy: 1.2,
  /** In a piece of data that has none of the record's other values. */
  apart: 1,
  /** In an element around a link, which may hold several links on another page. */
  aroundLink: 3,

  // How it is read.
  /** As plain text, though it is a date or a link. */
  untyped: 0.5,
  /** With an option such as `locale`. */
  option: 0.5,
  textBeside: 1,
  /** As the text beside an element that is no label, and that another page may lack. */
  besideContent: 4,
  attribute: 2,
  /** From an attribute that is prose for people, such as `alt`. */
  caption: 3.5,
  /** By leaving out elements, or by splitting. */
  trimmed: 2,
  /** From the whole part of a price, whose cents are in the next element. */
  withoutCents: 12,
  regex: 3,
  /** Each word in a regex that is no label. */
  regexWord: 1.5,
  /** With spaces in other places than the example has them. */
  respaced: 1,

  // What else it matches.
  /** The same value again. */
  repeated: 0.4,
  /** Other values next to the right one. */
  firstOfSiblings: 2.5,
  /** Other values elsewhere. */
  firstOfMany: 4.5,
  /** Nothing, in all of the rows for which there is no example. */
  absent: 1.5,
  /** In such a row, a value that cannot be read. It is small, so that an error beats a field that looks away. */
  unreadable: 2,
  /** In such a row, what seems to be the value of another field. */
  neighbour: 3,
  /** More items than an example that may be complete has. */
  moreItems: 3,
  /** More items than an example that is surely complete has. */
  pastTheEnd: 30,
  /** Items that are unlike those of the example. */
  strangeItems: 12,
  /** Fewer items than the page has of that kind. */
  fewerItems: 4,
} as const;

/** Something with a cost. */
export interface Costed {
  readonly cost: number;
}

/** The cheapest few, in order. Those of equal cost keep their order. */
export function cheapest<Item extends Costed>(items: readonly Item[], count = items.length): Item[] {
  return items.toSorted((a, b) => a.cost - b.cost).slice(0, count);
}
