import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { selectAll } from '../../selector/query.js';
import { classesOfAll, isTelling, namesOf, selectorOf, typeOf } from './naming.js';

/** The attributes that say what an item is, where its classes do not. */
const ROLE = /\[(?:itemprop|data-testid)=/;

/** The shortest selector that finds the run, and little else but its like in other lists. */
export function listSelector(members: readonly Node[], root: Node): string {
  const [first] = members as [Node];
  const parent = first.parent as Node;
  const shared = classesOfAll(members);
  const own = shared[0] ? `${typeOf(first)}.${shared[0]}` : typeOf(first);
  const above = parent.parentElement;
  // Every list in JSON has `item`s, and the next page may have more lists than this one.
  const isTellingAlone = first.kind !== Kind.Json && (shared[0] === undefined || isTelling(shared[0]));
  const candidates = [
    ...shared.filter(isTelling).map((name) => `.${name}`),
    ...namesOf(first).filter(
      (name) => ROLE.test(name) && members.every((node) => namesOf(node).includes(name)),
    ),
    ...(isTellingAlone ? [own] : []),
    ...(parent === root ? [] : namesOf(parent).map((name) => `${name} > ${own}`)),
    ...(above && above !== root ? namesOf(above).map((name) => `${name} > ${typeOf(parent)} > ${own}`) : []),
  ];
  const isOfAKind = (match: Node) =>
    match.name === first.name && String(namesOf(match.parent as Node)) === String(namesOf(parent));
  const fits = (selector: string) => {
    const matches = selectAll(root, selector);
    const isNamed = /[.#[]/.test(selector) || first.kind !== Kind.Html;
    return matches.length <= members.length * 1.2 || (isNamed && matches.every(isOfAKind));
  };
  return candidates.find(fits) ?? `${parent === root ? '' : `${selectorOf(parent, root)} `}> ${own}`;
}
