import type { Node, Tree } from '../../dom/node.js';
import { remembered } from '../../dom/walk.js';
import { Budget } from './graph/budget.js';
import type { Members } from './graph/value.js';
import { measure, reserve, writeValue } from './graph/write.js';
import { type Item, type ItemFormat, shortName } from './items/item.js';
import { jsonLd } from './items/json-ld.js';
import { linkItems } from './items/link.js';
import { microdata } from './items/microdata.js';
import { openGraph } from './items/open-graph.js';
import { rdfa } from './items/rdfa.js';

/** Each kind of structured data. Items come in this order. */
const ITEM_FORMATS: readonly ItemFormat[] = [jsonLd, microdata, rdfa, openGraph];

/** An item of a document, whose nodes are made when they are first asked for. */
export interface Entry {
  readonly order: number;
  readonly owner: Node | null;
  readonly root: () => Node;
}

/** The items that a selector may ask for, by the script or the element that each is written in. */
export interface Catalogue {
  readonly byHost: ReadonlyMap<Node, readonly Entry[]>;
  /** How many references in a row are followed. */
  readonly reach: number;
}

const itemsOf = remembered((tree: Tree) => linkItems(ITEM_FORMATS.flatMap((read) => read(tree))));
const cataloguesOf = remembered((_tree: Tree) => new Map<string | null, Catalogue>());

/** The items of one type or, without one, those that have a script or an element to themselves. */
export function structuredData(tree: Tree, type: string | null): Catalogue {
  const known = cataloguesOf(tree);
  if (!known.has(type)) {
    const isWanted = ({ members, hosts, owner }: Item) =>
      type === null ? owner !== hosts[0] : typesOf(members).some((name) => isType(name, type));
    known.set(type, catalogue(itemsOf(tree).filter(isWanted), new Budget(tree), type === null));
  }
  return known.get(type) as Catalogue;
}

/** The names of the types that a document's items have, for hints. */
export function typesIn(tree: Tree): string[] {
  return itemsOf(tree).flatMap(({ members }) => typesOf(members).map(lastPart));
}

function catalogue(items: readonly Item[], budget: Budget, isUntyped: boolean): Catalogue {
  // Without a type, a nested item is written on its own only if a selector starts inside its owner.
  const isExpected = (item: Item) => !isUntyped || !item.owner;
  const extent = reserve(
    items.filter(isExpected).map(({ members }) => members),
    budget,
  );
  const byHost = new Map<Node, Entry[]>();
  items.forEach((item, order) => {
    let root: Node | undefined;
    const write = () => {
      if (!isExpected(item)) budget.spend(measure([item.members], budget, extent).cost);
      return writeValue(item.members, item.hosts[0], extent);
    };
    const entry = { order, owner: item.owner, root: () => (root ??= write()) };
    for (const host of item.hosts) if (!byHost.get(host)?.push(entry)) byHost.set(host, [entry]);
  });
  return { byHost, reach: extent.reach };
}

/** The context of schema.org lets `type` stand for `@type`. That of a `@value` is no item's. */
function typesOf(members: Members): string[] {
  const types = members.has('@value') ? [] : [members.get('@type') ?? members.get('type')].flat();
  return types.filter((type) => typeof type === 'string');
}

function isType(name: string, wanted: string): boolean {
  const plain = (type: string) =>
    shortName(type.trim())
      .replace(/^https?:|\/$/g, '')
      .toLowerCase();
  return plain(/[/#:]/.test(wanted) ? name : lastPart(name)) === plain(wanted);
}

function lastPart(type: string): string {
  return type.split(/[/#:]/).findLast((part) => part !== '') ?? '';
}
