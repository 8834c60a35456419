// What people bring from other tools: XPath, parsel's pseudo-elements, and Playwright's `:has-text`.

import type { Transform } from '../match/types.js';
import { stageOf } from '../xpath/query.js';
import { pathOf, type Step, stepOf } from '../xpath/syntax.js';
import { hasText } from './has-text.js';
import { type PseudoTable, pseudo } from './pseudo.js';

export const BORROWED: PseudoTable = {
  xpath: pseudo(['xpath'], (step) => step),
  'has-text': pseudo(['string'], hasText),
};

/** `::text`: the text nodes that are children of each node or, if `deep`, at any depth. */
export function textNodes(deep: boolean): Transform {
  return along([stepOf(deep ? 'descendant-or-self' : 'child', { type: 'text' })], deep);
}

/** `::attr(name)`: the attribute of each node and, if `deep`, of its descendants. */
export function attributeNodes(name: string, deep: boolean): Transform {
  const below = deep ? [stepOf('descendant-or-self', { name: '*' })] : [];
  return along([...below, stepOf('attribute', { name })], deep);
}

function along(steps: readonly Step[], deep: boolean): Transform {
  const stage = stageOf(pathOf(steps), (problem) => new TypeError(problem));
  return deep ? { stage, onContext: true } : { stage };
}
