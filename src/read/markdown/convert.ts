// One walk over a node, which hands its words to an inline run and its structure to a writer of blocks.

import { Gap, layoutOf, type Spacing, spacingIn } from '../../dom/layout.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { readableText, visibleText } from '../../dom/text.js';
import { isHidden, isRemoved } from '../../dom/visibility.js';
import { walk } from '../../dom/walk.js';
import { tooLarge } from '../../limits.js';
import { BlockWriter, inQuote, List, type Path } from './blocks.js';
import { codeBlock } from './code.js';
import { imageDestination } from './destinations.js';
import { InlineRun, PLAIN, type Style } from './inline.js';
import { Part, partOf, rootPart, styleIn } from './parts.js';
import { linesOf, writeLine } from './prose.js';
import { type TableWriter, tableWriter } from './tables.js';

/** What holds for the content of an element. */
interface Frame {
  gap: Gap;
  spacing: Spacing;
  stacks: boolean;
  style: Style;
  path: Path;
  list: List;
  table: TableWriter | null;
  /** In a heading or a cell, everything is written on one line. */
  isOneLine: boolean;
  finish: (() => void) | null;
  outer: Frame | null;
}

export class Converter {
  private readonly blocks = new BlockWriter();
  private readonly run: InlineRun;
  private frame: Frame;

  constructor(
    private readonly root: Node,
    private readonly omitsHidden: boolean,
  ) {
    const { limits } = root.tree.page;
    let spent = 0;
    // A long base URL is repeated in every link, and a link in every block that it holds.
    this.run = new InlineRun((length) => {
      spent += length;
      if (spent > limits.maxBytes) throw tooLarge(limits, "The Markdown of the page's links");
    });
    this.frame = {
      gap: Gap.None,
      spacing: spacingIn(root),
      stacks: false,
      style: PLAIN,
      path: [],
      list: new List(),
      table: null,
      isOneLine: false,
      finish: null,
      outer: null,
    };
  }

  convert(): string {
    const { root } = this;
    if (root.kind === Kind.Comment) this.read(root);
    else if (!root.isElement && root.kind !== Kind.Text) this.walk(root);
    else if (this.enter(root)) {
      this.walk(root.templateContent ?? root);
      this.leave();
    }
    this.separate(Gap.Line);
    return this.blocks.toString();
  }

  private walk(node: Node): void {
    walk(
      node,
      (child) => this.enter(child),
      () => this.leave(),
    );
  }

  private enter(node: Node): boolean {
    const hidden = this.omitsHidden && isHidden(node);
    if (node.kind === Kind.Text && !hidden) this.read(node);
    if (!node.isElement || (hidden && isRemoved(node))) return false;
    const { frame: outer } = this;
    const layout = layoutOf(node);
    const isRoot = node === this.root;
    const part = hidden ? Part.Other : isRoot ? rootPart(node) : partOf(node);
    if (part === Part.Break) {
      this.breakLine();
      return false;
    }
    const isBlock = outer.stacks || part >= Part.Rule;
    const gap = hidden ? Gap.None : isBlock ? Gap.Line : layout.gap;
    this.separate(gap);
    // A formula is read as one line, where a half must not become twelve.
    if (node.role.name === 'mn' && this.run.endsInDigit) this.run.space();
    if (part === Part.Image) this.image(node);
    if (layout.unread && !isRoot) return false;
    if (part === Part.Code && !outer.isOneLine) {
      const text = this.omitsHidden ? visibleText(node) : readableText(node);
      this.blocks.block(codeBlock(text, node), outer.path);
      return false;
    }
    this.frame = {
      gap,
      spacing: layout.spacing ?? outer.spacing,
      stacks: (!isRoot || node.role.kind === Kind.Html) && (layout.stacks ?? outer.stacks),
      style: styleIn(node, outer.style),
      path: outer.path,
      list: outer.list,
      table: outer.table,
      isOneLine: outer.isOneLine,
      finish: null,
      outer,
    };
    if (gap === Gap.Line && !outer.isOneLine) this.open(node, part, this.frame);
    return true;
  }

  private open(node: Node, part: Part, frame: Frame): void {
    const { blocks, run } = this;
    const { path, table } = frame;
    if (part === Part.Rule) blocks.rule(path);
    else if (part === Part.Quote) frame.path = inQuote(path);
    else if (part === Part.Item) frame.path = frame.list.item(node, path);
    else if (part === Part.List) {
      // A list that stands directly in another belongs to the item before it.
      if (node.parent && partOf(node.parent) === Part.List) frame.path = frame.list.latest ?? path;
      frame.list = new List(node);
    } else if (part === Part.Heading) {
      frame.isOneLine = true;
      frame.finish = () => blocks.heading(Number(node.role.name[1]), run.take(), path);
    } else if (part === Part.Table) {
      const writer = tableWriter(node);
      frame.table = writer;
      frame.finish = writer && (() => blocks.block(writer.lines(), path));
    } else if (part === Part.Cell && table?.has(node)) {
      frame.isOneLine = true;
      frame.finish = () => table.add(node, run.take());
    }
  }

  private leave(): void {
    const { gap, finish, outer } = this.frame;
    this.separate(gap);
    finish?.();
    this.frame = outer as Frame;
  }

  private separate(gap: Gap): void {
    if (gap === Gap.None) return;
    if (gap === Gap.Space || this.frame.isOneLine) this.run.space();
    else this.blocks.paragraph(this.run.take(), this.frame.path);
  }

  /** Two line breaks in a row end the paragraph. */
  private breakLine(): void {
    if (this.frame.isOneLine || this.run.endsInBreak) this.separate(Gap.Line);
    else this.run.lineBreak();
  }

  private image(node: Node): void {
    const destination = imageDestination(node);
    if (destination === null) return;
    const description = (node.attribute('alt') ?? '').trim().replace(/\s+/g, ' ');
    this.run.image(description, destination, this.frame.style);
  }

  private read(node: Node): void {
    const { spacing, style } = this.frame;
    linesOf(node, spacing).forEach((line, index) => {
      if (index > 0) this.breakLine();
      writeLine(this.run, line, style);
    });
  }
}
