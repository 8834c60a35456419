import { html } from 'parse5';
import type { Writer } from '../../dom/writer.js';
import { asciiLower, interned } from '../../support/strings.js';
import { type EQUALS, endsName, GREATER } from './codes.js';
import { type Rule, ruleOf } from './rules.js';
import type { HtmlSource } from './source.js';

/** One spelling of a tag's or an attribute's name, with all that follows from it. */
export interface Name {
  /** In lower case. */
  readonly text: string;
  readonly tagID: html.TAG_ID;
  readonly rule: Rule;
  readonly spelling: string;
  readonly length: number;
  /** The last eight bytes of the spelling, which for most names is all of it. */
  readonly high: number;
  readonly low: number;
  /** The last document to use it, and its index among the names of that. */
  document: number;
  index: number;
}

const SLOT_BITS = 12;
/** What another spelling means may depend on the encoding. */
const WORTH_KEEPING = /^[!-~]{1,64}$/;
/** A slot for each hash, overwritten on a collision, so that no page can make it grow. */
const cache = new Array<Name | undefined>(1 << SLOT_BITS);
let documents = 0;

/** Reads the names of one document. A name that was seen before allocates nothing. */
export class Names {
  private readonly document = ++documents;

  constructor(
    private readonly source: HtmlSource,
    private readonly codes: Buffer,
    private readonly writer: Writer,
  ) {}

  /** The name that starts at `from`. A `>` must come somewhere after it. */
  at(from: number, stop: typeof EQUALS | typeof GREATER): Name {
    const { codes } = this;
    let to = from;
    let high = 0;
    let low = 0;
    let code = codes[to] as number;
    do {
      high = (high << 8) | (low >>> 24);
      low = (low << 8) | code;
      code = codes[++to] as number;
    } while (code > GREATER || (code !== stop && !endsName(code)));
    const length = to - from;
    const slot = Math.imul(low + Math.imul(high, 31) + length, 0x9e3779b1) >>> (32 - SLOT_BITS);
    const known = cache[slot];
    const isAlike =
      known !== undefined && known.low === low && known.high === high && known.length === length;
    if (isAlike && (length <= 8 || this.beginsLike(known, from))) return known;
    return this.learn(from, to, high, low, slot);
  }

  /** The number that stands for a name in the stored tree. */
  indexOf(name: Name): number {
    if (name.document !== this.document) {
      name.document = this.document;
      name.index = this.writer.name(name.text);
    }
    return name.index;
  }

  private beginsLike({ spelling, length }: Name, from: number): boolean {
    for (let at = 0; at < length - 8; at++)
      if (this.codes[from + at] !== spelling.charCodeAt(at)) return false;
    return true;
  }

  private learn(from: number, to: number, high: number, low: number, slot: number): Name {
    const spelling = interned(this.source.written(from, to));
    const text = asciiLower(spelling) === spelling ? spelling : interned(asciiLower(spelling));
    const tagID = html.getTagID(text);
    const rule = ruleOf(text, tagID);
    const name = { text, tagID, rule, spelling, length: to - from, high, low, document: 0, index: 0 };
    if (WORTH_KEEPING.test(spelling)) cache[slot] = name;
    return name;
  }
}
