// Finds every place where a value stands, with the steps and options that read it there.

import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { readableText } from '../../dom/text.js';
import { selectAll, selectFirst } from '../../selector/query.js';
import { COST, type Costed, cheapest } from '../costs.js';
import { stepString } from '../describe/syntax.js';
import { collapsed, givesBack, type Scalar } from '../equality.js';
import type { Lesson, Scope, Source } from '../lesson.js';
import { pageText, type Stretch } from '../page-text.js';
import { type Reading, type ReadOptions, readerOf } from '../reading.js';
import { type Holder, holdersOf } from './holders.js';
import { isUrl, type Needle, needlesFor } from './needles.js';
import { patternsFor } from './patterns.js';
import { sourcesOf } from './sources.js';

export interface Place extends Reading, Costed {
  readonly node: Node;
  readonly source: Source;
}

type Found = Omit<Place, 'source'>;
type Setting = Pick<Lesson, 'from' | 'data'>;

/** Of a value that stands all over a page, only so many copies are looked at: the shortest texts first. */
const MOST_COPIES = 60;
const MOST_CUTS = 12;
const LONGEST_ATTRIBUTE = 2000;

/** One search for one value in one source. */
class Search {
  readonly found: Found[] = [];
  private cuts = 0;

  constructor(
    private readonly value: Scalar,
    private readonly needle: Needle,
    private readonly data: ReadonlySet<string>,
    private readonly isItem: boolean,
  ) {}

  /** Notes the first of the needle's options with which `target` gives the value. */
  private reads({ node, steps, cost }: Holder, target: Node, options: ReadOptions, extra = 0): boolean {
    return this.needle.options.some((typed, index) => {
      const all = { ...options, ...typed };
      const result = readerOf(all)(target);
      if (!givesBack(result, this.value)) return false;
      const isRespaced = collapsed(String(result)) !== collapsed(String(this.value));
      const costs = this.needle.cost + (index > 0 ? COST.option : 0) + (isRespaced ? COST.respaced : 0);
      this.found.push({ node, steps, options: all, cost: cost + extra + costs });
      return true;
    });
  }

  tryHolder(holder: Holder, options: ReadOptions = {}): void {
    const target = holder.steps ? selectFirst(holder.node, `:scope${holder.steps}`) : holder.node;
    if (!target) return;
    const isWhole = this.reads(holder, target, options);
    if (!holder.mayCut || (isWhole && this.needle.literal) || this.cuts >= MOST_CUTS) return;
    const text = options.attribute ? (target.attribute(options.attribute) ?? '') : readableText(target);
    for (const span of this.needle.spans(text)) {
      // A type that reads the whole text needs no regex here, but may on another page.
      if (isWhole && span[1] - span[0] + 3 > text.length) continue;
      this.cuts++;
      // The more there is around a value, the likelier it is a mere mention.
      const noise = Math.log2(1 + (text.length - span[1] + span[0]) / 40);
      for (const { source, cost } of patternsFor(text, span, this.data)) {
        this.reads(holder, target, { ...options, regex: source }, COST.regex + cost + noise);
      }
      if (this.isItem) this.trySplits(holder, options, text.slice(0, span[0]), text.slice(span[1]));
    }
  }

  /** An item may be one piece of a text, as in `Tags: red, green`. */
  private trySplits(holder: Holder, { attribute }: ReadOptions, before: string, after: string): void {
    const marks = [
      /^ ?([\n,;|/·•>›、，]|[-–] )/.exec(after)?.[1],
      /([\n,;|/·•>›、，]| [-–]) ?$/.exec(before.slice(-3))?.[1],
    ];
    const label = /^[^:：]{1,40}[:：]/.exec(before)?.[0];
    const start = holder.steps + (attribute ? `:find-attribute(${stepString(attribute)})` : '');
    for (const mark of new Set(marks.some(Boolean) ? marks : [','])) {
      if (mark === undefined) continue;
      const separator = /[-–]/.test(mark) ? ` ${mark.trim()} ` : mark;
      const split = mark === '\n' ? ':split-text-lines' : `:split-text(${stepString(separator)})`;
      for (const cut of label ? [`:text-after(${stepString(label)})`, ''] : ['']) {
        const steps = start + cut + split;
        const pieces = selectAll(holder.node, `:scope${steps}`).slice(0, MOST_COPIES);
        pieces.some((piece) => this.reads({ ...holder, steps }, piece, {}, COST.trimmed));
      }
    }
  }
}

function attributeCost(node: Node, name: string): number {
  if (/^(?:alt|title|aria-label|placeholder|class|id)$/.test(name)) return COST.caption;
  return name === 'content' && node.has('itemprop') ? COST.step : COST.attribute;
}

function written(
  value: Scalar,
  needle: Needle,
  source: Source,
  scope: Scope,
  setting: Setting,
  isItem: boolean,
): Found[] {
  const { root, from, to } = source;
  const text = pageText(root.tree);
  const search = new Search(value, needle, setting.data, isItem);
  const stretches: Stretch[] = needle.literal
    ? [...text.find(needle.literal, from, to)]
    : text
        .texts(from, to)
        .filter(({ data }) => needle.mayBeIn(data))
        .map((node) => [node, node]);
  const copies = stretches.map((stretch) => ({
    stretch,
    cost: text.lengthOf(stretch[0]) + (stretch[0] === stretch[1] ? 0 : text.lengthOf(stretch[1])),
  }));
  const seen = new Set<string>();
  for (const { stretch } of cheapest(copies, MOST_COPIES)) {
    for (const holder of holdersOf(stretch, scope, setting.data, !needle.literal)) {
      if (!seen.has(holder.node.row + holder.steps)) search.tryHolder(holder);
      seen.add(holder.node.row + holder.steps);
    }
  }
  const inAttributes = new Search(value, needle, setting.data, isItem);
  const attributes = text
    .attributesIn(from, to)
    .filter(({ value }) => value.length <= LONGEST_ATTRIBUTE && needle.mayBeIn(value))
    .map((attribute) => ({ ...attribute, cost: attribute.value.length }));
  for (const { row, name } of cheapest(attributes, MOST_COPIES)) {
    const node = root.tree.node(row);
    const holder = { node, steps: '', mayCut: true, cost: attributeCost(node, name) };
    // The type `date` looks at these attributes by itself.
    if (needle.options[0]?.type === 'date' && /^(?:datetime|content)$/.test(name)) {
      inAttributes.tryHolder({ ...holder, mayCut: false, cost: 0 });
    }
    inAttributes.tryHolder(holder, { attribute: name });
  }
  return [...search.found, ...inAttributes.found];
}

/** The links and images that resolve to a URL. */
function linked(url: string, { root, from, to }: Source): Found[] {
  const { tree } = root;
  const text = pageText(tree);
  // However a reference is written, it has the last plain word of its path.
  const word =
    new URL(url).pathname
      .replace(/%[\da-f]{2}/gi, ' ')
      .match(/[a-z\d]+/gi)
      ?.findLast((part) => part.length > 4) ?? '';
  const found: Found[] = [];
  const reads = (node: Node, options: ReadOptions, cost: number) =>
    readerOf(options)(node) === url && found.push({ node, steps: '', options, cost }) > 0;
  for (const { row, name, value } of text.attributesIn(from, to)) {
    const isReference = /^(?:href|src)$/.test(name);
    if (!isReference && !(value.includes(word) && /[/.]/.test(value))) continue;
    if (
      found.length > MOST_COPIES ||
      (isReference &&
        /^[^?#]{12}/.test(value) &&
        value.includes('//') &&
        name === 'href' &&
        !value.includes(word))
    )
      continue;
    const node = tree.node(row);
    const image = node.name === 'source' ? node.parent?.children.find((child) => child.name === 'img') : node;
    if (
      image &&
      (image.name === 'img' || !isReference) &&
      reads(image, { type: 'image' }, image.name === 'img' ? 0 : COST.attribute)
    )
      continue;
    reads(
      node,
      isReference ? { type: 'url' } : { attribute: name, type: 'url' },
      isReference ? 0 : COST.attribute,
    );
  }
  for (const { parent, data } of text.texts(from, to)) {
    const isValue = parent?.kind === Kind.Json || parent?.kind === Kind.Xml;
    if (isValue && data.includes(word) && data.includes('/')) reads(parent, { type: 'url' }, 0);
  }
  return found;
}

/** The places of a value in a scope. With `isItem`, it may also be one piece of a text that lists several. */
export function locate(value: Scalar, scope: Scope, setting: Setting, isItem = false): Place[] {
  const needles = needlesFor(value, scope.top.tree.page.response !== null);
  return sourcesOf(scope, setting.from).flatMap((source) =>
    [
      ...(isUrl(value) ? linked(value, source) : []),
      ...needles.flatMap((needle) => written(value, needle, source, scope, setting, isItem)),
    ].map((found) => ({ ...found, source, cost: found.cost + source.cost })),
  );
}
