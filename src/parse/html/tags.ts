import { isSpace } from '../../support/strings.js';
import { APOSTROPHE, EQUALS, GREATER, QUOTE, RARE, SLASH, skipSpace } from './codes.js';
import type { Draft } from './draft.js';
import type { Names } from './names.js';

/** Past this many attributes, looking for a duplicate one by one would be slow. */
const MANY_ATTRIBUTES = 64;

/** Reads what follows the name of a tag, and adds its attributes to the draft. */
export class TagReader {
  /** Whether the last tag that was read ends in `/>`. */
  selfClosing = false;
  /** The last `>`. Only tags that begin before it are read, so no loop here can run off the end. */
  readonly last: number;

  constructor(
    private readonly text: string,
    private readonly codes: Buffer,
    private readonly names: Names,
    private readonly draft: Draft,
  ) {
    this.last = text.lastIndexOf('>');
  }

  /** Returns the offset after the tag, or `RARE` with nothing added. */
  read(from: number): number {
    const { codes, draft } = this;
    const first = draft.nextAttribute;
    let at = from;
    let selfClosing = false;
    for (let code = codes[at] as number; code !== GREATER; code = codes[at] as number) {
      selfClosing = code === SLASH;
      at = selfClosing || isSpace(code) ? at + 1 : this.attribute(at, first);
      if (at === RARE) {
        draft.nextAttribute = first;
        return RARE;
      }
    }
    this.selfClosing = selfClosing;
    return at + 1;
  }

  private attribute(start: number, first: number): number {
    const { codes, draft, names } = this;
    const name = names.at(start, EQUALS);
    let at = skipSpace(codes, start + name.length);
    let from = at;
    let to = at;
    if (codes[at] === EQUALS) {
      from = skipSpace(codes, at + 1);
      let code = codes[from] as number;
      if (code === QUOTE || code === APOSTROPHE) {
        to = this.text.indexOf(code === QUOTE ? '"' : "'", ++from);
        if (to < 0 || to > this.last) return RARE;
        at = to + 1;
      } else {
        for (to = from; code !== GREATER && !isSpace(code); ) code = codes[++to] as number;
        at = to;
      }
    }
    if (draft.nextAttribute - first > MANY_ATTRIBUTES) return RARE;
    const index = names.indexOf(name);
    if (!draft.hasAttribute(first, index)) draft.attribute(index, from, to);
    return at;
  }
}
