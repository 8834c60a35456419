// Selectors that describe one element by itself.

import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { remembered } from '../../dom/walk.js';
import { COST, type Costed, cheapest } from '../costs.js';
import { nameCost, stablePartOf } from './names.js';
import { attributeTest, escapedName, isIdentifier } from './syntax.js';

export interface Description extends Costed {
  readonly selector: string;
  /** The label within the element that it relies on. */
  readonly label?: string;
}

/** The same descriptions, with more before and after each. */
export function around(all: readonly Description[], before: string, after: string, extra = 0): Description[] {
  return all.map(({ selector, cost, label }) => ({
    selector: before + selector + after,
    cost: cost + extra,
    label,
  }));
}

type Data = ReadonlySet<string>;

const MOST_NAMES = 5;
const LONGEST_VALUE = 50;
const TELLING_TAG = /^(?:h1|title|time|address|caption|figcaption|blockquote|cite)$/;
/** Attributes whose value names the content. */
const PROPERTY =
  /^(?:itemprop|property|data-(?:test|qa|cy|automation|field|label|th|name|hook|component|attr)[\w-]*)$/;
/** Attributes whose value may. */
const DESCRIPTIVE = /^(?:name|rel|role|type|for|headers|itemtype|slot|aria-label|title|data-[\w-]+)$/;
/** Where a page has no classes, these do their job. */
const LOOKS = /^(?:size|color|bgcolor|align|style)$/;

export function tagOf(node: Node): string {
  return escapedName(node.name);
}

export function classesOf(node: Node): string[] {
  return (node.attribute('class') ?? '').split(/\s+/, 30).filter(isIdentifier);
}

function byName(mark: '.' | '#', name: string, data: Data): Description[] {
  const whole = { selector: mark + name, cost: nameCost(name, data) };
  const part = stablePartOf(name);
  if (part === null) return [whole];
  const operator = name.startsWith(part) ? '^=' : '$=';
  const selector = mark === '.' ? attributeTest('class', '*=', part) : attributeTest('id', operator, part);
  return [whole, { selector, cost: nameCost(part, data) + COST.step * 2 }];
}

function byAttribute(node: Node, name: string, value: string, data: Data): Description[] {
  const isProperty = PROPERTY.test(name) || (name === 'name' && node.name === 'meta');
  if (name === 'href' || name === 'src') return byAddress(node, name, value, data);
  if (LOOKS.test(name) && value.length <= LONGEST_VALUE && !/\d{4}|url/.test(value)) {
    return [
      { selector: tagOf(node) + attributeTest(name, '=', value), cost: COST.styleName + COST.step * 2 },
    ];
  }
  if (!isProperty && !DESCRIPTIVE.test(name) && node.kind !== Kind.Xml) return [];
  const found = [];
  if (name.startsWith('data-') && !isProperty) {
    found.push({ selector: `[${escapedName(name)}]`, cost: nameCost(name.slice(5), data) + COST.step * 2 });
  }
  if (value.trim() !== '' && value.length <= LONGEST_VALUE) {
    // Prose and free attributes hold data as often as names.
    const isNaming = /^(?:name|rel|role|itemtype|for|headers|slot)$/.test(name) || node.kind === Kind.Xml;
    const extra = isProperty ? COST.property - COST.name : isNaming ? COST.step : COST.vagueName;
    const cost = nameCost(value.replace(/^https?:.*\//, ''), data) + extra;
    const tag = isProperty && node.name !== 'meta' ? '' : tagOf(node);
    found.push({ selector: tag + attributeTest(name, '=', value), cost });
    const part = isProperty ? stablePartOf(value) : null;
    if (part && value.startsWith(part))
      found.push({ selector: attributeTest(name, '^=', part), cost: nameCost(part, data) + COST.step });
  }
  return found;
}

/** A link's kind shows in its scheme, or in the folder or parameter that comes before its own id. */
function byAddress(node: Node, name: string, address: string, data: Data): Description[] {
  const scheme = /^(?:mailto|tel):/.exec(address)?.[0];
  if (scheme) return [{ selector: tagOf(node) + attributeTest(name, '^=', scheme), cost: COST.name }];
  const path = address.slice(0, 300).replace(/^(?:https?:)?\/\/[^/]*/, '');
  const parts = path.match(/\/[a-z_-]{3,20}(?=\/.)|(?<=[?&])[a-z_]{3,20}=/gi) ?? [];
  return parts.slice(-2).map((part) => ({
    selector: tagOf(node) + attributeTest(name, '*=', part.startsWith('/') ? `${part}/` : part),
    cost: nameCost(part.replace('=', ''), data) + COST.tellingTag,
  }));
}

/** The cost of a tag with a class. The less the class says, the more the tag adds. */
function withTag(tag: string, cost: number): number {
  if (tag === 'h1') return COST.tellingTag + cost * 0.4;
  return cost + (cost < COST.vagueName ? COST.step : -COST.level);
}

function describeAlone(node: Node, data: Data): Description[] {
  const tag = tagOf(node);
  const found: Description[] = [];
  if (node.kind === Kind.Xml || tag.includes('-'))
    found.push({ selector: tag, cost: nameCost(node.name, data) });
  else if (TELLING_TAG.test(tag)) found.push({ selector: tag, cost: COST.tellingTag });
  else if (tag === 'main' || tag === 'article')
    found.push({ selector: tag, cost: COST.vagueName + COST.level });
  const classes = cheapest(classesOf(node).flatMap((name) => byName('.', name, data)));
  found.push(...classes);
  for (const [name, value] of node.attributes) {
    if (name === 'id' && isIdentifier(value)) found.push(...byName('#', value, data));
    else found.push(...byAttribute(node, name, value, data));
  }
  const [best, second] = classes;
  if (best) found.push({ selector: tag + best.selector, cost: withTag(tag, best.cost) });
  if (best && second)
    found.push({ selector: best.selector + second.selector, cost: second.cost + COST.step });
  // No name of the main heading outlasts its tag.
  const least = tag === 'h1' ? COST.tellingTag : 0;
  return cheapest(
    found.map(({ selector, cost }) => ({ selector, cost: cost < least ? least + cost * COST.level : cost })),
    MOST_NAMES,
  );
}

const namesFor = remembered((data: Data) => remembered((node: Node) => describeAlone(node, data)));

/** The best ways to name an element without its surroundings, cheapest first. A plain tag is none. */
export function namesOf(node: Node, data: Data): Description[] {
  return namesFor(data)(node);
}
