// Selectors for an element of markup, from its names, its labels, its ancestors and its position.

import type { Node } from '../../dom/node.js';
import { COST, cheapest } from '../costs.js';
import type { Scope } from '../lesson.js';
import { pageText } from '../page-text.js';
import { around, type Description, namesOf, tagOf } from './compounds.js';
import { amongSiblings } from './items.js';
import { asLabel, type Clues } from './label-text.js';
import { byColumn, byLabel } from './labels.js';
import { byOwnWords } from './own-words.js';
import { chains, positionOf } from './paths.js';
import { byHeading, byTitle } from './sections.js';

/** What an element is wanted as: one value, an item of a list, or the label that a value follows. */
export type Role = 'value' | 'item' | 'label';

const MOST_ANCESTORS = 40;
const MOST_ANCHORS = 6;
const LABEL_REACH = 6;

function joined(outers: readonly Description[], inners: readonly Description[], extra = 0): Description[] {
  return outers.flatMap(({ selector, cost }) => around(inners, selector, '', cost + extra));
}

/** The selectors for one element. A level counts upward from it, so that its parent is at level 1. */
class Describer {
  private readonly line: readonly Node[];
  private readonly isItem: boolean;
  /** What names the element by itself. */
  private readonly names: Description[];
  private readonly plain: Description;
  /** What may end a selector that begins with an ancestor. */
  private readonly subjects: Description[];

  constructor(
    private readonly node: Node,
    private readonly scope: Scope,
    private readonly clues: Clues,
    role: Role,
  ) {
    this.line = [node, ...scope.ancestorsOf(node, MOST_ANCESTORS)];
    this.isItem = role === 'item';
    const tag = tagOf(node);
    // Text is found by the element before it if that is a label or a line break, not some other content.
    const extra = role === 'label' && pageText(node.tree).lengthOf(node) > 0 ? COST.besideContent : 0;
    const words = role === 'label' ? asLabel(node, clues) : this.isItem ? [] : byOwnWords(node, clues);
    this.names = [...around(namesOf(node, clues.data), '', '', extra), ...words];
    const isExpected = this.isItem ? /^(?:li|tr|a|img|option|dd)$/.test(tag) : /^(?:h\d|img|br)$/.test(tag);
    const isRow = this.isItem && tag === 'tr' && node.children.some(({ name }) => name === 'td');
    this.plain = {
      selector: isRow ? 'tr:has(td)' : tag,
      cost: extra + (isExpected ? COST.likelyTag : COST.innerTag),
    };
    this.subjects = this.isItem ? amongSiblings(node, this.names, this.plain) : [...this.names, this.plain];
  }

  all(): Description[] {
    const alone = around(
      [this.plain],
      '',
      '',
      this.scope.isRow ? COST.step * 3 : COST.loneTag - COST.innerTag,
    );
    const anchors = this.anchors();
    return [
      ...this.names,
      ...alone,
      ...anchors.flatMap(({ level, names }) =>
        names.flatMap((name) => joined([name], this.waysDown(level), this.reachCost(name, level))),
      ),
      ...this.line.slice(0, LABEL_REACH).flatMap((element, level) => {
        const labelled = this.byLabels(element, level);
        // The same label may stand in several parts of a page.
        const outer = anchors
          .filter((anchor) => anchor.level > level + 1)
          .flatMap(({ names }) => names[0] ?? []);
        return [...labelled, ...joined(outer.slice(0, 3), around(cheapest(labelled, 2), ' ', ''))];
      }),
      ...this.fromTop(),
    ];
  }

  /** A near ancestor is safer, but of those named for a list, the outermost has all the groups of another page. */
  private reachCost({ selector }: Description, level: number): number {
    return this.isItem && this.clues.resembles(selector) ? COST.level / level : COST.level * level;
  }

  /** The nearest ancestors that have names, and those with the best. */
  private anchors() {
    const named = this.line.flatMap((element, level) => {
      const names = level === 0 ? [] : namesOf(element, this.clues.data).slice(0, 3);
      // A page may have the whole list twice, for small screens and for large.
      const first = this.isItem ? around(names.slice(0, 1), '', ':first', COST.position) : [];
      return names[0]
        ? [{ level, names: [...names, ...first], cost: names[0].cost + level * COST.step }]
        : [];
    });
    return [...new Set([...named.slice(0, 2), ...cheapest(named, MOST_ANCHORS)])];
  }

  /** The ways from the element at `level` down to the node, each with its combinator. */
  private waysDown(level: number): Description[] {
    const { node, scope, plain, subjects } = this;
    const parent = this.line[1];
    const ways = [
      ...around(subjects, ' ', ''),
      ...around(chains(this.line.slice(0, level), scope, this.isItem), ' > ', ''),
    ];
    if (level === 1 || !parent) return [...ways, ...around(subjects, ' > ', '', COST.step)];
    const parents = [
      ...namesOf(parent, this.clues.data).slice(0, 1),
      { selector: tagOf(parent), cost: COST.step },
    ];
    const position = this.isItem ? '' : positionOf(node, scope);
    return [
      ...ways,
      ...around(parents, ' ', ` > ${plain.selector}`, plain.cost + COST.step),
      ...(position ? around([plain], ' ', position, COST.position) : []),
    ];
  }

  /** By the label, the column, the heading or the title of the element at `level`. */
  private byLabels(element: Node, level: number): Description[] {
    const { node, scope, clues } = this;
    const mayBeSeveral = this.isItem || node.name === 'a';
    const beside = byLabel(element, scope, clues, mayBeSeveral);
    // A label has one cell, but on another page it may have a list in several blocks.
    const labels = this.isItem
      ? around(beside, '', '', element.name === 'td' ? 0 : COST.firstOfSiblings)
      : [...beside, ...byColumn(element, scope, clues)];
    const titles = level === 0 ? [] : byTitle(element, node, clues);
    const headings = byHeading(element, scope, clues, mayBeSeveral);
    const below = (outers: Description[], from: number, extra: number) =>
      outers.length === 0 ? [] : joined(outers, this.waysDown(from), extra + level * COST.level);
    return [
      // What stands under a label needs no name of its own.
      ...(level === 0
        ? labels
        : below(labels, level, COST.expectedTag - Math.min(this.plain.cost, COST.name))),
      ...below(titles, level, 0),
      ...below(headings, level + 1, 0),
    ];
  }

  /** The whole path, which is the last resort. */
  private fromTop(): Description[] {
    if (this.line.at(-1)?.parent !== this.scope.top) return [];
    const start = this.line.findIndex(({ name }) => name === 'body' || name === 'head');
    const paths = chains(start < 0 ? this.line : this.line.slice(0, start + 1), this.scope, this.isItem);
    return around(paths, start < 0 ? '> ' : '', '', COST.innerTag);
  }
}

/** Every selector worth trying for an element. The scope itself has the empty selector. */
export function describeMarkup(node: Node, scope: Scope, clues: Clues, role: Role): Description[] {
  return node === scope.top
    ? [{ selector: '', cost: COST.name }]
    : new Describer(node, scope, clues, role).all();
}
