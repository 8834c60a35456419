import type { Role } from '../dom/node.js';
import { Kind } from '../dom/storage.js';

const KINDS = new Map<string, Kind>([
  ['http://www.w3.org/1999/xhtml', Kind.Html],
  ['http://www.w3.org/2000/svg', Kind.Svg],
  ['http://www.w3.org/1998/Math/MathML', Kind.MathMl],
]);

/** Follows an XML document's namespaces as it is read, to find the XHTML, SVG and MathML in it. */
export class Namespaces {
  readonly roles = new Map<number, Role>();
  /** What each prefix stands for at this point. The default namespace has the empty prefix. */
  private readonly bound = new Map<string, Kind | undefined>();
  /** The bindings to put back as elements close, innermost last. */
  private readonly shadowed: { depth: number; prefix: string; kind: Kind | undefined }[] = [];
  private depth = 0;
  private announcesXhtml = false;

  /** Takes an attribute of the element that is about to be entered. */
  declare(name: string, value: string): void {
    if (name === 'xmlns' || name.startsWith('xmlns:')) this.bind(name.slice(6), KINDS.get(value.trim()));
    else if (name === 'type' && value === 'xhtml') this.announcesXhtml = true;
  }

  enter(row: number, tagName: string): void {
    const colon = tagName.indexOf(':');
    const kind = this.bound.get(colon < 0 ? '' : tagName.slice(0, colon));
    if (kind !== undefined) this.roles.set(row, { kind, name: tagName.slice(colon + 1).toLowerCase() });
    // Atom's `type="xhtml"` says what the content is, and many feeds leave it at that.
    if (this.announcesXhtml) this.bind('', Kind.Html);
    this.announcesXhtml = false;
    this.depth++;
  }

  leave(): void {
    this.depth--;
    for (let last = this.shadowed.at(-1); last?.depth === this.depth; last = this.shadowed.at(-1)) {
      this.bound.set(last.prefix, last.kind);
      this.shadowed.pop();
    }
  }

  private bind(prefix: string, kind: Kind | undefined): void {
    this.shadowed.push({ depth: this.depth, prefix, kind: this.bound.get(prefix) });
    this.bound.set(prefix, kind);
  }
}
