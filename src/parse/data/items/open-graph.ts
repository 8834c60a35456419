import type { Node } from '../../../dom/node.js';
import { allNamed } from '../../../dom/walk.js';
import type { Members } from '../graph/value.js';
import { addProperty, type ItemFormat } from './item.js';

/** Twitter's prefix, and those of Open Graph and its types of object. */
const PREFIX = /^(?:og|twitter|fb|article|book|profile|music|video|product):/i;

/** The name of an Open Graph or Twitter tag. Pages mix up the two attributes for it. */
export function socialName(element: Node): string | undefined {
  if (element.name !== 'meta') return undefined;
  return ['property', 'name']
    .map((name) => element.attribute(name)?.trim() ?? '')
    .find((name) => PREFIX.test(name));
}

export const openGraph: ItemFormat = (tree) => {
  const members: Members = new Map();
  const [first, ...rest] = allNamed(tree, 'meta').filter((meta) => {
    const name = socialName(meta);
    const content = meta.attribute('content') ?? meta.attribute('value');
    if (name && content !== null) addProperty(members, name, content);
    return name && content !== null;
  });
  return first ? [{ members, hosts: [first, ...rest], owner: null }] : [];
};
