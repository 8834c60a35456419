import { TextBuilder } from '../support/strings.js';
import { Gap, type Layout, layoutAt, layoutOf, type Spacing, spacingIn } from './layout.js';
import type { Node } from './node.js';
import { Kind, NONE } from './storage.js';
import { View } from './views.js';
import { isRemoved } from './visibility.js';
import { walk, walkRows } from './walk.js';

type Picker = (node: Node) => boolean;

/** Anything but single spaces between words. Text without it reads the same under every spacing. */
const UNTIDY = /^ |[^\S ]|\xad| (?: |$)/;

/** An element whose content is being read. Where it has `null`, the node that is being read decides. */
interface Box {
  readonly gap: Gap;
  readonly spacing: Spacing | null;
  readonly stacks: boolean | null;
  readonly outer: Box | null;
}

const ROOT: Box = { gap: Gap.None, spacing: null, stacks: null, outer: null };

/** Puts together the readable text of one node. */
export class TextCollector {
  private readonly text = new TextBuilder();
  /** The end of `text`. Looking at the whole would flatten it each time. */
  private last = '';
  private trimsEnd = false;
  private gap: Gap = Gap.None;
  private box = ROOT;
  private rootSpacing: Spacing | undefined;
  private rootStacks: boolean | undefined;

  /** An element that `omit` picks leaves the break around it, and one that `isHidden` picks does not. */
  constructor(
    private readonly root: Node,
    private readonly omit?: Picker,
    private readonly isHidden?: Picker,
  ) {}

  collect(): string {
    const { root } = this;
    const holder = root.name === 'template' ? (root.templateContent ?? root) : root;
    const leave = () => this.leave();
    if (root.kind === Kind.Text) this.enter(root);
    else if (holder instanceof View || this.omit || this.isHidden)
      walk(holder, (node) => this.enter(node), leave);
    else walkRows(root.tree.storage, holder.row, (row) => this.enterRow(row), leave);
    const text = this.text.toString();
    return this.trimsEnd ? text.trimEnd() : text;
  }

  /** Looking at the ancestors costs more than most values do, so it waits until whitespace needs it. */
  private get spacing(): Spacing {
    if (this.box.spacing) return this.box.spacing;
    this.rootSpacing ??= spacingIn(this.root);
    return this.rootSpacing;
  }

  private get stacks(): boolean {
    if (this.box.stacks !== null) return this.box.stacks;
    this.rootStacks ??= this.root.role.kind === Kind.Html && layoutOf(this.root).stacks === true;
    return this.rootStacks;
  }

  private enter(node: Node): boolean {
    const hidden = this.isHidden?.(node) ?? false;
    if (node.kind === Kind.Text && !hidden) {
      const { storage } = node.tree;
      this.read(node.data, node.row === NONE ? null : storage.kind(storage.parent(node.row)));
    }
    // What is hidden but keeps its place may hold something that shows.
    if (!node.isElement || (hidden && isRemoved(node))) return false;
    return this.open(node.role.name, layoutOf(node), hidden, node);
  }

  private enterRow(row: number): boolean {
    const { tree } = this.root;
    const { storage } = tree;
    const kind = storage.kind(row);
    if (kind === Kind.Text) this.read(storage.data(row), storage.kind(storage.parent(row)));
    if (kind < Kind.Html) return false;
    return kind === Kind.Html
      ? this.open(storage.name(row), layoutAt(tree, row), false)
      : this.enter(tree.node(row));
  }

  /** Sets an element apart from the text before it, and returns whether its content is to be read. */
  private open(name: string, layout: Layout, hidden: boolean, node?: Node): boolean {
    const { box } = this;
    const gap = hidden ? Gap.None : this.stacks ? Gap.Line : layout.gap;
    if (name === 'br' && this.spacing === 'exact' && !hidden) this.write('\n');
    else this.widen(gap);
    // A formula is read as one line, where a half must not become twelve.
    if (name === 'mn' && /\d/.test(this.last.slice(-1))) this.widen(Gap.Space);
    if (layout.unread || (node && this.omit?.(node))) return false;
    this.box = {
      gap,
      spacing: layout.spacing ?? box.spacing,
      stacks: layout.stacks ?? box.stacks,
      outer: box,
    };
    return true;
  }

  private leave(): void {
    this.widen(this.box.gap);
    this.box = this.box.outer as Box;
  }

  private read(data: string, parent: Kind | null): void {
    if (parent === null || parent === Kind.Json) this.write(data);
    // A plain text page keeps its lines.
    else if (parent === Kind.Document) this.write(data.trim());
    else if (!this.rootSpacing && !UNTIDY.test(data)) this.write(data);
    else this.writeSpaced(data.includes('\xad') ? data.replaceAll('\xad', '') : data);
  }

  private writeSpaced(data: string): void {
    const { spacing } = this;
    if (spacing === 'collapsed') this.writeCollapsed(data);
    else if (spacing === 'lines') {
      for (const [index, line] of data.split('\n').entries()) {
        if (index > 0) this.widen(Gap.Line);
        this.writeCollapsed(line);
      }
    } else {
      const trims = spacing === 'inner';
      const kept = data.replace(/[\xa0\u2007\u202f]/g, ' ');
      this.write(trims && this.last === '' ? kept.trimStart() : kept);
      this.trimsEnd = trims;
    }
  }

  private writeCollapsed(data: string): void {
    const started = data.trimStart();
    const words = started.trimEnd();
    if (started.length < data.length) this.widen(Gap.Space);
    if (words === '') return;
    this.write(words.replace(/\s{2,}|[^\S ]/g, ' '));
    if (words.length < started.length) this.widen(Gap.Space);
  }

  private widen(gap: Gap): void {
    if (gap > this.gap) this.gap = gap;
  }

  private write(text: string): void {
    if (text === '') return;
    if (this.gap !== Gap.None && this.last !== '' && this.last[this.last.length - 1] !== '\n') {
      this.text.add(this.gap === Gap.Line ? '\n' : ' ');
    }
    this.text.add(text);
    this.last = text;
    this.gap = Gap.None;
  }
}
