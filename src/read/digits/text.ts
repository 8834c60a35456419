// The text of an element, kept such that the digits of its separate parts do not run together.

import { Gap, layoutOf } from '../../dom/layout.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { rawText } from '../../dom/text.js';
import { isHidden } from '../../dom/visibility.js';
import { walk } from '../../dom/walk.js';
import { raise, withCents } from '../../values/numbers/prices.js';
import { isFootnote, isForScreenReaders, isSortKey, type Small, smallPrint } from './roles.js';

/** The text as it is seen, as a screen reader speaks it, or with its hidden parts too. */
export type Sense = 'seen' | 'heard' | 'all';

/** More than any number has. Looking further back would make the work quadratic. */
const REACH = 40;

export class DigitText {
  text = '';
  /** For digits that run together in the plain text, what stands here instead: `1850` is `18⁵⁰`. */
  readonly mends = new Map<string, string>();
  private tail = '';
  /** The element that the last digit or letter is in. */
  private owner: Node | null = null;
  private run = { plain: '', kept: '' };
  private omitted: Node | null = null;

  constructor(
    private readonly root: Node,
    private readonly sense: Sense,
  ) {
    walk(
      root,
      (node) => this.enter(node),
      (element) => this.leave(element),
    );
  }

  private enter(node: Node): boolean {
    if (node.kind === Kind.Text) this.read(node);
    if (!node.isElement) return false;
    const { gap, unread } = layoutOf(node);
    if (unread) return false;
    if (!this.omitted && this.omits(node)) this.omitted = node;
    const small = this.omitted || this.hides(node) ? null : smallPrint(node);
    if (small && this.readSmall(small)) return false;
    if (gap !== Gap.None) this.breakAt(node);
    return true;
  }

  private leave(element: Node): void {
    if (layoutOf(element).gap !== Gap.None) this.breakAt(element);
    if (element === this.omitted) this.omitted = null;
  }

  private breakAt(element: Node): void {
    if (!this.omitted && !this.hides(element) && !this.tail.endsWith('\n')) this.put('\n', '\n');
  }

  private hides(node: Node): boolean {
    return this.sense !== 'all' && isHidden(node, this.root);
  }

  private omits(element: Node): boolean {
    if (element.role.kind !== Kind.Html) return false;
    if (isFootnote(element)) return true;
    if (this.sense === 'all') return false;
    if (this.sense === 'heard') return isSortKey(element) || element.attribute('aria-hidden') === 'true';
    // A point or a minus sign for screen readers says what the layout shows.
    return isSortKey(element) || (isForScreenReaders(element) && /\p{Nd}/u.test(rawText(element)));
  }

  private read(node: Node): void {
    const spaced = node.data.replace(/[\t\n\f\r ]+/g, ' ').replaceAll('\xad', '');
    const text = /^$|[ \n]$/.test(this.tail) && spaced.startsWith(' ') ? spaced.slice(1) : spaced;
    if (this.omitted || this.hides(node)) this.put(spaced, '');
    else {
      this.put(spaced, this.seamBefore(text, node.parent) + text);
      if (/[\p{L}\p{Nd}]/u.test(text)) this.owner = node.parent;
    }
  }

  private seamBefore(text: string, owner: Node | null): string {
    if (owner === this.owner || !/^ ?\p{Nd}/u.test(text)) return '';
    return /\p{Nd} ?$/u.test(this.tail) ? '\n' : /\p{L}$/u.test(this.tail) ? ' ' : '';
  }

  /** Whether the small print was taken as cents or as raised digits. */
  private readSmall({ digits, rest, kind }: Small): boolean {
    const whole = /\d[\d.,]*(?<=\d)(?=\s*$)/.exec(this.tail)?.[0];
    if (kind === 'cents' && whole !== undefined) {
      this.text = this.text.trimEnd();
      this.put(digits + rest, withCents(whole, digits).slice(whole.length) + rest);
      return true;
    }
    if (kind === 'small' && !/\d$/.test(this.tail)) return false;
    // With no number to belong to, a raised `12` is a count, while a `1` after a word is a footnote.
    const standsAlone = !/\d/.test(this.tail) && (digits.length > 1 || !/\p{L}/u.test(this.tail));
    if (standsAlone && (this.sense === 'all' || digits.length > 1)) return false;
    this.put(digits + rest, raise(digits) + rest);
    return true;
  }

  /** Adds a part, of which the plain text has `plain`. */
  private put(plain: string, kept: string): void {
    this.text += kept;
    this.tail = (this.tail + kept.slice(-REACH)).slice(-REACH);
    const lead = /^\d{0,40}/.exec(plain)?.[0] ?? '';
    if (lead !== '' && this.run.plain !== '' && this.run.plain.length < REACH) {
      this.run = {
        plain: this.run.plain + lead,
        kept: this.run.kept + (/^[\n.,]?[\d⁰¹²³⁴-⁹]*/.exec(kept)?.[0] ?? ''),
      };
      this.mends.set(this.run.plain, this.run.kept);
      if (lead === plain) return;
    }
    const end = /\d*$/.exec(plain.slice(-REACH))?.[0] ?? '';
    this.run = { plain: end, kept: kept === '' ? '' : end };
  }
}
