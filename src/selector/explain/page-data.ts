// Hints about a page's state and its structured data.

import type { Node } from '../../dom/node.js';
import { LimitError } from '../../errors.js';
import { pageState } from '../../parse/data/page-state.js';
import { typesIn } from '../../parse/data/structured-data.js';
import type { PseudoSyntax } from '../match/types.js';
import { PAGE_DATA } from '../steps/page-data.js';
import { PSEUDO_CLASSES } from '../steps/registry.js';

const MOST_TYPES = 12;

/** A program may have given the name to a step of its own. */
function isBuiltIn(name: string): boolean {
  return Object.hasOwn(PAGE_DATA, name) && PSEUDO_CLASSES.get(name) === PAGE_DATA[name];
}

/** Points to `:page-state`, if that would find something on the page. */
export function stateHint({ tree }: Node): string | null {
  if (!isBuiltIn('page-state')) return null;
  const lists = new Set([...pageState(tree).values()].flatMap((ofScript) => [...ofScript]));
  return [...lists].some((states) => states.some(({ isBroken }) => !isBroken))
    ? 'The page keeps state in its scripts, which may have the value: try `:page-state` on the whole page.'
    : null;
}

/** Why `:page-state` or `:structured-data` found nothing; `null` for any other step. */
export function missingData({ name }: PseudoSyntax, candidates: readonly Node[]): string | null {
  if (!isBuiltIn(name)) return null;
  if (name === 'page-state') return 'No script there has state that can be read.';
  try {
    const trees = new Set(candidates.map(({ original }) => original.tree));
    const types = [...new Set([...trees].flatMap(typesIn))];
    const more = types.length > MOST_TYPES ? ` and ${types.length - MOST_TYPES} more` : '';
    return types.length === 0
      ? 'The page has no item with a type.'
      : `The types on the whole page are: ${types.slice(0, MOST_TYPES).join(', ')}${more}.`;
  } catch (error) {
    if (error instanceof LimitError) return error.message;
    throw error;
  }
}
