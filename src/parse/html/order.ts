import type { Table } from '../../dom/integers.js';
import { Kind, NONE, PARENT, ROW_SIZE } from '../../dom/storage.js';
import type { Draft } from './draft.js';
import { Links } from './links.js';

/**
 * Keeps the order of a draft's nodes. On most pages each is added at the end of the document, so the rows are
 * in order as they are made. Only once a node goes elsewhere are siblings linked, and the rows sorted at last.
 */
export class Order {
  private links: Links | null = null;

  constructor(private readonly draft: Draft) {}

  /** Makes `parent` the draft's open node. */
  enter(parent: number): void {
    const { draft } = this;
    while (!this.links && draft.current > parent) draft.close();
    if (draft.current === parent) return;
    this.linked();
    draft.jumpTo(parent);
  }

  /** Inserts `child` before another, or with 0 at the end. */
  insert(parent: number, child: number, next: number): void {
    const { draft } = this;
    if (!this.links && next === 0 && child === draft.nextRow - 1) {
      // The row is taken back, so that the elements which end here end before it.
      draft.nextRow--;
      this.enter(parent);
      draft.openLike(child);
    } else {
      this.linked().insert(parent, child, next);
      draft.setCell(child, PARENT, parent);
    }
  }

  detach(child: number): void {
    const parent = this.draft.cell(child, PARENT);
    if (parent === NONE) return;
    this.linked().remove(parent, child);
    this.draft.setCell(child, PARENT, NONE);
  }

  children(parent: number): number[] {
    const links = this.linked();
    const children = [];
    for (let child = links.first(parent); child; child = links.next(child)) children.push(child);
    return children;
  }

  /** The text node that comes right before `next` or, with 0, last in the open node. Without one it is 0. */
  textBefore(parent: number, next: number): number {
    const { draft } = this;
    const row = this.links || next ? this.linked().before(parent, next) : draft.nextRow - 1;
    return draft.kind(row) === Kind.Text && draft.cell(row, PARENT) === parent ? row : 0;
  }

  /**
   * Puts the rows in document order, with the content of each template as a further root. The result gives
   * the final row for a row of the draft, or 0 if its node was dropped.
   */
  settle(templates: ReadonlyMap<number, number>): (row: number) => number {
    if (!this.links) return (row) => row;
    const links = this.linked();
    const rows = this.draft.restart();
    const moved = new Int32Array(links.size);
    this.rewrite(0, links, rows, moved);
    // Templates come outermost first, so each has its row by the time that its content is written.
    for (const [template, content] of templates)
      if (moved[template]) this.rewrite(content, links, rows, moved);
    return (row) => moved[row] as number;
  }

  private rewrite(root: number, links: Links, rows: Table, moved: Int32Array): void {
    const { draft } = this;
    for (let row = root; ; ) {
      moved[row] = draft.openLike(row, rows);
      let next = links.first(row);
      while (!next) {
        draft.close();
        if (row === root) return;
        next = links.next(row);
        row = rows.cells[row * ROW_SIZE + PARENT] as number;
      }
      row = next;
    }
  }

  /** The links, brought up to date with the rows that were added at the end of their parents. */
  private linked(): Links {
    const { draft } = this;
    this.links ??= new Links(2 * draft.nextRow);
    while (this.links.size < draft.nextRow) this.links.add(draft.cell(this.links.size, PARENT));
    return this.links;
  }
}
